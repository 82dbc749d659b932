#include "model/deviate.hpp"

#include <stdexcept>

#include "model/arithmetic.hpp"
#include "model/rounding.hpp"

namespace multicut::model {
namespace {

Chance computed(Operation operation, std::initializer_list<Chance> arguments) {
  return apply_operation(operation, arguments);
}

Chance mean_of_lognormal(std::span<const Chance> x) {
  using enum Operation;
  if (x.size() == 2) {
    require_that(x[1].failed >= 0, "the sigma of a lognormal distribution is negative");
    return computed(exp,
                    {computed(add, {x[0], computed(multiply, {x[1], x[1], Chance::of(0.5)})})});
  }
  require_that(x[0].failed >= 0, "the mean of a lognormal distribution is negative");
  require_that(!clearly_below(x[1].failed, 1),
               "the error factor of a lognormal distribution is below 1");
  require_that(x[2].failed > 0 && x[2].working > 0,
               "the confidence level of a lognormal distribution is not between 0 and 1");
  return x[0];
}

Chance mean_of_histogram(std::span<const Chance> x) {
  using enum Operation;
  std::vector<Chance> weights;
  std::vector<Chance> moments;
  Chance lower = x[0];
  for (std::size_t bin = 1; bin + 1 < x.size(); bin += 2) {
    const Chance& upper = x[bin];
    const Chance& weight = x[bin + 1];
    require_that(!clearly_below(upper.failed, lower.failed),
                 "the bounds of a histogram do not ascend");
    require_that(weight.failed >= 0, "a weight of a histogram is negative");
    weights.push_back(weight);
    moments.push_back(computed(multiply, {computed(mean, {lower, upper}), weight}));
    lower = upper;
  }
  const Chance total = apply_operation(add, weights);
  require_that(total.failed > 0, "the weights of a histogram are all 0");
  return computed(divide, {apply_operation(add, moments), total});
}

}  // namespace

Chance mean_of_deviate(Operation deviate, std::span<const Chance> arguments) {
  using enum Operation;
  const auto x = arguments;
  const bool positive = x[0].failed > 0 && x[1].failed > 0;
  if (deviate == lognormal_deviate) return mean_of_lognormal(x);
  if (deviate == histogram) return mean_of_histogram(x);
  if (deviate == uniform_deviate) {
    require_that(!clearly_below(x[1].failed, x[0].failed),
                 "the upper end of a uniform distribution is below its lower end");
    return apply_operation(mean, x);
  }
  if (deviate == normal_deviate) {
    require_that(x[1].failed >= 0, "the sigma of a normal distribution is negative");
    return x[0];
  }
  if (deviate == gamma_deviate) {
    require_that(positive, "the shape or scale of a gamma distribution is not positive");
    return apply_operation(multiply, x);
  }
  if (deviate != beta_deviate) throw std::logic_error("not a deviate");
  require_that(positive, "a parameter of a beta distribution is not positive");
  return computed(divide, {x[0], apply_operation(add, x)});
}

}  // namespace multicut::model
