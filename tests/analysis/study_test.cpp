// A study saves work, and changes no answer.
#include "multicut/study.hpp"

#include <thread>

#include "analysis/specimen.hpp"

namespace multicut::testing {
namespace {

const Law one_in_ten{{.all = Chance::of(0.1)}};

System lattice() {
  return System::load("lattice:2,2,5,7");
}

// The fewest steps, to within a factor of two, in which a question is answered. Each try starts
// from what `prepare` builds.
template <class Prepare, class Ask>
std::uint64_t steps_needed(Prepare prepare, Ask ask) {
  std::uint64_t steps = 1 << 10;
  while (ask(prepare(), Options{.levels = Levels::only(3), .budget = {.steps = steps}}).stopped) {
    steps *= 2;
  }
  return steps;
}

TEST(Study, AsksAgainForAFractionOfTheWork) {
  const auto weigh = [](const System& system, const Options& options) {
    return probability(system, one_in_ten, options);
  };
  const auto rank = [](const System& system, const Options& options) {
    return importance(system, one_in_ten, options);
  };
  const Study study(lattice());
  weigh(study, {.levels = Levels::only(3)});
  const auto built = [&] { return study.system(); };
  EXPECT_LE(8 * steps_needed(built, weigh), steps_needed(lattice, weigh));
  EXPECT_LE(4 * steps_needed(built, rank), steps_needed(lattice, rank));
}

TEST(Study, GivesTheSameDigitsWhateverWasAskedBefore) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Specimen specimen = random_binary(random);
    const Law law{random_law(random, specimen).probabilities};
    const std::string first = specimen.system.component_name(0);
    const Study study(specimen.system);
    for (unsigned question = 0; question < 8; ++question) {
      const unsigned from = between(random, 1, 5);
      const Options options{Levels{from, from + between(random, 0, 3)}, Method::diagram,
                            between(random, 0, 1)};
      const auto view = [&, kind = between(random, 0, 3)](const System& system) {
        if (kind == 0) return system.given({first}, {});
        return kind == 1 ? system.paths() : system;
      };
      const Result fresh = analyze(view(specimen.system), law, options);
      const Result again = analyze(view(study), law, options);
      ASSERT_EQ(fresh.levels.size(), again.levels.size());
      for (std::size_t index = 0; index < fresh.levels.size(); ++index) {
        EXPECT_EQ(fresh.levels[index].multicuts, again.levels[index].multicuts) << seed;
        EXPECT_EQ(fresh.levels[index].at_least, again.levels[index].at_least) << seed;
        EXPECT_EQ(fresh.levels[index].exactly, again.levels[index].exactly) << seed;
      }
    }
  }
}

TEST(Study, ServesManyThreadsWhileItIsReleased) {
  const Options options{.levels = Levels{1, 3}};
  const Result truth = analyze(lattice(), one_in_ten, options);
  const Study study(lattice());
  std::vector<Result> results(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (Result& result : results) {
      threads.emplace_back([&] {
        result = analyze(study, one_in_ten, options);
        study.release();
      });
    }
  }
  for (const Result& result : results) {
    EXPECT_EQ(result.levels.at(2).at_least, truth.levels[2].at_least);
    EXPECT_EQ(result.levels.at(2).multicuts, truth.levels[2].multicuts);
  }
}

TEST(Study, LetsGoWhenAskedOrWhenMemoryIsShort) {
  const Study study(lattice());
  EXPECT_EQ(study.bytes(), 0U);
  count(study, {.levels = Levels{1, 2}});
  EXPECT_GT(study.bytes(), 0U);
  study.release();
  EXPECT_EQ(study.bytes(), 0U);

  count(study, {.levels = Levels{1, 2}});
  EXPECT_TRUE(count(lattice(), {.budget = {.bytes = 1 << 10}}).stopped);
  EXPECT_EQ(study.bytes(), 0U);
}

}  // namespace
}  // namespace multicut::testing
