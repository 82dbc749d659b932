// Monomials none of which divides another, searched with vector instructions.
// Each has two one-word signatures, and a divisor's lie inside its multiple's: the union of its
// words, which tells sparse monomials apart, and which words it uses, which tells polarised ones.
//
// A search is linear in the members, but tests 64 signatures at a time and reads few monomials.
#pragma once

#include "algebra/monomials.hpp"

namespace multicut::algebra {

/// Bit j of the result says that (words[j] ^ flip) & mask is zero, for j < 64.
Word clear_in_block(const Word* words, Word flip, Word mask);

/// Calls stop(j), from the last j down, where (words[j] ^ flip) & mask is zero, until it is true.
template <class Stop>
bool find_clear(std::span<const Word> words, Word flip, Word mask, const Stop& stop) {
  std::size_t end = words.size();
  for (; end % word_bits != 0; --end) {
    if (((words[end - 1] ^ flip) & mask) == 0 && stop(end - 1)) return true;
  }
  while (end != 0) {
    end -= word_bits;
    for (Word found = clear_in_block(&words[end], flip, mask); found != 0;) {
      const std::size_t bit = std::bit_width(found) - 1;
      if (stop(end + bit)) return true;
      found ^= Word{1} << bit;
    }
  }
  return false;
}

class Antichain {
 public:
  explicit Antichain(std::size_t words = 1) : members_(words) {}

  [[nodiscard]] const Monomials& members() const { return members_; }

  void reset(std::size_t words) {
    members_.reset(words);
    unions_.clear();
    used_words_.clear();
  }

  /// Calls stop(member) for the members that divide `m`, until it is true.
  template <class Stop>
  bool find_divisor(Monomial m, const Stop& stop) const {
    const Word unused = ~used_words(m);
    return find_clear(unions_, 0, ~union_of_words(m), [&](std::size_t index) {
      return (used_words_[index] & unused) == 0 && divides(members_[index], m) &&
             stop(members_[index]);
    });
  }

  [[nodiscard]] bool has_divisor_of(Monomial m) const {
    return find_divisor(m, [](Monomial /*member*/) { return true; });
  }

  /// For a monomial that neither divides a member nor is divided by one.
  void append(Monomial m) {
    assign(members_.append(), m);
    unions_.push_back(union_of_words(m));
    used_words_.push_back(used_words(m));
  }

  /// Keeps the minimal ones among the members and `m`.
  void insert(Monomial m) {
    if (has_divisor_of(m)) return;
    const Word used = used_words(m);
    find_clear(unions_, ~Word{0}, union_of_words(m), [&](std::size_t index) {
      if ((used & ~used_words_[index]) == 0 && divides(m, members_[index])) remove(index);
      return false;
    });
    append(m);
  }

 private:
  static Word union_of_words(Monomial m) {
    Word all = 0;
    for_each_word(m, [&](std::size_t w) { all |= m[w]; });
    return all;
  }

  static Word used_words(Monomial m) {
    Word used = 0;
    for_each_word(m, [&](std::size_t w) { used |= Word{m[w] != 0 ? 1U : 0U} << w % word_bits; });
    return used;
  }

  void remove(std::size_t index) {
    const std::size_t last = members_.size() - 1;
    assign(members_[index], members_[last]);
    members_.resize(last);
    unions_[index] = unions_[last];
    unions_.pop_back();
    used_words_[index] = used_words_[last];
    used_words_.pop_back();
  }

  Monomials members_;
  std::vector<Word> unions_;
  std::vector<Word> used_words_;
};

}  // namespace multicut::algebra
