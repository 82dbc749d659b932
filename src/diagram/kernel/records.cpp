#include "diagram/kernel/records.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace multicut::diagram {

HashIndex::HashIndex(const numeric::Context& context, std::size_t expected) : context_(&context) {
  clear(expected);
}

void HashIndex::clear(std::size_t expected) {
  slots_.clear();
  allot(static_cast<unsigned>(std::bit_width(expected + expected / 2 + 8)));
}

// Eight slots share a cache line, so even an index that is three quarters full is quick.
void HashIndex::allot(unsigned bits) {
  if (bits > 32) {
    throw Stopped(StopReason::memory, "a decision diagram outgrew the limit of 3e9 nodes");
  }
  const std::size_t slots = std::size_t{1} << bits;
  if (slots > slots_.capacity()) context_->admit(static_cast<double>(slots * sizeof(Slot)));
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

std::uint32_t RecordSet::number_of(std::span<const Word> record, std::uint32_t hash) {
  // A record that differs does so before its own end, so no word past that is read.
  const Ref found = index_.find(hash, [&](Ref start) {
    const Word* other = &words_[start];
    return std::ranges::all_of(record, [&](Word word) { return word == *other++; });
  });
  if (found != 0) return static_cast<std::uint32_t>(words_[found - 1]);

  const std::size_t end = words_.size() + 1 + record.size();
  if (end > std::numeric_limits<Ref>::max()) {
    throw Stopped(StopReason::memory, "a decision diagram outgrew the limit of 32 GB for a table");
  }
  make_room(words_, 1 + record.size(), *context_);
  const auto number = static_cast<std::uint32_t>(size());
  words_.push_back(number);
  starts_.push_back(static_cast<Ref>(words_.size()));
  words_.insert(words_.end(), record.begin(), record.end());
  index_.add(hash, starts_.back());
  return number;
}

void RecordSet::clear(std::size_t expected) {
  words_.clear();
  starts_.clear();
  index_.clear(expected);
}

}  // namespace multicut::diagram
