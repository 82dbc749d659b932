// Converts the parameters of a law to hours.
//
// Open-PSA gives units to parameters but not to plain numbers, so no full dimensional analysis is
// possible, and converting every parameter would spoil models that are right as they stand: a
// frequency per year, or a rate per year that the model divides by 8760. So one pass upwards finds
// which units of time meet in each expression, and gives each expression that holds years or FIT a
// twin in hours. A component takes the twin only where two units meet and the model does not
// convert. Twins share everything below a parameter with a unit, its distribution included.
// Linear time.
#include "model/units.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace multicut::model {
namespace {

// No mission lasts longer than this many years, so a plain number above it is in hours.
constexpr double longest_mission_in_years = 100;

// The units of time that meet in an expression.
struct UnitsMet {
  bool hours = false;
  bool years = false;
  bool fit = false;
  /// It multiplies or divides something with a unit by a factor such as 8760.
  bool converts = false;

  [[nodiscard]] int count() const { return int{hours} + int{years} + int{fit}; }
  /// Nobody gives a time in the 10^9 hours of a FIT, so that unit disagrees even with plain
  /// numbers.
  [[nodiscard]] bool disagree() const { return !converts && (fit || count() > 1); }
  UnitsMet& operator|=(const UnitsMet& other) {
    return *this = {hours || other.hours, years || other.years, fit || other.fit,
                    converts || other.converts};
  }
};

UnitsMet units_of(Unit unit) {
  return {.hours = unit == Unit::hours || unit == Unit::per_hour,
          .years = unit == Unit::years || unit == Unit::per_year,
          .fit = unit == Unit::fit};
}

// Within 1%, which takes in 8766 and 8784 hours to the year, and 1.14e-4 years to the hour.
bool is_conversion_factor(double value) {
  return std::ranges::any_of(
      std::array{hours_in_a_year, 365.0, hours_of_a_fit}, [&](double factor) {
        return std::fabs(value / factor - 1) < 0.01 || std::fabs(value * factor - 1) < 0.01;
      });
}

bool is_lifetime(Operation operation) {
  using enum Operation;
  return operation == exponential || operation == erlang || operation == glm ||
         operation == weibull || operation == periodic_test;
}

bool is_comparison(Operation operation) {
  using enum Operation;
  return operation == equal || operation == unequal || operation == less || operation == greater ||
         operation == at_most || operation == at_least;
}

class Conversion {
 public:
  explicit Conversion(StatedLaw& law) : law_(&law), plain_(steady_values(law.expressions)) {
    const auto size = static_cast<std::uint32_t>(law.expressions.size());
    for (std::uint32_t index = 0; index < size; ++index) add(index);
  }

  [[nodiscard]] bool is_wanted(std::uint32_t root) const { return met_[root].disagree(); }
  [[nodiscard]] std::uint32_t twin(std::uint32_t root) const { return twins_[root]; }

 private:
  // The value of an expression with no unit that does not depend on time; else 0.
  [[nodiscard]] double plain_number(std::uint32_t index) const {
    return met_[index].count() == 0 && plain_[index] ? plain_[index]->failed.to_double() : 0;
  }

  [[nodiscard]] UnitsMet met_within(const Expression& expression) const {
    using enum Operation;
    UnitsMet met = {.hours = expression.operation == mission_time};
    for (const std::uint32_t argument : expression.arguments) met |= met_[argument];
    if (met.count() == 0) return met;
    if (expression.operation == multiply || expression.operation == divide) {
      met.converts |= std::ranges::any_of(expression.arguments, [&](std::uint32_t argument) {
        return is_conversion_factor(plain_number(argument));
      });
    }
    if (is_lifetime(expression.operation)) {
      met.hours |= plain_number(expression.arguments.back()) > longest_mission_in_years;
    }
    return met;
  }

  // The one unit of all the arguments that have any; else none.
  [[nodiscard]] Unit shared_unit(const Expression& expression) const {
    Unit shared = Unit::none;
    for (const std::uint32_t argument : expression.arguments) {
      if (met_[argument].count() == 0) continue;
      if (units_[argument] == Unit::none) return Unit::none;
      if (shared != Unit::none && shared != units_[argument]) return Unit::none;
      shared = units_[argument];
    }
    return shared;
  }

  // A plain number beside a rate per year, in a sum or as a bound or sigma, is per year too. So
  // such an expression is converted as a whole, which also keeps a distribution one random
  // variable.
  [[nodiscard]] bool keeps_unit(const Expression& expression) const {
    using enum Operation;
    const auto has_unit = [&](std::uint32_t argument) { return met_[argument].count() > 0; };
    const auto& arguments = expression.arguments;
    const Operation operation = expression.operation;
    if (operation == multiply || operation == divide) {
      return std::ranges::count_if(arguments, has_unit) == 1 &&
             (operation == multiply || has_unit(arguments[0]));
    }
    return operation == Operation::add || operation == subtract || operation == minimum ||
           operation == maximum || operation == mean || operation == choose ||
           (is_deviate(operation) && operation != beta_deviate);
  }

  void add(std::uint32_t index) {
    Expression twin = law_->expressions[index];
    const UnitsMet within = met_within(twin);
    const Unit shared = within.converts ? Unit::none : shared_unit(twin);
    const Unit unit = twin.unit == Unit::none && keeps_unit(twin) ? shared : twin.unit;
    UnitsMet both = within;
    both |= units_of(unit);
    // A parameter is in the unit that it states, unless it is made of others in another unit.
    const bool is_in_unit = unit != Unit::none && (within.converts || both.count() == 1);
    units_.push_back(is_in_unit ? unit : Unit::none);
    if (is_in_unit || (shared != Unit::none && is_comparison(twin.operation))) {
      met_.push_back(units_of(unit));
      twins_.push_back(in_hours(index, unit));
      return;
    }
    met_.push_back(both);
    for (std::uint32_t& argument : twin.arguments) argument = twins_[argument];
    twin.unit = Unit::none;
    const bool same = twin.arguments == law_->expressions[index].arguments;
    twins_.push_back(same ? index : append(std::move(twin)));
  }

  std::uint32_t in_hours(std::uint32_t index, Unit unit) {
    if (!needs_conversion(unit)) return index;
    const double hours = unit == Unit::fit ? hours_of_a_fit : hours_in_a_year;
    const std::uint32_t factor = append({.value = Chance::of(hours)});
    return append({unit == Unit::years ? Operation::multiply : Operation::divide, {index, factor}});
  }

  std::uint32_t append(Expression expression) {
    law_->expressions.push_back(std::move(expression));
    return static_cast<std::uint32_t>(law_->expressions.size() - 1);
  }

  StatedLaw* law_;
  std::vector<std::optional<Chance>> plain_;
  std::vector<UnitsMet> met_;
  /// The unit that an expression is in as it is written, where that is known.
  std::vector<Unit> units_;
  std::vector<std::uint32_t> twins_;
};

std::vector<std::string> names_to_convert(const StatedLaw& law,
                                          std::span<const std::uint32_t> roots) {
  const std::vector<bool> used = reached_from(law.expressions, roots);
  std::vector<std::string> names;
  std::set<std::string_view> seen;
  for (std::size_t index = 0; index < used.size(); ++index) {
    const Expression& expression = law.expressions[index];
    if (used[index] && needs_conversion(expression.unit) && seen.insert(expression.name).second) {
      names.push_back(expression.name);
    }
  }
  return names;
}

}  // namespace

UnitReport convert_to_hours(StatedLaw& law) {
  if (std::ranges::none_of(law.expressions, needs_conversion, &Expression::unit)) return {};
  const Conversion conversion(law);
  std::vector<std::uint32_t> converted;
  std::vector<std::uint32_t> as_written;
  for (auto& stated : law.components) {
    if (!stated) continue;
    const bool wanted = conversion.is_wanted(stated->root);
    (wanted ? converted : as_written).push_back(stated->root);
    if (wanted) stated->root = conversion.twin(stated->root);
  }
  return {names_to_convert(law, converted), names_to_convert(law, as_written)};
}

UnitReport unconverted_units(const StatedLaw& law) {
  return {.as_written = names_to_convert(law, roots_of(law))};
}

}  // namespace multicut::model
