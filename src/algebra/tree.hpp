// The Mayer-Vietoris tree (Saenz-de-Cabezon). For generators m_1 < ... < m_r in lexicographic
// order,
//
//     R(m_1, ..., m_r) = 1 + t * sum over j of m_j * R((m_1, ..., m_{j-1}) : m_j)
//
// lists a free resolution of the quotient ring: a term t^s x^alpha is a basis element of step s, so
// one of homological degree a = s - 1 for the ideal. A generator f that is coprime to all others of
// its node only multiplies R by the Koszul factor 1 + t f, and needs no branch of its own.
//
// A node with r generators computes r colon ideals, each quadratic in r at worst. The number of
// nodes is at most the total rank of the resolution, which can be exponential in r.
#pragma once

#include <cstdint>
#include <limits>
#include <span>

#include "algebra/packed_ideal.hpp"
#include "numeric/context.hpp"

namespace multicut::algebra {

constexpr std::size_t every_step = std::numeric_limits<std::size_t>::max();

/// Stands for t^step * base * R(rest) * the product of 1 + t f over the factors.
struct TreeNode {
  std::size_t step;
  Monomial base;
  const Monomials& factors;
  const Monomials& rest;
  /// The lcm of the rest.
  Monomial support = {};
};

/// Each thread has one of its own.
class TreeVisitor {
 public:
  virtual ~TreeVisitor() = default;
  /// Whether to be given none of this node's children. All visitors of a walk must agree.
  [[nodiscard]] virtual bool takes_whole(const TreeNode& /*node*/) const { return false; }
  /// Takes the node's own term of R(rest), which is 1, or else the whole. False ends the walk.
  virtual bool visit(const TreeNode& node) = 0;
};

/// How many visitors are worth their threads.
std::size_t walkers_for(const Monomials& generators, const numeric::Context& context);

/// Shares out the nodes up to `last_step` among the visitors.
void walk_tree(const PackedIdeal& ideal, std::size_t last_step,
               std::span<TreeVisitor* const> visitors, const numeric::Context& context);

/// Multiplies out Koszul factors.
class KoszulTerms {
 public:
  KoszulTerms(std::size_t words, std::size_t last_step, const numeric::Context& context)
      : last_step_(last_step), products_(words), pulse_(context) {}

  /// Calls take(s, m) for the terms t^s m of t^step * base * the product of 1 + t f, up to the last
  /// step, for as long as it returns true.
  template <class Take>
  bool for_each(std::size_t step, Monomial base, const Monomials& factors, const Take& take) {
    if (!take(step, base)) return false;
    const std::size_t most = std::min(factors.size(), last_step_ - step);
    if (most == 0) return true;
    products_.resize(most + 1);
    if (chosen_.size() < most) chosen_.resize(most);
    assign(products_[0], base);
    for (std::size_t size = 0, next = 0;;) {
      if (next == factors.size()) {
        if (size == 0) return true;
        next = chosen_[--size] + 1;
        continue;
      }
      pulse_();
      set_lcm(products_[size + 1], products_[size], factors[next]);
      if (!take(step + size + 1, Monomial(products_[size + 1]))) return false;
      if (size + 1 < most) chosen_[size++] = next;
      ++next;
    }
  }

  /// Throws Stopped at once if the terms of this node could not be kept.
  void admit(const TreeNode& node, const numeric::Context& context) const;

 private:
  std::size_t last_step_;
  Monomials products_;
  std::vector<std::size_t> chosen_;
  numeric::Pulse pulse_;
};

}  // namespace multicut::algebra
