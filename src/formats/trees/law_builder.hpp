// Collects expressions in any order, and makes a stated law of those that the components need.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/reading.hpp"
#include "model/expression.hpp"

namespace multicut::formats {

class LawBuilder {
 public:
  using Id = std::uint32_t;

  Id constant(const model::Chance& value);
  Id number(const Real& value) { return constant(model::Chance::of(value)); }
  Id apply(model::Operation operation, std::vector<Id> arguments = {});
  Id mission_time() { return apply(model::Operation::mission_time); }

  /// A named expression, which may be used before define() gives it a value.
  Id parameter(std::string name, const Place& place, model::Unit unit = model::Unit::none);
  void define(Id parameter, Id value);

  /// The value of a constant, or of a parameter defined as one.
  [[nodiscard]] std::optional<model::Chance> constant_value(Id id) const;

  /// The value of each of these, unless it is undefined or depends on the mission time. Every
  /// parameter must be defined. Throws InputError if the reading has a fault, such as a cycle.
  std::vector<std::optional<model::Chance>> steady_values(const std::vector<Id>& ids,
                                                          Reading& reading) const;

  /// Records a fault for each cycle of parameters.
  void check(Reading& reading) const;
  /// The roots in `components` are ids; they are renumbered. There must be no cycle.
  model::StatedLaw finish(std::vector<std::optional<model::StatedChance>> components,
                          Reading& reading) &&;

 private:
  struct Parameter {
    Id id;
    Place place;
  };

  std::vector<Id> ordered_from(const std::vector<Id>& roots, Reading& reading) const;

  std::vector<model::Expression> expressions_;
  /// Ascending by id.
  std::vector<Parameter> parameters_;
};

/// "file:line: 'name'", as StatedChance::place has it.
std::string place_of_chance(const Place& place, std::string_view name);

}  // namespace multicut::formats
