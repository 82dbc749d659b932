// Comparisons of computed numbers. A model means 52 * (8760 / 52) to be 8760, and 0.1 + 0.2 to be
// 0.3, but in binary neither is. Wherever a result jumps as one number passes another, numbers that
// differ by no more than rounding count as equal.
#pragma once

#include <algorithm>

#include "multicut/numbers.hpp"

namespace multicut::model {

/// Relative. It covers some dozens of roundings, or the 15 digits that a spreadsheet writes.
constexpr double rounding_tolerance = 1e-14;

inline Real magnitude_of(const Real& x) {
  return x < 0 ? -x : x;
}

inline bool coincide(const Real& a, const Real& b, double tolerance = rounding_tolerance) {
  return magnitude_of(a - b) <= std::max(magnitude_of(a), magnitude_of(b)) * tolerance;
}

inline bool clearly_below(const Real& a, const Real& b) {
  return a < b && !coincide(a, b);
}

/// A key to rank by, with 24 bits, so that results which differ only by rounding are tied.
inline Real ranking_key(const Real& x) {
  return Real::from_parts(static_cast<float>(x.mantissa()), x.exponent());
}

/// The whole number that x coincides with; else x.
inline Real whole_if_near(const Real& x) {
  if (!x.fits_double()) return x;
  const Real whole = std::round(x.to_double());
  return coincide(x, whole) ? whole : x;
}

/// a - b, but 0 where all that is left is the last two bits of a and b, which are noise.
inline Real difference_or_zero(const Real& a, const Real& b) {
  return coincide(a, b, 0x1p-51) ? Real() : a - b;
}

}  // namespace multicut::model
