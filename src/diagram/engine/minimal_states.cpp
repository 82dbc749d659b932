#include "diagram/engine/minimal_states.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "diagram/kernel/differences.hpp"

namespace multicut::diagram {

MinimalStates::MinimalStates(const CountDiagram& count, bool is_monotone,
                             const numeric::Context& context)
    : count_(&count), is_monotone_(is_monotone) {
  for (const CountModule& module : std::span(count.modules).first(count.modules.size() - 1)) {
    context.check();
    module_types_.push_back(sort_into_types(module, context));
  }
}

MinimalStates::Alphabet MinimalStates::alphabet_of(const CountModule& module) const {
  Alphabet alphabet{{}, {0}};
  for (const Source& source : module.sources) {
    if (source.is_module) {
      const std::vector<Type>& types = module_types_[source.index];
      alphabet.types.insert(alphabet.types.end(), types.begin(), types.end());
    } else {
      alphabet.types.push_back({0, 1, {source.index}});
    }
    alphabet.starts.push_back(static_cast<Variable>(alphabet.types.size()));
  }
  return alphabet;
}

// The nodes of one source do not depend on each other, so their differences are taken together.
Ref MinimalStates::minimal(const CountModule& module, const Alphabet& alphabet, std::uint32_t level,
                           Store& store, const numeric::Context& context) const {
  context.admit(static_cast<double>(module.nodes.size() * 2 * sizeof(Ref)));
  std::vector<std::uint32_t> starts(module.sources.size() + 1);
  for (const CountModule::Node& node : module.nodes) ++starts[node.position];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  PageVector<std::uint32_t> by_position(module.nodes.size());
  for (auto index = static_cast<std::uint32_t>(module.nodes.size()); index-- > 0;) {
    by_position[--starts[module.nodes[index].position]] = index;
  }

  PageVector<Ref> families(module.nodes.size());
  const auto family_of = [&](std::uint32_t reference) -> Ref {
    if (reference >= module.values) return families[reference - module.values];
    return reference >= level ? 1 : 0;
  };
  const auto given = [&](std::uint32_t index, std::uint32_t value) {
    return family_of(module.children[module.nodes[index].first_child + value]);
  };
  const bool is_monotone = is_monotone_ || &module != &count_->modules.back();
  numeric::Pulse pulse(context);
  Differences differences(store);
  std::vector<Differences::Job> jobs;
  for (std::size_t position = module.sources.size(); position-- > 0;) {
    const auto layer =
        std::span(by_position).subspan(starts[position], starts[position + 1] - starts[position]);
    for (const std::uint32_t index : layer) families[index] = given(index, 0);
    for (Variable at = alphabet.starts[position + 1]; at-- > alphabet.starts[position];) {
      const Type& type = alphabet.types[at];
      jobs.clear();
      for (const std::uint32_t index : layer) {
        jobs.push_back({given(index, type.value), given(index, type.after_repair)});
      }
      if (is_monotone) differences.run(jobs);
      for (std::size_t job = 0; job < jobs.size(); ++job) {
        pulse();
        const auto [f, g, difference] = jobs[job];
        Ref& family = families[layer[job]];
        family = store.family(at, family, is_monotone ? difference : store.without_supersets(f, g));
      }
    }
  }
  return family_of(module.root);
}

std::vector<MinimalStates::Type> MinimalStates::sort_into_types(const CountModule& module,
                                                                const numeric::Context& context) {
  const Alphabet alphabet = alphabet_of(module);
  Store store(context);
  std::vector<Ref> reaching(module.values + 1, 0);  // M_j, but empty at both ends
  for (std::uint32_t value = 1; value < module.values; ++value) {
    context.check();
    reaching[value] = minimal(module, alphabet, value, store, context);
  }
  std::vector<Type> types;
  std::vector<Ref> roots;
  for (std::uint32_t after_repair = 0; after_repair + 1 < module.values; ++after_repair) {
    Ref left = store.difference(reaching[after_repair + 1], reaching[after_repair]);
    for (std::uint32_t value = after_repair + 1; left != 0; ++value) {
      const Ref states = store.difference(left, reaching[value + 1]);
      if (states == 0) continue;
      left = store.difference(left, states);
      types.push_back({after_repair, value, {}});
      roots.push_back(states);
    }
  }
  append(std::move(store), alphabet, roots, families_, context);
  for (std::size_t at = 0; at < types.size(); ++at) types[at].element = {roots[at], true};
  return types;
}

// Moves the families at the roots into `sets`, and makes the roots refer to them there.
void MinimalStates::append(Store store, const Alphabet& alphabet, std::span<Ref> roots,
                           SetDiagram& sets, const numeric::Context& context) {
  const Nodes nodes = std::move(store).release(roots);
  const std::size_t total = sets.nodes.size() + nodes.size();
  if (total > std::numeric_limits<std::uint32_t>::max()) {
    throw Stopped(StopReason::memory, "a decision diagram outgrew the limit of 4e9 nodes");
  }
  if (total > sets.nodes.capacity()) {
    context.admit(static_cast<double>(total * sizeof(SetDiagram::Node)));
    sets.nodes.reserve(total + sets.nodes.size());
  }
  const auto first_element = static_cast<std::uint32_t>(sets.elements.size());
  const auto offset = static_cast<Ref>(sets.nodes.size());
  const auto moved = [&](Ref ref) { return ref < 2 ? ref : ref + offset; };
  for (const Type& type : alphabet.types) sets.elements.push_back(type.element);
  for (const Node& node : std::span(nodes).subspan(2)) {
    sets.nodes.push_back({first_element + node.variable, moved(node.low), moved(node.high)});
  }
  for (Ref& root : roots) root = moved(root);
}

SetDiagram MinimalStates::at_level(std::uint32_t level, const numeric::Context& context) const {
  const CountModule& top = count_->modules.back();
  const Alphabet alphabet = alphabet_of(top);
  Store store(context);
  Ref root = minimal(top, alphabet, level, store, context);
  if (root < 2) return {{}, {}, root};
  context.admit(static_cast<double>(families_.nodes.size() * sizeof(SetDiagram::Node)));
  SetDiagram sets = families_;
  append(std::move(store), alphabet, std::span(&root, 1), sets, context);
  sets.root = root;
  return sets;
}

}  // namespace multicut::diagram
