// The means of the distributions that a parameter may have, with the arguments of Open-PSA:
//   uniform (low, high)                  (low + high) / 2
//   normal (mean, sigma)                 mean
//   lognormal (mean, factor, level)      mean
//   lognormal (mu, sigma)                exp(mu + sigma^2 / 2)
//   gamma (shape, scale)                 shape scale
//   beta (a, b)                          a / (a + b)
//   histogram (low, bound, weight, ...)  the mean of the midpoints of the bins, by weight
// A distribution of no width, such as one with sigma = 0, is allowed.
#pragma once

#include <span>

#include "model/expression.hpp"

namespace multicut::model {

/// For an operation that is_deviate(). Throws std::domain_error, naming the distribution, for
/// arguments outside its domain.
Chance mean_of_deviate(Operation deviate, std::span<const Chance> arguments);

}  // namespace multicut::model
