#include "text/time_units.hpp"

#include "model/units.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/number.hpp"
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

Time parse_time(std::string_view text) {
  text = trim(text);
  const std::string_view unit = trim(text.substr(number_length(text)));
  const auto number = parse_number(text.substr(0, number_length(text)));
  const std::optional<double> each = unit.empty() ? 1 : hours_in(unit);
  if (!number || !each || !(number->failed * *each).fits_double()) {
    refuse(
        "expected a number of hours, or one with s, min, h, days, weeks, months or years such as "
        "18months, not {}",
        cited(text));
  }
  if (number->failed < 0) refuse("the mission time cannot be negative");
  return {(number->failed * *each).to_double(), !unit.empty()};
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
