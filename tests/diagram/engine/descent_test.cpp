// The descent, the search for orders and the batched differences, each against a slower way.
#include "diagram/engine/descent.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "diagram/engine/counter.hpp"
#include "diagram/engine/reordering.hpp"
#include "diagram/engine/samples.hpp"
#include "diagram/filtration.hpp"
#include "diagram/kernel/differences.hpp"
#include "diagram/order/narrowing.hpp"

namespace multicut::diagram {
namespace {

using Sets = std::vector<std::vector<Variable>>;

Sets sets_drawn(testing::Random& random, unsigned variables, unsigned count, unsigned least_size) {
  Sets sets(count);
  for (auto& set : sets) {
    for (unsigned size = least_size + testing::between(random, 0, 2); size > 0; --size) {
      set.push_back(testing::between(random, 0, variables - 1));
    }
  }
  return sets;
}

Diagram any_set_failed(const Sets& sets, const numeric::Context& context) {
  Store store(context);
  Ref any = 0;
  for (const auto& set : sets) {
    Ref all = 1;
    for (const Variable variable : set) all = store.both(all, store.branch(variable, 0, 1));
    any = store.sum(any, all);
  }
  return std::move(store).release(any);
}

// Components, known ones, and modules whose values have gaps or never are 0.
Ranges ranges_drawn(testing::Random& random, unsigned sources, std::uint32_t cap) {
  Ranges ranges;
  while (ranges.sources() < sources) {
    std::vector<std::uint32_t> values{0, 1};
    if (testing::between(random, 0, 3) == 0) {
      values.resize(testing::between(random, 1, 4));
      for (std::uint32_t& value : values) value = testing::between(random, 0, std::min(cap, 5U));
      std::ranges::sort(values);
      values.erase(std::ranges::unique(values).begin(), values.end());
    }
    ranges.add_source(values);
  }
  return ranges;
}

// Reduced diagrams of one function are the same but for the numbers of their nodes.
void expect_same_diagram(const Diagram& a, const Diagram& b, const numeric::Context& context) {
  Store store(context, UINT32_MAX);
  const auto copy = [&](const Diagram& diagram) {
    std::vector<Ref> refs;
    for (const Node& node : diagram.nodes) {
      refs.push_back(node.is_leaf() ? store.constant(node.value())
                                    : store.branch(node.variable, refs[node.low], refs[node.high]));
    }
    return refs[diagram.root];
  };
  EXPECT_EQ(copy(a), copy(b));
  EXPECT_EQ(a.nodes.size(), b.nodes.size());
}

TEST(CountDescent, BuildsWhatTheSumsDo) {
  const numeric::Context context;
  std::size_t widest = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    testing::Random random(seed);
    const bool is_wide = seed % 50 == 0;
    const unsigned sources = is_wide ? 16 : testing::between(random, 1, 11);
    const Diagram function = any_set_failed(is_wide ? sets_drawn(random, sources, 900, 8)
                                                    : sets_drawn(random, sources, 1 + seed % 23, 2),
                                            context);
    const std::uint32_t cap = std::array{2U, 3U, 5U, 8U, 1U, 20U, TallySum::highest_cap}[seed % 7];
    const Ranges ranges =
        is_wide ? Ranges::of_components(sources) : ranges_drawn(random, sources, cap);
    auto remainders = *remainders_of(minimal_cuts(function, context), sources,
                                     TallySum::most_slot_words, context);
    for (const Remainders& some : remainders) widest = std::max(widest, some.words());
    // So few witnesses that they must be replaced by lower ones.
    const std::size_t most_witnesses = seed % 3 == 1 ? 1 + seed % 9 : 4096;
    CountDescent descent(std::move(remainders), ranges, cap, context, most_witnesses);
    for (std::uint64_t work = 1; !descent.advance(work);) work *= 3;
    expect_same_diagram(std::move(descent).finish(),
                        evaluate(count_program(function, ranges, cap, context), context), context);
  }
  EXPECT_GT(widest, 1U);
}

TEST(CountDescent, SharesWideLayersAmongThreads) {
  constexpr unsigned sources = 22;
  const numeric::Context alone(Budget{.threads = 1});
  testing::Random random(5);
  const Diagram function = any_set_failed(sets_drawn(random, sources, 120, 5), alone);
  const Ranges ranges = ranges_drawn(random, sources, 5);
  const Diagram count = Counter(function, ranges, 5, alone).finish();
  std::vector<unsigned> widths(3 * sources);
  for (const Node& node : count.nodes) widths[node.is_leaf() ? 0 : node.variable]++;
  ASSERT_GT(std::ranges::max(widths), 4096U);
  expect_same_diagram(count, evaluate(count_program(function, ranges, 5, alone), alone), alone);
  const numeric::Context shared(Budget{.threads = 3});
  EXPECT_EQ(Counter(function, ranges, 5, shared).finish().nodes, count.nodes);
}

TEST(CountDescent, SumsOnSeveralVectorsOfWitnesses) {
  constexpr unsigned sources = 17;
  const numeric::Context context;
  testing::Random random(2);
  const Diagram function = any_set_failed(sets_drawn(random, sources, 1500, 10), context);
  const Ranges ranges = Ranges::of_components(sources);
  auto remainders =
      *remainders_of(minimal_cuts(function, context), sources, TallySum::most_slot_words, context);
  Witnesses witnesses(remainders.back());
  std::size_t most = 0;
  std::size_t widest = 0;
  for (std::size_t source = sources; source-- > 0;) {
    witnesses = witnesses.before(remainders[source], ranges.values(source), 4, SIZE_MAX, context);
    most = std::max(most, witnesses.size());
    widest = std::max(widest, witnesses.words());
  }
  ASSERT_GT(most, 256U);
  ASSERT_GT(widest, 4U);
  expect_same_diagram(CountDescent(std::move(remainders), ranges, 4, context).finish(),
                      evaluate(count_program(function, ranges, 4, context), context), context);
}

TEST(CountDescent, RefusesMoreRemaindersThanItHasRoomFor) {
  const numeric::Context context;
  testing::Random random(0);
  const Diagram cuts =
      minimal_cuts(any_set_failed(sets_drawn(random, 16, 900, 8), context), context);
  EXPECT_FALSE(remainders_of(cuts, 16, 1, context));
}

TEST(Narrowing, KeepsTheFunctionAndKnowsItsSize) {
  const numeric::Context context;
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    testing::Random random(seed);
    // The first is too wide for a table of all pairs.
    const unsigned variables = seed == 0 ? 16 : testing::between(random, 1, 11);
    const Diagram function = any_set_failed(
        seed == 0 ? sets_drawn(random, variables, 400, 7) : sets_drawn(random, variables, 9, 2),
        context);
    Narrower narrower(strata_of(function, variables, context), Narrower::Effort::thorough, context);
    ASSERT_EQ(narrower.size(), stratified_size(function, variables));
    narrower.reverse(variables / 3, variables, unlimited_work);
    const std::uint64_t before = narrower.size();
    narrower.advance(20'000);
    EXPECT_LE(narrower.size(), before);
    const Diagram moved = positive_part(narrower.strata(), context);
    EXPECT_EQ(narrower.size(), stratified_size(moved, variables));
    const Order order = order_of(narrower.strata());
    Order natural(variables);
    std::iota(natural.begin(), natural.end(), 0);
    for (testing::State state = 0; state < 1U << variables; ++state) {
      ASSERT_EQ(samples::leaf_of(moved.nodes, moved.root, order, state),
                samples::leaf_of(function.nodes, function.root, natural, state));
    }
  }
}

TEST(Narrowing, BringsPairsTogether) {
  constexpr Variable pairs = 8;
  const numeric::Context context;
  Sets sets;
  for (Variable first = 0; first < pairs; ++first) sets.push_back({first, first + pairs});
  Narrower narrower(strata_of(any_set_failed(sets, context), 2 * pairs, context),
                    Narrower::Effort::thorough, context);
  ASSERT_TRUE(narrower.advance(unlimited_work));
  EXPECT_EQ(positive_part(narrower.strata(), context).nodes.size(), 2 + 2 * pairs);
}

// Between the minimal states of the nodes of a BDD. Those of a node's children have much in common.
std::vector<Differences::Job> jobs_drawn(unsigned seed, Store& store,
                                         const numeric::Context& context) {
  testing::Random random(seed);
  const Diagram function = any_set_failed(sets_drawn(random, 24, 150, 3), context);
  std::vector<Ref> families{0, 1};
  std::vector<Differences::Job> jobs;
  for (const Node& node : std::span(function.nodes).subspan(2)) {
    const Ref without = families[node.low];
    const Ref with = store.difference(families[node.high], without);
    jobs.push_back({without, families[node.high]});
    jobs.push_back({families[testing::between(random, 0, families.size() - 1)], with});
    families.push_back(store.family(node.variable, without, with));
  }
  std::ranges::reverse(jobs);
  return jobs;
}

TEST(Differences, AreThoseTakenOneByOneOnAnyNumberOfThreads) {
  std::vector<std::vector<Ref>> all_roots;
  for (const unsigned threads : {1U, 3U}) {
    const numeric::Context context(Budget{.threads = threads});
    Store store(context);
    std::vector<Differences::Job> jobs = jobs_drawn(1, store, context);
    const std::uint64_t before = store.work();
    Differences differences(store);
    // The second half finds the lists of the first, and its pairs in the cache.
    differences.run(std::span(jobs).first(jobs.size() / 2));
    differences.run(std::span(jobs).subspan(jobs.size() / 2));
    ASSERT_GT(store.work() - before, 30'000U);
    std::vector<Ref> roots;
    for (const auto& job : jobs) roots.insert(roots.end(), {job.f, job.g, job.result});
    all_roots.push_back(roots);
    // This empties the cache, so that no result is merely looked up.
    store.keep_only(roots);
    unsigned proper = 0;
    for (std::size_t at = 0; at < roots.size(); at += 3) {
      ASSERT_EQ(store.difference(roots[at], roots[at + 1]), roots[at + 2]);
      proper += roots[at + 2] != roots[at] && roots[at + 2] != 0 ? 1 : 0;
    }
    EXPECT_GT(proper, 500U);
  }
  EXPECT_EQ(all_roots[0], all_roots[1]);
}

model::FaultTree tree_of(const Sets& sets) {
  model::FaultTree tree;
  model::Gate top{1, {}};
  for (const auto& set : sets) {
    top.inputs.push_back({static_cast<std::uint32_t>(tree.gates.size()), true});
    model::Gate& gate = tree.gates.emplace_back(static_cast<std::uint32_t>(set.size()));
    for (const Variable member : set) gate.inputs.push_back({member});
  }
  tree.gates.push_back(top);
  return tree;
}

TEST(Reordering, GivesTheSameOnAnyNumberOfThreads) {
  testing::Random random(3);
  const model::FaultTree tree = tree_of(sets_drawn(random, 22, 60, 3));
  std::vector<Module> modules;
  for (const unsigned threads : {1U, 3U}) {
    const numeric::Context context(Budget{.threads = threads});
    Module module = *Structure(tree).whole(context)->back().module;
    const Module before = module;
    FirstSifting(module, context).advance(module, unlimited_work);
    ASSERT_EQ(module.trials, 1U);
    ASSERT_LT(module.diagram.nodes.size(), before.diagram.nodes.size());
    module.sifting_work = 0;  // so that waves of trials seem cheap
    reorder_for_cap(module, 5, context);
    ASSERT_GT(module.trials, 4U);
    expect_same_diagram(module.diagram, function_in_order(before, module.sources, context),
                        context);
    modules.push_back(std::move(module));
  }
  EXPECT_EQ(modules[0].diagram.nodes, modules[1].diagram.nodes);
  EXPECT_TRUE(std::ranges::equal(modules[0].sources, modules[1].sources, {}, &Source::index,
                                 &Source::index));
}

}  // namespace
}  // namespace multicut::diagram
