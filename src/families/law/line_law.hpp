// The law of Y along a line, one component at a time, in O(n * band) for any k.
#pragma once

#include <cstdint>
#include <functional>

#include "families/law/band.hpp"
#include "model/chances.hpp"
#include "numeric/context.hpp"

namespace multicut::families {

/// A component's chances, by the state of the one before. The first follows a working one.
struct Transition {
  const Chance* after_working;
  const Chance* after_failed;
};
using Transitions = std::function<Transition(std::int64_t component)>;

/// A weight to add to that of the line starting with exactly this many failures and then a working
/// component. It is asked for 0, 1, ..., n - 1 in turn.
using FirstRunWeight = std::function<Real(std::int64_t failures)>;

/// P(Y = y) for each y in `wanted`, but P(Y >= y) for the last. The last is at least 1.
model::Distribution line_law(const model::Consecutive& line, const Band& wanted,
                             const Transitions& transitions, const numeric::Context& context,
                             const FirstRunWeight& extra = {});

/// The same, with the kind of row given: WideRow or VectorRow.
template <class Row>
model::Distribution line_law_with(const model::Consecutive& line, const Band& wanted,
                                  const Transitions& transitions, const numeric::Context& context,
                                  const FirstRunWeight& extra = {});

/// About how long line_law() takes, in multiplications of Wide numbers.
double line_law_cost(const model::Consecutive& line, const Band& wanted);

/// The sum over all sets of k components of the product of their failure probabilities.
Real symmetric_sum(const model::KOutOfN& family, const model::Chances& chances,
                   const numeric::Context& context);

}  // namespace multicut::families
