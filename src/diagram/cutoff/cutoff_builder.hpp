// The minimal multicuts above a cut-off, for any fault tree, without its whole diagram.
//
// The states whose failures together reach the cut-off form a set D that holds every subset of its
// members. Whether a state is a minimal cut, and its Y, depend only on its subsets. So a truncated
// BDD that is right on D has the right minimal cuts in D, success branches and all, and none is
// missed. For a higher level, [Y >= j] is built for each node F = F0 + v F1 of the ZDD of those
// cuts, from Y_F = Y_F0 + x_v Y_F1, and again is right on D.
//
// The level is reached through none of the sets that are kept only if a diagram is wrong, or if one
// of the last diagram's minimal states below the cut-off is failed. The doubts and the sum of those
// states' probabilities limit that. The cost follows the sizes of the truncated diagrams.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "diagram/cutoff/filter.hpp"
#include "diagram/filtration.hpp"
#include "diagram/kernel/store.hpp"

namespace multicut::diagram {

struct CutoffRequest {
  /// The cuts whose probability times a frequency is at least F are those above F / frequency.
  Real cutoff;
  std::uint32_t level = 1;
  /// As for a Filtration.
  Settings settings;
  /// Until it has done this much work, a few hundredths of a second's, the builder makes the top's
  /// diagram finer than the sets need, which lowers the limit on what is left out.
  std::uint64_t spare_work = 200'000;
};

class CutoffBuilder {
 public:
  CutoffBuilder(const model::FaultTree& tree, const model::Chances& chances,
                const CutoffRequest& request, const numeric::Context& context);
  CutoffBuilder(CutoffBuilder&&) noexcept;
  CutoffBuilder& operator=(CutoffBuilder&&) noexcept;
  ~CutoffBuilder();

  /// Goes on until it has the sets, or until all its work so far has passed the limit (in the unit
  /// of Store::work). Their `left_out` is a proven limit on the probability that the level is
  /// reached through none of them. The result depends on neither pauses nor threads. After it has
  /// returned the sets, or thrown, the builder can only be destroyed.
  std::optional<FilteredSets> advance(std::uint64_t work_limit, const numeric::Context& context);

 private:
  class Stages;
  std::unique_ptr<Stages> stages_;
};

}  // namespace multicut::diagram
