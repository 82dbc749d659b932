// The names of the public enumerations' values, for output, the command line and Python alike.
// Each is a switch with no default, so that a value without a name does not compile.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "multicut/output.hpp"

namespace multicut::text {

// clang-format off
constexpr std::string_view name_of(Method method) {
  switch (method) {
    case Method::automatic: return "auto";
    case Method::formula: return "formula";
    case Method::diagram: return "diagram";
    case Method::lcm: return "lcm";
  }
  return {};
}

constexpr std::string_view name_of(Resolution resolution) {
  switch (resolution) {
    case Resolution::minimal: return "minimal";
    case Resolution::mvt: return "mvt";
    case Resolution::taylor: return "taylor";
  }
  return {};
}

constexpr std::string_view name_of(BoundKind kind) {
  switch (kind) {
    case BoundKind::upper: return "upper";
    case BoundKind::lower: return "lower";
    case BoundKind::exact: return "exact";
  }
  return {};
}

constexpr std::string_view name_of(StopReason reason) {
  switch (reason) {
    case StopReason::time: return "time";
    case StopReason::memory: return "memory";
    case StopReason::interrupt: return "interrupt";
  }
  return {};
}

constexpr std::string_view name_of(Sweep::Variable variable) {
  switch (variable) {
    case Sweep::Variable::p: return "p";
    case Sweep::Variable::time: return "time";
  }
  return {};
}

constexpr std::string_view name_of(Format format) {
  switch (format) {
    case Format::table: return "table";
    case Format::json: return "json";
    case Format::csv: return "csv";
  }
  return {};
}

constexpr std::string_view name_of(Target target) {
  switch (target) {
    case Target::cuts: return "cuts";
    case Target::macaulay2: return "macaulay2";
    case Target::singular: return "singular";
    case Target::cocoa: return "cocoa";
    case Target::frobby: return "frobby";
    case Target::open_psa: return "open-psa";
    case Target::dot: return "dot";
  }
  return {};
}
// clang-format on

/// All the names of an enumeration. Its values count up from 0, and the first number after them
/// has no name.
template <class Enum>
std::vector<std::string> names_of_choices() {
  std::vector<std::string> names;
  for (int value = 0; !name_of(static_cast<Enum>(value)).empty(); ++value) {
    names.emplace_back(name_of(static_cast<Enum>(value)));
  }
  return names;
}

/// "table|json|csv".
std::string choices_text(std::span<const std::string> names);

/// Throws InputError, with the choices and the nearest of them.
[[noreturn]] void refuse_choice(std::string_view typed, std::span<const std::string> names);

/// The value with this name. Throws InputError if there is none.
template <class Enum>
Enum choice_called(std::string_view name) {
  for (int value = 0; !name_of(static_cast<Enum>(value)).empty(); ++value) {
    if (name_of(static_cast<Enum>(value)) == name) return static_cast<Enum>(value);
  }
  refuse_choice(name, names_of_choices<Enum>());
}

}  // namespace multicut::text
