// A random set of components to force into failure, learnt from examples of multicuts.
//
// The components stand in a line, and the set is a Markov chain along it: each member draws the
// next from those that followed it in the examples. That captures both "these fail together" and
// "one of these is enough", which independent tilts cannot. Now and then the chain strays instead,
// and takes each later component with its overall frequency, so that any set can be drawn.
// The smoothing follows Witten and Bell. Fitting is linear in the examples, but for sorting; the
// likelihood of a state is one forward pass over its failed components and their followers.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "multicut/numbers.hpp"
#include "sampling/stream.hpp"

namespace multicut::sampling {

/// Places in the line, ascending. They count from 1: 0 is the start, and length + 1 the end.
using Places = std::vector<std::uint32_t>;

struct Example {
  Places places;
  /// Positive.
  Real weight;
};

class Chain {
 public:
  /// There must be an example.
  Chain(std::uint32_t length, std::span<const Example> examples);

  [[nodiscard]] Places draw(Stream& stream) const;

  /// By how much forcing raises the probability of a state: the sum, over the sets U inside it, of
  /// P(U is drawn) / P(U fails unforced). `rarity` is one over the chance of each place.
  [[nodiscard]] Real likelihood_ratio(const Places& state, std::span<const Real> rarity) const;

 private:
  struct Place {
    /// The places that came next in the examples, ascending, with their chances.
    Places next;
    std::vector<double> chances;
    std::vector<double> running_sums;
    /// The chance of straying from here.
    double stray = 1;
    /// The chance that a straying chain which gets here stops here.
    double hazard = 1;
    /// The product of 1 - hazard over the places before.
    Real passed = 1;
  };

  std::vector<Place> places_;
};

}  // namespace multicut::sampling
