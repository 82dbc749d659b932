#include "diagram/fold/count.hpp"

#include <algorithm>

#include "diagram/fold/exact_counts.hpp"
#include "diagram/fold/set_fold.hpp"

namespace multicut::diagram {
namespace {

constexpr DoubleWord too_many_sets = ~DoubleWord{0};

DoubleWord saturated_count(DoubleWord without, DoubleWord element, DoubleWord with) {
  DoubleWord sum = 0;
  const bool overflows =
      __builtin_mul_overflow(element, with, &sum) || __builtin_add_overflow(sum, without, &sum);
  return overflows ? too_many_sets : sum;
}

/// counts[j] sets have the size smallest + j.
template <class Count>
struct CountsBySize {
  std::size_t smallest = 0;
  std::vector<Count> counts;

  [[nodiscard]] std::size_t end() const { return smallest + counts.size(); }
};

template <class Count>
CountsBySize<Count> counts_of_node(const CountsBySize<Count>& without,
                                   const CountsBySize<Count>& element,
                                   const CountsBySize<Count>& with, numeric::Pulse& pulse) {
  if (element.counts.empty() || with.counts.empty()) return without;
  const std::size_t smallest_product = element.smallest + with.smallest;
  CountsBySize<Count> sum{smallest_product, {}};
  if (!without.counts.empty()) sum.smallest = std::min(sum.smallest, without.smallest);
  sum.counts.resize(std::max(without.end(), element.end() + with.end() - 1) - sum.smallest);
  for (std::size_t j = 0; j < without.counts.size(); ++j) {
    sum.counts[without.smallest - sum.smallest + j] = without.counts[j];
  }
  for (std::size_t i = 0; i < element.counts.size(); ++i) {
    pulse(static_cast<std::int64_t>(with.counts.size()));
    Count* const row = &sum.counts[smallest_product - sum.smallest + i];
    for (std::size_t j = 0; j < with.counts.size(); ++j)
      row[j] += element.counts[i] * with.counts[j];
  }
  return sum;
}

}  // namespace

Integer count(const SetDiagram& sets, const numeric::Context& context) {
  const auto count_in = [&]<class Count>(const Count& one, auto combine) -> Count {
    const auto weight = [&](model::Component) -> const Count& { return one; };
    return fold_sets(sets, one, weight, combine, context)[sets.root];
  };
  const DoubleWord narrow =
      count_in(DoubleWord{1}, [](auto... operands) { return saturated_count(operands...); });
  if (narrow != too_many_sets) return widened(narrow);
  return count_in(Integer(1),
                  [](const Integer& without, const Integer& element, const Integer& with) {
                    return Integer(without + element * with);
                  });
}

std::vector<model::SizeCount> count_by_size(const SetDiagram& sets,
                                            const numeric::Context& context) {
  return with_counts_up_to(count(sets, context), [&]<class Count>(const Count& one) {
    using Counts = CountsBySize<Count>;
    numeric::Pulse pulse(context);
    const Counts single{1, {one}};
    const std::vector<Counts> by_node = fold_sets(
        sets, Counts{0, {one}}, [&](model::Component) -> const Counts& { return single; },
        [&](const auto&... operands) { return counts_of_node(operands..., pulse); }, context);
    const Counts& root = by_node[sets.root];
    std::vector<model::SizeCount> sizes;
    for (std::size_t j = 0; j < root.counts.size(); ++j) {
      if (root.counts[j] != 0) sizes.push_back({root.smallest + j, widened(root.counts[j])});
    }
    return sizes;
  });
}

}  // namespace multicut::diagram
