// An ideal as bit sets over the variables that it uses, or as exponent vectors over their groups.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "algebra/exponents.hpp"
#include "algebra/ideal.hpp"
#include "numeric/context.hpp"

namespace multicut::algebra {

/// The first variable has the highest bit.
class PackedIdeal {
 public:
  /// Throws InputError if a degree could pass 64 bits.
  PackedIdeal(std::span<const model::ComponentSet> generators,
              std::span<const PolarVariable> polarisation, const numeric::Context& context,
              bool by_exponents = false);
  PackedIdeal(const Ideal& ideal, const numeric::Context& context)
      : PackedIdeal(ideal.generators, ideal.polarisation, context, ideal.by_exponents) {}

  /// In ascending lexicographic order.
  [[nodiscard]] const Monomials& generators() const { return generators_; }
  [[nodiscard]] std::size_t words() const { return generators_.words(); }
  /// Null for bit sets.
  [[nodiscard]] const Exponents* exponents() const { return exponents_ ? &*exponents_ : nullptr; }
  /// The variable of each bit; or, for exponent vectors, the first of each group.
  [[nodiscard]] const std::vector<model::Component>& variables() const { return variables_; }
  [[nodiscard]] bool polarised() const { return !weights_below_.empty(); }

  [[nodiscard]] std::uint64_t degree(Monomial m) const;
  void unpack(model::ComponentSet& out, Monomial m) const;
  void set_lcm(MonomialSlot out, Monomial a, Monomial b) const {
    exponents_ ? exponents_->set_lcm(out, a, b) : algebra::set_lcm(out, a, b);
  }
  /// Of a bit set, the last variable of each group: the support of the monomial before polarising.
  void set_support(MonomialSlot out, Monomial m) const;

 private:
  void pack_bits(std::span<const model::ComponentSet> generators,
                 std::span<const PolarVariable> polarisation, const numeric::Context& context);
  void pack_exponents(std::span<const model::ComponentSet> generators,
                      std::span<const PolarVariable> polarisation, const numeric::Context& context);

  std::vector<model::Component> variables_;
  // Entry b is the sum of the weights of the bits below b.
  std::vector<std::uint64_t> weights_below_;
  // The bits whose group goes on in the next lower one.
  std::vector<Word> continued_;
  std::optional<Exponents> exponents_;
  // For each group, the degree of each rank.
  std::vector<std::vector<std::uint64_t>> degrees_;
  Monomials generators_;
};

/// The ideal as a sum of as many ideals as can be had in disjoint sets of variables. The Taylor,
/// Mayer-Vietoris and minimal resolutions of its quotient are the tensor products of theirs.
std::vector<PackedIdeal> independent_parts(const Ideal& ideal, const numeric::Context& context);

}  // namespace multicut::algebra
