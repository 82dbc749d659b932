#include "diagram/interval/residuals.hpp"

#include <numeric>
#include <utility>

#include "diagram/kernel/pages.hpp"

namespace multicut::diagram {
namespace {

// Most batches of a small sweep hold a record or two, so blocks start small and double. The
// largest is one that the allocator still reuses, without a call to the system.
constexpr std::size_t first_block_bytes = 256, block_doublings = 7;

}  // namespace

void ResidualBatch::add_block(std::size_t least_bytes) {
  const std::size_t bytes =
      std::max(least_bytes, first_block_bytes << std::min(blocks_.size(), block_doublings));
  blocks_.push_back(std::make_unique_for_overwrite<std::byte[]>(bytes));
  free_ = {blocks_.back().get(), bytes};
}

void ResidualShards::split(std::span<const std::unique_ptr<ResidualBatch>> batches,
                           std::size_t count, const numeric::Context& context) {
  // The high bits choose the shard, and the low ones a slot in TwinFinder.
  const auto shard_of = [&](const FiledResidual& filed) {
    return (std::uint64_t{filed.hash} * count) >> 32;
  };
  starts_.assign(count + 2, 0);
  for (const auto& batch : batches) {
    for (const FiledResidual& filed : batch->filed()) ++starts_[shard_of(filed) + 2];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  if (starts_.back() > filed_.size()) {
    make_room(filed_, starts_.back() - filed_.size(), context);
    filed_.resize(starts_.back());
  }
  for (const auto& batch : batches) {
    if (count > 1) context.check();
    for (const FiledResidual& filed : batch->filed())
      filed_[starts_[shard_of(filed) + 1]++] = filed;
  }
}

std::span<const FiledResidual> TwinFinder::side_by_side(std::span<const FiledResidual> shard) {
  constexpr std::uint32_t none = UINT32_MAX;
  if (shard.size() <= 2) return shard;
  slots_.assign(std::bit_ceil(4 * shard.size()), none);
  next_.assign(shard.size(), none);
  firsts_.clear();
  const std::size_t mask = slots_.size() - 1;
  for (std::uint32_t place = 0; place < shard.size(); ++place) {
    std::size_t slot = shard[place].hash & mask;
    while (slots_[slot] != none && shard[slots_[slot]].hash != shard[place].hash) {
      slot = (slot + 1) & mask;
    }
    if (slots_[slot] == none) {
      slots_[slot] = place;
      firsts_.push_back(place);
    } else {
      next_[place] = std::exchange(next_[slots_[slot]], place);
    }
  }
  arranged_.clear();
  for (const std::uint32_t first : firsts_) {
    for (std::uint32_t place = first; place != none; place = next_[place]) {
      arranged_.push_back(shard[place]);
    }
  }
  return arranged_;
}

}  // namespace multicut::diagram
