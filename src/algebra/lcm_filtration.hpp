// The lcm-filtration on exponent vectors. I_i holds the monomials that i generators of I divide.
//
//   Two variables    With the generators in order, those of I_i are the lcms of i neighbours.
//   Three variables  A sweep along the first, with a staircase for each level. A generator m adds
//                    the intersection of (m) and I_(i-1) to I_i. It takes about log r steps for
//                    each generator of the levels up to i.
//   More             A generator of I_(i+1) is one of I_i, or its lcm with one more generator of
//                    I. Each candidate is a search of a k-d tree, and so is its test.
#pragma once

#include <map>

#include "algebra/packed_ideal.hpp"

namespace multicut::algebra {

class LcmFiltration {
 public:
  /// The ideal is given by exponents, and so are the levels.
  LcmFiltration(const Ideal& ideal, const numeric::Context& context);

  /// The minimal generators of I_level, in the order of every list. 1 <= level <= aim <= r, where
  /// `aim` is the highest level that is about to be asked for. Levels cost least in rising order.
  std::vector<model::ComponentSet> generators(std::size_t level, std::size_t aim,
                                              const numeric::Context& context);

 private:
  void find(std::size_t level, std::size_t aim, const numeric::Context& context);

  PackedIdeal ideal_;
  // The levels that were found last.
  std::map<std::size_t, Monomials> levels_;
};

}  // namespace multicut::algebra
