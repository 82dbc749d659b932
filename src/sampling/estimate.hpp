// From the weights of the hits to an estimate and its confidence interval.
//
// The limits are quantiles of gamma laws, after Fay and Feuer's interval for weighted counts
// (1997): as if there had been one hit of the greatest weight more, or one less. With many hits of
// like weights this is the normal interval; with few, or skewed ones, it is wider and leans upward.
// Constant time and memory.
#pragma once

#include <cstdint>

#include "sampling/simulate.hpp"

namespace multicut::sampling {

class Tally {
 public:
  void add_hit(const Real& weight);
  Tally& operator+=(const Tally& other);

  /// No sample can have had a weight above `weight_limit`.
  [[nodiscard]] Estimate estimate(std::uint64_t samples, double weight_limit,
                                  double confidence) const;

 private:
  std::uint64_t hits_ = 0;
  Real sum_, squares_, greatest_;
};

}  // namespace multicut::sampling
