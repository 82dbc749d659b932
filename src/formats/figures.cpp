#include "formats/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "model/arithmetic.hpp"
#include "model/rounding.hpp"
#include "text/time_units.hpp"

namespace multicut::formats {
namespace {

// An error factor is the ratio of this percentile to the median.
constexpr double error_factor_level = 0.95;
// A rate and the mean life beside it agree if they do so to two digits.
constexpr double rounding_in_a_table = 0.05;

bool says_none(std::string_view cell) {
  return is_one_of(lower_case(cell), {"", "-", "--", "—", "–", "na", "n/a", "nan", "none"});
}

// "100,000" is a hundred in one country and a hundred thousand in another.
bool may_mark_thousands(std::string_view digits, char mark) {
  const std::size_t at = digits.find(mark);
  return at >= 1 && at <= 3 && digits.size() == at + 4 && digits[0] != '0' &&
         parse_whole(digits.substr(at + 1));
}

// Moves the exponent rather than multiply, so that 99.9999999999% keeps its complement.
std::optional<model::Chance> scaled_number(std::string_view digits, int exponent) {
  if (exponent == 0 || !parse_local_number(digits)) return parse_local_number(digits);
  const std::size_t mark = digits.find_first_of("eE");
  const auto own =
      mark == digits.npos ? model::Chance() : parse_local_number(digits.substr(mark + 1));
  if (!own) return {};
  return parse_local_number(
      fmt::format("{}e{:.0f}", digits.substr(0, mark), own->failed.to_double() + exponent));
}

}  // namespace

void Figures::read(const Heading& heading, std::string_view cell) {
  if (heading.quantity == Quantity::error_factor) return read_error_factor(cell);
  // Most cells are plain probabilities, and are parsed only once.
  if (is_a_chance(heading.quantity) && heading.exponent == 0 && heading.hours == 0) {
    const auto number = parse_local_number(cell);
    if (number && is_probability(*number)) return keep(heading, *number);
  }
  if (says_none(cell)) return;
  const bool bare = !cell.ends_with('%') && parse_local_number(cell);
  const std::string_view digits = bare ? cell : cell.substr(0, number_length(cell));
  const Heading meaning = bare ? heading : with_unit(heading, cell.substr(digits.size()));
  // "24 h" is no probability, and "1 000" or "1/2" is no number with a unit.
  const std::string_view unit = trim(cell.substr(digits.size()));
  const bool fits = meaning.quantity != Quantity::unclear && (unit.empty() || !is_digit(unit[0])) &&
                    (bare || !is_a_chance(meaning.quantity) || unit == "%" || unit == "ppm");
  if (const auto number = number_in(fits ? meaning : heading, fits ? digits : "", cell)) {
    keep(meaning, *number);
  } else if (gives_chance(heading.quantity) || heading.quantity == Quantity::unknown) {
    chance_.emplace();
  }
}

// A bad one changes no mean, so it does not stop the reading.
void Figures::read_error_factor(std::string_view cell) {
  const auto number = parse_local_number(cell);
  if (number && number->failed > 1) {
    error_factor_ = number->failed;
  } else if (!says_none(cell) && !(number && number->failed == 1)) {
    reading_->note_once(place_, "an error factor is a number from 1; any other is left out");
  }
}

std::optional<model::Chance> Figures::number_in(const Heading& heading, std::string_view digits,
                                                std::string_view cell) const {
  const auto fault = [&](std::string_view cause) {
    reading_->fault(place_, fmt::format("for {}, {}", cited(subject_), cause));
    return std::nullopt;
  };
  const auto number = scaled_number(digits, heading.exponent);
  if (is_a_chance(heading.quantity)) {
    if (!number || !is_probability(*number)) return fault(why_no_probability(cell));
    if (heading.hours == 0 || !number->working.is_zero()) return number;
    return fault("a probability of 1 in a period gives no rate; give a rate, or less than 1");
  }
  if (may_mark_thousands(digits, decimal_commas_ ? '.' : ',')) {
    return fault(
        fmt::format("{} may hold a mark for thousands or for decimals; write it as 1500 "
                    "or 1.5",
                    cited(cell)));
  }
  const bool may_be_zero = heading.quantity != Quantity::mean_life &&
                           heading.quantity != Quantity::repair_time &&
                           heading.quantity != Quantity::test_interval;
  if (number && (number->failed > 0 || (may_be_zero && number->failed.is_zero()))) return number;
  return fault(fmt::format("{} is not {}; write a number {}, or leave the cell empty", cited(cell),
                           described(heading.quantity), may_be_zero ? "from 0" : "above 0"));
}

void Figures::keep(const Heading& heading, const model::Chance& number) {
  const auto first = [](auto& figure, const auto& value) {
    if (!figure) figure = value;
  };
  const auto only = [&](std::optional<Real>& figure, const Real& value) {
    if (figure && !model::coincide(*figure, value, rounding_in_a_table)) {
      reading_->fault(place_, fmt::format("for {}, {} disagrees with an earlier figure; keep one",
                                          cited(subject_), described(heading.quantity)));
    }
    first(figure, value);
  };
  const double unit = heading.hours > 0 ? heading.hours : 1;
  switch (heading.quantity) {
    case Quantity::unknown:
    case Quantity::probability:
      if (heading.hours == 0) return first(chance_, number);
      // The rate that gives this probability in the period.
      return only(
          rate_,
          -model::apply_operation(model::Operation::log, std::array{number.flipped()}).failed /
              unit);
    case Quantity::reliability:
      return first(chance_, number.flipped());
    case Quantity::failure_rate:
      return only(rate_, number.failed / unit);
    case Quantity::mean_life:
      return only(rate_, 1 / (number.failed * unit));
    case Quantity::repair_rate:
      return only(repair_rate_, number.failed / unit);
    case Quantity::repair_time:
      return only(repair_rate_, 1 / (number.failed * unit));
    case Quantity::test_interval:
      return only(test_interval_, number.failed * unit);
    case Quantity::mission_time:
      return only(mission_time_, number.failed * unit);
    case Quantity::error_factor:
    case Quantity::unclear:
      break;
  }
}

std::optional<model::Chance> Figures::fixed_chance() const {
  return error_factor_ ? std::nullopt : chance_;
}

LawBuilder::Id Figures::uncertain(const model::Chance& mean, LawBuilder& law) const {
  if (!error_factor_) return law.constant(mean);
  const LawBuilder::Id parameter = law.parameter(std::string(subject_), place_);
  law.define(parameter, law.apply(model::Operation::lognormal_deviate,
                                  {law.constant(mean), law.number(*error_factor_),
                                   law.number(error_factor_level)}));
  return parameter;
}

LawBuilder::Id Figures::add_to(LawBuilder& law) const {
  using enum model::Operation;
  if (chance_) return uncertain(*chance_, law);
  const LawBuilder::Id rate = uncertain(model::Chance::of(*rate_), law);
  const LawBuilder::Id time = mission_time_ ? law.number(*mission_time_) : law.mission_time();
  if (test_interval_) {
    const LawBuilder::Id interval = law.number(*test_interval_);
    if (!repair_rate_) return law.apply(periodic_test, {rate, interval, interval, time});
    return law.apply(periodic_test, {rate, law.number(*repair_rate_), interval, interval, time});
  }
  if (repair_rate_) return law.apply(glm, {law.number(0), rate, law.number(*repair_rate_), time});
  return law.apply(exponential, {rate, time});
}

std::string how_it_is_read(std::string_view title, const Heading& heading) {
  const auto read_as = [&](std::string_view rest) {
    return fmt::format("{} is read as {}{}", cited(title), described(heading.quantity), rest);
  };
  const std::string_view in_hours = heading.hours > 0 ? "" : ", in hours unless a cell has a unit";
  switch (heading.quantity) {
    case Quantity::unknown:
    case Quantity::reliability:
      return read_as("");
    case Quantity::probability:
      return heading.hours > 0 ? read_as(fmt::format(" in {} h, at a constant rate", heading.hours))
                               : "";
    case Quantity::failure_rate:
    case Quantity::repair_rate:
      return heading.hours > 0 ? "" : read_as(", per hour unless a cell has a unit");
    case Quantity::mean_life:
    case Quantity::repair_time:
    case Quantity::mission_time:
      return heading.hours > 0 ? "" : read_as(in_hours);
    case Quantity::test_interval:
      return fmt::format(
          "{}; only {} gives the mean over the mission, and not the value at its end",
          read_as(in_hours), setting::average);
    case Quantity::error_factor:
    case Quantity::unclear:
      break;
  }
  return "";
}

}  // namespace multicut::formats
