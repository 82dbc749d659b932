#include "model/logic.hpp"

#include <algorithm>

#include "model/children_first.hpp"

namespace multicut::model {
namespace {

constexpr std::uint32_t not_reached = UINT32_MAX;
// As many as a reader lists.
constexpr std::size_t most_refusals = 50;

void no_cycle(std::span<const std::uint32_t> /*cycle*/) {}

// The law of these events alone, with only the expressions that they need.
StatedLaw law_of_events(const StatedLaw& whole, const std::vector<std::uint32_t>& events,
                        const numeric::Context& context) {
  // Names every member, so that a new one does not compile until it is carried over below.
  const auto& [expressions, components] = whole;
  if (components.empty()) return {};
  StatedLaw law;
  std::vector<std::uint32_t> roots;
  law.components.reserve(events.size());
  for (const std::uint32_t event : events) {
    if (const auto& stated = law.components.emplace_back(components[event]))
      roots.push_back(stated->root);
  }
  if (roots.empty()) return {};

  const auto argument = [&](std::uint32_t index, std::size_t j) {
    const std::vector<std::uint32_t>& arguments = whole.expressions[index].arguments;
    return j < arguments.size() ? std::optional(arguments[j]) : std::nullopt;
  };
  std::vector<std::uint32_t> renumbered(expressions.size());
  for (const auto index : children_first(expressions.size(), roots, argument, no_cycle, context)) {
    renumbered[index] = static_cast<std::uint32_t>(law.expressions.size());
    for (std::uint32_t& each : law.expressions.emplace_back(expressions[index]).arguments)
      each = renumbered[each];
  }
  for (auto& stated : law.components) {
    if (stated) stated->root = renumbered[stated->root];
  }
  return law;
}

// What a top reaches, and the number that each node takes in its fault tree.
class Reach {
 public:
  Reach(const Logic& logic, std::uint32_t top, const numeric::Context& context)
      : first_event_(static_cast<std::uint32_t>(logic.gates.size())),
        numbers_(logic.gates.size() + logic.events.size(), not_reached) {
    const auto input = [&](std::uint32_t node, std::size_t j) -> std::optional<std::uint32_t> {
      if (node >= first_event_ || j == logic.gates[node].inputs.size()) return {};
      return node_of(logic.gates[node].inputs[j]);
    };
    for (const auto node : children_first(numbers_.size(), {&top, 1}, input, no_cycle, context)) {
      if (node < first_event_) {
        gates.push_back(node);
      } else {
        events.push_back(node - first_event_);
      }
    }
    std::ranges::sort(events);
    for (std::uint32_t j = 0; j < gates.size(); ++j) numbers_[gates[j]] = j;
    for (std::uint32_t j = 0; j < events.size(); ++j) numbers_[first_event_ + events[j]] = j;
  }

  [[nodiscard]] std::uint32_t number_of(const Input& input) const {
    return numbers_[node_of(input)];
  }

  /// Depth first, each after its inputs.
  std::vector<std::uint32_t> gates;
  /// Ascending.
  std::vector<std::uint32_t> events;

 private:
  [[nodiscard]] std::uint32_t node_of(const Input& input) const {
    return input.is_gate ? input.index : first_event_ + input.index;
  }

  std::uint32_t first_event_;
  std::vector<std::uint32_t> numbers_;
};

std::vector<std::string> notes_within(const Logic& logic, const Reach& reach) {
  std::vector<std::string> notes = logic.notes;
  std::string refusals;
  std::size_t refused = 0;
  for (const auto& [node, text, refusal] : logic.remarks) {
    if (reach.number_of(node) == not_reached) continue;
    if (refusal) {
      refusals += (refused > 0 ? "\n" : "") + text;
      if (++refused == most_refusals) break;
    } else if (std::ranges::find(notes, text) == notes.end()) {
      notes.push_back(text);
    }
  }
  if (refused > 0) throw InputError(refusals);
  return notes;
}

}  // namespace

Top top_at(const Logic& logic, std::uint32_t gate) {
  const auto& [name, label, tree] = logic.gate_names[gate];
  return {name, label.empty() ? logic.trees[tree].label : label, gate};
}

Model reached_model(const std::shared_ptr<const Logic>& logic, const Top& top,
                    const numeric::Context& context) {
  Reach reach(*logic, top.gate, context);
  numeric::Pulse pulse(context);
  Model model = {.system = {.name = logic->name, .components = reach.events.size()},
                 .law = law_of_events(logic->law, reach.events, context),
                 .notes = notes_within(*logic, reach),
                 .inventory = {.format = logic->format, .top = {top.name, top.label}},
                 .logic = logic};

  const bool labelled = std::ranges::any_of(
      reach.events, [&](std::uint32_t event) { return !logic->events[event].label.empty(); });
  model.system.names.reserve(reach.events.size());
  for (const std::uint32_t event : reach.events) {
    pulse();
    model.system.names.push_back(logic->events[event].name);
    if (labelled) model.system.labels.push_back(logic->events[event].label);
  }

  FaultTree tree;
  tree.gates.reserve(reach.gates.size());
  for (const std::uint32_t gate : reach.gates) {
    pulse();
    for (Input& input : tree.gates.emplace_back(logic->gates[gate]).inputs)
      input.index = reach.number_of(input);
    model.inventory.gates += !logic->gate_names[gate].name.empty();
  }
  model.system.structure = std::move(tree);
  model.events = std::move(reach.events);
  model.gates = std::move(reach.gates);
  return model;
}

Model model_of(const std::shared_ptr<const Logic>& logic, const Top& top,
               const numeric::Context& context) {
  Model model = reached_model(logic, top, context);
  Inventory& inventory = model.inventory;
  for (const Top& each : logic->tops) inventory.tops.push_back({each.name, each.label});
  for (const std::uint32_t event : logic->unused_events)
    inventory.unused_events.push_back(logic->events[event].name);
  for (std::uint32_t event = 0; event < logic->events.size(); ++event) {
    if (!std::ranges::binary_search(model.events, event))
      inventory.other_events.push_back(logic->events[event].name);
  }
  return model;
}

}  // namespace multicut::model
