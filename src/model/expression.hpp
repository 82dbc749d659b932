// The failure probabilities that a model states: arithmetic over constants, distributions and the
// mission time. Expressions form a graph, in which a parameter that several events share is one
// node. So each deviate is one random variable, however many events it reaches.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/chances.hpp"
#include "model/system.hpp"
#include "numeric/context.hpp"

namespace multicut::model {

/// Arguments are as in the Open-PSA Model Exchange Format. Truth values are 0 and 1.
// clang-format off
enum class Operation : std::uint8_t {
  constant, mission_time,
  negate, add, subtract, multiply, divide, modulo, power, minimum, maximum, mean,
  abs, sqrt, exp, log, log10, ceil, floor,
  sin, cos, tan, asin, acos, atan, sinh, cosh, tanh,
  logical_not, logical_and, logical_or, equal, unequal, less, greater, at_most, at_least,
  /// Pairs of a condition and its value, then the value if no condition holds.
  choose,
  /// (rate, t)
  exponential,
  /// (phases, rate of each phase, t)
  erlang,
  /// (probability on demand, failure rate, repair rate, t)
  glm,
  /// (scale, shape, delay, t)
  weibull,
  /// With 4, 5 or 11 arguments.
  periodic_test,
  /// Random variables, as model/deviate.hpp defines them. Each is evaluated as its mean.
  uniform_deviate, normal_deviate, lognormal_deviate, gamma_deviate, beta_deviate, histogram,
};
// clang-format on

constexpr bool is_deviate(Operation operation) {
  using enum Operation;
  return operation == uniform_deviate || operation == normal_deviate ||
         operation == lognormal_deviate || operation == gamma_deviate ||
         operation == beta_deviate || operation == histogram;
}

constexpr bool is_mission_time(Operation operation) {
  return operation == Operation::mission_time;
}

enum class Unit : std::uint8_t { none, hours, per_hour, years, per_year, fit };

struct Expression {
  Operation operation = Operation::constant;
  /// Indices of earlier expressions.
  std::vector<std::uint32_t> arguments;
  /// Of a constant: the number as `failed`, one minus it as `working`. It need not be in [0, 1].
  Chance value;
  /// Of a parameter, which is a constant or the sum of one term. Empty for any other expression.
  std::string name;
  /// That a parameter states. Evaluation ignores it: see model/units.hpp.
  Unit unit = Unit::none;
};

struct StatedChance {
  /// An index into the expressions.
  std::uint32_t root;
  /// For messages, terminal-safe: "file:line: 'pump'".
  std::string place;
};

struct StatedLaw {
  /// Each comes after its arguments.
  std::vector<Expression> expressions;
  /// One for each component, or none at all if the model states no probability.
  /// Reset an entry to leave that component out of the functions below.
  std::vector<std::optional<StatedChance>> components;
};

/// An undefined value is carried along, as it does no harm in a branch that is not chosen.
struct Evaluated {
  Chance value;
  /// Why it is undefined; else empty.
  std::string fault;
};

/// The value of each expression that is `used`, as are its arguments, at this mission time.
std::vector<Evaluated> values_at(std::span<const Expression> expressions,
                                 const std::vector<bool>& used, double hours,
                                 const numeric::Context& context);

/// The chance of each of the system's components at this mission time; nothing where none is
/// stated. Both sides keep their relative accuracy. Throws InputError, naming each component and
/// its place, where a value is undefined or outside [0, 1]. Linear time.
std::vector<std::optional<Chance>> chances_at(const StatedLaw& law, const System& system,
                                              double hours, const numeric::Context& context);

/// The values of these expressions, such as frequencies, at this mission time. Throws InputError,
/// naming the place, where one is undefined or negative. Linear in the size of the law.
std::vector<Real> amounts_at(const StatedLaw& law, const std::vector<StatedChance>& amounts,
                             double hours, const numeric::Context& context);

/// Whether any component's expression uses the mission time.
bool depends_on_time(const StatedLaw& law);
/// Whether any uses a distribution.
bool is_uncertain(const StatedLaw& law);

/// For each expression, whether it is such an operation or has one among its parts.
std::vector<bool> resting_on(std::span<const Expression> expressions, bool (*is_source)(Operation));

/// The value of each expression, unless it is undefined or depends on the mission time.
std::vector<std::optional<Chance>> steady_values(std::span<const Expression> expressions);

/// The expressions of the components that have one.
std::vector<std::uint32_t> roots_of(const StatedLaw& law);

/// For each expression, whether it is one of the roots or a part of one.
std::vector<bool> reached_from(std::span<const Expression> expressions,
                               std::span<const std::uint32_t> roots);

/// Adds the expressions of another law, and gives the number by which their indices have grown.
std::uint32_t append_expressions(StatedLaw& law, std::span<const Expression> expressions);

}  // namespace multicut::model
