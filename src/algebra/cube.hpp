// Families of subsets of a few vertices, with one bit for each subset: bit s of the cube says
// whether the set with bits s belongs. Each operation handles 64 sets to the word.
//
// With n vertices a cube has 2^n / 64 words, and adding or removing one vertex is one pass over it.
#pragma once

#include "algebra/monomials.hpp"
#include "numeric/context.hpp"

namespace multicut::algebra {

constexpr std::size_t cube_words(std::size_t vertices) {
  return words_for(std::size_t{1} << vertices);
}

/// Sets `cube` to the subsets of the vertices that miss some edge altogether.
void set_missing_an_edge(std::span<Word> cube, std::size_t vertices, std::span<const Word> edges,
                         numeric::Pulse& pulse);

/// Sets `out` to the sets of `cube` that leave it when `vertex` is added or taken away.
void set_unpaired(std::span<Word> out, std::span<const Word> cube, std::size_t vertex);

}  // namespace multicut::algebra
