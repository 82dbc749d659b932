// A positive count for each of many monomials: one step of a resolution, for instance.
// An open-addressed table whose rows hold the monomial and then its count; a zero count is free.
//
// The length of a key is known only at run time, so a library's map would hold it apart from its
// slot, and pay a second look into memory for each search.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "algebra/exponents.hpp"
#include "multicut/numbers.hpp"
#include "numeric/context.hpp"

namespace multicut::algebra {

class MonomialCounts {
 public:
  /// The limbs of a natural number, least significant first.
  using Count = std::span<const Word>;

  /// Every count must fit in `limbs` words. One is enough for whatever is counted one by one.
  MonomialCounts(std::size_t words, const numeric::Context& context, std::size_t limbs = 1);

  [[nodiscard]] std::size_t words() const { return words_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] bool contains(Monomial m) const { return taken(row(slot_of(m))); }
  /// For one limb; zero if `m` is absent.
  [[nodiscard]] Word count_of(Monomial m) const { return row(slot_of(m))[words_]; }

  /// For one limb.
  void add(Monomial m, Word amount) { claim(m)[words_] += amount; }
  void add(Monomial m, Count amount);
  void add(const MonomialCounts& other);
  /// For one limb. The count must be at least `amount`.
  void subtract(Monomial m, Word amount);

  /// Calls visit(monomial, count) for share `part` of `parts` of the entries, in no fixed order.
  template <class Visit>
  void for_each(const Visit& visit, std::size_t part = 0, std::size_t parts = 1) const {
    numeric::Pulse pulse(*context_);
    const std::size_t end = slots() * (part + 1) / parts;
    for (std::size_t slot = slots() * part / parts; slot < end; ++slot) {
      pulse();
      const Word* const entry = row(slot);
      if (taken(entry)) visit(Monomial(entry, words_), Count(entry + words_, limbs_));
    }
  }

  /// The monomials in the order of every list. They point into the table.
  [[nodiscard]] std::vector<Monomial> listed() const;
  /// The count of a monomial that points into the table.
  [[nodiscard]] Count count_at(Monomial entry) const { return {entry.data() + words_, limbs_}; }

 private:
  [[nodiscard]] std::size_t slots() const { return last_slot_ + 1; }
  [[nodiscard]] const Word* row(std::size_t slot) const { return &rows_[slot * (words_ + limbs_)]; }
  [[nodiscard]] Word* row(std::size_t slot) { return &rows_[slot * (words_ + limbs_)]; }
  [[nodiscard]] bool taken(const Word* entry) const {
    return entry[words_] != 0 ||
           (limbs_ > 1 && mpn_zero_p(entry + words_, static_cast<mp_size_t>(limbs_)) == 0);
  }

  [[nodiscard]] std::size_t home_of(Monomial m) const {
    // 2^64 over the golden ratio: multiplying by it spreads every bit into the high ones.
    constexpr Word golden = 0x9e3779b97f4a7c15;
    Word hash = 0;
    for_each_word(m, [&](std::size_t w) {
      hash = (hash ^ m[w]) * golden;
      hash ^= hash >> 32;
    });
    return hash * golden >> shift_;
  }

  // Where `m` is, or else where it would go.
  [[nodiscard]] std::size_t slot_of(Monomial m) const {
    std::size_t slot = home_of(m);
    while (!same(m, {row(slot), words_}) && taken(row(slot))) slot = (slot + 1) & last_slot_;
    return slot;
  }

  Word* claim(Monomial m) {
    Word* const entry = row(slot_of(m));
    return taken(entry) ? entry : claim_new(m, entry);
  }
  Word* claim_new(Monomial m, Word* entry);
  void reserve(std::size_t entries);

  const numeric::Context* context_;
  std::size_t words_;
  std::size_t limbs_;
  std::size_t size_ = 0;
  std::size_t last_slot_ = 3;
  std::size_t shift_ = word_bits - 2;
  std::vector<Word> rows_;
};

/// Calls visit(index of the table, monomial, count) for all entries, by monomial in the order of
/// every list (by size, then lexicographically by variable), and then by index. `exponents` is
/// null for bit sets.
void for_each_listed(
    std::span<const MonomialCounts> tables, const Exponents* exponents,
    const std::function<void(std::uint32_t, Monomial, MonomialCounts::Count)>& visit,
    const numeric::Context& context);

void set_integer(Integer& out, MonomialCounts::Count count);

}  // namespace multicut::algebra
