// Brings the parameters of a law that are in years or FIT to hours.
#pragma once

#include <string>
#include <vector>

#include "model/expression.hpp"

namespace multicut::model {

constexpr double hours_in_a_year = 365 * 24;
/// One FIT is one failure in this many hours.
constexpr double hours_of_a_fit = 1e9;

constexpr bool needs_conversion(Unit unit) {
  return unit == Unit::years || unit == Unit::per_year || unit == Unit::fit;
}

/// The names of the parameters in years or FIT that the components use, each once.
struct UnitReport {
  std::vector<std::string> converted;
  std::vector<std::string> as_written;
};

/// Converts each component's expression whose units disagree. One that has a single unit of time
/// throughout, or that converts by itself (a division by 8760), stays as it is written.
UnitReport convert_to_hours(StatedLaw& law);

/// The same report for a law that is used as it is written.
UnitReport unconverted_units(const StatedLaw& law);

}  // namespace multicut::model
