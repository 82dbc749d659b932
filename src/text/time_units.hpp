// Units of time. The program itself counts in hours.
#pragma once

#include <optional>
#include <string_view>

namespace multicut::text {

/// The hours in one "h", "day", "months", "yr", ..., in any letter case. A year has 365 days, and a
/// month is a twelfth of it. "m" is no unit, as it may be a minute or a month.
std::optional<double> hours_in(std::string_view unit);

struct Time {
  double hours;
  bool has_unit;
};

/// "1000", "18months", "2.5 y". Throws InputError unless it is a time from 0.
Time parse_time(std::string_view text);

/// The length of the decimal number that the text begins with: 2 for "18months", 4 for "1e-6/h".
std::size_t number_length(std::string_view text);

}  // namespace multicut::text
