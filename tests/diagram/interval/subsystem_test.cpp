#include "diagram/interval/subsystem.hpp"

#include "containment.hpp"
#include "diagram/rewrite/passes.hpp"
#include "support/every_state.hpp"

namespace multicut::diagram {
namespace {

std::vector<CountLaw> laws_of_components(const model::Chances& chances, unsigned components) {
  std::vector<CountLaw> laws;
  for (unsigned component = 0; component < components; ++component) {
    const auto& [failed, working] = chances[component];
    laws.push_back({{{failed, failed}}, {working, working}});
  }
  return laws;
}

TEST(Subsystem, GrowsToTheWholeAndIsRightAtEachSize) {
  testing::Random random(1);
  const numeric::Context context;
  int parts = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const unsigned components = testing::between(random, 3, 9);
    const model::FaultTree tree = normalise(tangled_tree(random, components, 8), context);
    const model::Structure structure = tree;
    Subsystem subsystem(
        tree, laws_of_components(testing::random_chances(random, components), components));
    std::size_t kept = 0;
    for (std::uint64_t work = 1; kept < components; work += work / 2 + 1) {
      const auto module = subsystem.grow(work, context);
      if (!module) continue;
      ASSERT_GT(module->sources.size(), kept);
      kept = module->sources.size();
      parts += kept < components ? 1 : 0;
      testing::State mask = 0;
      for (const Source& source : module->sources) mask |= testing::State{1} << source.index;
      for (testing::State state = 0; state < testing::State{1} << components; ++state) {
        Ref ref = module->diagram.root;
        while (ref > 1) {
          const Node& node = module->diagram.nodes[ref];
          ref = (state >> module->sources[node.variable].index & 1) != 0 ? node.high : node.low;
        }
        ASSERT_EQ(ref == 1, testing::is_failed(structure, state & mask)) << trial;
      }
    }
  }
  EXPECT_GT(parts, 100);
}

TEST(Subsystem, MissesNoMoreOfAnyLevelThanItsLimit) {
  constexpr std::uint32_t cap = 5;
  testing::Random random(2);
  int close_calls = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const unsigned components = testing::between(random, 3, 9);
    const model::FaultTree tree = trial % 2 == 0 ? testing::random_tree(random, components)
                                                 : tangled_tree(random, components, 8);
    const model::Chances chances = testing::random_chances(random, components);
    std::vector<bool> left_out;
    testing::State kept = 0;
    for (unsigned component = 0; component < components; ++component) {
      left_out.push_back(random() % 4 == 0);
      if (!left_out.back()) kept |= testing::State{1} << component;
    }
    const testing::EveryState reference(tree, components);
    std::vector<Real> missed(cap);
    for (testing::State state = 0; state < reference.states(); ++state) {
      for (auto y = reference.y(state & kept); y < std::min(reference.y(state), cap); ++y) {
        missed[y] += reference.probability_of(state, chances);
      }
    }
    const auto limits =
        missed_levels(laws_of_components(chances, components), left_out, missed[0], cap);
    for (std::uint32_t index = 0; index < cap; ++index) {
      EXPECT_TRUE(holds({0, limits[index]}, missed[index])) << trial << ", level " << index + 1;
    }
    close_calls += missed[1] > missed[0] && limits[1] < 1 ? 1 : 0;
  }
  // In these, what is missed of level 1 would be no limit by itself.
  EXPECT_GE(close_calls, 5);
}

// The cuts are {0, 1} and {0, 2, 3}. Source 4 is in none, though a gate reads it.
TEST(CutSampler, RanksTheSourcesOfRareCuts) {
  const model::FaultTree tree{
      {{2, {{2}, {3}}}, {2, {{1}, {4}}}, {1, {{1}, {0, true}, {1, true}}}, {2, {{0}, {2, true}}}}};
  CutSampler sampler(tree, laws_of_components(model::Chances(Chance::of(1e-9)), 5));
  sampler.advance(2000, numeric::Context());
  const std::vector<Real>& shares = sampler.shares();
  EXPECT_GE(shares[0], shares[1]);
  EXPECT_GT(shares[1], shares[2]);
  EXPECT_EQ(shares[2], shares[3]);
  EXPECT_GT(shares[3], 0);
  EXPECT_TRUE(shares[4].is_zero());
}

}  // namespace
}  // namespace multicut::diagram
