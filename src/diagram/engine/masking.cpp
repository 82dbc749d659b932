#include "diagram/engine/masking.hpp"

#include <utility>

namespace multicut::diagram {
namespace {

// Builds `diagram` in the store from the leaves up, with join(variable, low, high) for each node.
template <class Join>
Ref rebuild(const Diagram& diagram, Store& store, const numeric::Context& context, Join join) {
  numeric::Pulse pulse(context);
  context.admit(static_cast<double>(diagram.nodes.size() * sizeof(Ref)));
  PageVector<Ref> built;
  built.reserve(diagram.nodes.size());
  for (const Node& node : diagram.nodes) {
    pulse();
    built.push_back(node.is_leaf() ? store.constant(node.value())
                                   : join(node.variable, built[node.low], built[node.high]));
  }
  return built[diagram.root];
}

}  // namespace

Diagram where_true(const Diagram& count, const Diagram& function, const Ranges& ranges,
                   std::uint32_t cap, const numeric::Context& context) {
  Store store(context, cap);
  const Ref values = rebuild(count, store, context, [&](Variable variable, Ref low, Ref high) {
    return store.branch(variable, low, high);
  });
  // Only a source's least value can be 0, so its first variable decides whether it is true.
  const Ref mask = rebuild(function, store, context, [&](Variable source, Ref low, Ref high) {
    const auto taken = ranges.values(source);
    return store.branch(ranges.first_variable(source), taken.front() == 0 ? low : high,
                        taken.back() == 0 ? low : high);
  });
  const Ref product = store.both(mask, values);
  return std::move(store).release(product);
}

Diagram upward_closure(const Diagram& count, std::uint32_t cap, const numeric::Context& context) {
  Store store(context, cap);
  const Ref root = rebuild(count, store, context, [&](Variable variable, Ref low, Ref high) {
    return store.branch(variable, low, store.maximum(low, high));
  });
  return std::move(store).release(root);
}

}  // namespace multicut::diagram
