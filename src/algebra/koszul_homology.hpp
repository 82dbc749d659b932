// One multigraded Betti number at a time, by Hochster's formula: beta_{a,alpha} is the dimension of
// the reduced homology, at faces of a vertices, of the upper Koszul complex
//
//     {tau within the support of alpha : alpha - tau is in the ideal}.
//
// Its faces are the sets that miss some "edge": a generator that divides alpha, cut down to the
// support. Only minimal edges matter, and by the nerve theorem vertices and edges may change roles.
//
// Choosing a multidegree is linear in the generators. The homology is exponential, at worst, in the
// fewer of the vertices and the edges.
#pragma once

#include <optional>

#include "algebra/antichain.hpp"
#include "algebra/divisor_tree.hpp"
#include "algebra/morse.hpp"
#include "algebra/packed_ideal.hpp"

namespace multicut::algebra {

class KoszulHomology {
 public:
  KoszulHomology(const PackedIdeal& ideal, std::uint32_t field, const numeric::Context& context);

  /// Turns to a multidegree, which must be an lcm of generators. Gives how many divide it.
  std::size_t select(Monomial multidegree);
  /// At the selected multidegree.
  std::size_t betti(std::size_t a);

 private:
  void select_exponents(Monomial multidegree);
  void shrink();
  void keep_minimal_edges();
  void transpose();
  Matching& matching_for(std::size_t a);

  const PackedIdeal& ideal_;
  std::uint32_t field_;
  const numeric::Context& context_;
  numeric::Pulse pulse_;
  // The one for bit sets, and the other for exponent vectors.
  Antichain generators_;
  std::optional<DivisorTree> divisors_;

  // A bit set, or a list of the variables of an exponent vector.
  std::vector<Word> support_;
  Renumbering renumbering_;
  std::size_t vertices_ = 0;
  Monomials edges_;
  Monomials transposed_;
  Antichain minimal_;

  ElementMatching by_elements_;
  StarMatching by_stars_;
  std::optional<MorseComplex> complex_;
};

}  // namespace multicut::algebra
