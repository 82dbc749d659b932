// What samples say of a distribution, and of the parameters behind it.
//
// Percentiles interpolate between order statistics. The standard error of the percentile p of n
// samples is read off the samples at the ranks n p +- 1.96 sqrt(n p (1 - p)), which assumes nothing
// of the distribution. That of the standard deviation is from the fourth moment.
//
// A parameter's part is measured by Spearman's correlation with the result. Results often span
// orders of magnitude, and a correlation of the values would be that of the few largest samples.
#pragma once

#include "multicut/results.hpp"
#include "sampling/parameters.hpp"

namespace multicut::sampling {

/// The statistics and their standard errors, of at least two values. Costs a sort.
Uncertainty spread_of(std::vector<Real> values, const numeric::Context& context);

/// Each draw of each parameter, as its rank in one byte, with no sorting. A plain lognormal tells
/// its own, and any other draw is placed among those of a pilot.
class DrawRanks {
 public:
  /// The sampler must outlive this.
  DrawRanks(const ParameterSampler& sampler, std::uint64_t seed, std::uint64_t samples,
            const numeric::Context& context);

  /// Threads may record different blocks at once.
  void record(const ParameterSampler::Block& block, std::uint64_t number);

  /// Those that stand out from chance, the largest first. There is a result for each sample.
  [[nodiscard]] std::vector<UncertainParameter> leading(std::span<const Real> results,
                                                        const numeric::Context& context) const;

 private:
  const ParameterSampler* sampler_;
  std::size_t samples_;
  /// By parameter: the pilot's draws, ascending, if it needs them.
  std::vector<std::vector<double>> pilots_;
  /// By block, and then by parameter.
  std::vector<BlockRanks> ranks_;
};

}  // namespace multicut::sampling
