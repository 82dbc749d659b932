// The gates below many tops, made smaller in ways that keep the function of every top.
//
// Two events are twins if just the same gates read them, none negated, and those gates are all ORs
// or all ANDs. Twins act as one event, their OR or their AND, which is a module of every top.
// Merging them lets gates collapse, which makes more twins. In a plant, where each pump brings its
// own list of failure modes, that leaves a fraction of the variables. Each round is a sort of the
// events.
#pragma once

#include <span>
#include <vector>

#include "diagram/frozen.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// The OR or the AND of events and earlier groups.
struct Group {
  bool needs_all;
  std::vector<Source> members;
};

struct PlantGates {
  std::vector<Group> groups;
  /// What each input that is no gate stands for: an event or a group.
  std::vector<Source> leaves;
  /// Each comes after its inputs, and any input may be negated. A gate with no inputs is a
  /// constant.
  std::vector<model::Gate> gates;
  /// The gate of each top. Its inputs keep the order in which they were written.
  std::vector<std::uint32_t> roots;
};

PlantGates plant_gates(std::span<const model::Gate> gates, std::size_t events,
                       std::span<const std::uint32_t> roots, const numeric::Context& context);

}  // namespace multicut::diagram
