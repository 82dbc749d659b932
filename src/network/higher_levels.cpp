#include "network/higher_levels.hpp"

#include <algorithm>
#include <utility>

#include "network/carry.hpp"
#include "network/link_order.hpp"
#include "network/rough_bounds.hpp"
#include "network/rounds.hpp"

namespace multicut::network {
namespace {

using model::Distribution;

// The sweep counts no further: more cuts than this come from more pieces than it keeps.
constexpr std::uint32_t most_counted_cuts = 12;
// A state of the counting machine takes about as long as this many plain ones.
constexpr std::uint64_t counting_state_cost = 6;

Distribution law_of_sum(const Distribution& a, const Distribution& b, std::uint32_t cap,
                        numeric::Pulse& pulse) {
  Distribution sum(std::min<std::size_t>(a.size() + b.size() - 2, cap) + 1);
  for (std::size_t j = 0; j < b.size(); ++j) {
    if (b[j].is_zero()) continue;
    pulse(std::ssize(a));
    for (std::size_t i = 0; i < a.size(); ++i)
      sum[std::min<std::size_t>(i + j, cap)] += a[i] * b[j];
  }
  return sum;
}

Distribution law_of_failures(std::span<const model::Chance> cuts, std::uint32_t cap,
                             numeric::Pulse& pulse) {
  Distribution law = {1};
  for (const auto& [failed, working] : cuts) law = law_of_sum(law, {working, failed}, cap, pulse);
  return law;
}

std::vector<Real> tails_of_law(Distribution law, std::uint32_t cap) {
  law.resize(cap + 1);
  for (std::size_t y = cap; y-- > 0;) law[y] += law[y + 1];
  return {law.begin() + 1, law.end()};
}

}  // namespace

HigherLevels::HigherLevels(const model::Network& network, const model::Chances& chances,
                           std::uint32_t cap, const numeric::Context& context)
    : cap_(cap), network_(split_into_blocks(network, context)) {
  numeric::Pulse pulse(context);
  for (Part part = 0; part < network.components(); ++part) chances_.push_back(chances[part]);
  std::vector<model::Chance> vital;
  if (network_.is_cut_off) vital.push_back({1, 0});
  for (const Part part : network_.vital) vital.push_back(chances_[part]);
  vital_ = law_of_failures(vital, cap, pulse);
  for (const Block& block : network_.blocks) {
    const model::Chance worst = bound_by_paths(block, chances_, context);
    context.admit(static_cast<double>(cap) * sizeof(Real));
    Distribution most(cap + 1);
    most.front() = worst.working;
    most.back() = worst.failed;
    progress_.push_back({.least = law_of_failures(disjoint_cuts(block, chances_), cap, pulse),
                         .most = std::move(most),
                         .doubt = worst.failed,
                         .is_final = block.is_directed()});
  }
}

std::vector<Interval> HigherLevels::limits(const numeric::Context& context) const {
  numeric::Pulse pulse(context);
  Distribution least = vital_;
  Distribution most = vital_;
  for (const Progress& block : progress_) {
    least = law_of_sum(least, block.least, cap_, pulse);
    most = law_of_sum(most, block.most, cap_, pulse);
  }
  const std::vector<Real> lows = tails_of_law(least, cap_);
  const std::vector<Real> highs = tails_of_law(most, cap_);
  std::vector<Interval> tails;
  tails.reserve(cap_);
  for (std::size_t j = 0; j < cap_; ++j) tails.push_back({lows[j], highs[j]});
  return tails;
}

std::uint64_t HigherLevels::roundings() const {
  std::uint64_t longest_sum = 0;
  for (const Progress& block : progress_) longest_sum = std::max(longest_sum, block.states);
  return (16 + 2 * std::uint64_t{cap_}) * chances_.size() + 2 * longest_sum;
}

bool HigherLevels::refine(const numeric::Context& context) {
  Real greatest;
  for (const Progress& block : progress_) {
    if (!block.is_final) greatest = std::max(greatest, block.doubt);
  }
  if (greatest.is_zero()) return false;
  for (std::size_t j = 0; j < progress_.size(); ++j) {
    if (!progress_[j].is_final && progress_[j].doubt * doubt_worth_a_round >= greatest)
      refine_block(network_.blocks[j], progress_[j], context);
  }
  return true;
}

void HigherLevels::refine_block(const Block& block, Progress& progress,
                                const numeric::Context& context) {
  const std::uint64_t states = states_of_round_after(progress.states);
  const std::uint32_t counted = std::min(cap_, most_counted_cuts);
  const auto allowance = static_cast<double>(counting_state_cost * states * block.links.size());
  const auto machine =
      counting_machine(block, choose_order(block, structure_machine, allowance, context), counted);
  if (!machine) {
    progress.is_final = true;
    return;
  }
  const Carried carried = carry(*machine, chances_, counted, {states}, context);
  work_ += counting_state_cost * carried.work;
  progress.states = states;
  progress.is_final = !carried.was_crowded;
  // The rough bounds are better for as long as the sweep drops more than can fail.
  if (carried.dropped > progress.doubt) return;
  progress.doubt = carried.dropped;
  progress.least = progress.most = carried.by_cuts;
  progress.least.front() += carried.dropped;
  const Real beyond = std::exchange(progress.most.back(), 0) + carried.dropped;
  progress.most.resize(cap_ + 1);
  progress.most.back() = beyond;
}

}  // namespace multicut::network
