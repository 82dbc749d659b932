// Homology over GF(p) or Q from an acyclic matching. The unmatched faces span a complex with the
// same homology (Forman). Its boundary follows the gradient: a face that is matched with a larger
// one stands for the rest of that one's boundary, and a face matched with a smaller one for
// nothing.
//
// Each face on a gradient path is visited once. The ranks then come from Gaussian elimination on
// sparse columns, which is cubic in the critical faces at worst.
#pragma once

#include <cstdint>
#include <map>

#include "algebra/matching.hpp"

namespace multicut::algebra {

class MorseComplex {
 public:
  /// Faces have `words` words. `field` is 0 or a prime below 2^31.
  MorseComplex(Matching& matching, std::size_t words, std::uint32_t field,
               const numeric::Context& context)
      : matching_(matching), words_(words), field_(field), context_(context) {}

  /// The dimension of the reduced homology at the faces with `size` vertices.
  std::size_t homology(std::size_t size);

 private:
  const Monomials& critical(std::size_t size);
  // Of the boundary map from `size` vertices to one fewer; known to be at most `limit`.
  std::size_t rank(std::size_t size, std::size_t limit);

  Matching& matching_;
  std::size_t words_;
  std::uint32_t field_;
  const numeric::Context& context_;
  std::map<std::size_t, Monomials> critical_;
  std::map<std::size_t, std::size_t> ranks_;
};

}  // namespace multicut::algebra
