#include "diagram/order/sifting.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace multicut::diagram {
namespace {

// The passes of a round. The sizes of the subsystems are not known, so the lengths are varied, and
// single variables are sifted in between to tidy up after the blocks.
constexpr std::array<std::size_t, 10> block_lengths{1, 4, 8, 2, 1, 16, 6, 3, 11, 1};
// Later rounds have fewer nodes, and can afford to climb out of a local minimum.
constexpr double later_growth = 2;
// A later round that keeps this share of the nodes is the last.
constexpr double stagnant_share = 0.98;

}  // namespace

bool Sifter::advance(std::uint64_t work_limit) {
  while (layers_.work() < work_limit) {
    if (!waiting_.empty()) {
      sift_block(layers_.position_of(waiting_.back()));
      waiting_.pop_back();
    } else if (!start_pass()) {
      return true;
    }
  }
  return false;
}

// The widest blocks go first.
bool Sifter::start_pass() {
  const std::size_t round = passes_ / block_lengths.size();
  if (passes_ % block_lengths.size() == 0) {
    if (round > 1 && layers_.size() > stagnant_share * size_before_round_) return false;
    size_before_round_ = layers_.size();
  }
  block_ = block_lengths[passes_++ % block_lengths.size()];
  std::vector<std::pair<std::size_t, Variable>> blocks;
  const std::size_t stride = (block_ + 1) / 2;
  for (std::size_t at = round % stride; at + block_ <= layers_.order().size(); at += stride) {
    std::size_t nodes = 0;
    for (std::size_t member = at; member < at + block_; ++member) nodes += layers_.width(member);
    if (nodes > 0) blocks.emplace_back(nodes, layers_.order()[at]);
  }
  std::ranges::sort(blocks);
  for (const auto& block : blocks) waiting_.push_back(block.second);
  return true;
}

void Sifter::sift_block(std::size_t start) {
  const std::size_t last = layers_.order().size() - block_;
  if (start > last) return;
  std::size_t at = start;
  const auto step_towards = [&](std::size_t target) {
    if (at < target) {
      for (std::size_t member = block_; member-- > 0;) layers_.exchange_at(at + member);
      ++at;
    } else {
      --at;
      for (std::size_t member = 0; member < block_; ++member) layers_.exchange_at(at + member);
    }
  };
  const double growth = passes_ <= block_lengths.size() ? first_growth_ : later_growth;
  std::size_t best = start;
  std::size_t best_size = layers_.size();
  const std::size_t nearer_end = 2 * start > last ? last : 0;
  for (const std::size_t end : {nearer_end, last - nearer_end}) {
    if (end == start) continue;
    while (at != start) step_towards(start);
    while (at != end && layers_.size() <= growth * best_size) {
      step_towards(end);
      if (layers_.size() >= best_size) continue;
      best = at;
      best_size = layers_.size();
    }
  }
  while (at != best) step_towards(best);
}

}  // namespace multicut::diagram
