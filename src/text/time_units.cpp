#include "text/time_units.hpp"

#include "model/units.hpp"
#include "text/strings.hpp"

namespace multicut::text {

std::optional<double> hours_in(std::string_view unit) {
  const std::string word = lower_case(unit);
  if (is_one_of(word, {"s", "sec", "secs", "second", "seconds"})) return 1.0 / 3600;
  if (is_one_of(word, {"min", "mins", "minute", "minutes"})) return 1.0 / 60;
  if (is_one_of(word, {"h", "hr", "hrs", "hour", "hours"})) return 1;
  if (is_one_of(word, {"d", "day", "days"})) return 24;
  if (is_one_of(word, {"w", "wk", "wks", "week", "weeks"})) return 7 * 24;
  if (is_one_of(word, {"mo", "mos", "month", "months"})) return model::hours_in_a_year / 12;
  if (is_one_of(word, {"y", "yr", "yrs", "year", "years", "annum"})) return model::hours_in_a_year;
  return {};
}

std::size_t number_length(std::string_view text) {
  const auto is_sign = [&](std::size_t at) {
    return at < text.size() && (text[at] == '-' || text[at] == '+');
  };
  std::size_t end = is_sign(0) ? 1 : 0;
  while (end < text.size() && (is_digit(text[end]) || text[end] == '.' || text[end] == ',')) ++end;
  if (end == 0 || end == text.size() || (text[end] != 'e' && text[end] != 'E')) return end;
  const std::size_t first_digit = end + (is_sign(end + 1) ? 2 : 1);
  std::size_t last = first_digit;
  while (last < text.size() && is_digit(text[last])) ++last;
  return last > first_digit ? last : end;
}

}  // namespace multicut::text
