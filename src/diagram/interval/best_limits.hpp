// The closest limits on P(Y >= 1), P(Y >= 2), ... that any method has proven so far.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "multicut/numbers.hpp"

namespace multicut::diagram {

/// Levels count from 1.
class BestLimits {
 public:
  /// Keeps limits up to this level from now on. Returns whether that is further than before.
  bool extend_to(std::size_t level);

  /// The upper limit holds for the later levels too. A level that is not kept is ignored.
  void learn(std::size_t level, const Interval& found);
  /// From the probabilities of the first levels, which are exact but for rounding.
  void learn_exact(std::span<const Real> first_levels);

  [[nodiscard]] const Interval& at(std::size_t level) const { return limits_[level - 1]; }
  [[nodiscard]] std::vector<Interval> from_to(std::size_t first, std::size_t last) const;
  /// Whether high - low <= tolerance * low at each of these levels, which may be none.
  [[nodiscard]] bool are_within(std::size_t first, std::size_t last, double tolerance) const;
  /// The greatest (high - low) / (tolerance * low) at these levels; nothing if that has no limit.
  [[nodiscard]] std::optional<double> excess(std::size_t first, std::size_t last,
                                             double tolerance) const;

 private:
  std::vector<Interval> limits_;
};

}  // namespace multicut::diagram
