// What is proven about the law of a count Y: limits on P(Y >= 1), P(Y >= 2), ...
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "multicut/numbers.hpp"

namespace multicut::diagram {

/// Entry i - 1 is for P(Y >= i). Both limits fall with i, and the levels left off cannot occur.
using Tails = std::vector<Interval>;

/// The limits on P(Y >= level).
inline Interval tail_of(const Tails& tails, std::size_t level) {
  return level <= tails.size() ? tails[level - 1] : Interval{};
}

inline void add_limits(Interval& sum, const Interval& more) {
  sum.low += more.low;
  sum.high += more.high;
}

inline Interval product_of_limits(const Interval& a, const Interval& b) {
  return {a.low * b.low, a.high * b.high};
}

/// Puts in better limits for P(Y >= 1), and holds the other levels below them.
inline void set_first(Tails& tails, const Interval& first) {
  for (Interval& tail : tails)
    tail = {std::min(tail.low, first.low), std::min(tail.high, first.high)};
  if (!tails.empty()) tails.front() = first;
}

/// Whether limits are as close as an exact computation would leave them.
inline bool is_mere_rounding(const Interval& limits) {
  return limits.high - limits.low <= limits.low * 1e-8;
}

/// Covers this many roundings in sums and products of non-negative terms. Each is off by a factor
/// of at most 1 + 2^-53, and the rest covers those made in using this.
inline double rounding_factor(std::uint64_t roundings) {
  return std::exp(static_cast<double>(roundings + 4) * 0x1p-52);
}

/// Clips to 1.
inline Interval widened_by(const Interval& computed, double factor) {
  return {std::min(computed.low / factor, Real(1)), std::min(computed.high * factor, Real(1))};
}

inline Interval widened(const Interval& computed, std::uint64_t roundings) {
  return widened_by(computed, rounding_factor(roundings));
}

struct CountLaw {
  Tails tails;
  /// Limits on P(Y = 0). Where that is tiny they are closer than the first tail's.
  Interval zero;
};

inline CountLaw law_of(Tails tails) {
  const Interval first = tail_of(tails, 1);
  return {std::move(tails), widened({Real(1) - first.high, Real(1) - first.low}, 1)};
}

/// What two sets of limits on one law prove together. Both have been saturated at the same cap.
inline CountLaw closest_of(CountLaw a, const CountLaw& b) {
  const auto narrow = [](Interval& limits, const Interval& other) {
    limits = {std::max(limits.low, other.low), std::min(limits.high, other.high)};
  };
  a.tails.resize(std::min(a.tails.size(), b.tails.size()));
  for (std::size_t index = 0; index < a.tails.size(); ++index)
    narrow(a.tails[index], b.tails[index]);
  narrow(a.zero, b.zero);
  return a;
}

}  // namespace multicut::diagram
