#include <gtest/gtest.h>

#include "algebra/morse.hpp"
#include "reference.hpp"

namespace multicut::algebra {
namespace {

using testing::between;

// The sample's generators as edges, with vertex v at bit v * spacing and all between in no face.
Monomials edges_of(const Sample& sample, std::size_t spacing) {
  const std::size_t vertices = sample.states.components() * spacing;
  Monomials edges(words_for(vertices));
  for (const auto& generator : sample.ideal.generators) {
    const MonomialSlot edge = edges.append();
    set_one(edge);
    for (const auto vertex : generator) toggle(edge, vertex * spacing);
    for (std::size_t bit = 0; bit < vertices; ++bit) {
      if (bit % spacing != 0) toggle(edge, bit);
    }
  }
  return edges;
}

TEST(MorseComplex, BothMatchingsGiveTheHomologyOfTheWholeComplex) {
  testing::Random random(1);
  const numeric::Context context;
  ElementMatching by_elements(context);
  StarMatching by_stars(context);
  for (unsigned round = 0; round < 150; ++round) {
    const unsigned vertices = between(random, 1, 10);
    const Sample sample(random, vertices, between(random, 1, round % 2 == 0 ? 20 : 150),
                        between(random, 0, 6));
    const std::uint32_t field = std::array{2U, 3U, 2147483647U, 0U, 0U}[round % 5];
    std::vector<testing::State> faces;
    for (testing::State face = 0; face < sample.states.states(); ++face) {
      if (sample.states.y(sample.states.states() - 1 - face) > 0) faces.push_back(face);
    }
    // So few vertices allow no torsion of so large an order.
    const auto expected = slow_homology(faces, field == 0 ? 2147483647 : field);
    const auto check = [&](auto& matching, std::size_t spacing) {
      const Monomials edges = edges_of(sample, spacing);
      matching.reset(edges, vertices * spacing);
      MorseComplex complex(matching, edges.words(), field, context);
      for (std::size_t size = 0; size <= vertices; ++size) {
        EXPECT_EQ(complex.homology(size), expected[size]) << round << " " << spacing << " " << size;
      }
    };
    check(by_elements, 1);
    check(by_stars, 1);
    check(by_stars, 16);
  }
}

}  // namespace
}  // namespace multicut::algebra
