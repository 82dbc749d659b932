// Exact counting in the narrowest type that is known to be enough.
#pragma once

#include <cstdint>

#include "multicut/numbers.hpp"
#include "numeric/wide.hpp"

namespace multicut::diagram {

using numeric::DoubleWord;

inline Integer widened(std::uint64_t count) {
  return count;
}
inline Integer widened(DoubleWord count) {
  return (Integer(static_cast<std::uint64_t>(count >> 64)) << 64) +
         static_cast<std::uint64_t>(count);
}
inline Integer widened(Integer count) {
  return count;
}

/// Calls `tally` with a 1 of the narrowest type that holds `most`.
template <class Tally>
auto with_counts_up_to(const Integer& most, Tally tally) {
  const std::size_t bits = mpz_sizeinbase(most.get_mpz_t(), 2);
  if (bits <= 64) return tally(std::uint64_t{1});
  if (bits <= 128) return tally(DoubleWord{1});
  return tally(Integer(1));
}

}  // namespace multicut::diagram
