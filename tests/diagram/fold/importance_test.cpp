#include "diagram/fold/importance.hpp"

#include "diagram/fold/subjects.hpp"
#include "numeric/real.hpp"

namespace multicut::diagram {
namespace {

using testing::close;

/// Each figure as a sum over states, with no subtraction.
Influence influence_by_states(const RandomSubject& subject, std::uint32_t level,
                              unsigned component) {
  const testing::State bit = testing::State{1} << component;
  const testing::EveryState& reference = subject.reference;
  Influence sums;
  for (testing::State state = 0; state < reference.states(); ++state) {
    if ((state & bit) != 0 || reference.y(state | bit) < level) continue;
    const Real others = reference.probability_of(state, subject.chances) +
                        reference.probability_of(state | bit, subject.chances);
    sums.if_failed += others;
    (reference.y(state) >= level ? sums.if_working : sums.birnbaum) += others;
  }
  return sums;
}

model::Chances extreme_chances(testing::Random& random, unsigned components) {
  std::vector<model::Chance> chances;
  while (chances.size() < components) {
    const unsigned kind = testing::between(random, 0, 9);
    const auto chance = model::Chance::of(kind == 0 ? 0 : numeric::power_of(0.3, 1 << (kind - 1)));
    chances.push_back(testing::between(random, 0, 2) == 0 ? chance.flipped() : chance);
  }
  return model::Chances(chances);
}

TEST(Importance, AgreesWithEveryStateHoweverExtremeTheChances) {
  const numeric::Context context;
  testing::Random random(21);
  for (int round = 0; round < 400; ++round) {
    RandomSubject subject(random, 9);
    if (round % 3 != 0) subject.chances = extreme_chances(random, subject.components);
    const std::uint32_t cap = testing::between(random, 1, 4);
    const std::uint32_t level = testing::between(random, 1, cap);
    const Influences found = influences(subject.filtration.count_diagram(cap, context), true, level,
                                        subject.components, subject.chances, context);
    EXPECT_TRUE(close(found.at_least, subject.reference.at_least(level, subject.chances)));
    for (unsigned component = 0; component < subject.components; ++component) {
      const Influence expected = influence_by_states(subject, level, component);
      EXPECT_TRUE(close(found.components[component].if_failed, expected.if_failed));
      EXPECT_TRUE(close(found.components[component].if_working, expected.if_working));
      EXPECT_TRUE(close(found.components[component].birnbaum, expected.birnbaum));
    }
  }
}

TEST(Importance, KeepsItsAccuracyWhenFailureIsAlmostCertain) {
  constexpr std::uint32_t n = 100'000;
  const Influences found = influences(series_diagram(n), true, 1, n + 1,
                                      model::Chances(model::Chance::of(0.25)), numeric::Context());
  for (const std::uint32_t component : {0U, n / 2, n - 1}) {
    EXPECT_TRUE(close(found.components[component].birnbaum, numeric::power_of(0.75, n - 1)));
    EXPECT_TRUE(close(found.components[component].if_failed, 1));
  }
  EXPECT_TRUE(found.components[n].birnbaum.is_zero());
}

}  // namespace
}  // namespace multicut::diagram
