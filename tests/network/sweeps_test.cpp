#include <set>

#include "network/carry.hpp"
#include "network/first_level.hpp"
#include "network/higher_levels.hpp"
#include "network/link_order.hpp"
#include "network/non_crossing.hpp"
#include "network/rough_bounds.hpp"
#include "support/every_state.hpp"
#include "support/random_systems.hpp"

namespace multicut::network {
namespace {

using testing::between;
using testing::close;

const numeric::Context no_limit;

::testing::AssertionResult holds(const Real& low, const Real& value, const Real& high) {
  if (low * (1 - 1e-12) <= value && value <= high * (1 + 1e-12))
    return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure()
         << value.to_string() << " is outside " << low.to_string() << " to " << high.to_string();
}

model::Chance exact_chance(const model::Network& network, const model::Chances& chances,
                           const numeric::Context& context = no_limit) {
  FirstLevel level(network, chances, context);
  while (level.refine(0, context)) {
  }
  EXPECT_TRUE(level.limits().doubt.is_zero());
  return level.limits().best;
}

std::vector<model::Chance> each_of(const model::Chances& chances, std::size_t count) {
  std::vector<model::Chance> each;
  each.reserve(count);
  for (std::size_t j = 0; j < count; ++j) each.push_back(chances[j]);
  return each;
}

ExpectedStates states_of_best_order(const model::Network& network) {
  const Block block = reduce(network, no_limit).blocks.at(0);
  return expected_states(block, choose_order(block, structure_machine, 1e7, no_limit));
}

model::Network all_terminal(std::uint32_t nodes, std::vector<model::Link> links) {
  model::Network network = testing::grid_network(1, nodes);
  network.links = std::move(links);
  return network;
}

TEST(NetworkSweeps, EveryRoundHoldsTheTruthAndTheLastMeetsIt) {
  testing::Random random(61);
  for (int round = 0; round < 500; ++round) {
    SCOPED_TRACE(round);
    const unsigned components = between(random, 1, 13);
    const model::Network network = testing::random_general_network(random, components);
    const model::Chances chances = testing::random_chances(random, components);
    const testing::EveryState truth(network, components);
    const model::Distribution law = truth.distribution(1, chances);

    FirstLevel first(network, chances, no_limit);
    do {
      const auto [best, worst, doubt] = first.limits();
      ASSERT_TRUE(holds(best.failed, law[1], std::min(worst.failed, best.failed + doubt)));
      ASSERT_TRUE(holds(worst.working, law[0], std::min(best.working, worst.working + doubt)));
    } while (first.refine(0, no_limit));
    ASSERT_TRUE(close(first.limits().best.failed, law[1]));
    ASSERT_TRUE(close(first.limits().best.working, law[0]));

    HigherLevels higher(network, chances, 4, no_limit);
    do {
      for (std::uint32_t level = 1; const auto& [low, high] : higher.limits(no_limit))
        ASSERT_TRUE(holds(low, truth.at_least(level++, chances), high));
    } while (higher.refine(no_limit));
    if (network.is_directed()) continue;
    for (std::uint32_t level = 1; const auto& [low, high] : higher.limits(no_limit)) {
      ASSERT_TRUE(close(low, truth.at_least(level++, chances)));
      ASSERT_TRUE(close(high, low));
    }
  }
}

TEST(NetworkSweeps, WhatIsDroppedIsCounted) {
  testing::Random random(62);
  for (int round = 0; round < 200; ++round) {
    const model::Network network = testing::random_general_network(random, 24);
    const auto chances = each_of(testing::random_chances(random, 24), 24);
    for (const Block& block : split_into_blocks(network, no_limit).blocks) {
      const auto machine =
          structure_machine(block, choose_order(block, structure_machine, 1e6, no_limit));
      const Carried all = carry(*machine, chances, 1, {}, no_limit);
      const Carried few = carry(*machine, chances, 1, {between(random, 1, 6)}, no_limit);
      ASSERT_TRUE(close(few.by_cuts[0] + few.by_cuts[1] + few.dropped, 1));
      ASSERT_TRUE(holds(few.by_cuts[1], all.by_cuts[1], few.by_cuts[1] + few.dropped));
      ASSERT_TRUE(holds(all_in_series(disjoint_cuts(block, chances)).failed, all.by_cuts[1],
                        bound_by_paths(block, chances, no_limit).failed));
    }
  }
}

TEST(NetworkSweeps, OppositeArcsReachAsALinkDoes) {
  // From one source only one of the two is ever of use (Nakazawa, 1979).
  testing::Random random(63);
  const model::Chances chances(model::Chance::of(0.3));
  for (int round = 0; round < 12; ++round) {
    model::Network grid = testing::shuffled(random, testing::grid_network(3, 5));
    grid.terminals.resize(between(random, 2, 15));
    grid.nodes_fail = round % 2 == 0;
    model::Network arcs = grid;
    arcs.links.clear();
    for (const model::Link& link : grid.links)
      arcs.links.insert(arcs.links.end(), {{link.from, link.to, true}, {link.to, link.from, true}});
    EXPECT_TRUE(close(exact_chance(arcs, chances).failed, exact_chance(grid, chances).failed));
  }
}

TEST(NetworkSweeps, ThePlanarSweepAgreesWithTheHashedOne) {
  testing::Random random(64);
  std::set<bool> joins_round_the_circle;
  int planned = 0;
  for (int round = 0; round < 80; ++round) {
    const unsigned columns = between(random, 3, 6);
    model::Network network = testing::grid_network(between(random, 3, 6), columns);
    for (unsigned node = columns; node < network.nodes; ++node) {
      const bool is_first = node % columns == 0;
      if (round % 3 == 1 && is_first) network.links.push_back({node, node + columns - 1});
      if (round % 3 == 2 && !is_first && between(random, 0, 1) == 0)
        network.links.push_back({node, node - columns - 1});
    }
    const Block block =
        split_into_blocks(testing::shuffled(random, network), no_limit).blocks.at(0);
    const LinkOrder order = choose_order(block, structure_machine, 1e5, no_limit);
    const auto plan = plan_in_plane(block, order);
    if (!plan) continue;
    ++planned;
    std::size_t width = 1;
    for (const PlaneStep& step : plan->steps) {
      if (step.kind == PlaneStep::Kind::insert) ++width;
      if (step.kind == PlaneStep::Kind::remove) --width;
      if (step.kind == PlaneStep::Kind::join)
        joins_round_the_circle.insert(step.place + 1 == width);
    }
    std::vector<model::Chance> chances;
    while (chances.size() < network.links.size())
      chances.push_back(model::Chance::of(between(random, 1, 99) / 100.0));
    const Carried hashed = carry(*structure_machine(block, order), chances, 1, {}, no_limit);
    const model::Chance planar = sweep_plane(*plan, chances, no_limit).value();
    ASSERT_TRUE(close(planar.failed, hashed.by_cuts[1]));
    ASSERT_TRUE(close(planar.working, hashed.by_cuts[0]));
  }
  EXPECT_GE(planned, 40);
  EXPECT_EQ(joins_round_the_circle.size(), 2U);
}

TEST(NetworkSweeps, PublishedValues) {
  const model::Chances half(model::Chance::of(0.5));
  // OEIS A359992.
  EXPECT_TRUE(close(exact_chance(testing::grid_network(6, 6), half).working,
                    2'692'324'030'864'335 * 0x1p-60));
  model::Network corners = testing::grid_network(4, 4);
  corners.terminals = {0, 15};
  corners.nodes_fail = true;
  EXPECT_TRUE(close(exact_chance(corners, model::Chances(model::Chance::of(0.1))).working,
                    0.7132587704, 1e-10));
}

TEST(NetworkSweeps, TinyChancesKeepTheirDigits) {
  const Real p = *Real::parse("1e-400");
  // The four corners.
  EXPECT_TRUE(
      close(exact_chance(testing::grid_network(7, 7), model::Chances({p, 1})).failed, 4 * p * p));
  // The spanning trees of the 4 x 4 grid (OEIS A007341), of 15 links each.
  const Real q = 1e-30;
  Real tree = 100'352;
  for (int link = 0; link < 15; ++link) tree *= q;
  EXPECT_TRUE(
      close(exact_chance(testing::grid_network(4, 4), model::Chances({1, q})).working, tree));
}

TEST(NetworkSweeps, ThreadsChangeNoDigit) {
  const model::Network grid = testing::grid_network(10, 10);
  const Block block = split_into_blocks(grid, no_limit).blocks.at(0);
  const LinkOrder order = choose_order(block, structure_machine, 1e7, no_limit);
  const auto chances = each_of(model::Chances(model::Chance::of(0.4)), grid.links.size());
  const auto machine = structure_machine(block, order);
  const numeric::Context one({.threads = 1});
  const numeric::Context many({.threads = 4});
  const Carried alone = carry(*machine, chances, 1, {12'000}, one);
  EXPECT_TRUE(alone.was_crowded);
  EXPECT_EQ(carry(*machine, chances, 1, {12'000}, many).by_cuts, alone.by_cuts);
  const PlanePlan plan = plan_in_plane(block, order).value();
  EXPECT_EQ(sweep_plane(plan, chances, one), sweep_plane(plan, chances, many));
}

TEST(NetworkOrders, FabricsAndGridsAreNarrowInAnyOrder) {
  testing::Random random(65);
  // Three fabrics of 4 spines and 16 leaves, whose spines are joined in a ring.
  std::vector<model::Link> links;
  for (std::uint32_t first = 0; first < 60; first += 20) {
    for (std::uint32_t j = 0; j < 64; ++j) links.push_back({first + j % 4, first + 4 + j / 4});
    links.push_back({first, (first + 21) % 60});
  }
  const model::Network fabrics = all_terminal(60, links);
  for (int round = 0; round < 5; ++round) {
    EXPECT_LE(states_of_best_order(testing::shuffled(random, fabrics)).peak, catalan(6));
    EXPECT_LE(states_of_best_order(testing::shuffled(random, testing::grid_network(4, 50))).peak,
              catalan(4));
  }
}

TEST(NetworkReductions, RingsOfRingsLeaveNothingToSweep) {
  // Each link of a ring of five is doubled by a path of five.
  std::vector<model::Link> links;
  for (std::uint32_t hub = 0; hub < 25; hub += 5) {
    links.push_back({hub, (hub + 5) % 25});
    for (std::uint32_t node = hub; node < hub + 5; ++node) links.push_back({node, (node + 1) % 25});
  }
  model::Network rings = all_terminal(25, links);
  EXPECT_TRUE(reduce(rings, model::Chances(model::Chance::of(0.1)), no_limit).blocks.empty());
  rings.terminals = {0, 10};
  EXPECT_TRUE(reduce(rings, no_limit).blocks.empty());
}

TEST(NetworkBounds, ANetworkTooWideToSweepStillHasThem) {
  std::vector<model::Link> links;
  for (std::uint32_t to = 0; to < 140; ++to) {
    for (std::uint32_t from = 0; from < to; ++from) links.push_back({from, to});
  }
  FirstLevel level(all_terminal(140, links), model::Chances(model::Chance::of(0.1)), no_limit);
  EXPECT_GT(level.limits().best.failed, Real(0));
  EXPECT_LT(level.limits().worst.failed, Real(1e-3));
}

}  // namespace
}  // namespace multicut::network
