#include "diagram/shared/forest.hpp"

#include <algorithm>
#include <array>
#include <boost/unordered/unordered_flat_map.hpp>
#include <map>

#include "diagram/rewrite/tree_writer.hpp"
#include "model/children_first.hpp"

namespace multicut::diagram {
namespace {

constexpr Ref not_built = UINT32_MAX;
// After this many tops have each used up their patience, the order is taken not to suit the rest.
constexpr int most_hard_tops = 2;
// A hull takes about ten times the work of its function.
constexpr std::uint64_t patience_for_hull = 10;

void ignore_cycle(std::span<const std::uint32_t> /*cycle*/) {}

// The gates below these, each after its inputs. `skips` says which not to enter.
template <class Skips>
std::vector<std::uint32_t> gates_below(const PlantGates& plant,
                                       std::span<const std::uint32_t> roots, Skips skips,
                                       const numeric::Context& context) {
  const auto past_gates = static_cast<std::uint32_t>(plant.gates.size());
  const auto child = [&](std::uint32_t gate, std::size_t j) -> std::optional<std::uint32_t> {
    if (gate >= past_gates || j == plant.gates[gate].inputs.size() || skips(gate)) return {};
    const model::Input& input = plant.gates[gate].inputs[j];
    return input.is_gate ? input.index : past_gates + input.index;
  };
  return model::children_first(past_gates + plant.leaves.size(), roots, child, ignore_cycle,
                               context);
}

// As a depth-first walk from the tops meets them, from the last top to the first. An event tree
// lists its sequences from success to failure, so the systems that fail first come first. On the
// public PWR that halves the work of the hulls, and for some files divides it by 25.
std::vector<std::uint32_t> leaves_in_order(const PlantGates& plant,
                                           const numeric::Context& context) {
  const std::vector<std::uint32_t> roots(plant.roots.rbegin(), plant.roots.rend());
  std::vector<std::uint32_t> leaves;
  for (const std::uint32_t node : gates_below(plant, roots, [](auto) { return false; }, context)) {
    if (node >= plant.gates.size()) leaves.push_back(node - plant.gates.size());
  }
  return leaves;
}

class GateBuilder {
 public:
  /// positions[leaf] is its variable.
  GateBuilder(const PlantGates& plant, std::vector<Variable> positions,
              const numeric::Context& context)
      : plant_(plant),
        context_(context),
        positions_(std::move(positions)),
        store_(context),
        built_(plant.gates.size(), not_built) {}

  /// Throws OutOfWork, and keeps the gates that it finished.
  Ref build(std::uint32_t root, std::uint64_t patience) {
    store_.limit_work(store_.work() + patience);
    const auto is_built = [&](std::uint32_t gate) { return built_[gate] != not_built; };
    for (const std::uint32_t gate : gates_below(plant_, {&root, 1}, is_built, context_)) {
      if (gate < built_.size() && !is_built(gate))
        built_[gate] = join(plant_.gates[gate], gate == root);
    }
    return built_[root];
  }

  /// With v failed, the hull holds if it does for either side: h = (v ? h0 + h1 : h0).
  Ref hull(Ref function, std::uint64_t patience) {
    store_.limit_work(store_.work() + patience);
    return rebuilt(function, hulls_, [&](Variable variable, Ref low, Ref high) {
      return store_.branch(variable, low, store_.sum(low, high));
    });
  }

  Nodes release(std::span<Ref> roots) && { return std::move(store_).release(roots); }

 private:
  Ref join(const model::Gate& gate, bool is_root) {
    std::vector<Ref> operands;
    for (const model::Input& input : gate.inputs) {
      const Ref plain =
          input.is_gate ? built_[input.index] : store_.branch(positions_[input.index], 0, 1);
      operands.push_back(input.negated ? negation(plain) : plain);
    }
    if (is_root && connective_of(gate) == Connective::all) return along_path(operands);
    // With T_j for "at least j of the operands so far", one more operand x gives T_j + x T_(j-1).
    // The deepest go first, so that a variable usually just sits on top of both.
    std::ranges::stable_sort(operands, std::greater(),
                             [&](Ref ref) { return store_[ref].variable; });
    std::vector<Ref> at_least(gate.threshold + 1, 0);
    at_least[0] = 1;
    for (std::size_t left = operands.size(); const Ref operand : operands) {
      --left;
      for (std::size_t j = gate.threshold; j > 0 && j + left >= gate.threshold; --j) {
        at_least[j] = store_.sum(at_least[j], store_.both(operand, at_least[j - 1]));
      }
    }
    return at_least.back();
  }

  // The store's own cache forgets, and a path may be needed again long after.
  Ref along_path(const std::vector<Ref>& branches) {
    Ref path = 1;
    for (const Ref branch : branches) {
      const std::pair step(path, branch);
      if (!paths_.contains(step)) paths_.emplace(step, store_.both(path, branch));
      path = paths_.at(step);
    }
    return path;
  }

  Ref negation(Ref function) {
    return rebuilt(function, negations_, [&](Variable variable, Ref low, Ref high) {
      return store_.branch(variable, low, high);
    });
  }

  // Replaces each node by join(variable, low, high) of its replaced children. `known` has the
  // replacements found so far, by node.
  template <class Join>
  Ref rebuilt(Ref function, std::vector<Ref>& known, Join join_sides) {
    numeric::Pulse pulse(context_);
    known.resize(store_.size(), not_built);
    for (std::vector<Ref> waiting{function}; !waiting.empty(); pulse()) {
      const Ref ref = waiting.back();
      const Node node = store_[ref];
      if (known[ref] != not_built) {
        waiting.pop_back();
      } else if (known[node.low] == not_built) {
        waiting.push_back(node.low);
      } else if (known[node.high] == not_built) {
        waiting.push_back(node.high);
      } else {
        known[ref] = join_sides(node.variable, known[node.low], known[node.high]);
      }
    }
    return known[function];
  }

  const PlantGates& plant_;
  const numeric::Context& context_;
  std::vector<Variable> positions_;
  Store store_;
  std::vector<Ref> built_;
  std::vector<Ref> negations_{1, 0};
  std::vector<Ref> hulls_{0, 1};
  std::map<std::pair<Ref, Ref>, Ref> paths_;
};

std::vector<bool> negations_below(const PlantGates& plant) {
  std::vector<bool> found;
  found.reserve(plant.gates.size());
  for (const model::Gate& gate : plant.gates) {
    found.push_back(std::ranges::any_of(gate.inputs, [&](const model::Input& input) {
      return input.negated || (input.is_gate && found[input.index]);
    }));
  }
  return found;
}

// The nodes that the root reaches.
Diagram diagram_at(const Nodes& nodes, Ref root, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  Nodes copied{Node::leaf(0), Node::leaf(1)};
  boost::unordered_flat_map<Ref, Ref> places{{0, 0}, {1, 1}};
  for (std::vector<Ref> waiting{root}; root > 1 && !waiting.empty(); pulse()) {
    const Node& node = nodes[waiting.back()];
    const auto low = places.find(node.low);
    const auto high = places.find(node.high);
    if (low == places.end() || high == places.end()) {
      waiting.push_back(low == places.end() ? node.low : node.high);
      continue;
    }
    copied.push_back({node.variable, low->second, high->second});
    places.emplace(waiting.back(), static_cast<Ref>(copied.size() - 1));
    waiting.pop_back();
  }
  return {std::move(copied), places.at(root)};
}

// Numbers the variables that the function uses from 0, in its hull too, and gives their sources.
std::vector<Source> keep_used_variables(Diagram& function, Diagram& hull,
                                        const std::vector<Source>& sources) {
  std::vector<Variable> numbers(sources.size(), Node::no_variable);
  for (const Node& node : std::span(function.nodes).subspan(2)) numbers[node.variable] = 0;
  std::vector<Source> used;
  for (std::size_t variable = 0; variable < sources.size(); ++variable) {
    if (numbers[variable] == Node::no_variable) continue;
    numbers[variable] = static_cast<Variable>(used.size());
    used.push_back(sources[variable]);
  }
  for (Diagram* diagram : {&function, &hull}) {
    for (Node& node : std::span(diagram->nodes).subspan(2)) node.variable = numbers[node.variable];
  }
  return used;
}

Module module_of_group(const Group& group) {
  Module module{group.members, {{Node::leaf(0), Node::leaf(1)}, group.needs_all ? 1U : 0U}};
  auto& [nodes, root] = module.diagram;
  for (auto variable = static_cast<Variable>(group.members.size()); variable-- > 0;) {
    nodes.push_back(group.needs_all ? Node{variable, 0, root} : Node{variable, root, 1});
    root = static_cast<Ref>(nodes.size() - 1);
  }
  return module;
}

}  // namespace

Forest::Forest(PlantGates plant, const numeric::Context& context, std::uint64_t patience) {
  std::vector<Variable> positions(plant.leaves.size());
  for (const std::uint32_t leaf : leaves_in_order(plant, context)) {
    positions[leaf] = static_cast<Variable>(sources_.size());
    sources_.push_back(plant.leaves[leaf]);
  }
  GateBuilder builder(plant, std::move(positions), context);
  const std::vector<bool> negated = negations_below(plant);
  int hard_tops = 0;
  for (const std::uint32_t root : plant.roots) {
    std::array<Ref, 2> refs{0, 0};
    bool is_built = hard_tops < most_hard_tops;
    try {
      if (is_built) refs[0] = builder.build(root, patience);
      refs[1] = negated[root] ? builder.hull(refs[0], patience_for_hull * patience) : refs[0];
    } catch (const OutOfWork&) {
      ++hard_tops;
      is_built = false;
      refs = {0, 0};
    }
    is_built_.push_back(is_built);
    roots_.insert(roots_.end(), refs.begin(), refs.end());
  }
  nodes_ = std::move(builder).release(roots_);
  groups_ = std::move(plant.groups);
}

std::optional<Parts> Forest::parts_of(std::size_t top, std::span<const std::uint32_t> events,
                                      const numeric::Context& context) const {
  if (!is_built_[top]) return {};
  const bool is_monotone = roots_[2 * top] == roots_[2 * top + 1];
  Diagram function = diagram_at(nodes_, roots_[2 * top], context);
  Diagram hull = diagram_at(nodes_, is_monotone ? 0 : roots_[2 * top + 1], context);
  std::vector<Source> used = keep_used_variables(function, hull, sources_);
  // Each group has one reader, so listing them from the top down and reversing puts readers last.
  std::vector<Module> modules;
  modules.push_back({std::move(used), std::move(function)});
  for (std::size_t reader = 0; reader < modules.size(); ++reader) {
    for (std::size_t at = 0; at < modules[reader].sources.size(); ++at) {
      Source& source = modules[reader].sources[at];
      if (source.is_module) {
        const Group& group = groups_[std::exchange(source.index, modules.size())];
        modules.push_back(module_of_group(group));
      } else {
        source.index = std::ranges::lower_bound(events, source.index) - events.begin();
      }
    }
  }
  Parts parts;
  for (std::size_t index = modules.size(); index-- > 0;) {
    for (Source& source : modules[index].sources) {
      if (source.is_module) source.index = modules.size() - 1 - source.index;
    }
    parts.push_back({nullptr, std::make_shared<const Module>(std::move(modules[index]))});
  }
  if (!is_monotone) {
    parts.back().hull =
        std::make_shared<const Module>(Module{parts.back().module->sources, std::move(hull)});
  }
  return parts;
}

}  // namespace multicut::diagram
