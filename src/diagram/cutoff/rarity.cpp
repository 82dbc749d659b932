#include "diagram/cutoff/rarity.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace multicut::diagram {
namespace {

// A unit is then a few hundred roundings of a double.
constexpr int finest_unit_bits = 44;
// Leaves room to add a few rarities.
constexpr int limit_bits = 59;
// Covers the rounding of the cut-off, and of the probabilities of a thousand members.
constexpr Rarity units_of_grace = 3;

long double bits_of_rarity(const Real& probability) {
  return -(std::log2(static_cast<long double>(probability.mantissa())) + probability.exponent());
}

}  // namespace

Cutoff::Cutoff(const Real& least_probability) {
  if (least_probability.is_zero()) return;
  const long double bits = std::max(bits_of_rarity(least_probability), -1.0L);
  const auto whole_bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(bits + 2)));
  units_per_bit_ = std::ldexp(1.0L, std::min(finest_unit_bits, limit_bits - whole_bits));
  limit_ = static_cast<Rarity>(std::ceil(bits * units_per_bit_)) + units_of_grace;
}

Rarity Cutoff::rarity_of(const Real& probability) const {
  if (units_per_bit_ == 0) return 0;
  if (probability.is_zero()) return too_rare();
  return static_cast<Rarity>(std::clamp(bits_of_rarity(probability) * units_per_bit_, 0.0L,
                                        static_cast<long double>(too_rare())));
}

}  // namespace multicut::diagram
