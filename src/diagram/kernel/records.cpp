#include "diagram/kernel/records.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace multicut::diagram {

// The first block is small, so that a small table costs no more than its records.
void Records::add_block() {
  if (blocks_.size() == std::size_t{1} << (32 - block_bits)) {
    throw Stopped(StopReason::memory, "a decision diagram outgrew the limit of 32 GB for a table");
  }
  const std::size_t words =
      blocks_.empty() ? 1024 : std::min(block_words, 2 * blocks_.back().size());
  context_->admit(static_cast<double>(words * sizeof(Word)));
  end_ = blocks_.size() * block_words + 1;
  room_ = end_ - 1 + words;
  starts_.push_back(blocks_.emplace_back(words).data());
}

HashIndex::HashIndex(const numeric::Context& context, std::size_t expected) : context_(&context) {
  allot(static_cast<unsigned>(std::bit_width(expected + expected / 2 + 8)));
}

// Eight slots share a cache line, so even an index that is three quarters full is quick.
void HashIndex::allot(unsigned bits) {
  if (bits > 32) {
    throw Stopped(StopReason::memory, "a decision diagram outgrew the limit of 3e9 nodes");
  }
  const std::size_t slots = std::size_t{1} << bits;
  context_->admit(static_cast<double>(slots * sizeof(Slot)));
  slots_.resize(slots);
  room_ = slots / 4 * 3;
  mask_ = slots - 1;
  shift_ = 32 - bits;
}

void HashIndex::grow() {
  const PageVector<Slot> old = std::exchange(slots_, {});
  allot(32 - shift_ + 1);
  room_ /= 2;
  numeric::Pulse pulse(*context_);
  for (const Slot& slot : old) {
    pulse();
    if (slot.ref != 0) place(slot);
  }
}

}  // namespace multicut::diagram
