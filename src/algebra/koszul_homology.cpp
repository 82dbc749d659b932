#include "algebra/koszul_homology.hpp"

#include <utility>

#include "algebra/cube.hpp"

namespace multicut::algebra {
namespace {

// An ElementMatching takes (n + 1) 2^n bits, which here is about a gigabyte.
constexpr std::size_t most_cube_vertices = 28;

}  // namespace

KoszulHomology::KoszulHomology(const PackedIdeal& ideal, std::uint32_t field,
                               const numeric::Context& context)
    : ideal_(ideal),
      field_(field),
      context_(context),
      pulse_(context),
      generators_(ideal.words()),
      support_(ideal.words()),
      by_elements_(context),
      by_stars_(context) {
  context.admit(static_cast<double>(ideal.generators().flat().size_bytes()));
  if (ideal.exponents() != nullptr) return;
  for (std::size_t index = 0; index < ideal.generators().size(); ++index) {
    generators_.append(ideal.generators()[index]);
  }
}

std::size_t KoszulHomology::select(Monomial multidegree) {
  pulse_(1 + generators_.members().size() / word_bits);
  complex_.reset();
  if (ideal_.exponents() != nullptr) {
    select_exponents(multidegree);
    return edges_.size();
  }
  ideal_.set_support(support_, multidegree);
  renumbering_.reset(support_);
  vertices_ = renumbering_.bits();
  edges_.reset(words_for(vertices_));
  generators_.find_divisor(multidegree, [&](Monomial generator) {
    renumbering_.compress(edges_.append(), generator);
    return false;
  });
  return edges_.size();
}

// An edge holds the variables in which a divisor reaches the multidegree.
void KoszulHomology::select_exponents(Monomial multidegree) {
  const Exponents& exponents = *ideal_.exponents();
  if (!divisors_) divisors_.emplace(ideal_.generators(), exponents, pulse_);
  support_.clear();
  for (std::size_t variable = 0; variable < exponents.variables(); ++variable) {
    if (exponents.rank(multidegree, variable) > 0) support_.push_back(variable);
  }
  vertices_ = support_.size();
  edges_.reset(words_for(vertices_));
  divisors_->for_each_divisor(multidegree, pulse_, [&](Monomial generator) {
    const MonomialSlot edge = edges_.append();
    set_one(edge);
    for (std::size_t vertex = 0; vertex < vertices_; ++vertex) {
      const std::size_t variable = support_[vertex];
      if (exponents.rank(generator, variable) == exponents.rank(multidegree, variable)) {
        toggle(edge, vertex);
      }
    }
  });
}

std::size_t KoszulHomology::betti(std::size_t a) {
  if (!complex_) {
    shrink();
    complex_.emplace(matching_for(a), edges_.words(), field_, context_);
  }
  return complex_->homology(a);
}

// Drops edges and vertices that others dominate, until none is left or the cube is cheaper.
void KoszulHomology::shrink() {
  // A round reads every edge several times, so it cannot beat a cube of a few words for each.
  const auto cheap = [&] {
    return vertices_ <= most_cube_vertices && cube_words(vertices_) <= 4 * edges_.size();
  };
  for (std::size_t round = 0; !cheap(); ++round) {
    const std::size_t before = edges_.size();
    if (round > 0 || ideal_.polarised() || divisors_) keep_minimal_edges();
    const bool settled = round > 0 && edges_.size() == before;
    if (!settled || edges_.size() < vertices_) transpose();
    if (settled) return;
  }
}

void KoszulHomology::keep_minimal_edges() {
  minimal_.reset(edges_.words());
  for (std::size_t index = 0; index < edges_.size(); ++index) {
    pulse_(1 + minimal_.members().size() / word_bits);
    minimal_.insert(edges_[index]);
  }
  edges_ = minimal_.members();
}

void KoszulHomology::transpose() {
  transposed_.reset(words_for(edges_.size()));
  transposed_.resize(vertices_);
  for (std::size_t vertex = 0; vertex < vertices_; ++vertex) set_one(transposed_[vertex]);
  for (std::size_t index = 0; index < edges_.size(); ++index) {
    pulse_();
    for_each_bit(edges_[index], [&](std::size_t vertex) { toggle(transposed_[vertex], index); });
  }
  vertices_ = edges_.size();
  std::swap(edges_, transposed_);
}

Matching& KoszulHomology::matching_for(std::size_t a) {
  // A word of the cube costs about as much, over all its stages, as one face met by itself.
  double faces = 1;
  for (std::size_t size = 0; size < std::min(a + 1, vertices_ / 2); ++size) {
    faces *= static_cast<double>(vertices_ - size) / static_cast<double>(size + 1);
  }
  if (vertices_ <= most_cube_vertices && static_cast<double>(cube_words(vertices_)) <= faces) {
    by_elements_.reset(edges_, vertices_);
    return by_elements_;
  }
  by_stars_.reset(edges_, vertices_);
  return by_stars_;
}

}  // namespace multicut::algebra
