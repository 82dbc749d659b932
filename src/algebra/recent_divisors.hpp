// The few monomials that lately divided others, each as its non-zero words alone. Among long
// monomials, such as polarised ones, they turn most multiples away after a look at a word or two.
#pragma once

#include <array>

#include "algebra/monomials.hpp"

namespace multicut::algebra {

class RecentDivisors {
 public:
  void clear() { size_ = 0; }

  /// Takes the place of the one that has been of no use for longest.
  void add(Monomial m) {
    size_ = std::min(size_ + 1, divisors_.size());
    Sparse& divisor = move_to_front(size_ - 1);
    divisor.clear();
    for (std::size_t w = 0; w < m.size(); ++w) {
      if (m[w] != 0) divisor.push_back({w, m[w]});
    }
  }

  bool has_divisor_of(Monomial m) {
    const auto is_in_m = [m](const Part& part) { return (part.bits & ~m[part.word]) == 0; };
    for (std::size_t place = 0; place < size_; ++place) {
      if (!std::ranges::all_of(divisors_[place], is_in_m)) continue;
      move_to_front(place);
      return true;
    }
    return false;
  }

 private:
  struct Part {
    std::size_t word;
    Word bits;
  };
  using Sparse = std::vector<Part>;

  Sparse& move_to_front(std::size_t place) {
    for (; place > 0; --place) divisors_[place].swap(divisors_[place - 1]);
    return divisors_[0];
  }

  // Few, because a monomial that none of them divides pays for a look at each.
  std::array<Sparse, 8> divisors_;
  std::size_t size_ = 0;
};

}  // namespace multicut::algebra
