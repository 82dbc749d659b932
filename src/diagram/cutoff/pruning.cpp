#include "diagram/cutoff/pruning.hpp"

#include <algorithm>

#include "diagram/interval/tails.hpp"

namespace multicut::diagram {
namespace {

/// Some paths of a diagram: the least of their rarities, and a limit on their probability.
struct PathBundle {
  Rarity rarity;
  Real chance;
};

}  // namespace

TruncatedDiagram pruned_below(const Diagram& function, std::span<const Chance> odds,
                              const Cutoff& cutoff, bool covers_cuts,
                              const numeric::Context& context) {
  const Nodes& nodes = function.nodes;
  context.admit(static_cast<double>(nodes.size() * 2 * (sizeof(PathBundle) + sizeof(Node))));
  numeric::Pulse pulse(context);
  std::vector<std::array<PathBundle, 2>> edges;
  edges.reserve(odds.size());
  for (const auto& [failed, working] : odds) {
    edges.push_back({{{0, covers_cuts ? 1 : working}, {cutoff.rarity_of(failed), failed}}});
  }
  const auto then = [&](const PathBundle& first, const PathBundle& second) {
    return PathBundle{cutoff.joint(first.rarity, second.rarity), first.chance * second.chance};
  };
  const auto either = [](const PathBundle& a, const PathBundle& b) {
    return PathBundle{std::min(a.rarity, b.rarity), std::min(a.chance + b.chance, Real(1))};
  };

  const PathBundle none{cutoff.too_rare(), 0};
  std::vector<PathBundle> to_true{none, {0, 1}};
  to_true.reserve(nodes.size());
  for (const Node& node : std::span(nodes).subspan(2)) {
    pulse();
    to_true.push_back(either(then(edges[node.variable][0], to_true[node.low]),
                             then(edges[node.variable][1], to_true[node.high])));
  }

  std::vector<PathBundle> from_root(nodes.size(), none);
  from_root[function.root] = {0, 1};
  Nodes kept = nodes;
  Real doubt;
  for (std::size_t ref = kept.size(); ref-- > 2;) {
    pulse();
    Node& node = kept[ref];
    for (const int side : {0, 1}) {
      Ref& child = side == 0 ? node.low : node.high;
      const PathBundle arriving = then(from_root[ref], edges[node.variable][side]);
      const PathBundle through = then(arriving, to_true[child]);
      if (through.rarity <= cutoff.limit()) {
        from_root[child] = either(from_root[child], arriving);
      } else {
        doubt += through.chance;
        child = 0;
      }
    }
  }

  Store store(context);
  std::vector<Ref> copies{0, 1};
  copies.reserve(kept.size());
  for (const Node& node : std::span(kept).subspan(2)) {
    pulse();
    copies.push_back(store.branch(node.variable, copies[node.low], copies[node.high]));
  }
  return {std::move(store).release(copies[function.root]),
          doubt * rounding_factor(4 * (nodes.size() + odds.size()))};
}

}  // namespace multicut::diagram
