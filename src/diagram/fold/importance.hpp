// How P(Y >= level) depends on each component.
#pragma once

#include <cstdint>
#include <vector>

#include "diagram/frozen.hpp"
#include "model/chances.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// Each figure keeps its relative accuracy however small it is, and a true zero is exactly zero.
struct Influence {
  /// P(Y >= level), given the component's state.
  Real if_failed, if_working;
  /// if_failed - if_working.
  Real birnbaum;
};

struct Influences {
  Real at_least;
  /// By component number.
  std::vector<Influence> components;
};

/// Where the diagram is not monotone, a Birnbaum importance may be negative, and one below about
/// 1e-16 of the two probabilities counts as zero. 1 <= level; a level of `values` or more is never
/// reached. One pass down and one up, and 40 bytes for each node.
Influences influences(const CountDiagram& diagram, bool is_monotone, std::uint32_t level,
                      std::size_t components, const model::Chances& chances,
                      const numeric::Context& context);

}  // namespace multicut::diagram
