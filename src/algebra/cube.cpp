#include "algebra/cube.hpp"

#include <array>

#include "numeric/vectorised.hpp"

namespace multicut::algebra {
namespace {

// The first six vertices number the bits of a word; these are the bits of the sets without each.
constexpr std::array<Word, 6> without_vertex = {0x5555555555555555, 0x3333333333333333,
                                                0x0f0f0f0f0f0f0f0f, 0x00ff00ff00ff00ff,
                                                0x0000ffff0000ffff, 0x00000000ffffffff};

// Calls visit(j) for j < count, a power of two, in a form that compilers vectorise.
template <class Visit>
[[gnu::always_inline]] inline void for_each_lane(std::size_t count, const Visit& visit) {
  // The words in the widest vector, of 512 bits.
  constexpr std::size_t lanes = 8;
  if (count < lanes) {
    for (std::size_t j = 0; j < count; ++j) visit(j);
    return;
  }
  MULTICUT_INDEPENDENT_TURNS
  for (std::size_t j = 0; j < count / lanes * lanes; ++j) visit(j);
}

// Adds the sets that are had by taking `vertex` from a member.
MULTICUT_VECTORISED void close_under_removal(Word* cube, std::size_t words, std::size_t vertex) {
  if (vertex < without_vertex.size()) {
    const Word mask = without_vertex[vertex];
    const int shift = 1 << vertex;
    for_each_lane(words, [=](std::size_t j) { cube[j] |= cube[j] >> shift & mask; });
    return;
  }
  const std::size_t stride = cube_words(vertex);
  for (Word* low = cube; low != cube + words; low += 2 * stride) {
    for_each_lane(stride, [=](std::size_t j) { low[j] |= low[j + stride]; });
  }
}

MULTICUT_VECTORISED void drop_pairs(Word* out, const Word* cube, std::size_t words,
                                    std::size_t vertex) {
  if (vertex < without_vertex.size()) {
    const Word mask = without_vertex[vertex];
    const int shift = 1 << vertex;
    for_each_lane(words, [=](std::size_t j) {
      const Word paired = cube[j] & cube[j] >> shift & mask;
      out[j] = cube[j] ^ (paired | paired << shift);
    });
    return;
  }
  const std::size_t stride = cube_words(vertex);
  for (std::size_t start = 0; start < words; start += 2 * stride) {
    for_each_lane(stride, [=](std::size_t j) {
      const Word low = cube[start + j];
      const Word high = cube[start + stride + j];
      out[start + j] = low & ~high;
      out[start + stride + j] = high & ~low;
    });
  }
}

}  // namespace

void set_missing_an_edge(std::span<Word> cube, std::size_t vertices, std::span<const Word> edges,
                         numeric::Pulse& pulse) {
  std::ranges::fill(cube, 0);
  for (const Word edge : edges) {
    const Word complement = edge ^ low_bits(vertices);
    cube[complement / word_bits] |= Word{1} << complement % word_bits;
  }
  for (std::size_t vertex = 0; vertex < vertices; ++vertex) {
    pulse(1 + cube.size() / word_bits);
    close_under_removal(cube.data(), cube.size(), vertex);
  }
}

void set_unpaired(std::span<Word> out, std::span<const Word> cube, std::size_t vertex) {
  drop_pairs(out.data(), cube.data(), cube.size(), vertex);
}

}  // namespace multicut::algebra
