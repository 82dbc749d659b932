#include "diagram/interval/intervals.hpp"

#include "containment.hpp"
#include "diagram/direct/network.hpp"
#include "support/every_state.hpp"

namespace multicut::diagram {
namespace {

IntervalAnswer checked_intervals(const Subject& subject, const testing::EveryState& reference,
                                 const model::Chances& chances, const IntervalRequest& request,
                                 const Budget& budget = {}) {
  IntervalAnswer answer =
      Prover(Structure(subject), chances).refine(request, numeric::Context(budget));
  EXPECT_EQ(answer.levels.size(), request.last_level - request.first_level + 1);
  for (std::uint32_t level = request.first_level; level <= request.last_level; ++level) {
    const Interval& limits = answer.levels[level - request.first_level];
    EXPECT_TRUE(holds(limits, reference.at_least(level, chances))) << "level " << level;
    EXPECT_TRUE(answer.stop ||
                testing::close(limits.high, limits.low, request.tolerance.value_or(1e-10)));
  }
  if (answer.exact_first) {
    EXPECT_TRUE(testing::close(*answer.exact_first, reference.at_least(1, chances)));
  }
  return answer;
}

TEST(Intervals, HoldTheExactValueAndMeetTheTolerance) {
  testing::Random random(1);
  for (int trial = 0; trial < 180; ++trial) {
    SCOPED_TRACE(trial);
    const unsigned components = testing::between(random, 2, 10);
    const model::Chances chances = testing::random_chances(random, components);
    IntervalRequest request{testing::between(random, 1, 2), testing::between(random, 2, 5)};
    if (trial % 4 != 0) request.tolerance = trial % 4 == 1 ? 0.5 : 1e-4;
    if (trial % 5 < 2) request.patience = 0;
    const auto check = [&](const Subject& subject, const model::Structure& structure) {
      const testing::EveryState reference(structure, components);
      if (trial % 7 == 0) request.exact = {reference.at_least(1, chances)};
      EXPECT_FALSE(checked_intervals(subject, reference, chances, request).stop);
    };
    if (trial % 3 == 0) {
      const model::FaultTree tree = tangled_tree(random, components, 8);
      check(tree, tree);
    } else if (trial % 3 == 1) {
      const model::CutList cuts = testing::random_cuts(random, components, 12);
      check(cuts, cuts);
    } else {
      const model::Network network = testing::random_network(random, components);
      check(structure_of(network, numeric::Context()), network);
    }
  }
}

TEST(Intervals, KeepTheirRelativeWidthAtExtremeChances) {
  testing::Random random(2);
  const Real tiny = Real::parse("1e-6000").value();
  const model::FaultTree tree = tangled_tree(random, 10, 12);
  const testing::EveryState reference(tree, 10);
  for (const Chance& chance : {Chance::of(0), Chance::of(1), Chance::of(tiny), Chance{1, tiny}}) {
    for (const std::uint64_t patience : {0, 1'000'000}) {
      const IntervalRequest request{1, 3, 1e-3, {}, patience};
      EXPECT_FALSE(checked_intervals(tree, reference, model::Chances(chance), request).stop);
    }
  }
}

TEST(Intervals, AcceptNegationsThatCancelAndConstantTops) {
  // a b + a (not b) + c is a + c.
  const model::FaultTree spelled{
      {{2, {{0}, {1}}}, {2, {{0}, {1, false, true}}}, {1, {{0, true}, {1, true}, {2}}}}};
  for (const model::FaultTree& tree :
       {spelled, model::FaultTree{{{0, {}}}}, model::FaultTree{{{1, {}}}}}) {
    const auto answer = checked_intervals(tree, testing::EveryState(tree, 3),
                                          model::Chances(Chance::of(0.1)), {1, 3, {}, {}, 0});
    EXPECT_TRUE(answer.exact_first);
  }
}

TEST(Intervals, HoldTheExactValueUnderAnyBudget) {
  testing::Random random(3);
  const model::FaultTree tree = tangled_tree(random, 12, 24);
  const testing::EveryState reference(tree, 12);
  const model::Chances chances(Chance::of(0.2));
  for (const std::uint64_t patience : {0, 1'000'000}) {
    const auto stop_of = [&](const Budget& budget) {
      return checked_intervals(tree, reference, chances, {1, 3, {}, {}, patience}, budget).stop;
    };
    for (int power = -20; power < -5; ++power) stop_of({.seconds = std::ldexp(1, power)});
    EXPECT_EQ(stop_of({.seconds = 0}).value().reason(), StopReason::time);
    EXPECT_EQ(stop_of({.bytes = 1}).value().reason(), StopReason::memory);
    EXPECT_EQ(stop_of({.interrupted = [] { return true; }}).value().reason(),
              StopReason::interrupt);
  }
}

TEST(Intervals, DoNotDependOnTheThreads) {
  testing::Random random(4);
  const model::FaultTree tree = tangled_tree(random, 40, 30);
  const auto levels_with = [&](unsigned threads) {
    return Prover(Structure(tree), model::Chances(Chance::of(0.01)))
        .refine({1, 3, 0.05}, numeric::Context({.threads = threads}))
        .levels;
  };
  const std::vector<Interval> alone = levels_with(1);
  const std::vector<Interval> shared = levels_with(3);
  for (std::size_t entry = 0; entry < alone.size(); ++entry) {
    EXPECT_TRUE(alone[entry].low == shared[entry].low && alone[entry].high == shared[entry].high);
  }
}

}  // namespace
}  // namespace multicut::diagram
