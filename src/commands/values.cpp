#include "commands/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "text/choices.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/number.hpp"
#include "text/time_units.hpp"

namespace multicut::commands {
namespace {

[[noreturn]] void expected(std::string_view what, std::string_view text) {
  throw InputError(fmt::format("expected {}, not {}", what, text::cited(text)));
}

std::vector<double> spaced(double from, double to, std::uint64_t points, bool logarithmic) {
  std::vector<double> values{from};
  for (std::uint64_t point = 1; point + 1 < points; ++point) {
    const double part = static_cast<double>(point) / static_cast<double>(points - 1);
    const double value = logarithmic ? std::exp(std::lerp(std::log(from), std::log(to), part))
                                     : std::lerp(from, to, part);
    // Twelve digits give 0.3 rather than 0.30000000000000004, unless the steps need more.
    const double tidy = read_number(fmt::format("{:.12g}", value));
    values.push_back(std::fabs(tidy - value) <= 1e-6 * std::fabs(value - values.back()) ? tidy
                                                                                        : value);
  }
  values.push_back(to);
  return values;
}

// The points between two values of p are also spaced from the other side, where 1 - p is exact.
void space_complements(Sweep& sweep, bool logarithmic) {
  const Real from = sweep.complements[0];
  const Real to = sweep.complements[1];
  const auto logarithm = [](const Real& complement, double value) {
    return complement < 0.5 ? std::log1p(-complement.to_double()) : std::log(value);
  };
  const double first = logarithmic ? logarithm(from, sweep.values.front()) : 0;
  const double last = logarithmic ? logarithm(to, sweep.values.back()) : 0;
  sweep.complements = {from};
  for (std::size_t point = 1; point + 1 < sweep.values.size(); ++point) {
    const double part = static_cast<double>(point) / static_cast<double>(sweep.values.size() - 1);
    const Real exact =
        logarithmic ? -std::expm1(std::lerp(first, last, part)) : from * (1 - part) + to * part;
    // That of the value as it is printed serves, unless the printing has lost it.
    const Real printed = text::parse_number(fmt::format("{}", sweep.values[point]))->working;
    const bool is_kept = printed >= exact * (1 - 1e-11) && printed <= exact * (1 + 1e-11);
    sweep.complements.push_back(is_kept ? printed : exact);
  }
  sweep.complements.push_back(to);
}

}  // namespace

double read_number(std::string_view text) {
  const auto number = text::parse_number(text);
  if (!number || !number->failed.fits_double()) expected("a number", text);
  return number->failed.to_double();
}

double read_positive(std::string_view text) {
  const double number = read_number(text);
  if (number <= 0) expected("a number above 0", text);
  return number;
}

Real read_amount(std::string_view text) {
  const auto number = text::parse_number(text);
  if (number && number->failed >= 0) return number->failed;
  throw InputError(
      fmt::format("expected a number from 0, such as 1e-12, not {}", text::cited(text)));
}

std::uint64_t read_whole(std::string_view text, std::uint64_t least, std::uint64_t most) {
  const auto number = text::parse_whole(text);
  if (number && *number >= least && *number <= most) return *number;
  expected(most == UINT64_MAX ? fmt::format("a whole number from {}", least)
                              : fmt::format("a whole number from {} to {}", least, most),
           text);
}

std::uint64_t read_bytes(std::string_view text) {
  const std::size_t digits = std::min(text.size(), text.find_first_not_of("0123456789."));
  std::string unit(text.substr(digits));
  for (char& letter : unit)
    letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  if (unit.ends_with('B')) unit.erase(unit.size() - (unit.size() == 3 && unit[1] == 'I' ? 2 : 1));
  const std::size_t power = unit.empty() ? 0 : std::string_view(" KMGT").find(unit);
  const auto number = Real::parse(text.substr(0, digits));
  if (number && unit.size() <= 1 && power != std::string_view::npos) {
    const double bytes = std::ldexp(number->to_double(), 10 * static_cast<int>(power));
    if (bytes >= 0x1p20) return static_cast<std::uint64_t>(std::min(bytes, 0x1p63));
  }
  expected("a size of at least 1M, such as 500M or 4G", text);
}

std::vector<std::string> read_names(std::string_view text) {
  std::vector<std::string> names(1);
  bool quoted = false;
  for (const char letter : text) {
    if (letter == '"') {
      quoted = !quoted;
    } else if (letter == ',' && !quoted) {
      names.emplace_back();
    } else if (letter != ' ' || quoted || !names.back().empty()) {
      names.back() += letter;
    }
  }
  if (quoted || std::ranges::any_of(names, &std::string::empty))
    expected("names such as A,B", text);
  return names;
}

std::pair<std::uint64_t, std::uint64_t> read_shard(std::string_view text) {
  const auto parts = split(text, '/');
  if (parts.size() != 2) expected("J/N, such as 3/8", text);
  const std::uint64_t count = read_whole(parts[1], 1);
  return {read_whole(parts[0], 1, count), count};
}

std::vector<double> read_costs(std::string_view text) {
  std::vector<double> costs;
  for (const std::string_view cost : split(text, ',')) costs.push_back(read_number(cost));
  if (costs.empty()) throw InputError("expected the costs of Y = 0, 1, ..., such as 0,10,500");
  return costs;
}

Sweep sweep_through(Sweep::Variable variable, const std::vector<std::string>& points) {
  Sweep sweep{variable};
  bool has_bare_time = false;
  for (const std::string& point : points) {
    const auto bare = text::parse_number(point);
    if (bare || variable == Sweep::Variable::p) {
      sweep.values.push_back(read_number(point));
      if (variable == Sweep::Variable::p) sweep.complements.push_back(bare->working);
      has_bare_time |= sweep.values.back() != 0;
    } else {
      sweep.values.push_back(text::parse_time(point).hours);
      sweep.has_unit = true;
    }
  }
  if (sweep.has_unit && has_bare_time) {
    text::refuse("some times of the sweep have a unit and some have none; give each its unit");
  }
  return sweep;
}

Sweep read_sweep(std::string_view text) {
  // Far more than a plot can show: a larger number is a slip.
  constexpr std::uint64_t most_points = 100'000;
  auto parts = split(text, ',');
  const bool logarithmic = parts.size() > 1 && parts.back() == "log";
  if (logarithmic) parts.pop_back();
  const std::string_view range = parts.empty() ? "" : parts[0];
  const std::size_t equals = range.find('=');
  const std::size_t dots = range.find("..");
  if (parts.size() > 2 || dots == std::string_view::npos || equals > dots) {
    expected("a range such as time=0..2years or p=1e-4..0.1,50,log", text);
  }
  const auto variable = text::choice_called<Sweep::Variable>(range.substr(0, equals));
  const std::vector<std::string> ends = {std::string(range.substr(equals + 1, dots - equals - 1)),
                                         std::string(range.substr(dots + 2))};
  Sweep sweep = sweep_through(variable, ends);
  for (const std::size_t end : {0, 1}) {
    if (logarithmic && sweep.values[end] <= 0) expected("a number above 0", ends[end]);
  }
  sweep.values =
      spaced(sweep.values[0], sweep.values[1],
             parts.size() == 2 ? read_whole(parts[1], 2, most_points) : 100, logarithmic);
  if (variable == Sweep::Variable::p) space_complements(sweep, logarithmic);
  return sweep;
}

MarkovChain read_markov(std::string_view text) {
  const auto entries = split(text, ',');
  if (entries.size() != 4)
    expected("the four transitions WW,WF,FW,FF, such as 0.99,0.01,0.7,0.3", text);
  MarkovChain chain;
  for (std::size_t index = 0; index < entries.size(); ++index) {
    chain.transitions[index / 2][index % 2] = parse_chance(entries[index]).failed;
  }
  return chain;
}

Environment read_environment(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos)
    expected("WEIGHT:LAW, such as 0.1:0.05 or 0.1:storm.csv", text);
  Environment environment{parse_chance(text.substr(0, colon)).failed};
  const std::string_view law = text.substr(colon + 1);
  if (text::parse_number(law)) {
    environment.probabilities.all = parse_chance(law);
  } else {
    environment.probabilities.table = law;
  }
  return environment;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = 0; !text.empty() && start <= text.size();) {
    pieces.push_back(text.substr(start, text.find(separator, start) - start));
    start += pieces.back().size() + 1;
  }
  return pieces;
}

}  // namespace multicut::commands
