#include "diagram/order/narrowing.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace multicut::diagram {
namespace {

// The lengths of the blocks in the passes of a round. A polish is the first few.
constexpr std::array<std::size_t, 9> narrowing_blocks{1, 4, 2, 8, 1, 16, 6, 3, 11};
constexpr std::size_t polishing_passes = 5;
// A block turns back once the size has grown by this factor. After the first passes there are
// fewer nodes, and it can afford to climb out of a local minimum.
constexpr double polishing_growth = 1.04, early_growth = 1.1, climbing_growth = 1.4;
constexpr std::size_t early_passes = 3;
// A round that keeps this share of the size is the last.
constexpr double settled_share = 0.9;
// What an exchange costs apart from its nodes, counted in nodes.
constexpr std::uint64_t exchange_overhead = 8;

}  // namespace

Narrower::Narrower(Strata strata, Effort effort, const numeric::Context& context)
    : strata_(std::move(strata)), effort_(effort), pulse_(context) {
  for (const Stratum& stratum : strata_) size_ += stratum.width;
}

bool Narrower::advance(std::uint64_t work_limit) {
  while (work() < work_limit) {
    if (waiting_.empty()) {
      if (!start_pass()) return true;
      continue;
    }
    const auto first = std::ranges::find(strata_, waiting_.back(), &Stratum::variable);
    waiting_.pop_back();
    exchanged_ += strata_.size() / exchange_overhead;
    if (std::cmp_greater_equal(strata_.end() - first, block_)) sift_block(first - strata_.begin());
  }
  return false;
}

void Narrower::reverse(std::size_t first, std::size_t end, std::uint64_t work_limit) {
  for (; end > first && work() < work_limit; --end) {
    for (std::size_t at = first; at + 1 < end; ++at) exchange(strata_[at], strata_[at + 1], size_);
  }
}

// The widest blocks go first.
bool Narrower::start_pass() {
  const std::size_t round = passes_ / narrowing_blocks.size();
  if (effort_ == Effort::polish && passes_ == polishing_passes) return false;
  if (passes_ % narrowing_blocks.size() == 0) {
    if (round > 0 && size_ > settled_share * size_before_round_) return false;
    size_before_round_ = size_;
  }
  growth_ = passes_ < early_passes ? early_growth : climbing_growth;
  if (effort_ == Effort::polish) growth_ = polishing_growth;
  block_ = narrowing_blocks[passes_++ % narrowing_blocks.size()];
  std::vector<std::pair<std::uint32_t, Variable>> blocks;
  const std::size_t stride = (block_ + 1) / 2;
  for (std::size_t at = round % stride; at + block_ <= strata_.size(); at += stride) {
    blocks.emplace_back(strata_[at + block_ / 2].width, strata_[at].variable);
  }
  std::ranges::sort(blocks);
  for (const auto& block : blocks) waiting_.push_back(block.second);
  return true;
}

void Narrower::exchange(Stratum& upper, Stratum& lower, std::uint64_t& size) {
  size -= lower.width;
  exchanger_.exchange(upper, lower);
  size += lower.width;
  exchanged_ += upper.width + exchange_overhead;
  pulse_(1 + upper.width / nodes_per_work);
}

void Narrower::sift_block(std::size_t start) {
  if (moving_.size() <= block_) moving_.resize(block_ + 1);
  const auto moving = std::span(moving_).first(block_ + 1);
  const auto sink = [&](std::span<Stratum> strata, std::uint64_t& size) {
    for (std::size_t at = block_; at-- > 0;) exchange(strata[at], strata[at + 1], size);
  };
  const auto raise = [&](std::span<Stratum> strata, std::uint64_t& size) {
    for (std::size_t at = 0; at < block_; ++at) exchange(strata[at], strata[at + 1], size);
  };
  // The size and the position.
  std::pair best(size_, start);

  std::uint64_t size = size_;
  for (std::size_t at = 0; at < block_; ++at) moving[at].assign(strata_[start + at]);
  for (std::size_t at = start; at + block_ < strata_.size() && size <= growth_ * best.first;) {
    moving.back().assign(strata_[at++ + block_]);
    sink(moving, size);
    std::ranges::rotate(moving, moving.begin() + 1);
    if (size < best.first) best = {size, at};
  }
  size = size_;
  for (std::size_t at = 0; at < block_; ++at) moving[at + 1].assign(strata_[start + at]);
  for (std::size_t at = start; at > 0 && size <= growth_ * size_;) {
    moving.front().assign(strata_[--at]);
    raise(moving, size);
    std::ranges::rotate(moving, moving.end() - 1);
    if (size < best.first) best = {size, at};
  }

  for (std::size_t at = start; at < best.second; ++at) sink(std::span(strata_).subspan(at), size_);
  for (std::size_t at = start; at-- > best.second;) raise(std::span(strata_).subspan(at), size_);
}

}  // namespace multicut::diagram
