#include "diagram/cutoff/filter.hpp"

#include <gtest/gtest.h>

#include "diagram/cutoff/reference.hpp"
#include "diagram/cutoff/sums.hpp"
#include "diagram/fold/subjects.hpp"

namespace multicut::diagram {
namespace {

TEST(CutoffFilter, EqualsTheFilteredListAtEveryLevel) {
  const numeric::Context context;
  testing::Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    SCOPED_TRACE(trial);
    RandomSubject subject(random, 12);
    const unsigned level = testing::between(random, 1, 3);
    const auto all = subject.reference.multicuts(level);
    const Real cutoff = random_cutoff(random, all, subject.chances);
    std::vector<model::ComponentSet> kept;
    Real sum;
    Real left_out;
    Real bound;
    for (const model::ComponentSet& set : all) {
      const Real probability = probability_of_set(set, subject.chances);
      if (reaches(probability, cutoff)) {
        kept.push_back(set);
        sum += probability;
        bound += (Real(1) - bound) * probability;
      } else {
        left_out += probability;
      }
    }
    const FilteredSets filtered = above_cutoff(subject.filtration.multicuts(level, level, context),
                                               subject.chances, cutoff, context);
    ASSERT_EQ(every_set_of(filtered.sets), kept);
    EXPECT_TRUE(testing::close(filtered.left_out, left_out));
    const SetSums sums = sums_of(filtered.sets, subject.chances, context);
    EXPECT_EQ(sums.count, kept.size());
    EXPECT_TRUE(testing::close(sums.sum, sum));
    EXPECT_TRUE(testing::close(sums.min_cut_upper_bound, bound, 1e-13));
  }
}

TEST(CutoffFilter, KeepsASetThatMissesOnlyByRounding) {
  const numeric::Context context;
  const model::Chances chances(Chance::of(0.7));
  ASSERT_LT(0.7 * 0.7, 0.49);
  const auto kept = [&](double cutoff) {
    return every_set_of(above_cutoff(all_subsets(2, 4), chances, cutoff, context).sets).size();
  };
  EXPECT_EQ(kept(0.49), 6);
  EXPECT_EQ(kept(0.49 * (1 + 1e-12)), 0);
}

TEST(CutoffFilter, CountsMoreSetsThanCouldBeVisited) {
  const numeric::Context context;
  std::vector<Chance> each(200, Chance::of(*Real::parse("1e-400")));
  std::fill_n(each.begin(), 100, Chance::of(0.5));
  const model::Chances chances(each);
  // The sets with at most one of the rare members.
  const FilteredSets filtered =
      above_cutoff(all_subsets(50, 200), chances, *Real::parse("1e-500"), context);
  Integer halves;
  Integer one_fewer;
  mpz_bin_uiui(halves.get_mpz_t(), 100, 50);
  mpz_bin_uiui(one_fewer.get_mpz_t(), 100, 49);
  EXPECT_EQ(sums_of(filtered.sets, chances, context).count, halves + 100 * one_fewer);
  EXPECT_LT(filtered.left_out, *Real::parse("1e-780"));
  EXPECT_GT(filtered.left_out, *Real::parse("1e-790"));
}

}  // namespace
}  // namespace multicut::diagram
