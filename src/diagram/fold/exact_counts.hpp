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

/// Calls `counter` with a 1 of the narrowest type that holds `most`.
template <class Counter>
auto with_counts_up_to(const Integer& most, Counter counter) {
  const std::size_t bits = mpz_sizeinbase(most.get_mpz_t(), 2);
  if (bits <= 64) return counter(std::uint64_t{1});
  if (bits <= 128) return counter(DoubleWord{1});
  return counter(Integer(1));
}

}  // namespace multicut::diagram
