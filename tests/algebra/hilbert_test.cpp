#include <gtest/gtest.h>

#include "reference.hpp"

namespace multicut::algebra {
namespace {

using testing::between;
using Terms = std::vector<std::pair<model::ComponentSet, Integer>>;

Terms terms_of(const Ideal& ideal) {
  Terms terms;
  const auto keep = [&](std::span<const model::Component> monomial, const Integer& coefficient) {
    terms.emplace_back(model::ComponentSet(monomial.begin(), monomial.end()), coefficient);
  };
  hilbert_numerator(ideal, keep, numeric::Context());
  return terms;
}

TEST(Numerator, AgreesWithEveryState) {
  testing::Random random(7);
  for (unsigned round = 0; round < 120; ++round) {
    const unsigned variables = between(random, 1, round % 4 == 0 ? 16 : 11);
    const Sample sample(random, variables, between(random, 0, 40), between(random, 1, 4));
    const auto numerator = sample.states.numerator(1);
    Terms expected;
    for (testing::State state = 0; state < numerator.size(); ++state) {
      if (numerator[state] != 0)
        expected.emplace_back(testing::members_of(state), numerator[state]);
    }
    std::ranges::sort(expected, model::listed_before, &Terms::value_type::first);
    ASSERT_EQ(terms_of(sample.ideal), expected) << round;
    EXPECT_EQ(graded_numerator(sample.ideal, numeric::Context()),
              numeric::sparse_form(sample.states.polynomial(1)));
    EXPECT_EQ(numerator_by_products(sample.ideal, UINT64_MAX, numeric::Context()),
              sample.states.polynomial(1));

    const unsigned copies = round % 2 == 0 ? 2 : 9;
    for (auto& term : expected) term.first = widened(term.first, copies);
    EXPECT_EQ(terms_of(widened(sample.ideal, copies)), expected) << round;
  }
}

TEST(Numerator, ItsValueIsTheProbability) {
  testing::Random random(8);
  for (unsigned round = 0; round < 150; ++round) {
    const unsigned variables = between(random, 1, 11);
    const Sample sample(random, variables, between(random, 0, 15), between(random, 1, 3));
    const model::Mixture mixture = {{0.25, testing::random_chances(random, variables)},
                                    {0.75, model::Chances(model::Chance::of(0.01))}};
    Real expected;
    for (const auto& [weight, chances] : mixture) {
      expected += weight * sample.states.at_least(1, chances);
    }
    EXPECT_TRUE(testing::close(probability(sample.ideal, mixture, numeric::Context()), expected));
  }
}

TEST(Numerator, AJointLawNeedsNoIndependence) {
  const JointLaw all_or_none = [](std::span<const model::Component> /*failed*/) { return 0.1; };
  EXPECT_EQ(probability(windows(1, 10), all_or_none, numeric::Context()), Real(0.1));
  const JointLaw broken = [](std::span<const model::Component> /*failed*/) { return -0.1; };
  EXPECT_THROW(probability(windows(1, 2), broken, numeric::Context()), InputError);
}

TEST(Numerator, ASeriesIsNeverMultipliedOut) {
  EXPECT_EQ(graded_numerator(windows(1, 40), numeric::Context())[11], 2311801440L);
  const model::Mixture even = {{1, model::Chances(model::Chance::of(0.5))}};
  EXPECT_EQ(probability(windows(1, 500), even, numeric::Context()), Real(1));
}

TEST(Numerator, TheUnitIdealAndWeights) {
  EXPECT_EQ(terms_of({.generators = {{}}}), (Terms{{{}, 1}}));
  // (x^2, y^3)
  EXPECT_EQ(graded_numerator({{{0}, {1}}, {{0, 2}, {1, 3}}}, numeric::Context()),
            numeric::sparse_form({0, 0, 1, 1, 0, -1}));
}

}  // namespace
}  // namespace multicut::algebra
