// The weight of each step under a failure law: the sum of rank * P(all of the multidegree failed).
//
// These are the T_a of numeric/truncation.hpp, as intervals. With one p for all components a step
// costs one power for each degree; otherwise, at most one product for each variable of each term.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "algebra/steps.hpp"

namespace multicut::algebra {

/// The steps of one of the independent parts of an ideal.
struct PartSteps {
  PackedIdeal ideal;
  Steps steps;
};

/// The parts that a law lets one weigh apart: a joint law allows only the whole ideal.
std::vector<PackedIdeal> parts_under(const Law& law, const Ideal& ideal,
                                     const numeric::Context& context);

/// Where the weight of step a is to be added; every_step drops it.
using StepPlace = std::function<std::size_t(std::size_t a)>;

/// The weights of the steps of the sum of the parts. The arguments must outlive the result.
numeric::StepSums step_sums(const std::vector<PartSteps>& parts, const Law& law,
                            const StepPlace& place, const numeric::Context& context);

}  // namespace multicut::algebra
