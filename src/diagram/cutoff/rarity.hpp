// The one test of whether a set of failures reaches a cut-off.
//
// A component's rarity is -log2 of its probability, rounded down to a whole number of tiny units,
// and a set's is the sum of its members'. Sums of integers do not depend on their order, so every
// route keeps the same sets. A set whose probability equals the cut-off but for rounding is kept:
// so may one that falls short by less than 2e-13 of it, and 4e-14 more for each member.
#pragma once

#include <cstdint>

#include "multicut/numbers.hpp"

namespace multicut::diagram {

using Rarity = std::int64_t;

class Cutoff {
 public:
  /// Every set reaches 0, and none reaches more than 1.
  explicit Cutoff(const Real& least_probability);

  /// A set reaches the cut-off when its rarity is at most this, which is below 2^60.
  [[nodiscard]] Rarity limit() const { return limit_; }
  /// Stands for every rarity above the limit.
  [[nodiscard]] Rarity too_rare() const { return limit_ < 0 ? 0 : limit_ + 1; }
  /// From 0 to too_rare().
  [[nodiscard]] Rarity rarity_of(const Real& probability) const;
  /// Of the union of two disjoint sets.
  [[nodiscard]] Rarity joint(Rarity a, Rarity b) const {
    return a + b < too_rare() ? a + b : too_rare();
  }

 private:
  /// 0 when the cut-off is 0.
  long double units_per_bit_ = 0;
  Rarity limit_ = 0;
};

}  // namespace multicut::diagram
