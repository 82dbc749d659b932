// A stop leaves the limits of the rounds before it, so each round must be right on its own.
#include <algorithm>
#include <functional>

#include "containment.hpp"
#include "diagram/filtration.hpp"
#include "diagram/fold/distribution.hpp"
#include "diagram/interval/built_limits.hpp"
#include "diagram/interval/unbuilt_limits.hpp"
#include "diagram/rewrite/passes.hpp"
#include "support/every_state.hpp"

namespace multicut::diagram {
namespace {

constexpr std::uint32_t tested_cap = 4;

enum class Route { built, unbuilt, truncated };

/// Returns how many rounds left something out. The chances are known only within the factor.
int check_rounds(testing::Random& random, Route route, Reading top, double factor) {
  const numeric::Context context;
  const unsigned components = testing::between(random, 3, 10);
  model::FaultTree tree = random() % 2 == 0 ? testing::random_tree(random, components)
                                            : tangled_tree(random, components, 8);
  for (model::Gate& gate : tree.gates) {
    for (model::Input& input : gate.inputs) {
      input.negated = top != Reading::coherent && random() % 6 == 0;
    }
  }
  const model::Chances chances = testing::random_chances(random, components);
  const testing::EveryState reference(tree, components);
  const model::Structure structure = tree;
  std::vector<Real> exact(tested_cap);
  for (testing::State state = 0; state < reference.states(); ++state) {
    if (top == Reading::guarded && !testing::is_failed(structure, state)) continue;
    const Real probability = reference.probability_of(state, chances);
    for (std::uint32_t y = std::min(reference.y(state), tested_cap); y > 0; --y) {
      exact[y - 1] += probability;
    }
  }
  Hierarchy modules;
  const auto parts = Structure(tree).whole(context);
  for (const Part& part : *parts) {
    const bool is_monotone = !has_negations(part.gates->tree);
    const Reading reading = is_monotone ? Reading::coherent : top;
    if (route == Route::built || part.gates->sources.size() <= 1) {
      modules.push_back(std::make_unique<BuiltLimits>(part.module, reading, is_monotone));
    } else if (route == Route::truncated || !is_monotone) {
      modules.push_back(std::make_unique<TruncatedLimits>(*part.gates, reading));
    } else {
      modules.push_back(std::make_unique<UnbuiltLimits>(*part.gates));
    }
  }
  const auto of_component = [&](std::uint32_t component) -> CountLaw {
    const auto& [failed, working] = chances[component];
    return {{widened({failed / factor, failed * factor}, 1)},
            widened({working / factor, working * factor}, 1)};
  };
  for (int round = 0;; ++round) {
    const std::uint64_t effort = (std::uint64_t{1} << round) - 1;
    const Tails tails = refine_all(modules, of_component, {tested_cap, effort, context}).tails;
    for (std::uint32_t level = 1; level <= tested_cap; ++level) {
      EXPECT_TRUE(holds(tail_of(tails, level), exact[level - 1])) << "level " << level;
      EXPECT_TRUE(factor > 1 || !all_final(modules) || is_mere_rounding(tail_of(tails, level)));
    }
    // A module above would take the differences for probabilities.
    EXPECT_TRUE(std::ranges::is_sorted(tails, std::greater(), &Interval::low));
    EXPECT_TRUE(std::ranges::is_sorted(tails, std::greater(), &Interval::high));
    if (all_final(modules)) return round;
  }
}

TEST(ModuleLimits, EveryRoundHoldsTheExactValueAndTheLastIsTight) {
  testing::Random random(1);
  for (const Route route : {Route::built, Route::unbuilt, Route::truncated}) {
    for (const Reading top : {Reading::coherent, Reading::guarded, Reading::hull}) {
      int rough_rounds = 0;
      for (int trial = 0; trial < 100; ++trial) {
        SCOPED_TRACE(trial);
        rough_rounds += check_rounds(random, route, top, trial % 3 == 0 ? 1.1 : 1);
      }
      EXPECT_GT(rough_rounds, 50);
    }
  }
}

// These are large enough for the sweeps to change their order, and each component has its own
// chance.
TEST(ModuleLimits, HoldTheExactValueWhileTheOrderImproves) {
  constexpr std::uint32_t components = 22, cap = 8;
  const numeric::Context context;
  testing::Random random(2);
  for (int trial = 0; trial < 3; ++trial) {
    const Structure structure(tangled_tree(random, components, 40));
    std::vector<Chance> each(components);
    for (Chance& chance : each) chance = Chance::of(0.01 * testing::between(random, 1, 30));
    Filtration filtration(structure);
    const auto exactly =
        distribution(filtration.count_diagram(cap, context), model::Chances(each), context);
    Hierarchy modules;
    const auto parts = structure.whole(context);
    for (const Part& part : *parts) modules.push_back(std::make_unique<BuiltLimits>(part.module));
    const auto of_component = [&](std::uint32_t component) -> CountLaw {
      const auto& [failed, working] = each[component];
      return {{widened({failed, failed}, 1)}, widened({working, working}, 1)};
    };
    for (const std::uint64_t effort : {1, 1 << 17, 1 << 19}) {
      ASSERT_FALSE(effort == 1 << 17 && all_final(modules));
      const Tails tails = refine_all(modules, of_component, {cap, effort, context}).tails;
      Real at_least;
      for (std::size_t level = exactly.size() - 1; level > 0; --level) {
        at_least += exactly[level];
        EXPECT_TRUE(holds(tail_of(tails, level), at_least)) << "level " << level;
      }
    }
  }
}

}  // namespace
}  // namespace multicut::diagram
