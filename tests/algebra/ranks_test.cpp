#include <gtest/gtest.h>

#include <functional>

#include "reference.hpp"

namespace multicut::algebra {
namespace {

using testing::between;

constexpr std::array every_kind = {ResolutionKind::minimal, ResolutionKind::mvt,
                                   ResolutionKind::taylor};

std::vector<Integer> totals_of(const Ideal& ideal, const Resolution& resolution) {
  std::vector<Integer> totals;
  for (const auto& entry : graded_ranks(ideal, resolution, numeric::Context())) {
    totals.resize(entry.a + 1);
    totals.back() += entry.rank;
  }
  return totals;
}

// The monomials of one degree, with x^e polarised into e variables.
Ideal power_of_the_maximal_ideal(unsigned variables, unsigned degree, std::uint64_t weight) {
  Ideal ideal;
  for (unsigned j = 0; j < variables * degree; ++j) {
    ideal.polarisation.push_back({j / degree, weight});
  }
  const std::function<void(unsigned, model::ComponentSet)> extend = [&](unsigned variable,
                                                                        model::ComponentSet set) {
    if (variable == variables) return;
    for (unsigned next = variable * degree; set.size() < degree; set.push_back(next++)) {
      extend(variable + 1, set);
    }
    ideal.generators.push_back(set);
  };
  extend(0, {});
  return ideal;
}

TEST(Ranks, MinimalOnesAreHochstersAndTheTreeSaysWhichOfItsOwnAre) {
  testing::Random random(2);
  for (unsigned round = 0; round < 100; ++round) {
    const Sample sample(random, between(random, 2, 8), between(random, 1, 40),
                        between(random, 1, 4));
    const std::uint64_t field = round % 2 == 0 ? 2 : 32003;
    Multigraded betti = hochster(sample.states, field);
    ASSERT_EQ(ranks_of(sample.ideal, {ResolutionKind::minimal, field}), betti) << round;

    const auto check = [&](std::uint32_t a, std::span<const model::Component> multidegree,
                           const Integer& rank, bool minimal) {
      const auto found = betti.extract({a, {multidegree.begin(), multidegree.end()}});
      const Integer least = found ? found.mapped() : 0;
      EXPECT_TRUE(minimal ? rank == least : rank >= least) << round;
    };
    multigraded_ranks(sample.ideal, {ResolutionKind::mvt}, check, numeric::Context());
    EXPECT_TRUE(betti.empty());
  }
}

TEST(Ranks, EveryResolutionSumsToTheNumeratorAndToItsGradedTable) {
  testing::Random random(3);
  for (unsigned round = 0; round < 120; ++round) {
    const Sample sample(random, between(random, 2, 11), between(random, 1, 30),
                        between(random, 1, 3));
    const Resolution resolution{every_kind[round % 3]};
    auto numerator = sample.states.numerator(1);
    std::map<std::pair<std::uint32_t, std::uint64_t>, Integer> table;
    for (const auto& [place, rank] : ranks_of(sample.ideal, resolution)) {
      testing::State state = 0;
      for (const auto variable : place.second) state |= 1U << variable;
      numerator[state] -= place.first % 2 == 0 ? rank.get_si() : -rank.get_si();
      table[{place.first, place.second.size()}] += rank;
    }
    EXPECT_EQ(numerator, std::vector<std::int64_t>(numerator.size())) << round;
    const auto graded = graded_ranks(sample.ideal, resolution, numeric::Context());
    EXPECT_EQ(graded.size(), table.size());
    for (const auto& entry : graded) {
      EXPECT_EQ(entry.rank, (table[{entry.a, entry.degree}]));
      const bool all_proven = resolution.kind == ResolutionKind::minimal || entry.a == 0;
      EXPECT_TRUE(all_proven ? entry.proven == entry.rank : entry.proven <= entry.rank);
    }
  }
}

TEST(Ranks, ManyVariablesChangeNothing) {
  testing::Random random(4);
  for (unsigned round = 0; round < 45; ++round) {
    const Sample sample(random, 10, between(random, 5, round % 3 == 2 ? 15 : 120),
                        between(random, 2, 4));
    const Resolution resolution{every_kind[round % 3]};
    const unsigned copies = round % 4 == 0 ? 70 : 15;
    Multigraded expected;
    for (const auto& [place, rank] : ranks_of(sample.ideal, resolution)) {
      expected[{place.first, widened(place.second, copies)}] = rank;
    }
    EXPECT_EQ(ranks_of(widened(sample.ideal, copies), resolution), expected) << round;
  }
}

TEST(Ranks, ComeInOneOrderOnAnyThreads) {
  testing::Random random(5);
  const Ideal ideal = widened(Sample(random, 11, 60, 3).ideal, 7);
  const auto lines_on = [&](unsigned threads) {
    std::vector<std::tuple<std::size_t, model::ComponentSet, std::uint32_t, Integer>> lines;
    const auto keep = [&](std::uint32_t a, std::span<const model::Component> set,
                          const Integer& rank, bool /*minimal*/) {
      lines.emplace_back(set.size(), model::ComponentSet(set.begin(), set.end()), a, rank);
    };
    multigraded_ranks(ideal, {}, keep, numeric::Context({.threads = threads}));
    return lines;
  };
  const auto lines = lines_on(1);
  EXPECT_TRUE(std::ranges::is_sorted(lines));
  EXPECT_EQ(lines_on(5), lines);
}

TEST(Ranks, TheProjectivePlaneDependsOnTheField) {
  EXPECT_EQ(totals_of(projective_plane(), {.field = 0}), (std::vector<Integer>{10, 15, 6}));
  EXPECT_EQ(totals_of(projective_plane(), {.field = 3}), (std::vector<Integer>{10, 15, 6}));
  EXPECT_EQ(totals_of(projective_plane(), {.field = 2}), (std::vector<Integer>{10, 15, 7, 1}));
}

TEST(Ranks, TheLexicographicTreeIsMinimalForALine) {
  const Ideal ideal{lcm_multicuts(windows(2, 20).generators, 2, numeric::Context())};
  Integer total;
  for (const Integer& rank : totals_of(ideal, {ResolutionKind::mvt})) total += rank;
  EXPECT_EQ(total, 172199);
}

TEST(Ranks, PowersOfTheMaximalIdeal) {
  EXPECT_EQ(totals_of(power_of_the_maximal_ideal(9, 5, 1), {}),
            (std::vector<Integer>{1287, 8580, 25740, 45045, 50050, 36036, 16380, 4290, 495}));
  EXPECT_EQ(graded_ranks(power_of_the_maximal_ideal(2, 2, 1000), {}, numeric::Context()),
            (model::GradedRanks{{0, 2000, 3, 3}, {1, 3000, 2, 2}}));
  EXPECT_THROW(totals_of(power_of_the_maximal_ideal(2, 2, 1ULL << 62), {}), InputError);
}

TEST(Ranks, GroupsOfPolarisedVariablesChangeNothing) {
  testing::Random random(6);
  for (unsigned round = 0; round < 40; ++round) {
    Ideal grouped = power_of_the_maximal_ideal(5, 4, 1);
    std::erase_if(grouped.generators, [&](const auto& /*set*/) { return random() % 3 != 0; });
    EXPECT_EQ(ranks_of(grouped, {}), ranks_of({grouped.generators}, {})) << round;
  }
}

TEST(Ranks, GroupsMayCrossWords) {
  testing::Random random(9);
  for (unsigned round = 0; round < 10; ++round) {
    Ideal grouped = power_of_the_maximal_ideal(3, 50, 1);
    std::erase_if(grouped.generators, [&](const auto& /*set*/) { return random() % 60 != 0; });
    const Ideal plain{grouped.generators};
    EXPECT_EQ(ranks_of(grouped, {}), ranks_of(plain, {})) << round;
    EXPECT_EQ(graded_ranks(grouped, {}, numeric::Context()),
              graded_ranks(plain, {}, numeric::Context()));
  }
}

TEST(Ranks, TaylorsOutgrowAWord) {
  const Ideal ideal{lcm_multicuts(windows(1, 9).generators, 4, numeric::Context())};
  const auto totals = totals_of(ideal, {ResolutionKind::taylor});
  ASSERT_EQ(totals.size(), 126);
  for (int a = 0; a < 126; ++a) EXPECT_EQ(totals[a], numeric::binomial(126, a + 1));
}

TEST(Ranks, IndependentPartsAreResolvedApart) {
  EXPECT_EQ(totals_of(windows(1, 100), {})[49], numeric::binomial(100, 50));
  EXPECT_THROW(ranks_of(windows(1, 100), {}), Stopped);
}

TEST(Ranks, TheZeroAndUnitIdeals) {
  for (const ResolutionKind kind : every_kind) {
    EXPECT_EQ(graded_ranks({}, {kind}, numeric::Context()), model::GradedRanks());
    EXPECT_EQ(graded_ranks({.generators = {{}}}, {kind}, numeric::Context()),
              (model::GradedRanks{{0, 0, 1, 1}}));
  }
}

TEST(Ranks, TheFieldMustBePrime) {
  for (const std::uint64_t field : {1ULL, 4ULL, 32001ULL, 46337ULL * 46337, 2147483659ULL}) {
    EXPECT_THROW(totals_of({}, {.field = field}), InputError) << field;
  }
  EXPECT_NO_THROW(check_field(2147483647));
}

TEST(Ranks, AnInterruptStopsEveryResolution) {
  for (const ResolutionKind kind : every_kind) {
    const numeric::Context context({.interrupted = [] { return true; }});
    EXPECT_THROW(graded_ranks(windows(3, 200), {kind}, context), Stopped);
  }
}

}  // namespace
}  // namespace multicut::algebra
