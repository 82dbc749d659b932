// A monomial ideal in two variables. Its generators are the corners of a staircase: as one exponent
// rises the other falls. An ideal in three variables is a stack of these, one for each value of
// the first exponent, so a sweep along that one needs only a staircase that grows.
//
// Each operation takes a search of the corners, and a step for each that it visits or removes.
#pragma once

#include <algorithm>
#include <map>

#include "algebra/exponents.hpp"

namespace multicut::algebra {

struct Corner {
  Rank y, z;
};

class Staircase {
 public:
  void clear() { corners_.clear(); }

  [[nodiscard]] bool has_corner(Corner corner) const {
    const auto found = corners_.find(corner.y);
    return found != corners_.end() && found->second == corner.z;
  }

  /// Adds a generator. False if the ideal had it already.
  bool insert(Corner corner) {
    auto next = corners_.upper_bound(corner.y);
    if (next != corners_.begin() && std::prev(next)->second <= corner.z) return false;
    while (next != corners_.end() && next->second >= corner.z) next = corners_.erase(next);
    corners_.insert_or_assign(next, corner.y, corner.z);
    return true;
  }

  /// Calls visit(corner), by ascending y, for the corners of the intersection with (from).
  template <class Visit>
  void for_each_multiple(Corner from, const Visit& visit) const {
    auto next = corners_.upper_bound(from.y);
    if (next != corners_.begin()) --next;
    for (; next != corners_.end(); ++next) {
      visit(Corner{std::max(next->first, from.y), std::max(next->second, from.z)});
      if (next->second <= from.z) return;
    }
  }

 private:
  std::map<Rank, Rank> corners_;
};

/// Which variables play y and z in a staircase.
struct Plane {
  std::size_t y, z;

  [[nodiscard]] Corner corner_of(Monomial m, const Exponents& exponents) const {
    return {exponents.rank(m, y), exponents.rank(m, z)};
  }
  void move_to(MonomialSlot m, Corner corner, const Exponents& exponents) const {
    exponents.set_rank(m, y, corner.y);
    exponents.set_rank(m, z, corner.z);
  }
};

/// The variables in which the monomials are not all alike, ascending.
inline std::vector<std::size_t> varying_in(const Monomials& monomials, const Exponents& exponents) {
  std::vector<Word> differences(monomials.words());
  for (std::size_t index = 1; index < monomials.size(); ++index) {
    for_each_word(differences,
                  [&](std::size_t w) { differences[w] |= monomials[index][w] ^ monomials[0][w]; });
  }
  std::vector<std::size_t> varying;
  for (std::size_t variable = 0; variable < exponents.variables(); ++variable) {
    if (exponents.rank(differences, variable) != 0) varying.push_back(variable);
  }
  return varying;
}

}  // namespace multicut::algebra
