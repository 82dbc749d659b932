// Proven intervals for the levels that have no exact probability.
#pragma once

#include "analysis/inquiry.hpp"

namespace multicut::analysis {

/// An interval carries a probability for each lower level, which is too much to carry beyond this.
constexpr std::uint32_t highest_refined_level = 1000;

/// More than the rounding error of any exact probability, or of a sum over environments.
constexpr double outward = 1e-11;

/// Each refining goes on from where the one before paused.
class Intervals {
 public:
  /// Nothing if the engine has no intervals for this system and law.
  static std::optional<Intervals> of(Inquiry& inquiry, const BoundLaw& law);

  struct Aim {
    /// The relative width that is enough. Without one, only rounding may be left.
    std::optional<double> tolerance;
    /// Refining pauses after a round of this effort.
    std::uint64_t most_effort = UINT64_MAX;
    /// The work that a BDD gets before other methods join in, if less than the usual.
    std::uint64_t patience = UINT64_MAX;
  };
  /// Narrows the interval of each entry without an exact value; level 1 may become exact.
  std::optional<Stop> refine(std::span<Level> entries, const Aim& aim, const Context& context);

 private:
  struct Environment {
    Real weight;
    Prover prover;
  };
  std::vector<Environment> environments_;
};

/// Adds what is known of an entry's probability by another route.
void adopt_probability(Level& entry, const Level& other);

/// Gives every entry without an exact value an interval, from P(Y >= i - 1) and E[Y] / i at worst.
void bracket_trivially(Result& result);

}  // namespace multicut::analysis
