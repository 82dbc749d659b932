#include "diagram/engine/reduction.hpp"

#include <limits>
#include <utility>

#include "diagram/kernel/records.hpp"

namespace multicut::diagram {

// A state whose source has m + 1 values becomes a chain of m nodes (see Ranges), made from its end.
Diagram reduced(LayeredEdges edges, std::span<const std::uint32_t> last_values,
                const Ranges& ranges, const numeric::Context& context) {
  // About as many loads as a core can have under way at once.
  constexpr std::size_t ahead = 12;
  Nodes nodes{Node::leaf(0), Node::leaf(1)};
  PageVector<Ref> below;
  for (const std::uint32_t value : last_values) {
    below.push_back(value < 2 ? value : static_cast<Ref>(nodes.size()));
    if (value >= 2) nodes.push_back(Node::leaf(value));
  }
  numeric::Pulse pulse(context);
  HashIndex made(context);
  for (PageVector<Ref> chains; !edges.empty(); edges.pop_back(), std::swap(chains, below)) {
    const std::size_t source = edges.size() - 1;
    const std::size_t values = ranges.values(source).size();
    const std::size_t states = edges.back().size() / values;
    for (std::uint32_t& edge : edges.back()) edge = below[edge];
    const auto child = [&](std::size_t state, std::size_t rank) {
      return edges.back()[state * values + rank];
    };
    context.admit(static_cast<double>(states * sizeof(Ref)));
    chains.resize(states);
    for (std::size_t state = 0; state < states; ++state) chains[state] = child(state, values - 1);
    for (std::size_t rank = values - 1; rank-- > 0;) {
      if (nodes.size() + states > std::numeric_limits<Ref>::max()) {
        throw Stopped(StopReason::memory, "a decision diagram outgrew the limit of 4e9 nodes");
      }
      make_room(nodes, states, context);
      made.clear(states);
      const Variable variable = ranges.first_variable(source) + rank;
      const auto hash_at = [&](std::size_t state) {
        return short_hash(hash_of(child(state, rank), chains[state], 0));
      };
      for (std::size_t state = 0; state < states; ++state) {
        pulse();
        if (state + ahead < states) made.prefetch(hash_at(state + ahead));
        const Node node{variable, child(state, rank), chains[state]};
        if (node.low == node.high) continue;
        const std::uint32_t hash = hash_at(state);
        chains[state] = made.find(hash, [&](Ref other) { return nodes[other] == node; });
        if (chains[state] != 0) continue;
        made.add(hash, chains[state] = static_cast<Ref>(nodes.size()));
        nodes.push_back(node);
      }
    }
  }
  return {std::move(nodes), below[0]};
}

}  // namespace multicut::diagram
