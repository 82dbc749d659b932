// The pilot run tunes a proposal by Rubinstein's cross-entropy method: sample, shrink each hit to a
// multicut, and fit the chains to the multicuts by their weights. These samples are not counted in
// any estimate. Each costs up to two searches for cuts, and its multicuts are kept to the end.
#pragma once

#include <cstdint>

#include "sampling/evaluator.hpp"
#include "sampling/proposal.hpp"

namespace multicut::sampling {

struct Pilot {
  const Evaluator* evaluator;
  std::uint32_t components;
  std::uint32_t cap;
  /// About how many states to sample in all.
  std::uint64_t samples;
  /// It takes the streams of this seed and stage.
  std::uint64_t seed, stage;
};

/// If it throws Stopped, the proposal is valid and as good as it has become.
void tune(Proposal& proposal, const Pilot& pilot, const numeric::Context& context);

}  // namespace multicut::sampling
