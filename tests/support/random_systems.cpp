#include "support/random_systems.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "support/every_state.hpp"

namespace multicut::testing {

unsigned between(Random& random, unsigned low, unsigned high) {
  return low + static_cast<unsigned>(random() % (high - low + 1));
}

model::CutList random_cuts(Random& random, unsigned components, unsigned most_cuts) {
  std::set<State> drawn;
  for (unsigned left = between(random, 1, most_cuts); left > 0; --left) {
    State cut = 0;
    for (unsigned size = between(random, 2, 4); size > 0; --size) {
      cut |= State{1} << between(random, 0, components - 1);
    }
    drawn.insert(cut);
  }
  model::CutList list;
  for (const State cut : drawn) {
    if (std::ranges::count_if(drawn, [&](State other) { return (other & ~cut) == 0; }) > 1)
      continue;
    auto& parts = list.cuts.emplace_back();
    for (const model::Component component : members_of(cut)) parts.push_back({component});
  }
  return list;
}

model::FaultTree random_tree(Random& random, unsigned components, bool with_negations) {
  std::vector<model::Input> unused;
  unused.reserve(components);
  for (unsigned j = 0; j < components; ++j) unused.push_back({j});
  std::vector<model::Input> all = unused;
  const unsigned sharing_percent = 20 * between(random, 0, 3);

  model::FaultTree tree;
  do {
    std::set<model::Input> inputs;
    for (unsigned left = between(random, 2, 4); left > 0 && !unused.empty(); --left) {
      if (between(random, 1, 100) <= sharing_percent) {
        inputs.insert(all[random() % all.size()]);
      } else {
        std::swap(unused[random() % unused.size()], unused.back());
        inputs.insert(unused.back());
        unused.pop_back();
      }
    }
    const auto size = static_cast<unsigned>(inputs.size());
    const unsigned kind = between(random, 0, 4);
    model::Gate gate{kind < 2 ? 1 : size, {inputs.begin(), inputs.end()}};
    if (kind == 4) gate.threshold = between(random, 1, size);
    for (auto& input : gate.inputs) input.negated = with_negations && between(random, 0, 5) == 0;
    const model::Input output{static_cast<std::uint32_t>(tree.gates.size()), true};
    tree.gates.push_back(gate);
    unused.push_back(output);
    all.push_back(output);
  } while (unused.size() > 1);
  return tree;
}

model::Network random_network(Random& random, unsigned links) {
  model::Network network{between(random, 2, links * 2 / 3 + 2), {}, {}};
  for (unsigned j = 0; j < links; ++j) {
    const bool spanning = j + 1 < network.nodes && between(random, 0, 15) != 0;
    network.links.push_back({spanning ? j + 1 : between(random, 0, network.nodes - 1),
                             between(random, 0, spanning ? j : network.nodes - 1)});
  }
  std::ranges::shuffle(network.links, random);
  network.terminals.resize(network.nodes);
  std::iota(network.terminals.begin(), network.terminals.end(), 0);
  if (between(random, 0, 1) == 0) {
    std::ranges::shuffle(network.terminals, random);
    network.terminals.resize(between(random, 2, network.nodes));
  }
  return network;
}

model::Network random_general_network(Random& random, unsigned components) {
  const bool nodes_fail = components >= 4 && between(random, 0, 2) == 0;
  const unsigned nodes = between(random, 2, std::max(2U, components * (nodes_fail ? 3 : 4) / 7));
  const unsigned one_way_in_four = between(random, 0, 1) * between(random, 1, 4);
  model::Network network{.nodes = nodes, .nodes_fail = nodes_fail};
  for (unsigned j = 1; network.components() < components; ++j) {
    const unsigned to = j < nodes ? j : between(random, 0, nodes - 1);
    network.links.push_back({between(random, 0, j < nodes ? j - 1 : nodes - 1), to,
                             between(random, 1, 4) <= one_way_in_four});
  }
  std::ranges::shuffle(network.links, random);
  network.terminals.resize(nodes);
  std::iota(network.terminals.begin(), network.terminals.end(), 0);
  std::shuffle(network.terminals.begin() + (between(random, 0, 7) == 0 ? 0 : 1),
               network.terminals.end(), random);
  if (between(random, 0, 3) != 0) network.terminals.resize(between(random, 2, std::min(nodes, 4U)));
  return network;
}

model::Network grid_network(unsigned rows, unsigned columns) {
  model::Network grid{rows * columns, {}, std::vector<std::uint32_t>(std::size_t{rows} * columns)};
  std::iota(grid.terminals.begin(), grid.terminals.end(), 0);
  for (unsigned node = 0; node < grid.nodes; ++node) {
    if (node % columns > 0) grid.links.push_back({node - 1, node});
    if (node >= columns) grid.links.push_back({node - columns, node});
  }
  return grid;
}

model::Network shuffled(Random& random, model::Network network) {
  std::vector<std::uint32_t> numbers(network.nodes);
  std::iota(numbers.begin(), numbers.end(), 0);
  std::ranges::shuffle(numbers, random);
  for (model::Link& link : network.links)
    link = {numbers[link.from], numbers[link.to], link.one_way};
  for (std::uint32_t& terminal : network.terminals) terminal = numbers[terminal];
  std::ranges::shuffle(network.links, random);
  if (!network.is_directed()) std::ranges::shuffle(network.terminals, random);
  return network;
}

model::Chances random_chances(Random& random, unsigned components) {
  std::vector<model::Chance> chances;
  chances.reserve(components);
  for (unsigned j = 0; j < components; ++j) {
    const unsigned kind = between(random, 0, 39);
    const double p = kind < 2 ? kind : between(random, 1, 999) * (kind < 5 ? 1e-12 : 1e-3);
    chances.push_back(model::Chance::of(p));
  }
  return model::Chances(chances);
}

}  // namespace multicut::testing
