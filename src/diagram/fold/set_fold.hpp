// The one fold over a SetDiagram: the sum over its sets of the product of their members' weights,
// in any commutative semiring. A node's value is without + element * with, so the cost is one sum
// and one product for each node.
#pragma once

#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

#include "diagram/frozen.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// Calls visit with each reference that a node's value depends on.
template <class Visit>
void for_each_operand(const SetDiagram& sets, const SetDiagram::Node& node, Visit visit) {
  visit(node.without);
  visit(node.with);
  if (sets.elements[node.element].is_family) visit(sets.elements[node.element].index);
}

/// The values by reference. `Value()` is zero, `weight(component)` is a Value, and
/// `combine(without, element, with)` is the node's. Values that own memory are dropped after
/// their last use, except the root's.
template <class Value, class Weight, class Combine>
std::vector<Value> fold_sets(const SetDiagram& sets, const Value& one, Weight weight,
                             Combine combine, const numeric::Context& context) {
  constexpr bool owns_memory = !std::is_trivially_destructible_v<Value>;
  const std::size_t references = sets.nodes.size() + 2;
  context.admit(static_cast<double>(references) * (sizeof(Value) + sizeof(std::uint32_t)));
  numeric::Pulse pulse(context);
  std::vector<std::uint32_t> uses;
  if constexpr (owns_memory) {
    uses.resize(references);
    ++uses[sets.root];
    for (const auto& node : sets.nodes) {
      pulse();
      for_each_operand(sets, node, [&](std::uint32_t operand) { ++uses[operand]; });
    }
  }
  std::vector<Value> values;
  values.reserve(references);
  values.emplace_back();
  values.push_back(one);
  for (const auto& node : sets.nodes) {
    pulse();
    const SetDiagram::Element element = sets.elements[node.element];
    const Value& without = values[node.without];
    const Value& with = values[node.with];
    values.push_back(element.is_family ? combine(without, values[element.index], with)
                                       : combine(without, weight(element.index), with));
    if constexpr (owns_memory) {
      for_each_operand(sets, node, [&](std::uint32_t operand) {
        if (--uses[operand] == 0) values[operand] = Value();
      });
    }
  }
  return values;
}

}  // namespace multicut::diagram
