#include "formats/text/heading_parts.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "formats/text/basics.hpp"
#include "model/units.hpp"
#include "text/time_units.hpp"

namespace multicut::formats {
namespace {

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

// Removes "1000", "1,000", "1e-6", "10^6" or "10-6" from the front.
double take_factor(std::string_view& text) {
  std::string digits;
  if (take_prefix(text, "e") || take_prefix(text, "10^") || take_prefix(text, "10**")) {
    digits = "1e";
  } else if (text.starts_with("10-") || text.starts_with("10e")) {
    // Data books write 10E-6 for a millionth, and programs for ten of them.
    digits = text[2] == '-' ? "1e" : "unclear";
    text.remove_prefix(text[2] == '-' ? 2 : 3);
  }
  const std::size_t length = number_length(text);
  digits += text.substr(0, length);
  text.remove_prefix(length);
  if (!digits.starts_with('0')) std::erase(digits, ',');
  const auto number = parse_local_number(digits);
  return number ? number->failed.to_double() : 0;
}

std::optional<double> factor_named(std::string_view word) {
  if (is_one_of(word, {"thousand", "k"})) return 1e3;
  if (is_one_of(word, {"million", "mio"})) return 1e6;
  if (word == "billion") return 1e9;
  if (word == "ppm") return 1e-6;
  return {};
}

// Words that say "per" and a unit of time at once.
std::optional<double> period_named(std::string_view word) {
  if (is_one_of(word, {"fit", "fits"})) return model::hours_of_a_fit;
  if (word == "fpmh") return 1e6;
  if (is_one_of(word, {"hourly", "pfh"})) return 1;
  if (word == "daily") return hours_in("day");
  if (word == "monthly") return hours_in("month");
  if (is_one_of(word, {"annual", "annualised", "annualized", "yearly", "afr", "fpy"}))
    return hours_in("year");
  return {};
}

bool is_idle_word(std::string_view word) {
  return is_one_of(word, {"of",       "the",    "in",    "to",       "on",       "at",
                          "x",        "t",      "mean",  "average",  "avg",      "component",
                          "link",     "edge",   "value", "point",    "estimate", "estimated",
                          "constant", "steady", "state", "operating"});
}

// The hours in a unit of time. `expected` says that a bracket, a number, "in" or "per" comes
// before: otherwise the D of "lambda_D" is "dangerous", and the min of "MTBF min" a minimum.
std::optional<double> time_named(std::string_view word, bool expected) {
  if (!expected && is_one_of(word, {"d", "s", "w", "min"})) return {};
  if (is_one_of(word, {"jahr", "jahre", "année", "ans", "año", "años", "anno", "年", "년"}))
    return hours_in("year");
  if (is_one_of(word,
                {"stunde", "stunden", "heure", "heures", "hora", "horas", "小时", "時間", "시간"}))
    return 1;
  return hours_in(word);
}

}  // namespace

std::string plain_heading(std::string_view heading) {
  constexpr std::u32string_view superscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  std::string plain;
  char32_t before = 0;
  const auto is_small = [](char32_t c) { return c >= 'a' && c <= 'z'; };
  const auto is_capital = [](char32_t c) { return c >= 'A' && c <= 'Z'; };
  while (!heading.empty()) {
    const auto [letter, length] = first_code_point(heading);
    if (const std::size_t raised = superscripts.find(letter); raised != superscripts.npos) {
      if (superscripts.find(before) == superscripts.npos) plain += '^';
      plain += "0123456789-"[raised];
    } else if (letter == U'−') {
      plain += '-';
    } else if (space_length(heading) > 0 || letter == U'×' || letter == U'·' || letter == U'（' ||
               letter == U'）') {
      plain += ' ';
    } else {
      // As in "failureRate" and "MTBFHours", but not "FITs".
      const bool starts_word = is_small(before) || (is_capital(before) && heading.size() > 2 &&
                                                    is_small(heading[1]) && is_small(heading[2]));
      if (is_capital(letter) && starts_word) plain += ' ';
      append_code_point(plain, letter);
    }
    before = letter;
    heading.remove_prefix(std::max<std::size_t>(length, 1));
  }
  plain = lower_case(plain);
  if (const std::size_t at = plain.find("p.a."); at != plain.npos) plain.replace(at, 4, "/yr");
  // The proof test interval of IEC 61508.
  if (plain == "t1" || plain.starts_with("t1 ")) plain[1] = 'i';
  return plain;
}

HeadingParts parts_of_heading(std::string_view text) {
  HeadingParts parts;
  bool per = false;
  bool unit_may_follow = true;
  double divisor = 1;
  const auto set_time = [&](double hours, bool inverse) {
    hours *= inverse ? divisor : 1;
    parts.odd |= !(hours > 0 && std::isfinite(hours)) || (parts.hours > 0 && parts.hours != hours);
    parts.hours = hours;
    parts.per_time |= inverse;
    per = false;
    divisor = 1;
  };
  const auto in_word = [](char c) { return is_letter(c) || !is_ascii(c); };
  while (!text.empty()) {
    // "E-6" is short for 1E-6.
    if (is_digit(text[0]) || (text.size() > 2 && text.starts_with("e-") && is_digit(text[2]))) {
      (per ? divisor : parts.factor) *= take_factor(text);
      unit_may_follow = true;
      continue;
    }
    const std::size_t length = std::ranges::find_if_not(text, in_word) - text.begin();
    const std::string_view word = text.substr(0, std::max<std::size_t>(length, 1));
    text.remove_prefix(word.size());
    const bool expected = per || unit_may_follow;
    if (word != " ") unit_may_follow = is_one_of(word, {"(", "[", ",", "in"});
    if (word == "%" || is_one_of(word, {"percent", "percentage", "pct"}) ||
        (per && word == "cent")) {
      parts.percent = true;
      per &= word != "cent";
    } else if (word == "/" || word == "per") {
      per = true;
    } else if (const auto factor = factor_named(word)) {
      (per ? divisor : parts.factor) *= *factor;
    } else if (is_one_of(word, {"kh", "khr", "khrs", "khours"})) {
      (per ? divisor : parts.factor) *= 1e3;
      set_time(1, per);
    } else if (const auto hours =
                   time_named(per && (word == "a" || word == "an") ? "year" : word, expected)) {
      // "/d" is per demand in some data books, and per day in others.
      parts.odd |= per && word == "d";
      set_time(*hours, per || take_prefix(text, "-1") || take_prefix(text, "^-1"));
    } else if (const auto period = period_named(word)) {
      set_time(*period, true);
      if (parts.name.empty() && is_one_of(word, {"fit", "fits", "fpmh", "pfh", "afr", "fpy"}))
        parts.name = "failures";
    } else if (is_one_of(word, {"demand", "demands"})) {
      parts.per_demand = true;
      parts.factor /= divisor;
      per = false;
    } else if (length > 0 && !is_idle_word(word)) {
      parts.odd |= per;
      parts.name += word;
    }
  }
  parts.odd |= per;
  return parts;
}

}  // namespace multicut::formats
