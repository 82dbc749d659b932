#include "sampling/cut_search.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "support/every_state.hpp"
#include "support/random_systems.hpp"

namespace multicut::sampling {
namespace {

using testing::EveryState;
using testing::State;

void expect_cuts_of_every_state(const Evaluator& evaluator, const EveryState& reference) {
  const numeric::Context context;
  CutSearch search(evaluator, reference.components(), context);
  const auto all = reference.multicuts(1);
  for (State state = 0; state < reference.states(); ++state) {
    const std::uint32_t cap = state % 2 == 0 ? 1000 : 1 + state / 2 % 3;
    const auto& cuts = search.cuts_in(testing::members_of(state), cap);
    ASSERT_EQ(cuts.size(), std::min(cap, reference.y(state)));
    ASSERT_EQ(std::set(cuts.begin(), cuts.end()).size(), cuts.size());
    for (const auto& cut : cuts) ASSERT_EQ(std::ranges::count(all, cut), 1);
  }
}

TEST(CutSearch, FindsTheCutsOfRandomTrees) {
  testing::Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const auto tree = testing::random_tree(random, 8);
    expect_cuts_of_every_state(*evaluator_of(tree, 8), EveryState(tree, 8));
  }
}

TEST(CutSearch, FindsTheLeastTrueStatesOfTreesWithNegations) {
  testing::Random random(2);
  for (int trial = 0; trial < 150; ++trial) {
    const auto tree = testing::random_tree(random, 7, true);
    expect_cuts_of_every_state(*hull_evaluator_of(tree, 7, numeric::Context()),
                               EveryState(tree, 7));
  }
}

TEST(CutSearch, SeesThroughNegationsThatCancel) {
  // (a and b) or (not a and b) or not (not c or not d)
  const model::FaultTree tree{{{2, {{0}, {1}}},
                               {2, {{0, false, true}, {1}}},
                               {1, {{2, false, true}, {3, false, true}}},
                               {1, {{0, true}, {1, true}, {2, true, true}}}}};
  expect_cuts_of_every_state(*evaluator_of(tree, 4), EveryState({0b0010, 0b1100}, 4));
}

TEST(CutSearch, FindsTheCutsAndPathsOfRandomNetworks) {
  testing::Random random(2);
  constexpr State all_links = 127;
  for (int trial = 0; trial < 40; ++trial) {
    const auto network = testing::random_network(random, 7);
    expect_cuts_of_every_state(*evaluator_of(network, LinkSets::separating),
                               EveryState(network, 7));
    std::vector<State> paths;
    for (State links = 0; links <= all_links; ++links) {
      const auto is_inside = [&](State path) { return (path & ~links) == 0; };
      if (testing::is_failed(network, all_links ^ links)) continue;
      if (std::ranges::none_of(paths, is_inside)) paths.push_back(links);
    }
    expect_cuts_of_every_state(*evaluator_of(network, LinkSets::connecting), EveryState(paths, 7));
  }
}

}  // namespace
}  // namespace multicut::sampling
