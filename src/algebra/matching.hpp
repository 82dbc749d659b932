// Acyclic matchings on the faces of a simplicial complex (discrete Morse theory). The complex is
// given by edges over the vertices 0 ... n - 1: its faces are the sets that miss some edge.
//
// A matching pairs faces that differ in one vertex. If it is acyclic the pairs cancel, and the
// homology can be found from the unmatched ("critical") faces alone, as morse.hpp does.
#pragma once

#include <cstddef>
#include <vector>

#include "algebra/monomials.hpp"
#include "numeric/context.hpp"

namespace multicut::algebra {

class Matching {
 public:
  static constexpr std::size_t unmatched = -1;

  virtual ~Matching() = default;
  /// Appends the unmatched faces with `size` vertices.
  virtual void list_critical(std::size_t size, Monomials& out) = 0;
  /// The vertex by which a face differs from its partner, or `unmatched`.
  [[nodiscard]] virtual std::size_t partner(Monomial face) = 0;
};

/// Vertex by vertex, pairs all the faces still unmatched that differ in just that vertex. Few are
/// left, but it takes (n + 1) 2^n bits.
class ElementMatching final : public Matching {
 public:
  explicit ElementMatching(const numeric::Context& context) : context_(context), pulse_(context) {}

  void reset(const Monomials& edges, std::size_t vertices);
  void list_critical(std::size_t size, Monomials& out) override;
  [[nodiscard]] std::size_t partner(Monomial face) override;

 private:
  const numeric::Context& context_;
  numeric::Pulse pulse_;
  // Entry v is the cube of the faces that the vertices below v leave unmatched.
  Monomials stages_;
  std::size_t largest_words_ = 0;
  std::vector<Word> critical_;
};

/// Pairs a face with its union with the least vertex of its star, as in Lyubeznik's resolution.
/// More are left, but only faces of the sizes asked for are looked at, and none is stored.
class StarMatching final : public Matching {
 public:
  explicit StarMatching(const numeric::Context& context) : pulse_(context) {}

  void reset(const Monomials& edges, std::size_t vertices);
  void list_critical(std::size_t size, Monomials& out) override;
  [[nodiscard]] std::size_t partner(Monomial face) override;

 private:
  // The least vertex outside one of these edges; the number of vertices if there is none.
  [[nodiscard]] std::size_t apex(Monomial missed_edges) const;
  void set_all_edges(MonomialSlot out) const;

  numeric::Pulse pulse_;
  // The edges are numbered by the least vertex outside them, which is kept here.
  std::vector<std::size_t> apexes_;
  // For each vertex, the edges that hold it.
  Monomials incidence_;
  Monomials missed_;
  std::vector<Word> face_;
};

}  // namespace multicut::algebra
