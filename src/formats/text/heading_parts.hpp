// Splits a heading into the name of its quantity and its unit.
#pragma once

#include <string>
#include <string_view>

namespace multicut::formats {

struct HeadingParts {
  /// The words that are neither idle ("mean", "of") nor part of the unit, run together.
  std::string name;
  double hours = 0;
  bool per_time = false;
  bool per_demand = false;
  bool percent = false;
  /// A number before "per", as in "1e-6/h" and "1000 h".
  double factor = 1;
  /// It has two units of time, or is per something else than time or demand.
  bool odd = false;
};

/// Lower case, with superscripts as in "h^-1" and a space where camelCase starts a word.
std::string plain_heading(std::string_view heading);

/// Of a plain heading.
HeadingParts parts_of_heading(std::string_view text);

}  // namespace multicut::formats
