// Coherence, judged on the function. A BDD is monotone just when low implies high at every node.
// Modules without negations are monotone, so only the top module needs a BDD.
#include <algorithm>
#include <span>
#include <utility>

#include "diagram/filtration.hpp"
#include "diagram/rewrite/passes.hpp"

namespace multicut::diagram {
namespace {

struct Descent {
  std::vector<Variable> failed;
  Variable restoring;
};

// The variables that are true on a path from the root to a node, as few as can be.
std::vector<Variable> cheapest_path(const Diagram& function, Ref target) {
  constexpr std::uint32_t unreachable = Node::no_variable - 1;
  std::vector<std::uint32_t> costs(function.nodes.size(), unreachable);
  costs[target] = 0;
  for (Ref ref = target + 1; ref < costs.size(); ++ref) {
    costs[ref] = std::min(costs[function.nodes[ref].low], costs[function.nodes[ref].high] + 1);
  }
  std::vector<Variable> path;
  for (Ref ref = function.root; ref != target;) {
    const Node& node = function.nodes[ref];
    const bool take_low = costs[node.low] == costs[ref];
    if (!take_low) path.push_back(node.variable);
    ref = take_low ? node.low : node.high;
  }
  return path;
}

// Adds a state in which f holds and g does not, given that there is one.
void separate(Store& store, Ref f, Ref g, std::vector<Variable>& failed) {
  while (f != 1 || g != 0) {
    const Variable variable = std::min(store[f].variable, store[g].variable);
    const auto cofactor = [&](Ref ref, bool value) {
      if (store[ref].variable != variable) return ref;
      return value ? store[ref].high : store[ref].low;
    };
    const bool value = store.sum(cofactor(f, false), cofactor(g, false)) == cofactor(g, false);
    if (value) failed.push_back(variable);
    f = cofactor(f, value);
    g = cofactor(g, value);
  }
}

std::optional<Descent> find_descent(const Diagram& function, const numeric::Context& context) {
  Store store(context);
  numeric::Pulse pulse(context);
  std::vector<Ref> copies{0, 1};
  for (const Node& node : std::span(function.nodes).subspan(2)) {
    pulse();
    const Ref low = copies[node.low];
    const Ref high = copies[node.high];
    if (store.sum(low, high) != high) {
      Descent descent{cheapest_path(function, static_cast<Ref>(copies.size())), node.variable};
      separate(store, low, high, descent.failed);
      return descent;
    }
    copies.push_back(store.branch(node.variable, low, high));
  }
  return {};
}

// The components of one minimal cut of a source.
model::ComponentSet one_cut(const Source& source, const Parts& parts) {
  model::ComponentSet cut;
  for (std::vector<Source> waiting{source}; !waiting.empty();) {
    const Source next = waiting.back();
    waiting.pop_back();
    if (!next.is_module) {
      cut.push_back(next.index);
      continue;
    }
    const Module& module = *parts[next.index].module;
    for (const Variable variable : cheapest_path(module.diagram, 1)) {
      waiting.push_back(module.sources[variable]);
    }
  }
  return cut;
}

struct Verdict {
  std::optional<Witness> witness;

  friend std::uint64_t bytes_of(const Verdict& verdict) { return sizeof(verdict); }
};

Verdict judge(const Structure& structure, const numeric::Context& context) {
  const Part last = structure.within(0, context)->back();
  if (!(last.gates ? has_negations(last.gates->tree) : last.hull != nullptr)) return {};
  const auto parts = structure.whole(context);
  const Module& top = *parts->back().module;
  context.report("checking whether the system is coherent");
  const std::optional<Descent> descent = find_descent(top.diagram, context);
  if (!descent) return {};

  // All but one of a minimal cut leave the restoring source working.
  Witness witness{one_cut(top.sources[descent->restoring], *parts), 0};
  witness.restoring = witness.failed.back();
  witness.failed.pop_back();
  for (const Variable variable : descent->failed) {
    const model::ComponentSet cut = one_cut(top.sources[variable], *parts);
    witness.failed.insert(witness.failed.end(), cut.begin(), cut.end());
  }
  std::ranges::sort(witness.failed);
  return {witness};
}

}  // namespace

std::optional<Witness> find_incoherence(const Structure& structure,
                                        const numeric::Context& context) {
  return structure.shelf()
      .get("coherence", context, [&] { return judge(structure, context); })
      ->witness;
}

}  // namespace multicut::diagram
