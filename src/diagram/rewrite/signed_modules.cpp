// Modules that are read with both signs, as a system is that fails on one branch of an event tree
// and shares equipment with one that succeeds.
//
// With negations pushed down to the components, such a module is two gates, its own and its dual,
// so neither looks independent. They are found from their components instead. Two components are
// twins if the same gates read them, each time as a + b or as its negation ~a ~b (or each time as
// a b or ~a + ~b). Twins become one new component, and the search starts again. A round is a sort
// of the components by their readers, and there are as many rounds as the modules are deep.
#include <algorithm>
#include <limits>
#include <map>
#include <optional>

#include "diagram/rewrite/modules.hpp"
#include "diagram/rewrite/passes.hpp"
#include "diagram/rewrite/tree_writer.hpp"

namespace multicut::diagram {
namespace {

// Keeps the search near-linear on a long chain. Real modules are a few gates deep.
constexpr int most_twin_rounds = 16;

struct Twins {
  Connective connective;
  std::vector<std::uint32_t> members;
};

/// The groups of two or more twins that are read negated somewhere.
std::vector<Twins> signed_twins(const model::FaultTree& tree, numeric::Pulse& pulse) {
  using Readers = std::vector<std::pair<std::size_t, bool>>;
  struct Use {
    Readers readers;
    /// A vote where it can have no twin.
    std::optional<Connective> connective;
    bool is_negated = false;
  };
  std::vector<Use> uses(component_range(tree));
  for (std::size_t gate = 0; gate < tree.gates.size(); ++gate) {
    const Connective own = connective_of(tree.gates[gate]);
    for (const model::Input& input : tree.gates[gate].inputs) {
      pulse();
      if (input.is_gate) continue;
      Use& use = uses[input.index];
      const Connective seen = input.negated && own != Connective::vote ? dual_of(own) : own;
      use.connective = use.connective.value_or(seen) == seen ? seen : Connective::vote;
      use.readers.emplace_back(gate, input.negated);
      use.is_negated = use.is_negated || input.negated;
    }
  }
  std::map<Readers, Twins> groups;
  for (std::uint32_t component = 0; component < uses.size(); ++component) {
    pulse();
    Use& use = uses[component];
    if (!use.is_negated || use.connective == Connective::vote) continue;
    Twins& group = groups[std::move(use.readers)];
    group.connective = *use.connective;
    group.members.push_back(component);
  }
  std::vector<Twins> found;
  for (auto& [readers, group] : groups) {
    if (group.members.size() > 1) found.push_back(std::move(group));
  }
  return found;
}

model::FaultTree with_components_renamed(const model::FaultTree& tree,
                                         const std::vector<std::uint32_t>& names,
                                         const numeric::Context& context) {
  TreeWriter writer(context);
  std::vector<model::Input> written;
  for (const model::Gate& gate : tree.gates) {
    std::vector<model::Input> inputs = gate.inputs;
    for (model::Input& input : inputs) {
      input = input.is_gate ? written[input.index]
                            : model::Input{names[input.index], false, input.negated};
    }
    written.push_back(writer.like(gate, std::move(inputs)));
  }
  return std::move(writer).finish(written.back());
}

}  // namespace

// A group of twins goes by the number of its least member, which keeps the sources in order.
std::vector<GateModule> simplified_modules(const model::FaultTree& tree,
                                           const numeric::Context& context) {
  if (!has_negations(tree)) return split_into_modules(simplify(tree, context));
  numeric::Pulse pulse(context);
  model::FaultTree outer = coalesce(normalise(tree, context), context);
  std::vector<Source> meanings;
  std::vector<std::uint32_t> names;
  for (std::uint32_t component = 0, range = component_range(outer); component < range;
       ++component) {
    meanings.push_back({component});
    names.push_back(component);
  }
  std::vector<GateModule> modules;
  for (int round = 0; round < most_twin_rounds; ++round) {
    const std::vector<Twins> groups = signed_twins(outer, pulse);
    if (groups.empty()) break;
    for (const auto& [connective, members] : groups) {
      GateModule module;
      model::Gate& gate = module.tree.gates.emplace_back();
      for (const std::uint32_t member : members) {
        gate.inputs.push_back({static_cast<std::uint32_t>(module.sources.size())});
        module.sources.push_back(meanings[member]);
        names[member] = members.front();
      }
      gate.threshold = connective == Connective::any ? 1 : members.size();
      meanings[members.front()] = {static_cast<std::uint32_t>(modules.size()), true};
      modules.push_back(std::move(module));
    }
    outer = coalesce(with_components_renamed(outer, names, context), context);
  }

  const auto first_outer = static_cast<std::uint32_t>(modules.size());
  for (GateModule& module : split_into_modules(simplify(outer, context))) {
    for (Source& source : module.sources) {
      source = source.is_module ? Source{first_outer + source.index, true} : meanings[source.index];
    }
    modules.push_back(std::move(module));
  }
  // Simplifying may have shown that a group does not matter.
  std::vector<bool> is_read(modules.size());
  is_read.back() = true;
  for (std::size_t index = modules.size(); index-- > 0;) {
    for (const Source& source : modules[index].sources) {
      if (source.is_module && is_read[index]) is_read[source.index] = true;
    }
  }
  std::vector<GateModule> kept;
  std::vector<std::uint32_t> places;
  for (std::size_t index = 0; index < modules.size(); ++index) {
    places.push_back(static_cast<std::uint32_t>(kept.size()));
    if (!is_read[index]) continue;
    for (Source& source : kept.emplace_back(std::move(modules[index])).sources) {
      if (source.is_module) source.index = places[source.index];
    }
  }
  return kept;
}

}  // namespace multicut::diagram
