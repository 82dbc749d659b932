// A stop leaves the limits of the rounds before it, so each round must be right on its own.
#include "containment.hpp"
#include "diagram/interval/built_limits.hpp"
#include "diagram/interval/unbuilt_limits.hpp"
#include "diagram/rewrite/passes.hpp"
#include "support/every_state.hpp"

namespace multicut::diagram {
namespace {

constexpr std::uint32_t tested_cap = 4;

/// Returns how many rounds left something out. The chances are known only within the factor.
int check_rounds(testing::Random& random, bool is_built, double factor) {
  const numeric::Context context;
  const unsigned components = testing::between(random, 3, 10);
  const model::FaultTree tree = random() % 2 == 0 ? testing::random_tree(random, components)
                                                  : tangled_tree(random, components, 8);
  const model::Chances chances = testing::random_chances(random, components);
  const testing::EveryState reference(tree, components);
  std::vector<Real> exact;
  for (std::uint32_t level = 1; level <= tested_cap; ++level) {
    exact.push_back(reference.at_least(level, chances));
  }
  Hierarchy modules;
  const auto parts = Structure(tree).whole(context);
  for (const Part& part : *parts) {
    if (is_built || part.gates->sources.size() <= 1) {
      modules.push_back(std::make_unique<BuiltLimits>(part.module));
    } else {
      modules.push_back(std::make_unique<UnbuiltLimits>(*part.gates));
    }
  }
  const auto of_component = [&](std::uint32_t component) -> Tails {
    const Real& chance = chances[component].failed;
    return {widened({chance / factor, chance * factor}, 1)};
  };
  for (int round = 0;; ++round) {
    const std::uint64_t effort = (std::uint64_t{1} << round) - 1;
    const Tails tails = refine_all(modules, of_component, {tested_cap, effort, context});
    for (std::uint32_t level = 1; level <= tested_cap; ++level) {
      EXPECT_TRUE(holds(tail_of(tails, level), exact[level - 1])) << "level " << level;
      EXPECT_TRUE(factor > 1 || !all_final(modules) || is_mere_rounding(tail_of(tails, level)));
    }
    if (all_final(modules)) return round;
  }
}

TEST(ModuleLimits, EveryRoundHoldsTheExactValueAndTheLastIsTight) {
  testing::Random random(1);
  for (const bool is_built : {true, false}) {
    int rough_rounds = 0;
    for (int trial = 0; trial < 150; ++trial) {
      SCOPED_TRACE(trial);
      rough_rounds += check_rounds(random, is_built, trial % 3 == 0 ? 1.1 : 1);
    }
    EXPECT_GT(rough_rounds, 150);
  }
}

}  // namespace
}  // namespace multicut::diagram
