#include "diagram/engine/counter.hpp"

#include <algorithm>
#include <utility>

namespace multicut::diagram {

Counter::Counter(const Diagram& function, Ranges ranges, std::uint32_t cap,
                 const numeric::Context& context)
    : function_(&function), ranges_(std::move(ranges)), cap_(cap), context_(&context) {
  if (cap > TallySum::highest_cap) return;
  auto remainders = remainders_of(minimal_cuts(function, context), ranges_.sources(),
                                  TallySum::most_slot_words, context);
  if (remainders) descent_.emplace(std::move(*remainders), ranges_, cap, context);
}

std::uint64_t Counter::work() const {
  return (descent_ ? descent_->work() : 0) + (sums_ ? sums_->work() : 0);
}

bool Counter::advance_sums(std::uint64_t work_limit) {
  if (!sums_) sums_.emplace(count_program(*function_, ranges_, cap_, *context_), *context_);
  return sums_ended_ = sums_->advance(work_limit);
}

bool Counter::advance(std::uint64_t work_limit) {
  // The sums are there only to limit the worst case, so they should cost the usual one little.
  constexpr std::uint64_t work_per_sum = 32;
  // Short beside the time that writing the program of sums takes.
  const std::uint64_t shortest_turn = 16 * function_->nodes.size();
  if (!descent_ || sums_ended_) return advance_sums(work_limit);
  while (!descent_->advance(
      std::min(work_limit, descent_->work() + std::max(shortest_turn, descent_->work() / 4)))) {
    const std::uint64_t share = descent_->work() / work_per_sum;
    if (share > shortest_turn && advance_sums(share)) return true;
    if (work() >= work_limit) return false;
  }
  return true;
}

Diagram Counter::finish() && {
  advance(unlimited_work);
  if (sums_ended_) {
    descent_.reset();
    return std::move(*sums_).finish();
  }
  sums_.reset();
  return std::move(*descent_).finish();
}

}  // namespace multicut::diagram
