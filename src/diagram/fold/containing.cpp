#include "diagram/fold/containing.hpp"

#include "diagram/fold/set_fold.hpp"

namespace multicut::diagram {
namespace {

// Element e becomes 2 e, and its filtered twin 2 e + 1, so that they still grow along every edge.
SetDiagram with_twins_holding(const SetDiagram& sets, model::Component member,
                              const numeric::Context& context) {
  context.admit(4.0 * static_cast<double>(bytes_of(sets)));
  numeric::Pulse pulse(context);
  SetDiagram both{.nodes = sets.nodes};
  for (const SetDiagram::Element element : sets.elements)
    both.elements.insert(both.elements.end(), 2, element);
  for (SetDiagram::Node& node : both.nodes) node.element *= 2;

  std::vector<std::uint32_t> twins{0, 0};
  for (const SetDiagram::Node& node : sets.nodes) {
    pulse();
    const auto [index, is_family] = sets.elements[node.element];
    SetDiagram::Node twin{2 * node.element, twins[node.without], twins[node.with]};
    if (is_family ? twins[index] != 0 : index == member) {
      twin.with = node.with;
      if (is_family) both.elements[++twin.element].index = twins[index];
    }
    if (twin.with != 0) both.nodes.push_back(twin);
    twins.push_back(twin.with != 0 ? both.nodes.size() + 1 : twin.without);
  }
  both.root = twins[sets.root];
  return both;
}

SetDiagram reachable_sets(const SetDiagram& sets) {
  std::vector<bool> is_reached(sets.nodes.size() + 2);
  std::vector<bool> is_used(sets.elements.size());
  is_reached[sets.root] = true;
  for (std::size_t reference = is_reached.size(); reference-- > 2;) {
    if (!is_reached[reference]) continue;
    const SetDiagram::Node& node = sets.nodes[reference - 2];
    is_used[node.element] = true;
    for_each_operand(sets, node, [&](std::uint32_t operand) { is_reached[operand] = true; });
  }

  SetDiagram kept;
  std::vector<std::uint32_t> elements(sets.elements.size());
  for (std::size_t element = 0; element < elements.size(); ++element) {
    elements[element] = kept.elements.size();
    if (is_used[element]) kept.elements.push_back(sets.elements[element]);
  }
  std::vector<std::uint32_t> references{0, 1};
  for (const auto& [element, without, with] : sets.nodes) {
    const bool is_kept = is_reached[references.size()];
    if (is_kept) kept.nodes.push_back({elements[element], references[without], references[with]});
    references.push_back(kept.nodes.size() + 1);
  }
  for (SetDiagram::Element& element : kept.elements) {
    if (element.is_family) element.index = references[element.index];
  }
  kept.root = references[sets.root];
  return kept;
}

}  // namespace

SetDiagram sets_containing(SetDiagram sets, const model::ComponentSet& members,
                           const numeric::Context& context) {
  for (const model::Component member : members)
    sets = reachable_sets(with_twins_holding(sets, member, context));
  return sets;
}

}  // namespace multicut::diagram
