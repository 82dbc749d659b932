#include <gtest/gtest.h>

#include <algorithm>

#include "diagram/cutoff/cutoff_builder.hpp"
#include "diagram/cutoff/reference.hpp"
#include "diagram/cutoff/witness.hpp"
#include "diagram/engine/samples.hpp"

namespace multicut::diagram {
namespace {

using testing::State;

/// A level of any top, from a look at every state of the components that are not known.
struct SlowLevel {
  SlowLevel(const model::FaultTree& tree, unsigned components, std::uint32_t level,
            const Settings& settings) {
    const model::Structure structure = tree;
    const testing::EveryState reference(structure, components);
    State failed = 0;
    for (const auto& [component, is_failed] : settings.known) {
      known |= 1U << component;
      if (is_failed) failed |= 1U << component;
    }
    for (State state = 0; state < reference.states(); ++state) {
      if ((state & known) != 0 || reference.y(state | failed) < level) continue;
      if (!settings.monotone_hull && !testing::is_failed(structure, state | failed)) continue;
      states.push_back(state);
      if (!holds_one(state, least)) least.push_back(state);
    }
  }

  static bool holds_one(State state, const std::vector<State>& sets) {
    return std::ranges::any_of(sets, [&](State set) { return (set & ~state) == 0; });
  }

  State known = 0;
  std::vector<State> states, least;
};

TEST(CutoffBuilder, MissesNoMulticutAndLimitsTheRest) {
  const numeric::Context context;
  unsigned useful_limits = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    testing::Random random(seed);
    const unsigned components = testing::between(random, 2, 10);
    const bool negations = seed % 3 != 0;
    const model::FaultTree tree = seed % 2 == 0
                                      ? testing::random_tree(random, components, negations)
                                      : samples::layered_tree(random, components, 8, negations);
    const model::Chances chances = testing::random_chances(random, components);
    const std::uint32_t level = testing::between(random, 1, 3);
    Settings settings{.monotone_hull = seed % 5 == 0};
    for (unsigned component = 0; component < components && seed % 7 < 2; ++component) {
      if (random() % 4 == 0) settings.known.emplace_back(component, random() % 2 == 0);
    }
    const SlowLevel slow(tree, components, level, settings);
    std::vector<model::ComponentSet> expected;
    expected.reserve(slow.least.size());
    for (const State state : slow.least) expected.push_back(testing::members_of(state));
    const Real cutoff = random_cutoff(random, expected, chances);
    const auto is_rare = [&](const model::ComponentSet& set) {
      return !reaches(probability_of_set(set, chances), cutoff);
    };
    std::erase_if(expected, is_rare);
    std::ranges::sort(expected, model::listed_before);

    const CutoffRequest request{cutoff, level, settings, seed % 11 == 0 ? 1000U : 0U};
    CutoffBuilder builder(tree, chances, request, context);
    std::optional<FilteredSets> built;
    for (std::uint64_t work = 0; !built; work += 1 + work / 2)
      built = builder.advance(work, context);
    ASSERT_EQ(every_set_of(built->sets), expected);
    const auto at_once =
        CutoffBuilder(tree, chances, request, context).advance(unlimited_work, context);
    EXPECT_EQ(at_once->left_out, built->left_out);

    std::vector<State> kept = slow.least;
    std::erase_if(kept, [&](State state) { return is_rare(testing::members_of(state)); });
    Real missed;
    for (const State state : slow.states) {
      if (SlowLevel::holds_one(state, kept)) continue;
      Real probability = 1;
      for (unsigned j = 0; j < components; ++j) {
        if ((slow.known >> j & 1) != 0) continue;
        probability *= (state >> j & 1) != 0 ? chances[j].failed : chances[j].working;
      }
      missed += probability;
    }
    EXPECT_GE(built->left_out, missed * (1 - 1e-13));
    if (cutoff.is_zero()) {
      EXPECT_TRUE(built->left_out.is_zero());
    }
    if (!missed.is_zero() && built->left_out < 10 * missed) ++useful_limits;
  }
  EXPECT_GT(useful_limits, 100U);
}

TEST(IncoherenceSearch, GivesOnlyTrueWitnesses) {
  unsigned found = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    testing::Random random(seed);
    const model::FaultTree tree = testing::random_tree(random, 8, true);
    const auto witness = look_for_incoherence(tree, 100'000, numeric::Context());
    if (!witness) continue;
    ++found;
    State state = 0;
    for (const model::Component component : witness->failed) state |= 1U << component;
    EXPECT_TRUE(testing::is_failed(tree, state)) << seed;
    EXPECT_FALSE(testing::is_failed(tree, state | 1U << witness->restoring)) << seed;
  }
  EXPECT_GT(found, 50U);
}

}  // namespace
}  // namespace multicut::diagram
