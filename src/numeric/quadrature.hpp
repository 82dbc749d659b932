// Integrals of non-negative functions that are smooth between known points.
//
// Each panel gets the Clenshaw-Curtis rule of 17 points, and the rule on every other point
// estimates its error. Panels with more than their share of the allowed error are halved. Unlike
// Gauss's rules, these look at the ends of a panel, so they see a transient that is over long
// before the first inner point, such as an hour's repair in a year.
#pragma once

#include <array>
#include <functional>
#include <span>

#include "multicut/numbers.hpp"
#include "numeric/context.hpp"

namespace multicut::numeric {

/// Two functions that are cheaper to evaluate together.
using Pair = std::array<Real, 2>;

struct Integrals {
  Pair values;
  /// An estimate, for the worse of the two. It is above the tolerance only where panels could not
  /// be halved any further.
  double relative_error = 0;
};

/// From the first of `points` to the last. They ascend from 0 or more, and the functions may jump
/// at each: they are evaluated only where 11 digits tell the side. Threads call them at once.
Integrals integrate(const std::function<Pair(double)>& functions, std::span<const double> points,
                    double tolerance, const Context& context);

}  // namespace multicut::numeric
