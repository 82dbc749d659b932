// Records of a few words each, and an index that finds them by their hash.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "diagram/kernel/diagram.hpp"
#include "numeric/context.hpp"
#include "numeric/prefetch.hpp"

namespace multicut::diagram {

using Word = std::uint64_t;

/// Visits the number of each bit that is set, in rising order.
template <class Visit>
void for_each_bit(std::span<const Word> mask, const Visit& visit) {
  for (std::size_t word = 0; word < mask.size(); ++word) {
    for (Word bits = mask[word]; bits != 0; bits &= bits - 1) {
      visit(static_cast<unsigned>(64 * word + std::countr_zero(bits)));
    }
  }
}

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
  void prefetch(std::uint32_t hash) const { numeric::fetch_ahead(&slots_[hash >> shift_]); }
  void add(std::uint32_t hash, Ref ref) {
    place({hash, ref});
    if (--room_ == 0) grow();
  }
  /// Empties the index, which keeps its memory.
  void clear(std::size_t expected);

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

/// A set of records, numbered from 0 as they come. No record may be the beginning of another.
class RecordSet {
 public:
  explicit RecordSet(const numeric::Context& context) : context_(&context), index_(context) {}

  static std::uint32_t hash_of(std::span<const Word> record, Word mix = 0) {
    for (const Word word : record) mix = mixed(mix, word);
    return short_hash(mix);
  }

  [[nodiscard]] std::size_t size() const { return starts_.size(); }
  const Word* operator[](std::size_t number) const { return &words_[starts_[number]]; }

  /// Adds the record if it is new.
  std::uint32_t number_of(std::span<const Word> record, std::uint32_t hash);
  /// These start the two looks of number_of early. The second needs the first to have arrived.
  void prefetch_slot(std::uint32_t hash) const { index_.prefetch(hash); }
  void prefetch_match(std::uint32_t hash) const {
    numeric::fetch_ahead(words_.data() + index_.find(hash, [](Ref) { return true; }));
  }
  /// Empties the set, which keeps its memory.
  void clear(std::size_t expected);

 private:
  const numeric::Context* context_;
  /// Each record comes after a word that holds its number.
  PageVector<Word> words_;
  PageVector<Ref> starts_;
  HashIndex index_;
};

}  // namespace multicut::diagram
