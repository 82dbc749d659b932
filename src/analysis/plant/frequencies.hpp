// Sums and multiples of figures that may be intervals. Limits are rounded outwards.
#pragma once

#include "multicut/plant.hpp"

namespace multicut::analysis {

/// More than the relative rounding error of an exact probability, or of a sum of a million.
constexpr double sum_margin = 2e-10;

Figure exactly(const Real& value);
/// The entry's exact probability, or else its interval.
Figure figure_of(const Level& entry);
Figure operator*(const Figure& figure, const Real& factor);

/// Fills in the plant's totals from its sequences, and puts the largest of each list first. A total
/// has a member only if all its sequences do.
void add_up(PlantResult& plant);

}  // namespace multicut::analysis
