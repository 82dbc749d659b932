#include "diagram/direct/network.hpp"

#include <numeric>

#include "diagram/direct/direct.hpp"
#include "diagram/filtration.hpp"
#include "diagram/fold/count.hpp"
#include "diagram/fold/distribution.hpp"
#include "diagram/list/list.hpp"
#include "support/every_state.hpp"
#include "support/random_systems.hpp"

namespace multicut::diagram {
namespace {

std::vector<model::ComponentSet> all_sets_of(SetDiagram sets) {
  const numeric::Context context;
  const auto list = list_of(std::move(sets));
  model::SetCollector collector;
  list->walk(0, list->count(context), collector, context);
  return collector.sets;
}

bool modules_are_failed(const ModularDiagram& diagram, testing::State state) {
  std::vector<bool> failed;
  failed.reserve(diagram.first_module);
  for (model::Component j = 0; j < diagram.first_module; ++j)
    failed.push_back((state >> j & 1) != 0);
  for (const StructureDiagram& module : diagram.modules) {
    std::uint32_t reference = module.root;
    while (reference >= 2) {
      const StructureDiagram::Node node = module.nodes[reference - 2];
      reference = failed.at(module.order[node.position]) ? node.if_failed : node.if_working;
    }
    failed.push_back(reference == 1);
  }
  return failed.back();
}

void expect_network_right(const model::Network& network, const model::Chances& chances) {
  const numeric::Context context;
  const testing::EveryState truth(network, network.components());
  const ModularDiagram structure = structure_of(network, context);
  const ModularDiagram paths = dual(structure);
  for (testing::State state = 0; state < truth.states(); ++state) {
    ASSERT_EQ(modules_are_failed(structure, state), truth.y(state) > 0);
    ASSERT_EQ(modules_are_failed(paths, ~state), truth.y(state) == 0);
  }
  Filtration filtration{Structure(structure)};
  model::Distribution law = distribution(filtration.count_diagram(3, context), chances, context);
  law.resize(4);
  for (std::uint32_t level = 1; level <= 3; ++level) {
    ASSERT_EQ(all_sets_of(filtration.multicuts(level, 3, context)), truth.multicuts(level));
    ASSERT_TRUE(testing::close(std::accumulate(law.begin() + level, law.end(), Real()),
                               truth.at_least(level, chances)));
  }
  ASSERT_EQ(all_sets_of(cuts_of(network, context)), truth.multicuts(1));
  if (const auto bonds = count_bonds(network, context)) {
    ASSERT_EQ(*bonds, truth.last_level());
  }
}

model::Network every_node_a_terminal(std::uint32_t nodes, std::vector<model::Link> links) {
  model::Network network = testing::grid_network(1, nodes);
  network.links = std::move(links);
  return network;
}

Real chance_connected_at_one_half(const model::Network& network) {
  const numeric::Context context;
  Filtration filtration{Structure(structure_of(network, context))};
  return distribution(filtration.count_diagram(1, context), model::Chances(model::Chance::of(0.5)),
                      context)[0];
}

TEST(NetworkDiagrams, AgreeWithEveryStateAtThreeLevels) {
  testing::Random random(51);
  for (int round = 0; round < 600; ++round) {
    SCOPED_TRACE(round);
    const unsigned components = testing::between(random, 1, 12);
    const model::Network network = round % 4 == 0
                                       ? testing::random_network(random, components)
                                       : testing::random_general_network(random, components);
    ASSERT_NO_FATAL_FAILURE(
        expect_network_right(network, testing::random_chances(random, components)));
  }
}

TEST(NetworkDiagrams, DegenerateNetworksAreConstant) {
  const model::Chances chances(model::Chance::of(0.25));
  expect_network_right({2, {{0, 1}}, {}}, chances);
  expect_network_right({2, {{0, 1}}, {1, 1}}, chances);
  expect_network_right({2, {}, {0, 1}}, chances);
  expect_network_right({3, {{0, 0}, {1, 2}}, {0, 1}}, chances);
  expect_network_right({1, {{0, 0}}, {0}, true}, chances);
}

TEST(NetworkDiagrams, ACutOffKeepsJustTheLikelyCutsAndLimitsTheRest) {
  const numeric::Context context;
  testing::Random random(53);
  for (int round = 0; round < 400; ++round) {
    SCOPED_TRACE(round);
    const unsigned components = testing::between(random, 4, 13);
    const model::Network network = testing::random_general_network(random, components);
    std::vector<model::Chance> each;
    while (each.size() < components)
      each.push_back(
          model::Chance::of(std::ldexp(1, -static_cast<int>(testing::between(random, 0, 3)))));
    const model::Chances chances(each);
    const Real cutoff = std::ldexp(1, -static_cast<int>(testing::between(random, 0, 7)));

    std::vector<model::ComponentSet> likely;
    std::vector<testing::State> others;
    for (const model::ComponentSet& cut : testing::EveryState(network, components).multicuts(1)) {
      Real probability = 1;
      testing::State members = 0;
      for (const model::Component member : cut) {
        probability *= each[member].failed;
        members |= 1U << member;
      }
      probability >= cutoff ? likely.push_back(cut) : others.push_back(members);
    }
    const FilteredSets found = cuts_above(network, chances, cutoff, context);
    ASSERT_EQ(all_sets_of(found.sets), likely);
    const testing::EveryState truth(network, components);
    const testing::EveryState rest(others, components);
    Real only_others;
    for (testing::State state = 0; state < truth.states(); ++state) {
      if (rest.y(state) > 0 && rest.y(state) == truth.y(state))
        only_others += truth.probability_of(state, chances);
    }
    ASSERT_GE(found.left_out * (1 + 1e-12), only_others);
  }
}

TEST(NetworkDiagrams, CountTheConnectedGraphsOnNineNodes) {
  std::vector<model::Link> links;
  for (std::uint32_t to = 0; to < 9; ++to) {
    for (std::uint32_t from = 0; from < to; ++from) links.push_back({from, to});
  }
  // OEIS A001187.
  EXPECT_EQ(chance_connected_at_one_half(every_node_a_terminal(9, links)),
            Real(66'296'291'072 * 0x1p-36));
}

TEST(NetworkDiagrams, CountTheBondsOfTheGrid) {
  const numeric::Context context;
  const model::Network grid = testing::grid_network(8, 8);
  // OEIS A068416.
  EXPECT_EQ(count_bonds(grid, context), Integer("127561384993"));
  EXPECT_EQ(count(cuts_of(grid, context), context), Integer("127561384993"));
}

TEST(NetworkDiagrams, LargeTreesAndLaddersNeedNoSweep) {
  constexpr std::uint32_t nodes = 20'000;
  std::vector<model::Link> comb;
  for (std::uint32_t node = 1; node < nodes; ++node) comb.push_back({node, (node - 1) / 2 * 2});
  EXPECT_EQ(chance_connected_at_one_half(every_node_a_terminal(nodes, comb)),
            Real::from_parts(2, -std::int64_t{nodes}));
  // Between the ends of the first rung, the groups nest as deep as the ladder is long.
  model::Network ladder = testing::grid_network(300, 2);
  ladder.terminals = {0, 1};
  const numeric::Context context;
  EXPECT_EQ(count(cuts_of(ladder, context), context), 2 * 299 + 1);
}

}  // namespace
}  // namespace multicut::diagram
