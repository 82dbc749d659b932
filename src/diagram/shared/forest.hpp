// The BDDs of many tops of one model and of their hulls, built in one store under one order of the
// variables.
//
// The sequences of an event tree combine the same few systems, so each system's BDD is built once,
// and so is each path that sequences have in common. One order cannot suit every top, so a top that
// needs too much work is left out, for a race of orders of its own. Work is counted, so the same
// tops are left out on every run.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "diagram/engine/structure.hpp"
#include "diagram/shared/plant_gates.hpp"

namespace multicut::diagram {

/// Immutable: several threads may take their tops from it at once.
class Forest {
 public:
  /// The work (see Store::work) that one top's function may add: a tenth of a second's, which
  /// is wasted on a top that is left out. No sequence of the public PWR needs more.
  static constexpr std::uint64_t default_patience = 2'000'000;

  Forest(PlantGates plant, const numeric::Context& context,
         std::uint64_t patience = default_patience);

  /// The built modules of a top, by its place among the plant's roots; nothing if it was left
  /// out. Component j is events[j]; these ascend, and hold all the events that the top reaches.
  [[nodiscard]] std::optional<Parts> parts_of(std::size_t top,
                                              std::span<const std::uint32_t> events,
                                              const numeric::Context& context) const;

  friend std::uint64_t bytes_of(const Forest& forest) { return numeric::bytes_in(forest.nodes_); }

 private:
  std::vector<Group> groups_;
  /// By variable.
  std::vector<Source> sources_;
  Nodes nodes_;
  /// Two for each top: its function, and the monotone hull of that.
  std::vector<Ref> roots_;
  std::vector<bool> is_built_;
};

}  // namespace multicut::diagram
