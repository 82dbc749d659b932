// What a sweep reads and never changes, in its kind of number: double or Real.
//
// A Real rounds just as a double does, so the two give the same results while no double underflows
// or overflows. The sweep multiplies a mass by at most two factors before it looks at it again. So
// it is enough that each factor is 0 or within 2^±300, and each mass 0 or within 2^±400.
#pragma once

#include <cstdint>
#include <exception>
#include <span>
#include <vector>

#include "diagram/interval/tails.hpp"
#include "diagram/kernel/diagram.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// Thrown by a sweep in doubles, which is then done again in Reals.
struct BeyondDoubles : std::exception {};

inline void check_mass(const Real& /*mass*/) {}
inline void check_mass(double mass) {
  if ((mass < 0x1p-400 && mass != 0) || mass > 0x1p400) throw BeyondDoubles();
}

/// A probability under the least laws of the sources, and under the greatest.
template <class Number>
struct TwoSided {
  Number low{}, high{};

  TwoSided& operator+=(const TwoSided& other) {
    low += other.low;
    high += other.high;
    return *this;
  }
  friend TwoSided operator*(const TwoSided& a, const TwoSided& b) {
    return {a.low * b.low, a.high * b.high};
  }
  [[nodiscard]] Number larger() const { return low < high ? high : low; }
};

template <class Number>
struct SweepPlan {
  /// A node of the ZDD.
  struct Family {
    Variable variable;
    std::uint32_t without, with;
    /// An upper limit on the chance that one of its sets fails.
    Number risk;
  };
  struct Value {
    /// That a source has just this value, and that it has this or a higher one.
    TwoSided<Number> chance, from;
  };

  SweepPlan(const Diagram& cuts, const Diagram* guard_bdd, std::span<const CountLaw> sources,
            std::uint32_t highest, const Real& least_product, const numeric::Context& context);

  [[nodiscard]] Variable variable_of_guard(Ref node) const {
    return node < 2 ? Node::no_variable : guard->nodes[node].variable;
  }

  /// Numbered by variable, so that a sorted residual has its next ones first. The leaves keep their
  /// numbers, and the root, as the only node of the first variable, is 2.
  std::vector<Family> families;
  /// For each variable, the number after that of its last family.
  std::vector<std::uint32_t> ends;
  /// By variable and value.
  std::vector<std::vector<Value>> laws;
  /// May be null.
  const Diagram* guard;
  /// That each node of the guard is true.
  std::vector<TwoSided<Number>> guard_chances;
  std::uint32_t cap;
  Number threshold;
};

extern template struct SweepPlan<double>;
extern template struct SweepPlan<Real>;

}  // namespace multicut::diagram
