// Monomials as exponent vectors, several exponents to a word. Only the order of a variable's
// exponents matters to the lcm lattice, so a field holds an exponent's rank among those in use.
//
// Each field has a spare bit on top. Set it in a, subtract b, and it stays set where a >= b: one
// subtraction compares all the fields of a word. The first variable has the highest field, so
// lex_less and Monomials::sort serve as they do for bit sets.
#pragma once

#include <cstdint>

#include "algebra/monomials.hpp"

namespace multicut::algebra {

using Rank = std::uint32_t;

class Exponents {
 public:
  Exponents(std::size_t variables, Rank highest) : top_(std::bit_width(highest | 1U)) {
    const std::size_t width = top_ + 1;
    const std::size_t per_word = word_bits / width;
    for (std::size_t field = 0; field < per_word; ++field) {
      spare_ |= Word{1} << (field * width + top_);
    }
    for (std::size_t field = variables; field-- > 0;) {
      places_.push_back(field / per_word * word_bits + field % per_word * width);
    }
  }

  [[nodiscard]] std::size_t variables() const { return places_.size(); }
  [[nodiscard]] std::size_t words() const {
    return places_.empty() ? 1 : places_[0] / word_bits + 1;
  }

  [[nodiscard]] Rank rank(Monomial m, std::size_t variable) const {
    const std::size_t place = places_[variable];
    return static_cast<Rank>(m[place / word_bits] >> place % word_bits & low_bits(top_));
  }
  void set_rank(MonomialSlot m, std::size_t variable, Rank value) const {
    const std::size_t place = places_[variable];
    m[place / word_bits] ^= Word{rank(m, variable) ^ value} << place % word_bits;
  }
  /// The size of the polarised monomial.
  [[nodiscard]] std::size_t sum_of_ranks(Monomial m) const {
    std::size_t sum = 0;
    for (std::size_t variable = 0; variable < variables(); ++variable) sum += rank(m, variable);
    return sum;
  }

  [[nodiscard]] bool divides(Monomial a, Monomial b) const {
    return all_words(a, [&](std::size_t w) { return at_least(b[w], a[w]) == spare_; });
  }
  void set_lcm(MonomialSlot out, Monomial a, Monomial b) const {
    for_each_word(a, [&](std::size_t w) { out[w] = b[w] ^ gains(a[w], b[w]); });
  }
  void set_gcd(MonomialSlot out, Monomial a, Monomial b) const {
    for_each_word(a, [&](std::size_t w) { out[w] = a[w] ^ gains(a[w], b[w]); });
  }

  /// Whether some member divides `m`.
  [[nodiscard]] bool has_divisor(const Monomials& members, Monomial m) const {
    if (m.size() == 1) {
      const Word raised = m[0] | spare_;
      for (const Word member : members.flat()) {
        if (((raised - member) & spare_) == spare_) return true;
      }
      return false;
    }
    for (std::size_t index = 0; index < members.size(); ++index) {
      if (divides(members[index], m)) return true;
    }
    return false;
  }

  /// Keeps the minimal ones among `m` and the members, none of which divides another.
  void keep_minimal(Monomials& members, Monomial m) const {
    if (has_divisor(members, m)) return;
    std::size_t kept = 0;
    for (std::size_t index = 0; index < members.size(); ++index) {
      if (!divides(m, members[index])) assign(members[kept++], members[index]);
    }
    members.resize(kept);
    assign(members.append(), m);
  }

 private:
  // The spare bits of the fields where a >= b.
  [[nodiscard]] Word at_least(Word a, Word b) const { return ((a | spare_) - b) & spare_; }
  // a ^ b in those fields.
  [[nodiscard]] Word gains(Word a, Word b) const {
    const Word marks = at_least(a, b);
    return (a ^ b) & (marks - (marks >> top_));
  }

  // The spare bit's place in its field.
  unsigned top_;
  Word spare_ = 0;
  // The lowest bit of each variable's field.
  std::vector<std::size_t> places_;
};

}  // namespace multicut::algebra
