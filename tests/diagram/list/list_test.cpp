#include "diagram/list/list.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "diagram/fold/subjects.hpp"

namespace multicut::diagram {
namespace {

using ListedSets = std::vector<model::ComponentSet>;

/// Checks the order and `kept` as it goes.
class OrderChecker final : public model::SetSink {
 public:
  void take(std::span<const model::Component> members, std::size_t kept) override {
    const model::ComponentSet set(members.begin(), members.end());
    sound = sound && std::ranges::adjacent_find(set, std::greater_equal()) == set.end() &&
            kept <= std::min(set.size(), last.size()) &&
            std::ranges::equal(members.first(kept), std::span(last).first(kept)) &&
            (count == 0 || model::listed_before(last, set));
    last = set;
    ++count;
  }
  model::ComponentSet last;
  std::size_t count = 0;
  bool sound = true;
};

ListedSets walked_sets(const model::MulticutList& list, const Integer& first, const Integer& last) {
  model::SetCollector collector;
  list.walk(first, last, collector, numeric::Context());
  return collector.sets;
}

ListedSets picked_sets(const model::MulticutList& list, const std::vector<Integer>& ranks) {
  model::SetCollector collector;
  list.pick(ranks, collector, numeric::Context({.threads = 2}));
  return collector.sets;
}

model::ComponentSet subset_of_rank(Integer rank, std::uint32_t k, std::uint32_t n) {
  model::ComponentSet set;
  for (model::Component next = 0; set.size() < k; ++next) {
    const Integer with_next = numeric::binomial(n - next - 1, k - std::ssize(set) - 1);
    if (rank < with_next) {
      set.push_back(next);
    } else {
      rank -= with_next;
    }
  }
  return set;
}

TEST(DiagramList, AgreesWithEveryState) {
  const numeric::Context context;
  testing::Random random(41);
  for (int round = 0; round < 200; ++round) {
    RandomSubject subject(random, 13);
    const std::uint32_t level = testing::between(random, 1, 4);
    const ListedSets expected = subject.reference.multicuts(level);
    const auto list = list_of(subject.filtration.multicuts(level, 4, context));
    ASSERT_EQ(list->count(context), expected.size());
    std::vector<model::SizeCount> sizes;
    for (const auto& set : expected) {
      if (sizes.empty() || sizes.back().size != set.size()) sizes.push_back({set.size(), 0});
      ++sizes.back().count;
    }
    EXPECT_EQ(list->count_by_size(context), sizes);
    EXPECT_EQ(walked_sets(*list, 0, expected.size()), expected);

    const unsigned last = testing::between(random, 0, static_cast<unsigned>(expected.size()));
    const unsigned first = testing::between(random, 0, last);
    EXPECT_EQ(walked_sets(*list, first, last),
              ListedSets(expected.begin() + first, expected.begin() + last));
    if (first < last) {
      EXPECT_EQ(picked_sets(*list, {first, last - 1}),
                (ListedSets{expected[first], expected[last - 1]}));
    }
  }
}

TEST(DiagramList, SplitsNestedFamilies) {
  // Two of six modules, each two of five components that are spread over the numbering.
  model::FaultTree tree;
  model::Gate top{2, {}};
  for (std::uint32_t module = 0; module < 6; ++module) {
    model::Gate& gate = tree.gates.emplace_back(model::Gate{2, {}});
    for (std::uint32_t j = 0; j < 5; ++j) gate.inputs.push_back({(5 * module + j) * 7 % 30});
    top.inputs.push_back({module, true});
  }
  tree.gates.push_back(top);
  const numeric::Context context({.threads = 2});
  const auto list = list_of(Filtration(Structure(tree)).multicuts(6, 6, context));
  const ListedSets all = walked_sets(*list, 0, list->count(context));
  ASSERT_EQ(all.size(), list->count(context));
  EXPECT_GT(all.size(), 100'000);
  EXPECT_EQ(std::ranges::adjacent_find(all, std::not_fn(model::listed_before)), all.end());
  std::vector<Integer> ranks;
  ListedSets expected;
  for (std::size_t rank = 0; rank < all.size(); rank += 4999) {
    ranks.emplace_back(rank);
    expected.push_back(all[rank]);
  }
  EXPECT_EQ(picked_sets(*list, ranks), expected);
}

TEST(DiagramList, JumpsIntoHugeLists) {
  for (const auto& [k, n] : {std::pair{10U, 120U}, {20U, 120U}, {68U, 136U}}) {
    const auto list = list_of(all_subsets(k, n));
    const Integer total = numeric::binomial(n, k);
    const std::vector<Integer> ranks{0, total / 7, total / 7 + 1, total / 2, total - 1};
    ListedSets expected;
    for (const Integer& rank : ranks) expected.push_back(subset_of_rank(rank, k, n));
    EXPECT_EQ(picked_sets(*list, ranks), expected);
  }
}

TEST(DiagramList, ALongWalkIsInOrderOnAnyThreads) {
  const auto list = list_of(all_subsets(10, 120));
  const Integer first = numeric::binomial(120, 10) / 3;
  for (const unsigned threads : {1, 3}) {
    OrderChecker checker;
    list->walk(first, first + 120'000, checker, numeric::Context({.threads = threads}));
    EXPECT_TRUE(checker.sound);
    EXPECT_EQ(checker.count, 120'000);
    EXPECT_EQ(checker.last, subset_of_rank(first + 119'999, 10, 120));
  }
}

TEST(DiagramList, HandlesDeepAndTrivialDiagrams) {
  constexpr std::uint32_t n = 100'000;
  const numeric::Context context;
  const model::Chances even(model::Chance::of(0.5));
  const auto singles = list_of(all_subsets(1, n));
  EXPECT_EQ(walked_sets(*singles, n - 2, n), (ListedSets{{n - 2}, {n - 1}}));
  EXPECT_EQ(singles->most_likely(3, 1, even, context).size(), 3);
  const auto whole = list_of(all_subsets(n, n));
  EXPECT_EQ(walked_sets(*whole, 0, 1).at(0).size(), n);
  EXPECT_EQ(whole->most_likely(3, n, even, context).size(), 1);

  EXPECT_EQ(walked_sets(*list_of({{}, {}, 1}), 0, 1), ListedSets(1));
  EXPECT_EQ(list_of({{}, {}, 1})->most_likely(3, 0, even, context).size(), 1);
  EXPECT_TRUE(list_of({})->most_likely(3, n, even, context).empty());
}

TEST(DiagramList, FindsTheMostLikely) {
  const numeric::Context context;
  testing::Random random(42);
  for (int round = 0; round < 200; ++round) {
    RandomSubject subject(random, 12);
    const std::uint32_t level = testing::between(random, 1, 3);
    const unsigned max_size = testing::between(random, 1, subject.components);
    const unsigned how_many = testing::between(random, 0, 30);
    std::map<model::ComponentSet, Real> unseen;
    std::vector<Real> best;
    for (const auto& set : subject.reference.multicuts(level)) {
      if (set.size() > max_size) break;
      Real probability = 1;
      for (const model::Component member : set) probability *= subject.chances[member].failed;
      best.push_back(unseen[set] = probability);
    }
    std::ranges::sort(best, std::greater());
    const auto found = list_of(subject.filtration.multicuts(level, level, context))
                           ->most_likely(how_many, max_size, subject.chances, context);
    ASSERT_EQ(found.size(), std::min<std::size_t>(how_many, best.size()));
    for (std::size_t rank = 0; rank < found.size(); ++rank) {
      EXPECT_TRUE(testing::close(found[rank].probability, best[rank]));
      EXPECT_EQ(found[rank].probability, unseen.at(found[rank].members));
      unseen.erase(found[rank].members);
    }
  }
}

}  // namespace
}  // namespace multicut::diagram
