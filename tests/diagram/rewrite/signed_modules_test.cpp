#include <gtest/gtest.h>

#include "diagram/engine/samples.hpp"
#include "diagram/rewrite/modules.hpp"

namespace multicut::diagram {
namespace {

bool fails_by_modules(const std::vector<GateModule>& modules, testing::State state) {
  std::vector<bool> failed;
  for (const GateModule& module : modules) {
    testing::State inner = 0;
    for (std::size_t at = 0; at < module.sources.size(); ++at) {
      const auto [index, is_module] = module.sources[at];
      if (is_module ? failed[index] : (state >> index & 1) != 0) inner |= 1U << at;
    }
    failed.push_back(testing::is_failed(module.tree, inner));
  }
  return failed.back();
}

TEST(SignedModules, KeepTheFunction) {
  for (unsigned seed = 0; seed < 600; ++seed) {
    testing::Random random(seed);
    const unsigned components = testing::between(random, 2, 8);
    const model::FaultTree tree = seed % 2 == 0
                                      ? testing::random_tree(random, components, true)
                                      : samples::layered_tree(random, components, 6, true);
    const auto modules = simplified_modules(tree, numeric::Context());
    const model::Structure given = tree;
    for (testing::State state = 0; state < 1U << components; ++state) {
      ASSERT_EQ(fails_by_modules(modules, state), testing::is_failed(given, state)) << seed;
    }
  }
}

TEST(SignedModules, FindEquipmentThatAFailureSharesWithASuccess) {
  // With m = a + b c, the top is (m + d) and not (m e).
  const model::FaultTree tree{{{2, {{1}, {2}}},
                               {1, {{0}, {0, true}}},
                               {1, {{1, true}, {3}}},
                               {2, {{1, true}, {4}}},
                               {2, {{2, true}, {3, true, true}}}}};
  EXPECT_EQ(simplified_modules(tree, numeric::Context()).back().sources.size(), 3U);
}

}  // namespace
}  // namespace multicut::diagram
