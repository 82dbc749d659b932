// A diagram in which no edge skips a variable. Its stratum at a position has one node for each
// function that the variables above can leave, so its width depends only on which variables those
// are. Exchanging two neighbours therefore makes one new stratum and touches nothing else: there
// are no counts of parents to keep, and a move can be tried on a copy of just the strata that move.
#pragma once

#include <cstdint>
#include <vector>

#include "diagram/kernel/diagram.hpp"
#include "diagram/order/portfolio.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

struct Stratum {
  /// Indices into the next stratum, or after the last, the values of the leaves.
  struct Edges {
    std::uint32_t low, high;
    bool operator==(const Edges&) const = default;
  };

  Variable variable = 0;
  /// The width of the next stratum.
  std::uint32_t below = 0;
  std::uint32_t width = 0;
  /// The first `width` are the nodes. The rest is room.
  std::vector<Edges> edges;

  /// Copies without the room.
  void assign(const Stratum& other);
};

using Strata = std::vector<Stratum>;

/// The sum of the widths that strata_of would give. Linear time.
std::uint64_t stratified_size(const Diagram& diagram, std::size_t variables);

/// Of a BDD or a counting diagram.
Strata strata_of(const Diagram& diagram, std::size_t variables, const numeric::Context& context);

Order order_of(const Strata& strata);

/// The BDD of "the value is not 0", with each variable renamed to its position.
Diagram positive_part(const Strata& strata, const numeric::Context& context);

/// Exchanges neighbours, in time linear in the width of the upper one.
class Exchanger {
 public:
  /// Afterwards `upper` is the stratum of the variable that was lower, and is still the upper one.
  void exchange(Stratum& upper, Stratum& lower);

 private:
  template <class Number>
  void cross(Stratum& upper, const Stratum& lower, const Number& number);

  /// The index of each new node, plus `base_`. Entries below `base_` are left from earlier calls.
  std::vector<std::uint32_t> table_;
  std::uint32_t base_ = 1;
  std::vector<Stratum::Edges> made_;
};

}  // namespace multicut::diagram
