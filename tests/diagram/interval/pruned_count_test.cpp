#include "diagram/interval/pruned_count.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "containment.hpp"

namespace multicut::diagram {
namespace {

/// A module whose sources are modules too, small enough to go through all their values.
class SweptSystem {
 public:
  /// Each value of a source is about `rarity` times as likely as the one before.
  SweptSystem(testing::Random& random, const Real& rarity, bool is_guarded)
      : laws_(testing::between(random, 3, 7)) {
    const unsigned states = 1U << laws_.size();
    for (int draw = 0; draw < 12; ++draw) {
      const unsigned set = random() % states;
      const auto is_nested = [&](unsigned cut) { return (cut & set) == cut || (cut & set) == set; };
      if (set != 0 && std::ranges::none_of(sets_, is_nested)) sets_.push_back(set);
    }
    for (unsigned state = 0; state < states; ++state) {
      counts_.push_back(!is_guarded || random() % 4 != 0);
    }
    for (auto& law : laws_) {
      law.resize(testing::between(random, 2, 4));
      Real scale = 1, total;
      for (Real& chance : law) {
        total += chance = scale * testing::between(random, &chance == law.data() ? 1 : 0, 9);
        scale *= rarity;
      }
      for (Real& chance : law) chance /= total;
    }
    cuts_.root = add_family(sets_, 0);
    guard_.root = add_guard(0, 0);
  }

  /// The chances are known only within the factor.
  [[nodiscard]] Swept swept(std::uint32_t cap, const Real& threshold, double factor,
                            std::size_t shard_size) const {
    const auto around = [&](const Real& exact) {
      return widened({exact / factor, exact * factor}, 8);
    };
    std::vector<CountLaw> sources;
    for (const auto& law : laws_) {
      Tails tails(law.size() - 1);
      Real tail;
      for (std::size_t value = tails.size(); value > 0; --value) {
        tails[value - 1] = around(tail += law[value]);
      }
      sources.push_back({tails, around(law[0])});
    }
    return sweep(cuts_, guard_.root != 1 ? &guard_ : nullptr, sources, cap, threshold,
                 numeric::Context({.threads = 1}), shard_size);
  }

  /// Entry i - 1 is for level i.
  [[nodiscard]] std::vector<Real> exact(std::uint32_t cap) const {
    std::vector<Real> levels(cap);
    std::vector<unsigned> values(laws_.size());
    for (std::size_t turned = 0; turned < values.size();) {
      Real probability = 1;
      unsigned state = 0, y = 0;
      for (unsigned source = 0; source < values.size(); ++source) {
        probability *= laws_[source][values[source]];
        if (values[source] != 0) state |= 1U << source;
      }
      for (const unsigned set : sets_) {
        unsigned product = 1;
        for (unsigned source = 0; source < values.size(); ++source) {
          if ((set >> source & 1) != 0) product *= values[source];
        }
        y += product;
      }
      for (y = counts_[state] ? std::min(y, cap) : 0; y > 0; --y) levels[y - 1] += probability;
      for (turned = 0; turned < values.size() && ++values[turned] == laws_[turned].size();) {
        values[turned++] = 0;
      }
    }
    return levels;
  }

 private:
  static Nodes leaves() { return {Node::leaf(0), Node::leaf(1)}; }

  static Ref add_node(Nodes& nodes, const Node& node) {
    if (std::ranges::find(nodes, node) == nodes.end()) nodes.push_back(node);
    return static_cast<Ref>(std::ranges::find(nodes, node) - nodes.begin());
  }

  Ref add_family(const std::vector<unsigned>& sets, Variable variable) {
    if (sets.empty() || variable == laws_.size()) return sets.empty() ? 0 : 1;
    std::vector<unsigned> without, with;
    for (const unsigned set : sets) ((set >> variable & 1) != 0 ? with : without).push_back(set);
    const Ref low = add_family(without, variable + 1), high = add_family(with, variable + 1);
    return high == 0 ? low : add_node(cuts_.nodes, {variable, low, high});
  }

  Ref add_guard(unsigned state, Variable variable) {
    if (variable == laws_.size()) return counts_[state] ? 1 : 0;
    const Ref low = add_guard(state, variable + 1);
    const Ref high = add_guard(state | 1U << variable, variable + 1);
    return low == high ? low : add_node(guard_.nodes, {variable, low, high});
  }

  /// The chance of each value of each source.
  std::vector<std::vector<Real>> laws_;
  std::vector<unsigned> sets_;
  /// Whether the guard is true, by the set of sources that are above 0.
  std::vector<bool> counts_;
  Diagram cuts_{leaves()}, guard_{leaves()};
};

TEST(Sweep, HoldsTheExactValueAtEveryThreshold) {
  testing::Random random(1);
  // With the last two, doubles fail in mid-sweep and at once.
  const std::vector<Real> rarities{1, 0.1, 1e-3, 1e-25, Real::parse("1e-6000").value()};
  int rough_sweeps = 0;
  for (int trial = 0; trial < 210; ++trial) {
    SCOPED_TRACE(trial);
    const Real& rarity = rarities[trial % rarities.size()];
    const SweptSystem system(random, rarity, trial % 2 == 0);
    const std::uint32_t cap = testing::between(random, 1, 12);
    const double factor = trial % 3 == 0 ? 1.2 : 1;
    const std::vector<Real> exact = system.exact(cap);
    for (Real threshold = 0.5;; threshold *= rarity / 8) {
      const Swept swept = system.swept(cap, threshold, factor, trial % 7 < 3 ? 1 : 1024);
      const bool is_whole = swept.greatest_dropped.is_zero();
      for (std::uint32_t level = 1; level <= cap; ++level) {
        const Interval limits = tail_of(swept.tails, level);
        ASSERT_TRUE(holds(limits, exact[level - 1])) << "level " << level;
        // A guard takes each value's chance from a difference of limits, which a value that
        // cannot occur leaves just above 0.
        EXPECT_TRUE(!is_whole || factor > 1 || trial % 2 == 0 || is_mere_rounding(limits));
      }
      if (is_whole) break;
      ++rough_sweeps;
    }
  }
  EXPECT_GT(rough_sweeps, 600);
}

// Pair j is source j with source j + `pairs`, so every subset of the first half is a residual.
TEST(Sweep, GivesTheSameOnAnyThreadsWhereItsResidualsPileUp) {
  constexpr Variable pairs = 10;
  constexpr double chance = 0.3;
  Diagram cuts{{Node::leaf(0), Node::leaf(1)}};
  for (Variable pair = pairs; pair-- > 0;) {
    const auto partner = static_cast<Ref>(cuts.nodes.size());
    cuts.nodes.push_back({pairs + pair, 0, 1});
    cuts.nodes.push_back({pair, std::exchange(cuts.root, partner + 1), partner});
  }
  const std::vector<CountLaw> sources(2 * pairs, law_of({{chance, chance}}));
  std::vector<double> binomial(pairs + 1);
  binomial[0] = std::pow(1 - chance * chance, pairs);
  for (unsigned y = 1; y <= pairs; ++y) {
    binomial[y] = binomial[y - 1] * (pairs + 1 - y) / y * chance * chance / (1 - chance * chance);
  }
  for (const double threshold : {1e-5, 1e-20}) {
    const auto tails_with = [&](unsigned threads) {
      return sweep(cuts, nullptr, sources, pairs, threshold, numeric::Context({.threads = threads}),
                   1)
          .tails;
    };
    const Tails alone = tails_with(1), shared = tails_with(3);
    double exact = 0;
    for (std::size_t level = pairs; level > 0; --level) {
      const Interval limits = alone.at(level - 1);
      EXPECT_TRUE(holds(limits, exact += binomial[level])) << "level " << level;
      EXPECT_EQ(is_mere_rounding(limits), threshold < 1e-10) << "level " << level;
      EXPECT_TRUE(limits.low == shared.at(level - 1).low &&
                  limits.high == shared.at(level - 1).high);
    }
  }
}

TEST(Sweep, IsNoWiderUnderACapThatCannotBeReached) {
  constexpr Variable sources = 1000;
  const Diagram first_alone{{Node::leaf(0), Node::leaf(1), Node{0, 0, 1}}, 2};
  const std::vector<CountLaw> laws(sources, law_of({{0.25, 0.25}}));
  const Tails tails = sweep(first_alone, nullptr, laws, 10'000'000, 1e-9, numeric::Context()).tails;
  ASSERT_EQ(tails.size(), 1U);
  EXPECT_TRUE(holds(tails[0], 0.25));
  EXPECT_TRUE(is_mere_rounding(tails[0]));
}

}  // namespace
}  // namespace multicut::diagram
