// The cut-set table, `contains`, comparisons and the fold of samples, against every state.
#include <gtest/gtest.h>

#include <algorithm>

#include "analysis/specimen.hpp"
#include "multicut/compare.hpp"

namespace multicut::testing {
namespace {

Specimen any_specimen(Random& random, int round) {
  if (round % 4 == 0) return random_multi_state(random);
  return round % 4 == 1 ? random_working_side(random) : random_binary(random);
}

using NamedSet = std::vector<std::pair<std::string, std::uint64_t>>;

std::vector<NamedSet> named_multicuts(const Specimen& specimen, unsigned level) {
  std::vector<NamedSet> sets;
  for (const Monomial& members : specimen.multicuts(level)) {
    NamedSet& set = sets.emplace_back();
    for (const auto& [component, damage] : members)
      set.emplace_back(specimen.system.component_name(component), damage);
    std::ranges::sort(set);
  }
  std::ranges::sort(sets);
  return sets;
}

TEST(Everyday, ContainsKeepsTheMulticutsThatHoldAllTheComponents) {
  Random random(151);
  for (int round = 0; round < 120; ++round) {
    const Specimen specimen = any_specimen(random, round);
    const auto last = static_cast<unsigned>(specimen.system.components() - 1);
    const std::array members{between(random, 0, last), between(random, 0, last)};
    const unsigned level = between(random, 1, 3);
    std::vector<Monomial> expected = specimen.multicuts(level);
    std::erase_if(expected, [&](const Monomial& set) {
      return std::ranges::any_of(members, [&](unsigned member) {
        return std::ranges::count(set, member, &Damage::component) == 0;
      });
    });
    for (const Method method : every_method) {
      Options options{.levels = Levels::only(level), .method = method};
      for (const unsigned member : members)
        options.contains.push_back(specimen.system.component_name(member));
      std::vector<Monomial> found = Multicuts(specimen.system, level, options).slice(0, 10'000);
      std::ranges::sort(found);
      EXPECT_EQ(found, expected) << round;
      EXPECT_EQ(count(specimen.system, options).levels[0].containing, expected.size()) << round;
    }
  }
}

TEST(Everyday, TheCutSetTableRanksEveryMulticut) {
  Random random(152);
  for (int round = 0; round < 80; ++round) {
    const Specimen specimen = any_specimen(random, round);
    const Independent law = random_law(random, specimen);
    const unsigned level = between(random, 1, 3);
    std::vector<Real> expected;
    Real sum;
    for (const Monomial& members : specimen.multicuts(level)) {
      const Specimen alone{specimen.system, {members}, specimen.states};
      sum += expected.emplace_back(alone.at_least(1, law.weight));
    }
    std::ranges::sort(expected, std::greater());
    const Level table = cut_sets(specimen.system, {law.probabilities}, {.most_likely = 10'000},
                                 {.levels = Levels::only(level)})
                            .levels[0];
    ASSERT_EQ(table.cut_sets->size(), expected.size()) << round;
    EXPECT_TRUE(close(*table.cut_sum, sum)) << round;
    EXPECT_TRUE(close(*table.at_least, specimen.at_least(level, law.weight))) << round;
    Real so_far;
    for (auto probability = expected.begin(); const CutSet& row : *table.cut_sets) {
      Real product = 1;
      for (const CutSet::Event& event : row.events) product *= event.probability;
      so_far += *probability;
      EXPECT_TRUE(close(product, *probability)) << round;
      EXPECT_TRUE(close(row.percent, *probability * 100 / sum)) << round;
      EXPECT_TRUE(close(row.cumulative_percent, so_far * 100 / sum)) << round;
      EXPECT_TRUE(close(row.probability, *probability++)) << round;
    }
  }
}

TEST(Everyday, AComparisonFindsTheMulticutsGainedAndLost) {
  Random random(153);
  for (int round = 0; round < 60; ++round) {
    const auto make = round % 3 == 0 ? random_multi_state : random_binary;
    const Specimen before = make(random);
    const Specimen after = make(random);
    const unsigned level = between(random, 1, 2);
    const LevelComparison found =
        compare({before.system}, {after.system}, {.levels = Levels::only(level)}, 10'000).levels[0];
    const auto check = [&](const CutChanges& changes, const Specimen& own, const Specimen& other) {
      std::vector<NamedSet> expected;
      std::ranges::set_difference(named_multicuts(own, level), named_multicuts(other, level),
                                  std::back_inserter(expected));
      std::vector<NamedSet> listed;
      for (const CutChanges::Cut& cut : changes.first)
        std::ranges::sort(listed.emplace_back(cut.members));
      std::ranges::sort(listed);
      EXPECT_EQ(listed, expected) << round;
      EXPECT_EQ(changes.count, expected.size()) << round;
    };
    check(found.gained, after, before);
    check(found.lost, before, after);
  }
}

TEST(Everyday, SamplesOfFixedParametersAllGiveTheExactProbability) {
  Random random(154);
  for (int round = 0; round < 80; ++round) {
    const Specimen specimen = any_specimen(random, round);
    const Independent law = random_law(random, specimen);
    const Result result =
        uncertainty(specimen.system, {law.probabilities}, {.samples = 3}, specimen.every_level());
    for (const Level& entry : result.levels) {
      const Real expected = specimen.at_least(entry.i.get_ui(), law.weight);
      EXPECT_TRUE(close(entry.uncertainty->mean, expected)) << round;
      EXPECT_EQ(entry.uncertainty->p5, entry.uncertainty->p95) << round;
    }
  }
}

}  // namespace
}  // namespace multicut::testing
