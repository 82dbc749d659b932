#include "diagram/shared/forest.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "diagram/filtration.hpp"
#include "diagram/fold/count.hpp"
#include "diagram/fold/distribution.hpp"
#include "support/every_state.hpp"
#include "support/random_systems.hpp"

namespace multicut::diagram {
namespace {

// Checks each top that the forest has built, and returns how many it left out.
unsigned check_forest(unsigned seed, std::uint64_t patience) {
  const numeric::Context context;
  testing::Random random(seed);
  const unsigned components = testing::between(random, 2, 10);
  const model::FaultTree tree = testing::random_tree(random, components, seed % 2 == 0);
  const model::Chances chances = testing::random_chances(random, components);
  std::vector<std::uint32_t> events(components);
  std::iota(events.begin(), events.end(), 0);
  std::vector<std::uint32_t> roots;
  for (std::uint32_t gate = 0; gate < tree.gates.size(); ++gate) {
    if (gate + 1 == tree.gates.size() || testing::between(random, 0, 2) == 0) roots.push_back(gate);
  }
  const Forest forest(plant_gates(tree.gates, components, roots, context), context, patience);
  unsigned left_out = 0;
  for (std::size_t top = 0; top < roots.size(); ++top) {
    const auto parts = forest.parts_of(top, events, context);
    left_out += parts ? 0 : 1;
    if (!parts) continue;
    const model::Structure alone =
        model::FaultTree{{tree.gates.begin(), tree.gates.begin() + roots[top] + 1}};
    const testing::EveryState truth(alone, components);
    Real failed;
    for (testing::State state = 0; state < truth.states(); ++state) {
      if (testing::is_failed(alone, state)) failed += truth.probability_of(state, chances);
    }
    const Structure structure(std::make_shared<const Parts>(*parts), numeric::Shelf());
    const auto probability = [&](const Settings& settings) {
      return distribution(Filtration(structure, settings).count_diagram(1, context), chances,
                          context)[1];
    };
    EXPECT_TRUE(testing::close(probability({}), failed)) << seed;
    EXPECT_TRUE(testing::close(probability({.monotone_hull = true}), truth.at_least(1, chances)))
        << seed;
    EXPECT_EQ(count(Filtration(structure).multicuts(1, 1, context), context), truth.last_level())
        << seed;
  }
  return left_out;
}

TEST(Forest, AgreesWithEveryStateOnEachTop) {
  for (unsigned seed = 0; seed < 300; ++seed)
    EXPECT_EQ(check_forest(seed, Forest::default_patience), 0U);
}

TEST(Forest, LeavesOutHardTopsAndKeepsTheOthersRight) {
  unsigned left_out = 0;
  for (unsigned seed = 0; seed < 100; ++seed) left_out += check_forest(seed, 3);
  EXPECT_GT(left_out, 0U);
}

}  // namespace
}  // namespace multicut::diagram
