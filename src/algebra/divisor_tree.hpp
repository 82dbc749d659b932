// Searches among many exponent vectors, in a k-d tree whose boxes know the gcd of their members.
// A box is passed over when its gcd shows that it has nothing to add, as in the branch-and-bound
// skyline of Papadias, Tao, Fu and Seeger.
//
// In n variables a search meets about r^(1 - 1/n) of the r members, besides those that it finds.
#pragma once

#include "algebra/exponents.hpp"
#include "numeric/box_tree.hpp"

namespace multicut::algebra {

class DivisorTree {
 public:
  /// There is at least one member. The exponents must outlive the tree.
  DivisorTree(const Monomials& members, const Exponents& exponents, numeric::Pulse& pulse);

  /// Calls visit(member) for the members that divide `m`.
  template <class Visit>
  void for_each_divisor(Monomial m, numeric::Pulse& pulse, const Visit& visit) {
    search(
        m, pulse, [&](std::size_t box) { return exponents_->divides(gcds_[box], m); },
        [&](std::size_t place) {
          if (exponents_->divides(members_[place], m)) visit(members_[place]);
        });
  }

  /// Sets `out` to the minimal ones among the lcms of `m` with the members that do not divide it,
  /// of the first `count` members.
  void set_minimal_lcms(Monomials& out, Monomial m, std::size_t count, numeric::Pulse& pulse);

 private:
  // Depth first, and the half that holds `m` before the other.
  template <class Enters, class Take>
  void search(Monomial m, numeric::Pulse& pulse, const Enters& enters, const Take& take) {
    for (open_.assign(1, 0); !open_.empty();) {
      const std::uint32_t index = open_.back();
      open_.pop_back();
      pulse();
      if (!enters(index)) continue;
      const numeric::BoxTree::Box& box = shape_.boxes[index];
      if (box.halves == 0) {
        for (std::size_t place = box.first; place < box.last; ++place) take(place);
        continue;
      }
      const bool is_above = exponents_->rank(m, box.axis) >= box.middle;
      open_.push_back(box.halves + (is_above ? 0 : 1));
      open_.push_back(box.halves + (is_above ? 1 : 0));
    }
  }

  const Exponents* exponents_;
  numeric::BoxTree shape_;
  // In the shape's order.
  Monomials members_;
  // Of each box: the gcd of its members, and the least of their numbers.
  Monomials gcds_;
  std::vector<std::uint32_t> earliest_;
  std::vector<std::uint32_t> open_;
  std::vector<Word> lcm_;
};

}  // namespace multicut::algebra
