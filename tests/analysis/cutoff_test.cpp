// Cut-offs and the most likely multicuts, in every engine, against the full list.
#include <algorithm>
#include <cmath>

#include "analysis/specimen.hpp"

namespace multicut::testing {
namespace {

Real chance_of_all(const Specimen& specimen, const std::vector<Monomial>& sets,
                   const Weight& weight) {
  return Specimen{specimen.system, sets, specimen.states}.at_least(1, weight);
}

void expect_cutoff(Random& random, const Specimen& specimen, const Independent& law,
                   Method method) {
  const unsigned level = between(random, 1, 3);
  Options options{.levels = Levels::only(level), .method = method};
  std::vector<Monomial> kept = Multicuts(specimen.system, level, options).slice(0, 10'000);
  const std::size_t total = kept.size();
  const auto chance = [&](const Monomial& set) {
    return chance_of_all(specimen, {set}, law.weight);
  };
  options.cutoff = kept.empty() ? Real(0.5) : std::min(chance(kept[random() % total]), Real(1));
  std::erase_if(kept,
                [&](const Monomial& set) { return chance(set) < *options.cutoff * (1 - 1e-13); });

  const Multicuts listed(specimen.system, level, options, {}, {law.probabilities});
  EXPECT_EQ(listed.slice(0, 10'000), kept);
  const Level counted = count_under(specimen.system, {law.probabilities}, options).levels.at(0);
  EXPECT_EQ(counted.above_cutoff, kept.size());
  EXPECT_EQ(counted.multicuts, total);
  EXPECT_EQ(counted.left_out_at_most, listed.left_out_at_most());
  const Real reached = specimen.at_least(level, law.weight);
  EXPECT_GE(*counted.left_out_at_most + chance_of_all(specimen, kept, law.weight),
            reached * (1 - 1e-13));
  EXPECT_EQ(counted.left_out_at_most->is_zero(), kept.size() == total);
}

TEST(Cutoff, EqualsTheFilteredListForEveryKindOfSystem) {
  Random random(1);
  for (int trial = 0; trial < 150; ++trial) {
    SCOPED_TRACE(trial);
    Specimen specimen = trial % 5 == 0   ? random_multi_state(random)
                        : trial % 5 == 1 ? random_working_side(random)
                                         : random_binary(random);
    if (trial % 5 == 2) specimen = specimen.given({{0, trial % 2 == 0}});
    const Independent law = random_law(random, specimen);
    for (const Method method : every_method) expect_cutoff(random, specimen, law, method);
  }
}

// Each probability is a power of 0.3, or 0, so ties are many and most are blurred by rounding.
TEST(MostLikely, TiesGoInTheOrderOfTheListInEveryEngine) {
  constexpr unsigned impossible = 1000;
  Random random(2);
  for (int trial = 0; trial < 400; ++trial) {
    SCOPED_TRACE(trial);
    const std::int64_t n = between(random, 3, 11);
    const std::int64_t k = between(random, 1, 3);
    const std::array<model::Structure, 4> kinds{model::KOutOfN{k, std::min<std::int64_t>(n, 6)},
                                                model::Consecutive{k, n}, model::Circular{k, n},
                                                random_tree(random, 6)};
    const unsigned components = trial % 4 == 0 ? std::min<unsigned>(n, 6) : trial % 4 == 3 ? 6 : n;
    const System system = binary_specimen(kinds[trial % 4], components).system;
    std::vector<unsigned> powers;
    Law law;
    for (unsigned component = 0; component < components; ++component) {
      powers.push_back(random() % 12 == 0 ? impossible : between(random, 0, 1 + trial % 3));
      law.probabilities.components[system.component_name(component)] =
          Chance::of(powers.back() == impossible ? 0 : std::pow(0.3, powers.back()));
    }
    const auto power_of_set = [&](const Monomial& set) {
      unsigned sum = 0;
      for (const Damage& member : set) sum += powers[member.component];
      return std::min(sum, impossible);
    };
    const unsigned level = between(random, 1, 3);
    const std::size_t wanted = between(random, 1, 12);
    std::optional<std::uint64_t> max_size;
    if (trial % 3 == 0) max_size = between(random, 2, 7);
    std::vector<Monomial> expected = Multicuts(system, level, {}, max_size).slice(0, 10'000);
    std::ranges::stable_sort(expected, {}, power_of_set);
    expected.resize(std::min(wanted, expected.size()));
    for (const Method method : every_method) {
      std::vector<Monomial> found;
      for (auto& [set, probability] :
           Multicuts(system, level, {.method = method}, max_size).most_likely(wanted, law)) {
        found.push_back(std::move(set));
      }
      EXPECT_EQ(found, expected) << static_cast<int>(method);
    }
  }
}

}  // namespace
}  // namespace multicut::testing
