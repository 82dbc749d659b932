#include "families/law/band.hpp"

#include <fmt/core.h>

#include "multicut/error.hpp"

namespace multicut::families {

void require_range(const Chance& chance, std::int64_t factors) {
  // A VectorRow keeps its exponents in doubles, which count exactly up to here.
  constexpr double exact_exponents = 0x1p52;
  const Real& smaller = std::min(chance.failed, chance.working);
  if (-static_cast<double>(smaller.exponent()) * static_cast<double>(factors) > exact_exponents) {
    throw InputError(
        fmt::format("{}^{} is too extreme to represent", smaller.to_string(), factors));
  }
}

}  // namespace multicut::families
