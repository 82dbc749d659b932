// Weighted sums of rows, several coefficients at a time. Each term is scaled to the largest
// exponent by writing a power of two into the bits of a double, so the loop has no branch and no
// call. Linear time.
#include "families/law/vector_row.hpp"

#include <cstring>

#include "numeric/vectorised.hpp"

namespace multicut::families {
namespace {

using Lanes = double __attribute__((vector_size(VectorRow::lanes * sizeof(double))));
using LaneBits = std::uint64_t __attribute__((vector_size(sizeof(Lanes))));
template <std::size_t Count>
using Sources = std::array<VectorRow::Source, Count>;

constexpr int fraction_bits = 52;
constexpr std::uint64_t bits_of_one = std::uint64_t{1023} << fraction_bits;
constexpr std::uint64_t fraction_mask = (std::uint64_t{1} << fraction_bits) - 1;
// For a small integer e, the low bits of e + biased are the exponent field of 2^e.
constexpr double biased = 0x1p52 + 1023;
constexpr std::uint64_t bits_of_two_to_52 = std::uint64_t{1023 + 52} << fraction_bits;
// A term this far below the largest rounds away.
constexpr double negligible = -200;

template <std::size_t Count>
[[gnu::always_inline]] inline void add_lanes(const Sources<Count>& sources, std::int64_t size,
                                             double* mantissas, double* exponents) {
  const Lanes zero_exponents = Lanes{} + Scaled().exponent;
  const Lanes ones = Lanes{} + 1;
  const Lanes floor = Lanes{} + negligible;
  for (std::int64_t at = 0; at < size; at += VectorRow::lanes) {
    Lanes digits[Count];
    Lanes powers[Count];
    Lanes top = zero_exponents;
#pragma GCC unroll 4
    for (std::size_t j = 0; j < Count; ++j) {
      Lanes own_digits = ones;
      Lanes own_powers = zero_exponents;
      if (at < sources[j].size) {
        std::memcpy(&own_digits, sources[j].mantissas + at, sizeof(Lanes));
        std::memcpy(&own_powers, sources[j].exponents + at, sizeof(Lanes));
      }
      digits[j] = own_digits * sources[j].weight.mantissa;
      powers[j] = own_powers + sources[j].weight.exponent;
      top = j == 0 ? powers[j] : powers[j] > top ? powers[j] : top;
    }
    Lanes sum{};
#pragma GCC unroll 4
    for (std::size_t j = 0; j < Count; ++j) {
      // Where every term is zero this is not a number, and the comparison gives the floor.
      const Lanes below = powers[j] - top;
      const Lanes shift = (below > floor ? below : floor) + biased;
      const Lanes term = digits[j] * Lanes(LaneBits(shift) << fraction_bits);
      sum = j == 0 ? term : sum + term;
    }
    top += Lanes(LaneBits(sum) >> fraction_bits | bits_of_two_to_52) - biased;
    sum = Lanes((LaneBits(sum) & fraction_mask) | bits_of_one);
    std::memcpy(mantissas + at, &sum, sizeof(Lanes));
    std::memcpy(exponents + at, &top, sizeof(Lanes));
  }
  std::memcpy(exponents + size, &zero_exponents, sizeof(Lanes));
}

MULTICUT_VECTORISED void add_two_rows(const Sources<2>& sources, std::int64_t size,
                                      double* mantissas, double* exponents) {
  add_lanes(Sources<2>(sources), size, mantissas, exponents);
}

MULTICUT_VECTORISED void add_four_rows(const Sources<4>& sources, std::int64_t size,
                                       double* mantissas, double* exponents) {
  add_lanes(Sources<4>(sources), size, mantissas, exponents);
}

}  // namespace

void VectorRow::add_up(const Sources<2>& sources, std::int64_t size, double* mantissas,
                       double* exponents) {
  add_two_rows(sources, size, mantissas, exponents);
}

void VectorRow::add_up(const Sources<4>& sources, std::int64_t size, double* mantissas,
                       double* exponents) {
  add_four_rows(sources, size, mantissas, exponents);
}

void VectorRow::grow() {
  mantissas_.resize(1 + band_.size() + lanes, Scaled().mantissa);
  exponents_.resize(mantissas_.size(), Scaled().exponent);
}

}  // namespace multicut::families
