// Turns the binary counting diagrams of a system's modules, one after another, into the read-only
// CountDiagram that questions are put to. A source with m + 1 values was built as a chain of m
// binary variables (see Ranges), and each such chain becomes one node with m + 1 children. It takes
// one pass over each diagram.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "diagram/engine/cuts.hpp"
#include "diagram/filtration.hpp"

namespace multicut::diagram {

class CountWriter {
 public:
  explicit CountWriter(const Settings& settings);

  /// The modules among the sources must have been added.
  [[nodiscard]] Ranges ranges_of(const std::vector<Source>& sources) const;
  /// Adds the next module, whose diagram is over the variables of ranges_of(sources).
  void add(const std::vector<Source>& sources, const Diagram& count, bool is_top,
           const numeric::Context& context);
  CountDiagram finish() && { return std::move(frozen_); }

 private:
  struct Added {
    std::vector<std::uint32_t> values;
    /// Its place in the frozen diagram, which leaves out the modules that have one value.
    std::uint32_t index;
  };

  std::unordered_map<model::Component, std::uint32_t> known_;
  std::vector<Added> added_;
  CountDiagram frozen_;
};

}  // namespace multicut::diagram
