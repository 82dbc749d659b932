// The ranks of the resolution that the Mayer-Vietoris tree supports: the rank of a multidegree in a
// step is the number of times that the tree (tree.hpp) lists it there. Each thread counts its own
// share, and the counts are added. The cost is one look into a table for each basis element.
#include <utility>

#include "algebra/steps.hpp"
#include "numeric/parallel.hpp"

namespace multicut::algebra {
namespace {

class RankCollector final : public StepCollector {
 public:
  RankCollector(std::size_t words, std::size_t length, const numeric::Context& context)
      : context_(context), length_(length), terms_(words, length, context) {}

  bool visit(const TreeNode& node) override {
    terms_.admit(node, context_);
    const std::size_t needed = std::min(node.step + node.factors.size(), length_);
    while (steps.size() < needed) steps.emplace_back(node.base.size(), context_);
    return terms_.for_each(node.step, node.base, node.factors, [&](std::size_t step, Monomial m) {
      if (step > 0) steps[step - 1].add(m, 1);
      return true;
    });
  }

 private:
  const numeric::Context& context_;
  std::size_t length_;
  KoszulTerms terms_;
};

class StepSearch final : public TreeVisitor {
 public:
  StepSearch(std::size_t words, std::size_t step, const std::function<bool(Monomial)>& wanted,
             const numeric::Context& context)
      : step_(step), wanted_(wanted), terms_(words, step, context) {}

  bool visit(const TreeNode& node) override {
    if (node.step + node.factors.size() < step_) return true;
    found = !terms_.for_each(node.step, node.base, node.factors, [&](std::size_t step, Monomial m) {
      return step != step_ || !wanted_(m);
    });
    return !found;
  }

  bool found = false;

 private:
  std::size_t step_;
  const std::function<bool(Monomial)>& wanted_;
  KoszulTerms terms_;
};

}  // namespace

Steps collect_steps(const PackedIdeal& ideal, std::size_t length,
                    const std::function<std::unique_ptr<StepCollector>()>& make,
                    const numeric::Context& context) {
  std::vector<std::unique_ptr<StepCollector>> collectors(walkers_for(ideal.generators(), context));
  std::vector<TreeVisitor*> visitors;
  for (auto& collector : collectors) {
    collector = make();
    visitors.push_back(collector.get());
  }
  walk_tree(ideal, length, visitors, context);

  Steps& sum = collectors.front()->steps;
  for (const auto& other : std::span(collectors).subspan(1)) {
    while (sum.size() < other->steps.size()) sum.emplace_back(ideal.words(), context);
    numeric::parallel_for(context, other->steps.size(), [&](std::size_t a) {
      MonomialCounts share = std::move(other->steps[a]);
      if (share.size() > sum[a].size()) std::swap(share, sum[a]);
      sum[a].add(share);
    });
  }
  return std::move(sum);
}

Truncated tree_steps(const PackedIdeal& ideal, std::size_t length,
                     const numeric::Context& context) {
  context.report("walking the Mayer-Vietoris tree");
  const auto make = [&] { return std::make_unique<RankCollector>(ideal.words(), length, context); };
  Steps steps = collect_steps(ideal, length, make, context);
  const auto any = [](Monomial /*multidegree*/) { return true; };
  const bool complete = steps.size() < length || !tree_reaches(ideal, length, any, context);
  return {std::move(steps), complete};
}

bool tree_reaches(const PackedIdeal& ideal, std::size_t a,
                  const std::function<bool(Monomial)>& wanted, const numeric::Context& context) {
  StepSearch search(ideal.words(), a + 1, wanted, context);
  TreeVisitor* const visitor = &search;
  walk_tree(ideal, a + 1, {&visitor, 1}, context);
  return search.found;
}

}  // namespace multicut::algebra
