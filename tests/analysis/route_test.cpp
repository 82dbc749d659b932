// Each route to a probability is reached, by counted work alone.
#include "analysis/route/route.hpp"

#include "analysis/specimen.hpp"

namespace multicut::testing {
namespace {

const Law rare{{.all = Chance::of(0.01)}};

// The cuts are the edges of a random sparse graph, for which every order of a BDD is poor.
System tangle(unsigned components) {
  Random random(1);
  std::vector<std::vector<std::string>> cuts;
  for (unsigned from = 1; from < components; ++from) {
    for (unsigned edges = 1 + from % 3 / 2; edges > 0; --edges) {
      cuts.push_back({std::to_string(from), std::to_string(between(random, 0, from - 1))});
    }
  }
  return System::from_cuts(cuts);
}

struct Routed {
  Result result;
  bool made_exact_attempt = false;
  bool has_diagram = false;
};

// The exact attempt does nothing, or stops for want of memory.
Routed route(const System& system, const Options& options, std::uint64_t head_start,
             bool runs_out = false) {
  Routed routed;
  routed.result = analysis::inquire(system, Question::probability, rare, options, [&](auto& asked) {
    const auto attempt = [&](const numeric::Context&) {
      routed.made_exact_attempt = true;
      asked.plan_without_engine();
      if (runs_out) throw Stopped(StopReason::memory, "out of memory");
    };
    analysis::find_probabilities(asked, asked.binder().bind(asked.context()),
                                 {false, attempt, head_start});
    routed.has_diagram = asked.engine().prepare_within(0, asked.context());
  });
  return routed;
}

TEST(Route, TakesFormulasWhereThereAreSomeAndElseDiagrams) {
  const System line = System::load("consecutive:2,9");
  EXPECT_EQ(probability(line, rare).method, Method::formula);
  EXPECT_EQ(importance(line, rare).method, Method::diagram);
  EXPECT_EQ(probability(tangle(9), rare).method, Method::diagram);
  EXPECT_EQ(probability(line, rare, {.method = Method::lcm}).method, Method::lcm);
}

TEST(Route, GoesStraightToADiagramThatIsBuiltWithinItsHeadStart) {
  const Routed routed = route(tangle(40), {.levels = Levels::only(1)}, 1'000'000);
  EXPECT_TRUE(routed.made_exact_attempt && routed.has_diagram);
}

TEST(Route, EliminatesWhereThatEndsBeforeTheDiagram) {
  const System system = tangle(130);
  const Options options{.levels = Levels::only(1)};
  const Routed routed = route(system, options, 1 << 10);
  EXPECT_FALSE(routed.made_exact_attempt || routed.has_diagram || routed.result.stopped);
  EXPECT_TRUE(close(routed.result.levels.at(0).at_least.value(),
                    *probability(system, rare, options).levels[0].at_least));
}

TEST(Route, GivesIntervalsAloneForATolerance) {
  const Routed routed = route(tangle(40), {.levels = Levels::only(2), .tolerance = 0.1}, 1);
  EXPECT_FALSE(routed.made_exact_attempt);
  EXPECT_TRUE(routed.result.levels.at(0).at_least_between);
}

TEST(Route, FallsBackOnIntervalsWhenMemoryEndsTheAttempt) {
  const Options options{.levels = Levels::only(2)};
  const Routed routed = route(tangle(40), options, 1'000'000, true);
  EXPECT_EQ(routed.result.stopped.value().reason, StopReason::memory);
  const auto [low, high] = routed.result.levels.at(0).at_least_between.value();
  const Real exact = *probability(tangle(40), rare, options).levels[0].at_least;
  EXPECT_TRUE(low <= exact && exact <= high && high <= low * 1.01);
}

TEST(Route, StopsAtTheSamePlaceUnderALimitOfSteps) {
  const Options options{.levels = Levels{1, 3}, .budget = {.steps = 100'000}};
  const Result first = probability(tangle(60), rare, options);
  const Result second = probability(tangle(60), rare, options);
  ASSERT_TRUE(first.stopped);
  EXPECT_EQ(first.levels.at(2).at_least_between->low, second.levels.at(2).at_least_between->low);
  EXPECT_EQ(first.levels.at(2).at_least_between->high, second.levels.at(2).at_least_between->high);
}

}  // namespace
}  // namespace multicut::testing
