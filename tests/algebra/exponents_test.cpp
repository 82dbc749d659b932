// Exponent vectors against the bit sets of the polarised ideal.
#include <gtest/gtest.h>

#include <set>

#include "algebra/lcm_filtration.hpp"
#include "reference.hpp"

namespace multicut::algebra {
namespace {

using testing::between;

// One ideal in both forms. Each of its variables has `steps` exponents.
struct BothForms {
  // The generators have the same sum of ranks, so they are minimal.
  BothForms(testing::Random& random, unsigned variables, unsigned steps, unsigned draws) {
    for (unsigned variable = 0; variable < variables * steps; ++variable) {
      bits.polarisation.push_back({variable / steps, between(random, 1, 3)});
    }
    exponents = {{}, bits.polarisation, true};
    std::set<std::vector<unsigned>> drawn;
    while (draws-- > 0) {
      std::vector<unsigned> ends(variables + 1, steps);
      for (unsigned& end : std::span(ends).first(variables)) end = between(random, 0, steps);
      ends[0] = 0;
      std::ranges::sort(ends);
      drawn.insert(ends);
    }
    for (const auto& ends : drawn) {
      model::ComponentSet& whole = bits.generators.emplace_back();
      for (unsigned variable = 0; variable < variables; ++variable) {
        for (unsigned step = 0; step < ends[variable + 1] - ends[variable]; ++step) {
          whole.push_back(variable * steps + step);
        }
      }
      exponents.generators.push_back(last_of_each(whole));
    }
  }

  [[nodiscard]] model::ComponentSet last_of_each(std::span<const model::Component> set) const {
    model::ComponentSet lasts;
    for (const model::Component variable : set) {
      if (!lasts.empty() &&
          bits.polarisation[lasts.back()].group == bits.polarisation[variable].group) {
        lasts.pop_back();
      }
      lasts.push_back(variable);
    }
    return lasts;
  }

  // The numerator and then the ranks, in the order in which they come.
  [[nodiscard]] auto rows_of(const Ideal& ideal, const Resolution& resolution) const {
    std::vector<std::tuple<std::uint32_t, model::ComponentSet, Integer, bool>> rows;
    const auto keep = [&](std::uint32_t a, auto set, const Integer& value, bool minimal) {
      rows.emplace_back(a, last_of_each(set), value, minimal);
    };
    const numeric::Context context({.threads = 3});
    hilbert_numerator(
        ideal, [&](auto set, const Integer& value) { keep(0, set, value, false); }, context);
    multigraded_ranks(ideal, resolution, keep, context);
    return rows;
  }

  void expect_same_answers(const Resolution& resolution) const {
    const numeric::Context context;
    EXPECT_EQ(rows_of(exponents, resolution), rows_of(bits, resolution));
    EXPECT_EQ(graded_ranks(exponents, resolution, context),
              graded_ranks(bits, resolution, context));
    EXPECT_EQ(graded_numerator(exponents, context), graded_numerator(bits, context));
  }

  void expect_same_level(LcmFiltration& filtration, std::size_t level, std::size_t aim) const {
    const numeric::Context context;
    Ideal found = exponents;
    found.generators = filtration.generators(level, aim, context);
    const auto list = list_of_prefixes(found);
    model::SetCollector collector;
    list->walk(0, list->count(context), collector, context);
    EXPECT_EQ(collector.sets, lcm_multicuts(bits.generators, level, context)) << level;
  }

  Ideal bits, exponents;
};

TEST(Exponents, GiveTheAnswersOfThePolarisedIdeal) {
  testing::Random random(21);
  for (unsigned round = 0; round < 120; ++round) {
    SCOPED_TRACE(round);
    const auto kind = static_cast<ResolutionKind>(round % 3);
    const unsigned variables = between(random, 1, round % 5 == 0 ? 18 : 6);
    const unsigned most = kind == ResolutionKind::taylor || variables > 6 ? 8 : 25;
    const BothForms ideal(random, variables, between(random, 1, 20), between(random, 0, most));
    ideal.expect_same_answers({kind, round % 2 * 2});
    EXPECT_EQ(
        numerator_by_products(ideal.bits, UINT64_MAX, numeric::Context())
            .value_or(numeric::Polynomial{7}),
        numeric::dense_form(graded_numerator(ideal.bits, numeric::Context()), numeric::Context()));
  }
}

TEST(Exponents, LargeNodesAreSweptOrSearched) {
  testing::Random random(22);
  for (const auto& [variables, steps, draws] :
       {std::array{2U, 90U, 80U}, {3U, 16U, 120U}, {3U, 60U, 100U}, {4U, 15U, 420U}}) {
    const BothForms ideal(random, variables, steps, draws);
    ASSERT_GE(ideal.bits.generators.size(), variables == 4 ? 256 : 32);
    ideal.expect_same_answers({ResolutionKind::mvt});
    ideal.expect_same_answers({ResolutionKind::minimal});
    LcmFiltration filtration(ideal.exponents, numeric::Context());
    ideal.expect_same_level(filtration, 2, 2);
  }
}

TEST(Exponents, TheFiltrationIsThatOfAllLcms) {
  testing::Random random(23);
  for (unsigned round = 0; round < 100; ++round) {
    SCOPED_TRACE(round);
    const BothForms ideal(random, 2 + round % 5, between(random, 1, 12), between(random, 1, 11));
    const auto count = static_cast<unsigned>(ideal.bits.generators.size());
    LcmFiltration filtration(ideal.exponents, numeric::Context());
    for (unsigned turn = 0; turn < 5; ++turn) {
      const unsigned level = between(random, 1, count);
      ideal.expect_same_level(filtration, level, between(random, level, count));
    }
  }
}

TEST(DisjointProducts, GiveUpWhenTheWorkIsSpent) {
  EXPECT_EQ(numerator_by_products(windows(2, 200), 100'000, numeric::Context()), std::nullopt);
}

}  // namespace
}  // namespace multicut::algebra
