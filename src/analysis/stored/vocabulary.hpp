// The words of the stored form of a system. Every later release must read what this one writes:
// never rename a word or a key, and raise the version when an older reader would misread.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "model/units.hpp"

namespace multicut::analysis::stored {

constexpr std::string_view signature = "multicut system";
/// The highest. A system is stored in the lowest version that holds it, for older readers' sake.
constexpr std::uint64_t version = 2;

/// Version 1 has no distributions, and its readers would not convert years or FIT.
inline std::uint64_t version_for(const model::StatedLaw& law) {
  const auto is_new = [](const model::Expression& expression) {
    return model::is_deviate(expression.operation) || model::needs_conversion(expression.unit);
  };
  return std::ranges::any_of(law.expressions, is_new) ? 2 : 1;
}

/// Its networks have neither one-way links nor nodes that fail.
inline std::uint64_t version_for(const model::Structure& structure) {
  const auto* network = std::get_if<model::Network>(&structure);
  return network != nullptr && (network->nodes_fail || network->is_directed()) ? 2 : 1;
}

struct UnitWord {
  model::Unit unit;
  std::string_view word;
};

constexpr auto unit_words = std::to_array<UnitWord>({{model::Unit::hours, "hours"},
                                                     {model::Unit::per_hour, "per_hour"},
                                                     {model::Unit::years, "years"},
                                                     {model::Unit::per_year, "per_year"},
                                                     {model::Unit::fit, "fit"}});

struct OperationWord {
  model::Operation operation;
  std::string_view word;
  /// How many arguments it takes.
  std::size_t least = 1;
  std::size_t most = least;
};

constexpr auto operation_words = [] {
  using enum model::Operation;
  constexpr std::size_t any = SIZE_MAX;
  // clang-format off
  return std::to_array<OperationWord>({
    {constant, "constant", 0}, {mission_time, "mission_time", 0}, {negate, "negate"},
    {add, "add", 1, any}, {subtract, "subtract", 1, any}, {multiply, "multiply", 1, any},
    {divide, "divide", 1, any}, {modulo, "modulo", 2}, {power, "power", 2},
    {minimum, "minimum", 1, any}, {maximum, "maximum", 1, any}, {mean, "mean", 1, any},
    {abs, "abs"}, {sqrt, "sqrt"}, {exp, "exp"}, {log, "log"}, {log10, "log10"},
    {ceil, "ceil"}, {floor, "floor"}, {sin, "sin"}, {cos, "cos"}, {tan, "tan"},
    {asin, "asin"}, {acos, "acos"}, {atan, "atan"}, {sinh, "sinh"}, {cosh, "cosh"}, {tanh, "tanh"},
    {logical_not, "not"}, {logical_and, "and", 1, any}, {logical_or, "or", 1, any},
    {equal, "equal", 2}, {unequal, "unequal", 2}, {less, "less", 2}, {greater, "greater", 2},
    {at_most, "at_most", 2}, {at_least, "at_least", 2}, {choose, "choose", 1, any},
    {exponential, "exponential", 2}, {erlang, "erlang", 3}, {glm, "glm", 4},
    {weibull, "weibull", 4}, {periodic_test, "periodic_test", 4, 11},
    {uniform_deviate, "uniform_deviate", 2}, {normal_deviate, "normal_deviate", 2},
    {lognormal_deviate, "lognormal_deviate", 2, 3}, {gamma_deviate, "gamma_deviate", 2},
    {beta_deviate, "beta_deviate", 2}, {histogram, "histogram", 3, any},
  });
  // clang-format on
}();

}  // namespace multicut::analysis::stored
