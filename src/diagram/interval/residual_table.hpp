// The residual systems at one point of a sweep, each kept once with the probability of reaching it.
#pragma once

#include <cstdint>
#include <span>

#include "diagram/kernel/pages.hpp"
#include "multicut/numbers.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// A family of remainders of cuts, and how many times each of its sets counts.
struct Term {
  std::uint32_t family;
  std::uint32_t times;
  auto operator<=>(const Term&) const = default;
};

/// Entry j is the probability of reaching a residual with `least_failed` + j cuts failed already,
/// under the least and under the greatest laws of the sources.
struct Masses {
  std::uint32_t least_failed;
  std::span<const Interval> by_failed;
};

class ResidualTable {
 public:
  struct Residual {
    std::uint64_t first_term, first_mass;
    std::uint32_t terms, masses;
    std::uint32_t least_failed;
    /// The node of a BDD that must also be true.
    std::uint32_t guard;
  };

  explicit ResidualTable(const numeric::Context& context);

  void add(std::uint32_t guard, std::span<const Term> terms, const Masses& masses);

  /// In the order in which they were first added.
  [[nodiscard]] std::span<const Residual> residuals() const { return residuals_; }
  [[nodiscard]] std::span<const Term> terms_of(const Residual& residual) const {
    return std::span(terms_).subspan(residual.first_term, residual.terms);
  }
  [[nodiscard]] Masses masses_of(const Residual& residual) const {
    return {residual.least_failed,
            std::span(masses_).subspan(residual.first_mass, residual.masses)};
  }

 private:
  struct Slot {
    std::uint32_t hash;
    /// One more than the index of a residual; 0 when the slot is free.
    std::uint32_t number;
  };

  void add_to(Residual& known, const Masses& masses);
  void grow_index();

  const numeric::Context* context_;
  PageVector<Residual> residuals_;
  PageVector<Term> terms_;
  PageVector<Interval> masses_;
  PageVector<Slot> slots_;
};

}  // namespace multicut::diagram
