#include <algorithm>
#include <array>
#include <bit>

#include "families/law/doubling.hpp"
#include "families/law/line_law.hpp"
#include "families/law/vector_row.hpp"
#include "families/law/wide_row.hpp"
#include "families/members.hpp"
#include "support/random_systems.hpp"

namespace multicut::testing {
namespace {

using families::Band;

Chance extreme_chance(Random& random) {
  const std::array<Real, 6> small{0, *Real::parse("1e-400"), 1e-40, 1e-9, 0.125, 0.3};
  const Chance chance = Chance::of(small[between(random, 0, small.size() - 1)]);
  return between(random, 0, 1) == 0 ? chance : chance.flipped();
}

std::vector<model::Chances> some_chances(Random& random, unsigned n) {
  std::vector<Chance> extreme(n);
  for (Chance& chance : extreme) chance = extreme_chance(random);
  return {random_chances(random, n),
          model::Chances(extreme),
          model::Chances(Chance::of(0.4)),
          model::Chances(std::vector(n, Chance::of(1e-40).flipped())),
          model::Chances(extreme_chance(random)),
          model::Chances(extreme_chance(random))};
}

model::MarkovChain some_chain(Random& random) {
  return {extreme_chance(random), extreme_chance(random), extreme_chance(random)};
}

Band some_band(Random& random, unsigned most) {
  const unsigned cap = between(random, 0, most);
  return {between(random, 0, cap), cap};
}

model::Distribution markov_law(const EveryState& states, const model::MarkovChain& chain) {
  model::Distribution law(states.last_level() + 2);
  for (State state = 0; state < states.states(); ++state) {
    Real product = 1;
    const Chance* chance = &chain.first;
    for (unsigned j = 0; j < states.components(); ++j) {
      const bool failed = (state >> j & 1) != 0;
      product *= failed ? chance->failed : chance->working;
      chance = failed ? &chain.after_failed : &chain.after_working;
    }
    law[states.y(state)] += product;
  }
  return law;
}

void expect_band(const model::Distribution& actual, const model::Distribution& whole,
                 const Band& band) {
  ASSERT_EQ(std::ssize(actual), band.size());
  Real tail;
  for (std::int64_t y = band.first; y < std::ssize(whole); ++y) {
    if (y >= band.last) {
      tail += whole[y];
    } else {
      EXPECT_TRUE(close(actual[y - band.first], whole[y]))
          << y << " in " << band.first << ".." << band.last;
    }
  }
  EXPECT_TRUE(close(actual.back(), tail)) << band.first << ".." << band.last;
}

// The variance as a sum over pairs of values, in which nothing cancels.
template <class Family, class FailureLaw>
void expect_moments(const Family& family, const FailureLaw& law, const model::Distribution& whole) {
  Real mean, variance;
  for (std::size_t y = 0; y < whole.size(); ++y) {
    mean += whole[y] * static_cast<double>(y);
    for (std::size_t z = 0; z < y; ++z)
      variance += whole[y] * whole[z] * static_cast<double>((y - z) * (y - z));
  }
  const model::Moments moments = families::moments(family, law, numeric::Context());
  EXPECT_TRUE(close(families::mean(family, law, numeric::Context()), mean));
  EXPECT_TRUE(close(moments.mean, mean));
  EXPECT_TRUE(close(moments.variance, variance));
}

template <class Family, class FailureLaw>
void expect_law(const Family& family, const FailureLaw& law, const model::Distribution& whole,
                Random& random) {
  const std::int64_t most = std::ssize(whole) - 1;
  for (const Band& band : {Band{0, most}, some_band(random, most), some_band(random, most)}) {
    expect_band(families::distribution(family, band.last, law, numeric::Context(), band.first),
                whole, band);
  }
  expect_moments(family, law, whole);
}

template <class Family>
void check_independent_laws() {
  Random random(2);
  for_each_member<Family>(11, [&](const Family& family, const EveryState& states) {
    for (const auto& chances : some_chances(random, family.n)) {
      expect_law(family, chances, states.distribution(states.last_level() + 1, chances), random);
    }
  });
}

TEST(FamilyLaws, ConsecutiveAgreesWithEveryState) {
  check_independent_laws<model::Consecutive>();
}
TEST(FamilyLaws, CircularAgreesWithEveryState) {
  check_independent_laws<model::Circular>();
}

TEST(FamilyLaws, MarkovChainAgreesWithEveryState) {
  Random random(3);
  for_each_member<model::Consecutive>(10, [&](const auto& line, const EveryState& states) {
    for (int round = 0; round < 6; ++round) {
      const model::MarkovChain chain = some_chain(random);
      const model::Distribution whole = markov_law(states, chain);
      expect_law(line, chain, whole, random);
      const Band band = some_band(random, states.last_level() + 1);
      expect_band(families::by_doubling(line, band, chain, numeric::Context()), whole, band);
    }
  });
}

TEST(FamilyLaws, KOutOfNAgreesWithEveryState) {
  Random random(4);
  for_each_member<model::KOutOfN>(9, [&](const auto& family, const EveryState& states) {
    for (const auto& chances : some_chances(random, family.n)) {
      expect_moments(family, chances, states.distribution(states.last_level(), chances));
      const Band band = some_band(random, family.n);
      const auto steps =
          families::step_chances(family, band.first, band.last, chances, numeric::Context());
      ASSERT_EQ(std::ssize(steps), band.size());
      for (std::int64_t j = band.first; j <= band.last; ++j) {
        Real exactly, at_least;
        for (State state = 0; state < states.states(); ++state) {
          if (std::popcount(state) == j) exactly += states.probability_of(state, chances);
          if (std::popcount(state) >= j) at_least += states.probability_of(state, chances);
        }
        EXPECT_TRUE(close(steps[j - band.first].exactly, exactly));
        EXPECT_TRUE(close(steps[j - band.first].at_least, at_least));
      }
    }
  });
}

TEST(FamilyLaws, VectorRowsAgreeWithPlainOnes) {
  Random random(5);
  const numeric::Context context;
  for (int round = 0; round < 40; ++round) {
    const model::Consecutive line{between(random, 1, 25), between(random, 25, 150)};
    const model::Chances chances = some_chances(random, line.n)[round % 4];
    const families::Transitions law = [&](std::int64_t j) {
      return families::Transition{&chances[j], &chances[j]};
    };
    const auto whole = families::line_law_with<families::WideRow>(line, {0, line.n}, law, context);
    Band band = some_band(random, line.n - 1);
    ++band.last;
    expect_band(families::line_law_with<families::VectorRow>(line, band, law, context), whole,
                band);
    expect_band(families::line_law_with<families::WideRow>(line, band, law, context), whole, band);
  }
}

TEST(FamilyLaws, DoublingAgreesWithTheSweep) {
  Random random(6);
  const numeric::Context context;
  for (int round = 0; round < 60; ++round) {
    const std::int64_t k = between(random, 1, 6);
    const std::int64_t n = k + between(random, 1, 90);
    const Chance chance = extreme_chance(random);
    const model::Chances each(std::vector(n, chance));
    Band band = some_band(random, std::min<std::int64_t>(n - k, 12));
    if (round % 2 == 1) band = {n - k + 2 - band.last, n - k + 2 - band.first};
    const model::Consecutive line{k, n};
    expect_band(families::by_doubling(line, band, {chance, chance, chance}, context),
                families::distribution(line, n - k + 2, each, context), band);
    const model::Circular ring{k, n};
    expect_band(families::by_doubling(ring, band, chance, context),
                families::distribution(ring, n + 1, each, context), band);
  }
}

}  // namespace
}  // namespace multicut::testing
