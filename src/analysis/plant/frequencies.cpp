#include "analysis/plant/frequencies.hpp"

#include <algorithm>
#include <map>

namespace multicut::analysis {
namespace {

void widen_unless_exact(Figure& figure) {
  if (figure.exact) return;
  figure.limits = {figure.limits.low * (1 - sum_margin), figure.limits.high * (1 + sum_margin)};
}

template <class Value>
void add_if_known(std::optional<Value>& sum, const std::optional<Value>& term) {
  sum = sum && term ? std::optional<Value>(*sum + *term) : std::nullopt;
}

void add(Figure& sum, const Figure& term) {
  add_if_known(sum.exact, term.exact);
  sum.limits = {sum.limits.low + term.limits.low, sum.limits.high + term.limits.high};
}

Frequencies total_of(const std::vector<const SequenceResult*>& sequences) {
  Frequencies sum = *sequences.front();
  for (const Frequencies* term : std::span(sequences).subspan(1)) {
    add(sum.frequency, term->frequency);
    for (std::size_t level = 0; level < sum.levels.size(); ++level)
      add(sum.levels[level], term->levels[level]);
    add_if_known(sum.cuts, term->cuts);
    add_if_known(sum.cuts_above_cutoff, term->cuts_above_cutoff);
    add_if_known(sum.cut_sum_frequency, term->cut_sum_frequency);
    add_if_known(sum.mcub_frequency, term->mcub_frequency);
    add_if_known(sum.frequency_left_out_at_most, term->frequency_left_out_at_most);
    if (!term->difference) sum.difference.reset();
    if (!sum.difference) continue;
    sum.difference->overlap += term->difference->overlap;
    sum.difference->success_branches += term->difference->success_branches;
    sum.difference->truncation += term->difference->truncation;
  }
  widen_unless_exact(sum.frequency);
  std::ranges::for_each(sum.levels, widen_unless_exact);
  return sum;
}

template <class Row>
void sort_by_frequency(std::vector<Row>& rows) {
  std::ranges::stable_sort(rows, std::greater(), [](const Frequencies& row) {
    return row.frequency.limits.low + row.frequency.limits.high;
  });
}

std::vector<Subtotal> subtotals_by(const std::vector<SequenceResult>& sequences,
                                   std::string SequenceResult::* key) {
  std::map<std::string_view, std::vector<const SequenceResult*>> groups;
  for (const SequenceResult& sequence : sequences) groups[sequence.*key].push_back(&sequence);
  std::vector<Subtotal> subtotals;
  if (groups.size() == 1 && groups.begin()->first.empty()) return subtotals;
  for (const auto& [name, members] : groups) {
    subtotals.push_back({total_of(members), std::string(name), members.size()});
  }
  sort_by_frequency(subtotals);
  return subtotals;
}

}  // namespace

Figure exactly(const Real& value) {
  return {value, {value, value}};
}

Figure figure_of(const Level& entry) {
  return entry.at_least ? exactly(*entry.at_least)
                        : Figure{{}, entry.at_least_between.value_or(Interval{0, 1})};
}

Figure operator*(const Figure& figure, const Real& factor) {
  if (figure.exact || factor.is_zero()) return exactly(figure.limits.low * factor);
  if (factor == 1) return figure;
  Figure product{{}, {figure.limits.low * factor, figure.limits.high * factor}};
  widen_unless_exact(product);
  return product;
}

void add_up(PlantResult& plant) {
  sort_by_frequency(plant.sequences);
  std::vector<const SequenceResult*> all;
  all.reserve(plant.sequences.size());
  for (const SequenceResult& sequence : plant.sequences) all.push_back(&sequence);
  static_cast<Frequencies&>(plant) = total_of(all);
  plant.initiators = subtotals_by(plant.sequences, &SequenceResult::initiator);
  plant.end_states = subtotals_by(plant.sequences, &SequenceResult::end_state);
}

}  // namespace multicut::analysis
