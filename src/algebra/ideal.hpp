// A monomial ideal. Exponents above one come polarised.
#pragma once

#include <cstdint>
#include <vector>

#include "model/structure.hpp"

namespace multicut::algebra {

/// One step x^e -> x^f between neighbouring exponents of a multi-state component.
struct PolarVariable {
  /// The variables of a component are consecutive and share this number.
  std::uint32_t group;
  /// What the variable adds to the degree of a monomial: f - e, times the weight of x.
  std::uint64_t weight = 1;
};

struct Ideal {
  /// The minimal generators, in any order. None is the zero ideal; one that is empty is the unit.
  std::vector<model::ComponentSet> generators;
  /// Empty for a binary system. Otherwise an entry for each variable, and every generator holds
  /// a prefix of each group.
  std::vector<PolarVariable> polarisation = {};
  /// Whether to work on exponent vectors, and not on a bit for each variable. Monomials then need,
  /// and answers give, only the last variable of each prefix. Not for laws.
  bool by_exponents = false;
};

}  // namespace multicut::algebra
