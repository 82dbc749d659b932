#include <gtest/gtest.h>

#include <algorithm>

#include "diagram/engine/samples.hpp"
#include "diagram/engine/structure.hpp"
#include "diagram/order/sifting.hpp"
#include "diagram/rewrite/passes.hpp"

namespace multicut::diagram {
namespace {

GateModule largest_module(const model::FaultTree& tree, const numeric::Context& context) {
  return std::ranges::max(split_into_modules(normalise(tree, context)), {},
                          [](const GateModule& module) { return module.sources.size(); });
}

TEST(Order, EveryGuessBuildsTheFunctionEvenWhenSiftedOnTheWay) {
  const numeric::Context context;
  unsigned reorderings = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    testing::Random random(seed);
    const GateModule module =
        largest_module(samples::layered_tree(random, 9, 12, seed % 3 == 0), context);
    const model::Structure structure = module.tree;
    const std::size_t variables = module.sources.size();
    for (std::size_t guess = 0; guess < portfolio_size; ++guess) {
      Order order = guess_order(module.tree, variables, guess, context);
      ASSERT_EQ(order.size(), variables);
      Evaluation evaluation(gate_program(module.tree, order, context), context);
      for (std::uint64_t work = 3; seed % 2 == 0 && !evaluation.advance(work); work *= 2) {
        ++reorderings;
        evaluation.live_nodes();
        evaluation.reorder([&](Nodes& nodes, std::span<Ref> roots) {
          Sifter sifter(Layers(nodes, roots, variables, context), 2);
          sifter.advance(1000);
          nodes = sifter.layers().nodes(roots);
          order = arranged(order, sifter.layers().order());
          return inverse(sifter.layers().order());
        });
      }
      const Diagram built = std::move(evaluation).finish();
      for (testing::State state = 0; state < 1U << variables; ++state) {
        ASSERT_EQ(samples::leaf_of(built.nodes, built.root, order, state) == 1,
                  testing::is_failed(structure, state))
            << "seed " << seed << ", guess " << guess;
      }
    }
  }
  EXPECT_GT(reorderings, 100U);
}

TEST(Order, SiftingBringsPairsTogether) {
  constexpr std::uint32_t pairs = 8;
  const numeric::Context context;
  Store store(context);
  Ref any = 0;
  for (Variable first = 0; first < pairs; ++first) {
    any = store.sum(any, store.branch(first, 0, store.branch(first + pairs, 0, 1)));
  }
  const Diagram apart = std::move(store).release(any);
  EXPECT_EQ(apart.nodes.size(), 2U << pairs);
  Sifter sifter(Layers(apart.nodes, std::span(&apart.root, 1), 2 * pairs, context), 1.2);
  EXPECT_TRUE(sifter.advance(unlimited_work));
  EXPECT_EQ(sifter.layers().size(), 2 * pairs + 2);
}

TEST(Order, TheRaceEndsAlikeOnAnyNumberOfThreadsAndAfterAPause) {
  testing::Random random(5);
  const auto module = std::make_shared<const GateModule>(
      largest_module(samples::layered_tree(random, 70, 240), numeric::Context()));
  const auto order_of = [&](unsigned variant, unsigned threads) {
    const numeric::Context context(Budget{.threads = threads});
    return race_for(module, variant)->advance(unlimited_work, context)->order;
  };
  const Order serial = order_of(0, 1);
  EXPECT_EQ(order_of(0, 3), serial);
  EXPECT_NE(order_of(1, 1), serial);

  const auto paused = race_for(module, 0);
  EXPECT_FALSE(paused->advance(20'000, numeric::Context()));
  EXPECT_EQ(paused->advance(unlimited_work, numeric::Context())->order, serial);
}

}  // namespace
}  // namespace multicut::diagram
