#include "diagram/interval/elimination/elimination.hpp"

#include "containment.hpp"
#include "diagram/filtration.hpp"
#include "diagram/fold/distribution.hpp"
#include "diagram/rewrite/passes.hpp"
#include "support/every_state.hpp"

namespace multicut::diagram {
namespace {

Interval eliminated(const model::FaultTree& normal, const std::vector<Interval>& chances) {
  const numeric::Context context;
  Elimination elimination(normal, chances.size());
  for (std::uint64_t effort = 1 << 8; !elimination.prepare(effort, context);) effort *= 2;
  return elimination.probability(chances, context);
}

std::vector<Interval> ranges_of(const model::Chances& chances, unsigned components, double factor) {
  std::vector<Interval> ranges;
  ranges.reserve(components);
  for (unsigned component = 0; component < components; ++component) {
    ranges.push_back({chances[component].failed * factor, chances[component].failed});
  }
  return ranges;
}

TEST(Elimination, AgreesWithEveryState) {
  testing::Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const unsigned components = testing::between(random, 2, 10);
    const model::FaultTree tree =
        normalise(trial % 2 == 0 ? testing::random_tree(random, components)
                                 : tangled_tree(random, components, 8),
                  numeric::Context());
    if (tree.gates.back().inputs.empty()) continue;
    const model::Chances chances = testing::random_chances(random, components);
    const Real exact = testing::EveryState(tree, components).at_least(1, chances);
    const Interval limits = eliminated(tree, ranges_of(chances, components, 1));
    EXPECT_TRUE(holds(limits, exact)) << trial;
    EXPECT_TRUE(testing::close(limits.low, limits.high, 1e-12)) << trial;
    EXPECT_TRUE(holds(eliminated(tree, ranges_of(chances, components, 0.75)), exact)) << trial;
  }
}

TEST(Elimination, AgreesWithTheDiagramWhereTablesAreLarge) {
  testing::Random random(2);
  const numeric::Context context;
  for (int trial = 0; trial < 3; ++trial) {
    const unsigned components = 22;
    const model::FaultTree tree =
        normalise(tangled_tree(random, components, 44), numeric::Context());
    const model::Chances chances(Chance::of(0.05));
    const Real exact =
        distribution(Filtration(Structure(tree)).count_diagram(1, context), chances, context)[1];
    const Interval limits = eliminated(tree, ranges_of(chances, components, 1));
    EXPECT_TRUE(holds(limits, exact)) << trial;
    EXPECT_TRUE(testing::close(limits.low, limits.high, 1e-10)) << trial;
  }
}

}  // namespace
}  // namespace multicut::diagram
