// The diagram of Y grows much faster than the BDD does, so it repays a far better order. Building
// and sifting take turns with doubling allowances of work, which keeps either from costing much
// more than the other. The BDD is sifted first, and then, for higher caps, min(Y, 2).
//
// The cost is a small multiple of the final build, or of sifting the BDD until it settles.
#include "diagram/engine/counting.hpp"

#include <optional>
#include <utility>

#include "diagram/order/sifting.hpp"

namespace multicut::diagram {
namespace {

// The first try is allowed a small multiple of the BDD, so an easy module is never sifted.
constexpr std::uint64_t least_allowance = 5'000;
constexpr std::uint64_t allowance_per_node = 16;
// A BDD with more nodes than this for each variable is sifted before the first try.
constexpr std::size_t thin_width = 16;
// A swap looks at about five nodes in the time of one unit of building.
constexpr std::uint64_t sifting_per_building = 8;
// Level 3 takes at least ten times the work of level 2, and sifting level 2 saves a third of it.
constexpr std::uint64_t sifting_per_second_level = 12;
// How far sifting lets a diagram grow before it turns back. The diagram of min(Y, 2) is larger and
// already in a good order, so it is given less room.
constexpr double structure_growth = 1.2;
constexpr double second_level_growth = 1.05;
// A new order is worth a new start if it keeps no more than this share of the nodes.
constexpr double worthwhile_share = 0.95;

// The BDD of "count >= 1".
Diagram positive_part(const Nodes& count, Ref root, const numeric::Context& context) {
  Store store(context);
  numeric::Pulse pulse(context);
  std::vector<Ref> parts;
  for (const Node& node : count) {
    pulse();
    parts.push_back(node.is_leaf()
                        ? store.constant(node.value())
                        : store.branch(node.variable, parts[node.low], parts[node.high]));
  }
  return std::move(store).release(parts[root]);
}

Layers layers_of(const Diagram& guide, const Module& module, const numeric::Context& context) {
  return {guide.nodes, std::span(&guide.root, 1), module.sources.size(), context};
}

// Gives the module the function "guide >= 1", in the order that the guide's layers now have.
void adopt(Module& module, const std::vector<Source>& sources, const Layers& guide, Ref root,
           const numeric::Context& context) {
  const Nodes nodes = guide.nodes(std::span(&root, 1));
  std::vector<Source> moved = arranged(sources, guide.order());
  module.diagram = positive_part(nodes, root, context);
  module.sources = std::move(moved);
}

// The order that won the race need not sift to the best. This sifts the plainer guesses too, each
// with about `work`, and says whether one was better.
bool try_other_starts(Module& module, std::uint64_t work, const numeric::Context& context) {
  // The last guesses are plain depth-first walks, which take no time to make.
  constexpr std::size_t starts = 3;
  const GateModule& gates = *module.gates;
  bool improved = false;
  for (std::size_t guess = portfolio_size - starts; guess < portfolio_size; ++guess) {
    const Order order = guess_order(gates.tree, gates.sources.size(), guess, context);
    Evaluation evaluation(gate_program(gates.tree, order, context), context);
    // A start whose BDD alone takes over a quarter of the time is given up.
    if (!evaluation.advance(work / (4 * sifting_per_building))) continue;
    const Diagram start = std::move(evaluation).finish();
    Sifter sifter(layers_of(start, module, context), structure_growth);
    sifter.advance(work);
    if (sifter.layers().size() > worthwhile_share * module.diagram.nodes.size()) continue;
    adopt(module, arranged(gates.sources, order), sifter.layers(), start.root, context);
    improved = true;
  }
  return improved;
}

// Every source is taken for a component here.
void sift_second_level(Module& module, const numeric::Context& context) {
  const Ranges ranges = Ranges::of_components(module.sources.size());
  Evaluation evaluation(count_program(module.diagram, ranges, 2, context), context);
  evaluation.advance(unlimited_work);
  const std::uint64_t work = evaluation.work();
  const Diagram guide = std::move(evaluation).finish();
  Sifter sifter(layers_of(guide, module, context), second_level_growth);
  sifter.advance(sifting_per_second_level * work);
  adopt(module, module.sources, sifter.layers(), guide.root, context);
}

}  // namespace

Diagram count_failed_cuts(Module& module, const CountWriter& writer, std::uint32_t cap,
                          const numeric::Context& context) {
  std::optional<Evaluation> evaluation;
  const auto build = [&](std::uint64_t allowance) {
    if (!evaluation) {
      const Ranges ranges = writer.ranges_of(module.sources);
      evaluation.emplace(count_program(module.diagram, ranges, cap, context), context);
    }
    return evaluation->advance(allowance);
  };
  std::uint64_t allowance = least_allowance + allowance_per_node * module.diagram.nodes.size();
  const bool thin = module.diagram.nodes.size() <= thin_width * module.sources.size();
  if (thin && build(allowance)) return std::move(*evaluation).finish();

  if (!module.sifted) {
    const std::vector<Source> sources = module.sources;
    const Ref root = module.diagram.root;
    Sifter sifter(layers_of(module.diagram, module, context), structure_growth);
    for (; !module.sifted; allowance *= 2) {
      const bool settled = sifter.advance(sifting_per_building * allowance);
      if (sifter.layers().size() <= worthwhile_share * module.diagram.nodes.size()) {
        evaluation.reset();
        adopt(module, sources, sifter.layers(), root, context);
      }
      module.sifted = settled;
      if (!settled && build(allowance)) return std::move(*evaluation).finish();
    }
    const std::uint64_t work = sifter.layers().work();
    if (build(2 * work / sifting_per_building)) return std::move(*evaluation).finish();
    if (module.gates && try_other_starts(module, work, context)) evaluation.reset();
  }
  if (cap > 2) {
    evaluation.reset();
    sift_second_level(module, context);
  }
  build(unlimited_work);
  return std::move(*evaluation).finish();
}

}  // namespace multicut::diagram
