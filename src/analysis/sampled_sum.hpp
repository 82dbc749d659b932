// The spread of a weighted sum of P(Y >= i) over some diagrams: one for a system, and one for each
// sequence of a plant. A block of samples is drawn once, and goes through every diagram in one
// pass.
#pragma once

#include "analysis/inquiry.hpp"
#include "diagram/fold/lanes.hpp"
#include "sampling/parameters.hpp"

namespace multicut::analysis {

struct SampledTerm {
  diagram::LaneFlow flow;
  /// Of the variables, with every parameter at its mean.
  model::Chances chances;
  /// For each variable, the sampler's quantity if it has one. Where that varies, it takes the place
  /// of the chance.
  std::vector<std::optional<std::size_t>> quantities;
  /// Whether the variables count working components.
  bool is_flipped = false;

  struct Factor {
    Real mean;
    std::optional<std::size_t> quantity;
  };
  /// Their product is the term's weight.
  std::vector<Factor> factors;
};

/// Throws InputError unless there are enough samples for a spread, and independent components.
void require_sampling(const Sampling& sampling, const Law& law);

/// One for each level. Notes what the user should know of the samples.
std::vector<Uncertainty> sample_sum(const sampling::ParameterSampler& sampler,
                                    std::span<const SampledTerm> terms, LevelSpan levels,
                                    const Sampling& sampling, std::vector<std::string>& notes,
                                    const Context& context);

}  // namespace multicut::analysis
