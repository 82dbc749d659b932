// Writes a system as JSON. Components, gates, nodes and expressions go by their numbers, from 0.
#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "analysis/stored/vocabulary.hpp"
#include "analysis/system_data.hpp"

namespace multicut {
namespace analysis::stored {
namespace {

using nlohmann::json;

template <class Range, class Convert>
json stored_each(const Range& values, Convert convert) {
  json array = json::array();
  for (const auto& value : values) array.push_back(convert(value));
  return array;
}

// A number, or [mantissa, binary exponent] outside the range of a double.
json stored_real(const Real& value) {
  return value.fits_double() ? json(value.to_double())
                             : json::array({value.mantissa(), value.exponent()});
}

json stored_family(const std::string& text) {
  return {{"kind", "family"}, {"family", text}};
}

json stored_structure(const model::KOutOfN& x) {
  return stored_family(fmt::format("kofn:{},{}", x.k, x.n));
}
json stored_structure(const model::Consecutive& x) {
  return stored_family(fmt::format("consecutive:{},{}", x.k, x.n));
}
json stored_structure(const model::Circular& x) {
  return stored_family(fmt::format("circular:{},{}", x.k, x.n));
}
json stored_structure(const model::WithinConsecutive& x) {
  return stored_family(fmt::format("within:{},{},{}", x.r, x.k, x.n));
}
json stored_structure(const model::Lattice& x) {
  return stored_family(fmt::format("lattice:{},{},{},{}", x.r, x.s, x.m, x.n));
}

json stored_structure(const model::CutList& list) {
  const auto member = [](const Damage& x) {
    return x.level == 1 ? json(x.component) : json::array({x.component, x.level});
  };
  const auto cut = [&](const std::vector<Damage>& members) { return stored_each(members, member); };
  return {{"kind", "cuts"}, {"cuts", stored_each(list.cuts, cut)}};
}

json stored_structure(const model::FaultTree& tree) {
  const auto input = [](const model::Input& x) {
    json stored = {{x.is_gate ? "gate" : "component", x.index}};
    if (x.negated) stored["negated"] = true;
    return stored;
  };
  const auto gate = [&](const model::Gate& x) -> json {
    return {{"at_least", x.threshold}, {"inputs", stored_each(x.inputs, input)}};
  };
  return {{"kind", "gates"}, {"gates", stored_each(tree.gates, gate)}};
}

json stored_structure(const model::Network& network) {
  const auto link = [](const model::Link& x) { return json::array({x.from, x.to}); };
  json stored = {{"kind", "network"},
                 {"nodes", network.nodes},
                 {"links", stored_each(network.links, link)},
                 {"terminals", network.terminals}};
  if (network.nodes_fail) stored["nodes_fail"] = true;
  for (std::size_t j = 0; j < network.links.size(); ++j) {
    if (network.links[j].one_way) stored["one_way"].push_back(j);
  }
  return stored;
}

json stored_expression(const model::Expression& expression) {
  const auto form =
      std::ranges::find(operation_words, expression.operation, &OperationWord::operation);
  if (form == operation_words.end()) throw std::logic_error("an operation has no stored name");
  json stored = {{"operation", form->word}, {"arguments", expression.arguments}};
  if (expression.operation == model::Operation::constant) {
    stored["value"] = stored_real(expression.value.failed);
    stored["complement"] = stored_real(expression.value.working);
  }
  if (!expression.name.empty()) stored["name"] = expression.name;
  for (const auto& [unit, word] : unit_words) {
    if (unit == expression.unit) stored["unit"] = word;
  }
  return stored;
}

json stored_law(const model::StatedLaw& law) {
  const auto chance = [](const std::optional<model::StatedChance>& x) {
    return x ? json{{"expression", x->root}, {"place", x->place}} : json();
  };
  return {{"expressions", stored_each(law.expressions, stored_expression)},
          {"components", stored_each(law.components, chance)}};
}

json stored_top(const model::TopEvent& top) {
  return {{"name", top.name}, {"label", top.label}};
}

json stored_inventory(const model::Inventory& inventory) {
  return {{"format", inventory.format},
          {"top", stored_top(inventory.top)},
          {"tops", stored_each(inventory.tops, stored_top)},
          {"gates", inventory.gates},
          {"nodes", inventory.nodes},
          {"terminals", inventory.terminals},
          {"unused_events", inventory.unused_events},
          {"other_events", inventory.other_events},
          {"node_names", inventory.node_names}};
}

json stored_system(const SystemData& data) {
  const model::Model& model = *data.model;
  const auto structure = [](const auto& kind) { return stored_structure(kind); };
  json stored = {{"format", signature},
                 {"version", std::max(version_for(model.law), version_for(model.system.structure))},
                 {"name", model.system.name},
                 {"names", model.system.names},
                 {"labels", model.system.labels},
                 {"structure", std::visit(structure, model.system.structure)},
                 {"law", stored_law(model.law)},
                 {"notes", model.notes},
                 {"inventory", stored_inventory(model.inventory)},
                 {"monotone_hull", data.monotone_hull},
                 {"paths", data.paths},
                 {"failed", json::array()},
                 {"working", json::array()}};
  if (const model::Ring& ring = model.ring; ring != model::Ring()) {
    json& kept =
        stored["ring"] = {{"weights", ring.weights}, {"other_grading", ring.has_other_grading}};
    if (ring.characteristic) kept["characteristic"] = *ring.characteristic;
    // A reader of version 1 would give the ranks of another ring.
    if (ring != model::Ring{0}) stored["version"] = version;
  }
  for (const auto& [component, failed] : data.known) {
    stored[failed ? "failed" : "working"].push_back(component);
  }
  return stored;
}

}  // namespace
}  // namespace analysis::stored

std::string System::serialise() const {
  return analysis::stored::stored_system(*data_).dump();
}

}  // namespace multicut
