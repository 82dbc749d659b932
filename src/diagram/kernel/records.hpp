// Records of a few words each, and an index that finds them by their hash.
#pragma once

#include <cstdint>
#include <vector>

#include "diagram/kernel/diagram.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

using Word = std::uint64_t;

/// Records lie one after another in blocks, so growth moves none. No record has the reference 0.
class Records {
 public:
  explicit Records(const numeric::Context& context) : context_(&context) {}

  Word* operator[](Ref ref) { return starts_[ref >> block_bits] + (ref & (block_words - 1)); }
  /// A new record of zeros, of fewer than 1024 words.
  Ref add(std::size_t words) {
    if (end_ + words > room_) add_block();
    end_ += words;
    return static_cast<Ref>(end_ - words);
  }

 private:
  // Blocks double in size until they are one huge page.
  static constexpr unsigned block_bits = 18;
  static constexpr std::size_t block_words = std::size_t{1} << block_bits;

  void add_block();

  const numeric::Context* context_;
  std::vector<PageVector<Word>> blocks_;
  std::vector<Word*> starts_;
  std::size_t end_ = 0, room_ = 0;
};

/// An open-addressed set of references other than 0. Each slot holds the hash too, so a search
/// seldom looks at a record that does not match, and growth looks at none.
class HashIndex {
 public:
  explicit HashIndex(const numeric::Context& context, std::size_t expected = 0);

  /// The reference with this hash that `matches`, or else 0.
  template <class Matches>
  [[nodiscard]] Ref find(std::uint32_t hash, const Matches& matches) const {
    for (std::size_t at = hash >> shift_; slots_[at].ref != 0; at = (at + 1) & mask_) {
      if (slots_[at].hash == hash && matches(slots_[at].ref)) return slots_[at].ref;
    }
    return 0;
  }
  void add(std::uint32_t hash, Ref ref) {
    place({hash, ref});
    if (--room_ == 0) grow();
  }

 private:
  struct Slot {
    std::uint32_t hash;
    Ref ref;
  };

  void place(Slot slot) {
    std::size_t at = slot.hash >> shift_;
    while (slots_[at].ref != 0) at = (at + 1) & mask_;
    slots_[at] = slot;
  }
  void allot(unsigned bits);
  void grow();

  const numeric::Context* context_;
  PageVector<Slot> slots_;
  std::size_t room_ = 0, mask_ = 0;
  unsigned shift_ = 0;
};

/// Folds one more word into a hash, whose upper half is the good one.
inline Word mixed(Word hash, Word word) {
  hash = (hash ^ word) * 0x9e3779b97f4a7c15;
  return hash ^ (hash >> 29);
}

inline std::uint32_t short_hash(Word hash) {
  return static_cast<std::uint32_t>((hash * 0xd6e8feb86659fd93) >> 32);
}

}  // namespace multicut::diagram
