// Systems too large for a look at every state.
#include <gtest/gtest.h>

#include <optional>
#include <utility>

#include "diagram/direct/direct.hpp"
#include "diagram/engine/samples.hpp"
#include "diagram/filtration.hpp"
#include "diagram/fold/count.hpp"
#include "diagram/fold/distribution.hpp"

namespace multicut::diagram {
namespace {

constexpr unsigned layered_components = 36;

model::FaultTree layered_system(unsigned seed) {
  testing::Random random(seed);
  return samples::layered_tree(random, layered_components, 81);
}

// Caps up to 8 add the surplus term by term, and higher ones add up the diagrams of the cuts.
TEST(LargeFiltration, OrdersAndMethodsAgree) {
  const numeric::Context context;
  for (unsigned seed = 0; seed < 2; ++seed) {
    SCOPED_TRACE(seed);
    testing::Random random(seed);
    const model::Chances chances = testing::random_chances(random, layered_components);
    Filtration first{Structure(layered_system(seed))};
    Filtration second{Structure(layered_system(seed), 1)};
    const auto by_terms = distribution(first.count_diagram(3, context), chances, context);
    const auto added = distribution(second.count_diagram(9, context), chances, context);
    for (std::uint32_t level = 1; level <= 3; ++level) {
      EXPECT_TRUE(testing::close(by_terms.at(level - 1), added.at(level - 1)));
      EXPECT_EQ(count(first.multicuts(level, 3, context), context),
                count(second.multicuts(level, 9, context), context));
    }
  }
}

TEST(LargeFiltration, AGivenDiagramHasAVariantOrder) {
  const numeric::Context context;
  const StructureDiagram grid = structure_of(model::Lattice{2, 2, 3, 4}, context);
  const testing::EveryState truth(model::Lattice{2, 2, 3, 4}, 12);
  Filtration plain{Structure(grid)};
  Filtration varied{Structure(grid, 1)};
  EXPECT_NE(plain.count_diagram(1, context).modules.back().sources.front().index,
            varied.count_diagram(1, context).modules.back().sources.front().index);
  EXPECT_EQ(count(plain.multicuts(2, 2, context), context), truth.multicuts(2).size());
  EXPECT_EQ(count(varied.multicuts(2, 2, context), context), truth.multicuts(2).size());
}

TEST(LargeFiltration, CarriesOnAfterEveryStop) {
  const numeric::Context unlimited;
  Filtration undisturbed{Structure(layered_system(0))};
  Filtration disturbed{Structure(layered_system(0))};
  const numeric::Context no_time = unlimited.within(0);
  const numeric::Context no_memory(Budget{.bytes = 1});
  for (std::uint32_t level = 1; level <= 3; ++level) {
    EXPECT_THROW(disturbed.count_diagram(level, no_time), Stopped);
    EXPECT_THROW(disturbed.count_diagram(level, no_memory), Stopped);
    // Later and later stops, at whichever steps they happen to fall.
    std::optional<SetDiagram> sets;
    for (double seconds = 1e-5; !sets; seconds *= 2) {
      try {
        sets = disturbed.multicuts(level, level, unlimited.within(seconds));
      } catch (const Stopped& stop) {
        EXPECT_EQ(stop.reason(), StopReason::time);
      }
    }
    EXPECT_EQ(count(*sets, unlimited),
              count(undisturbed.multicuts(level, level, unlimited), unlimited));
  }
}

// Gate j is 2 of (gate j - 1, x_j, x_{j+1}): one module, as deep as the tree.
TEST(LargeFiltration, TakesADeepChain) {
  constexpr std::uint32_t gates = 100'000;
  model::FaultTree tree{{{1, {{0}, {1}}}}};
  for (std::uint32_t j = 1; j < gates; ++j)
    tree.gates.push_back({2, {{j - 1, true}, {j}, {j + 1}}});
  const numeric::Context context;
  Filtration filtration{Structure(std::move(tree))};
  EXPECT_EQ(count(filtration.multicuts(1, 1, context), context), gates + 1);
}

// The windows of a consecutive 2-out-of-n system: (n - 2) + C(n - 3, 2) pairs are minimal.
TEST(LargeFiltration, TakesALongCutList) {
  constexpr std::uint32_t n = 5'000;
  model::CutList list;
  for (std::uint32_t j = 0; j + 1 < n; ++j) list.cuts.push_back({{j}, {j + 1}});
  const numeric::Context context;
  Filtration filtration{Structure(std::move(list))};
  EXPECT_EQ(count(filtration.multicuts(2, 2, context), context), n - 2 + (n - 3) * (n - 4) / 2);
}

}  // namespace
}  // namespace multicut::diagram
