#include "formats/trees/law_builder.hpp"

#include <algorithm>

#include "formats/text/basics.hpp"
#include "model/children_first.hpp"

namespace multicut::formats {

LawBuilder::Id LawBuilder::constant(const model::Chance& value) {
  const Id id = apply(model::Operation::constant);
  expressions_[id].value = value;
  return id;
}

LawBuilder::Id LawBuilder::apply(model::Operation operation, std::vector<Id> arguments) {
  expressions_.push_back({operation, std::move(arguments)});
  return static_cast<Id>(expressions_.size() - 1);
}

// A parameter is the sum of one term.
LawBuilder::Id LawBuilder::parameter(std::string name, const Place& place, model::Unit unit) {
  const Id id = apply(model::Operation::add);
  expressions_[id].name = std::move(name);
  expressions_[id].unit = unit;
  parameters_.push_back({id, place});
  return id;
}

void LawBuilder::define(Id parameter, Id value) {
  model::Expression& defined = expressions_[parameter];
  if (const auto known = constant_value(value); known && expressions_[value].name.empty()) {
    defined.operation = model::Operation::constant;
    defined.value = *known;
  } else {
    defined.arguments = {value};
  }
}

std::optional<model::Chance> LawBuilder::constant_value(Id id) const {
  if (expressions_[id].operation != model::Operation::constant) return {};
  return expressions_[id].value;
}

std::vector<LawBuilder::Id> LawBuilder::ordered_from(const std::vector<Id>& roots,
                                                     Reading& reading) const {
  const auto argument = [&](Id id, std::size_t j) {
    const std::vector<Id>& arguments = expressions_[id].arguments;
    return j < arguments.size() ? std::optional(arguments[j]) : std::nullopt;
  };
  // Only a parameter can point forwards, so the lowest id of a cycle is one.
  const auto on_cycle = [&](std::span<const Id> cycle) {
    const Id lowest = *std::min_element(cycle.begin(), cycle.end());
    const Parameter& named =
        *std::partition_point(parameters_.begin(), parameters_.end(),
                              [&](const Parameter& each) { return each.id < lowest; });
    reading.fault(named.place, "the parameter " + cited(expressions_[named.id].name) +
                                   " is defined in terms of itself; break the cycle");
  };
  return model::children_first(expressions_.size(), roots, argument, on_cycle, reading.context());
}

std::vector<std::optional<model::Chance>> LawBuilder::steady_values(const std::vector<Id>& ids,
                                                                    Reading& reading) const {
  std::vector<model::Expression> ordered;
  std::vector<Id> renumbered(expressions_.size());
  const std::vector<Id> order = ordered_from(ids, reading);
  reading.throw_faults();
  for (const Id id : order) {
    renumbered[id] = static_cast<Id>(ordered.size());
    for (Id& argument : ordered.emplace_back(expressions_[id]).arguments) {
      argument = renumbered[argument];
    }
  }
  const auto all = model::steady_values(ordered);
  std::vector<std::optional<model::Chance>> values;
  values.reserve(ids.size());
  for (const Id id : ids) values.push_back(all[renumbered[id]]);
  return values;
}

void LawBuilder::check(Reading& reading) const {
  std::vector<Id> roots;
  roots.reserve(parameters_.size());
  for (const Parameter& each : parameters_) roots.push_back(each.id);
  ordered_from(roots, reading);
}

model::StatedLaw LawBuilder::finish(std::vector<std::optional<model::StatedChance>> components,
                                    Reading& reading) && {
  std::vector<Id> roots;
  for (const auto& stated : components) {
    if (stated) roots.push_back(stated->root);
  }
  if (roots.empty()) return {};
  model::StatedLaw law = {.components = std::move(components)};
  std::vector<Id> renumbered(expressions_.size());
  for (const Id id : ordered_from(roots, reading)) {
    renumbered[id] = static_cast<Id>(law.expressions.size());
    for (Id& argument : expressions_[id].arguments) argument = renumbered[argument];
    law.expressions.push_back(std::move(expressions_[id]));
  }
  for (auto& stated : law.components) {
    if (stated) stated->root = renumbered[stated->root];
  }
  return law;
}

std::string place_of_chance(const Place& place, std::string_view name) {
  return place.to_string() + ": " + cited(name);
}

}  // namespace multicut::formats
