// Reads a stored system, and checks all that the engines take for granted.
#include <algorithm>

#include "analysis/stored/field.hpp"
#include "analysis/stored/vocabulary.hpp"
#include "analysis/system_data.hpp"
#include "formats/cuts/cut_collector.hpp"
#include "formats/text/name_table.hpp"
#include "text/escape.hpp"

namespace multicut {
namespace analysis::stored {
namespace {

constexpr int deepest_nesting = 64;
// Isolated nodes take no room in the text, but they do in memory.
constexpr std::uint64_t most_stored_nodes = 100'000'000;

// The parser's own hook for this takes quadratic time on long arrays of objects.
void limit_nesting(std::string_view text) {
  int depth = 0;
  bool quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == '"') quoted = !quoted;
    if (quoted) {
      at += letter == '\\' ? 1 : 0;
    } else if (letter == ']' || letter == '}') {
      depth = std::max(depth - 1, 0);
    } else if ((letter == '[' || letter == '{') && ++depth > deepest_nesting) {
      throw InputError(fmt::format("this is not a stored system: it is nested more than {} deep",
                                   deepest_nesting));
    }
  }
}

nlohmann::json parsed_json(std::string_view text) {
  limit_nesting(text);
  try {
    return nlohmann::json::parse(text);
  } catch (const nlohmann::json::exception& error) {
    const std::string_view cause = error.what();
    throw InputError("this is not a stored system: " +
                     text::printable(cause.substr(cause.find(']') + 2, 200)));
  }
}

std::vector<std::string> read_texts(const Field& texts) {
  return texts.each([](const Field& text, std::size_t) { return text.text(); });
}

// For text that is printed as it is.
std::string read_message(const Field& text) {
  return text::printable(text.text());
}

std::vector<std::uint32_t> read_indices(const Field& indices, std::uint64_t limit) {
  return indices.each([&](const Field& index, std::size_t) { return index.index_below(limit); });
}

Real read_real(const Field& number) {
  if (number.json().is_number()) return number.json().get<double>();
  number.require(number.json().is_array(), "a number");
  const auto [mantissa, exponent] = number.pair();
  const double digits = mantissa.json().is_number() ? mantissa.json().get<double>() : 0;
  mantissa.require(std::fabs(digits) >= 0.5 && std::fabs(digits) < 1, "a mantissa from 1/2 to 1");
  exponent.require(
      exponent.json().is_number_integer() && std::fabs(exponent.json().get<double>()) < 0x1p60,
      "a binary exponent within 2^60");
  return Real::from_parts(digits, exponent.json().get<std::int64_t>());
}

model::CutList read_cuts(const Field& stored, std::uint64_t components) {
  const auto read_member = [&](const Field& member, std::size_t) -> Damage {
    if (!member.json().is_array()) return {member.index_below(components)};
    const auto [component, level] = member.pair();
    const Damage damage{component.index_below(components), level.below(formats::highest_level + 1)};
    level.require(damage.level > 0, "a damage level from 1");
    return damage;
  };
  auto cuts = stored.each([&](const Field& members, std::size_t) {
    formats::Cut cut = members.each(read_member);
    members.require(
        std::ranges::adjacent_find(cut, std::greater_equal(), &Damage::component) == cut.end(),
        "components in ascending order");
    return cut;
  });
  formats::keep_minimal(cuts, numeric::Context(Budget{}));
  stored.require(cuts.size() == stored.size(), "cuts of which none contains another");
  return {std::move(cuts)};
}

model::FaultTree read_gates(const Field& stored, std::uint64_t components) {
  stored.require(stored.size() > 0, "at least one gate");
  return {stored.each([&](const Field& gate, std::size_t earlier) -> model::Gate {
    auto inputs = gate["inputs"].each([&](const Field& input, std::size_t) -> model::Input {
      const bool is_gate = input.has("gate");
      input.require(is_gate != input.has("component"), "either a gate or a component");
      return {
          is_gate ? input["gate"].index_below(earlier) : input["component"].index_below(components),
          is_gate, input.has("negated") && input["negated"].flag()};
    });
    return {gate["at_least"].index_below(inputs.size() + 2), std::move(inputs)};
  })};
}

model::Network read_network(const Field& stored, std::uint64_t components) {
  model::Network network{stored["nodes"].index_below(most_stored_nodes)};
  const Field links = stored["links"];
  network.nodes_fail = stored.has("nodes_fail") && stored["nodes_fail"].flag();
  links.require(
      links.size() > 0 && links.size() + (network.nodes_fail ? network.nodes : 0) == components,
      "one link for each name, but for those of nodes that fail");
  network.links = links.each([&](const Field& link, std::size_t) -> model::Link {
    const auto [from, to] = link.pair();
    return {from.index_below(network.nodes), to.index_below(network.nodes)};
  });
  if (stored.has("one_way")) {
    for (const std::uint32_t link : read_indices(stored["one_way"], links.size()))
      network.links[link].one_way = true;
  }
  const Field terminals = stored["terminals"];
  network.terminals = read_indices(terminals, network.nodes);
  // In a directed network the source comes first.
  std::vector<std::uint32_t> nodes = network.terminals;
  if (network.is_directed()) std::ranges::sort(nodes);
  terminals.require(
      !nodes.empty() && std::ranges::adjacent_find(nodes, std::greater_equal()) == nodes.end(),
      "one or more nodes in ascending order");
  return network;
}

model::System read_components_and_structure(const Field& root) {
  model::System system{.name = read_message(root["name"]),
                       .names = read_texts(root["names"]),
                       .labels = read_texts(root["labels"])};
  system.components = system.names.size();
  formats::NameTable distinct(system.names.size());
  for (const std::string& name : system.names) distinct.insert(name);
  root["names"].require(distinct.size() == system.names.size(), "distinct names");
  root["labels"].require(system.labels.empty() || system.labels.size() == system.names.size(),
                         "none, or one for each name");

  const Field structure = root["structure"];
  const std::string kind = structure["kind"].text();
  if (kind == "family") {
    const auto family = formats::parse_family(structure["family"].text());
    structure["family"].require(family.has_value(), "a family such as kofn:2,8");
    root["names"].require(system.names.empty(), "none, as this is a family");
    system.components = family->system.components;
    system.structure = family->system.structure;
  } else if (kind == "cuts") {
    system.structure = read_cuts(structure["cuts"], system.components);
  } else if (kind == "gates") {
    system.structure = read_gates(structure["gates"], system.components);
  } else {
    structure["kind"].require(kind == "network", "family, cuts, gates or network");
    system.structure = read_network(structure, system.components);
  }
  return system;
}

model::Expression read_expression(const Field& stored, std::size_t earlier) {
  using enum model::Operation;
  const auto form =
      std::ranges::find(operation_words, stored["operation"].text(), &OperationWord::word);
  stored["operation"].require(form != operation_words.end(), "the name of an operation");
  model::Expression expression{form->operation, read_indices(stored["arguments"], earlier)};
  const std::size_t count = expression.arguments.size();
  stored["arguments"].require(
      count >= form->least && count <= form->most &&
          ((form->operation != choose && form->operation != histogram) || count % 2 == 1) &&
          (form->operation != periodic_test || count <= 5 || count == 11),
      "as many as the operation takes");
  if (stored.has("name")) expression.name = stored["name"].text();
  if (stored.has("unit")) {
    const auto unit = std::ranges::find(unit_words, stored["unit"].text(), &UnitWord::word);
    stored["unit"].require(unit != unit_words.end(), "the name of a unit");
    expression.unit = unit->unit;
  }
  if (form->operation != constant) return expression;

  const auto& [value, complement] =
      expression.value = {read_real(stored["value"]), read_real(stored["complement"])};
  const Real error = value + complement - 1;
  stored["complement"].require(std::max(error, -error) <= std::max({Real(1), value, -value}) * 1e-9,
                               "one minus the value");
  return expression;
}

model::StatedLaw read_law(const Field& stored, std::size_t names) {
  model::StatedLaw law{stored["expressions"].each(read_expression)};
  const Field components = stored["components"];
  components.require(components.size() == 0 || components.size() == names,
                     "none, or one for each name");
  law.components =
      components.each([&](const Field& chance, std::size_t) -> std::optional<model::StatedChance> {
        if (chance.json().is_null()) return {};
        return model::StatedChance{chance["expression"].index_below(law.expressions.size()),
                                   read_message(chance["place"])};
      });
  return law;
}

model::Inventory read_inventory(const Field& stored) {
  const auto read_top = [](const Field& top, std::size_t = 0) -> model::TopEvent {
    return {top["name"].text(), top["label"].text()};
  };
  return {.format = read_message(stored["format"]),
          .top = read_top(stored["top"]),
          .tops = stored["tops"].each(read_top),
          .gates = stored["gates"].below(UINT64_MAX),
          .nodes = stored["nodes"].below(UINT64_MAX),
          .terminals = read_texts(stored["terminals"]),
          .unused_events = read_texts(stored["unused_events"]),
          .other_events = read_texts(stored["other_events"]),
          .node_names = stored.has("node_names") ? read_texts(stored["node_names"])
                                                 : std::vector<std::string>()};
}

model::Ring read_ring(const Field& stored, std::uint64_t components) {
  const auto read_weight = [](const Field& weight, std::size_t) -> std::uint64_t {
    weight.require(weight.below(UINT64_MAX) > 0, "a weight from 1");
    return weight.below(UINT64_MAX);
  };
  model::Ring ring = {.weights = stored["weights"].each(read_weight),
                      .has_other_grading = stored["other_grading"].flag()};
  stored.require(ring.weights.empty() || ring.weights.size() == components,
                 "one weight for each component");
  if (stored.has("characteristic"))
    ring.characteristic = stored["characteristic"].below(UINT64_MAX);
  return ring;
}

void require_known_version(const Field& root) {
  if (!root.has("format") || root["format"].json() != std::string(signature)) {
    throw InputError(
        fmt::format(R"(this is not a stored system: it lacks "format": "{}")", signature));
  }
  const std::uint64_t found = root["version"].below(UINT64_MAX);
  root["version"].require(found > 0, "a version from 1");
  if (found > version) {
    throw InputError(
        fmt::format("the system is stored in format version {}, and this release reads up to "
                    "version {}; install a newer multicut",
                    found, version));
  }
}

SystemData read_stored(const Field& root) {
  require_known_version(root);
  model::Model model{.system = read_components_and_structure(root)};
  model.law = read_law(root["law"], model.system.names.size());
  model.notes =
      root["notes"].each([](const Field& note, std::size_t) { return read_message(note); });
  model.inventory = read_inventory(root["inventory"]);
  if (root.has("ring")) model.ring = read_ring(root["ring"], model.system.components);

  SystemData data{std::make_shared<const model::Model>(std::move(model)),
                  root["monotone_hull"].flag(), root["paths"].flag()};
  for (const bool failed : {true, false}) {
    const Field known = root[failed ? "failed" : "working"];
    for (const auto component : read_indices(known, data.model->system.components)) {
      known.require(data.known.emplace(component, failed).second, "one state for each component");
    }
  }
  return data;
}

}  // namespace
}  // namespace analysis::stored

System System::deserialise(std::string_view text) {
  const nlohmann::json root = analysis::stored::parsed_json(text);
  return analysis::SystemData::wrap(analysis::stored::read_stored(analysis::stored::Field(root)));
}

}  // namespace multicut
