#include "algebra/morse.hpp"

#include "algebra/monomial_counts.hpp"

namespace multicut::algebra {
namespace {

struct ChainEntry {
  std::size_t row;
  std::uint64_t value;
};

// A sparse vector over GF(p), by ascending row.
using Chain = std::vector<ChainEntry>;

class ChainArithmetic {
 public:
  explicit ChainArithmetic(std::uint64_t field) : field_(field) {}

  [[nodiscard]] std::uint64_t sign(bool negative) const { return negative ? field_ - 1 : 1; }

  // -a / b, by Fermat's little theorem.
  [[nodiscard]] std::uint64_t negated_ratio(std::uint64_t a, std::uint64_t b) const {
    std::uint64_t result = field_ - a;
    for (std::uint64_t power = field_ - 2; power != 0 && b != 1; power /= 2) {
      if (power % 2 != 0) result = result * b % field_;
      b = b * b % field_;
    }
    return result;
  }

  // sum += factor * other.
  void add(Chain& sum, std::span<const ChainEntry> other, std::uint64_t factor) {
    if (other.empty()) return;
    merged_.clear();
    auto mine = sum.begin();
    for (const ChainEntry& entry : other) {
      while (mine != sum.end() && mine->row < entry.row) merged_.push_back(*mine++);
      std::uint64_t value = entry.value * factor;
      if (mine != sum.end() && mine->row == entry.row) value += mine++->value;
      value %= field_;
      if (value != 0) merged_.push_back({entry.row, value});
    }
    merged_.insert(merged_.end(), mine, sum.end());
    sum.swap(merged_);
  }

 private:
  std::uint64_t field_;
  Chain merged_;
};

// The sign of a vertex in the boundary of a face is the parity of the vertices below it.
bool odd_below(Monomial face, std::size_t vertex) {
  Word all = face[vertex / word_bits] & low_bits(vertex % word_bits);
  for (std::size_t w = 0; w < vertex / word_bits; ++w) all ^= face[w];
  return std::popcount(all) % 2 != 0;
}

// Boundaries in the Morse complex, by a depth-first search that remembers each face's image.
class GradientFlow {
 public:
  GradientFlow(Matching& matching, const Monomials& targets, std::uint32_t field,
               const numeric::Context& context)
      : matching_(matching),
        arithmetic_(field),
        pulse_(context),
        known_(targets.words(), context),
        face_(targets.words()) {
    for (std::size_t row = 0; row < targets.size(); ++row) remember(targets[row], {{row, 1}});
  }

  Chain boundary(Monomial critical) {
    assign(face_, critical);
    open(Matching::unmatched);
    for (;;) {
      pulse_();
      Visit& visit = visits_[depth_ - 1];
      if (visit.vertices.empty()) {
        if (--depth_ == 0) return visit.sum;
        // The search returns to the face that it left, which is now known.
        toggle(face_, visit.added);
        remember(face_, visit.sum);
        toggle(face_, visits_[depth_ - 1].vertices.back());
        continue;
      }
      const std::size_t vertex = visit.vertices.back();
      toggle(face_, vertex);
      const std::size_t partner = matching_.partner(face_);
      if (partner == Matching::unmatched || !holds(face_, partner)) {
        const Word number = known_.count_of(face_);
        if (number == 0) {
          toggle(face_, partner);
          open(partner);
          continue;
        }
        const bool negative = odd_below(face_, vertex) != visit.negated;
        arithmetic_.add(visit.sum, image(number), arithmetic_.sign(negative));
      }
      toggle(face_, vertex);
      visit.vertices.pop_back();
    }
  }

 private:
  // A face whose boundary, but for the side without the vertex `added`, is being summed.
  struct Visit {
    std::size_t added;
    bool negated;
    std::vector<std::size_t> vertices;
    Chain sum;
  };

  void open(std::size_t added) {
    if (depth_ == visits_.size()) visits_.emplace_back();
    Visit& visit = visits_[depth_++];
    visit.added = added;
    visit.negated = added != Matching::unmatched && !odd_below(face_, added);
    visit.sum.clear();
    for_each_bit(face_, [&](std::size_t vertex) {
      if (vertex != added) visit.vertices.push_back(vertex);
    });
  }

  void remember(Monomial face, const Chain& chain) {
    pulse_(std::ssize(chain));
    known_.add(face, ends_.size());
    images_.insert(images_.end(), chain.begin(), chain.end());
    ends_.push_back(images_.size());
  }

  [[nodiscard]] std::span<const ChainEntry> image(Word number) const {
    return std::span(images_).first(ends_[number]).subspan(ends_[number - 1]);
  }

  Matching& matching_;
  ChainArithmetic arithmetic_;
  numeric::Pulse pulse_;
  // Numbers the faces whose images are known, from 1.
  MonomialCounts known_;
  Chain images_;
  std::vector<std::size_t> ends_ = {0};
  std::vector<Word> face_;
  std::vector<Visit> visits_;
  std::size_t depth_ = 0;
};

}  // namespace

std::size_t MorseComplex::homology(std::size_t size) {
  const std::size_t cycles = critical(size).size() - rank(size, critical(size).size());
  return cycles - rank(size + 1, cycles);
}

const Monomials& MorseComplex::critical(std::size_t size) {
  const auto [place, is_new] = critical_.try_emplace(size, words_);
  if (is_new) matching_.list_critical(size, place->second);
  return place->second;
}

std::size_t MorseComplex::rank(std::size_t size, std::size_t limit) {
  if (size == 0 || limit == 0 || critical(size - 1).empty() || critical(size).empty()) return 0;
  const auto [place, is_new] = ranks_.try_emplace(size, 0);
  std::size_t& found = place->second;
  if (!is_new) return found;

  const Monomials& sources = critical(size);
  const Monomials& targets = critical(size - 1);
  limit = std::min(limit, targets.size());
  GradientFlow flow(matching_, targets, field_, context_);
  ChainArithmetic arithmetic(field_);
  numeric::Pulse pulse(context_);
  std::vector<Chain> ending_at(targets.size());
  for (std::size_t index = 0; index < sources.size() && found < limit; ++index) {
    Chain column = flow.boundary(sources[index]);
    while (!column.empty() && !ending_at[column.back().row].empty()) {
      pulse(std::ssize(column));
      const Chain& pivot = ending_at[column.back().row];
      arithmetic.add(column, pivot,
                     arithmetic.negated_ratio(column.back().value, pivot.back().value));
    }
    if (column.empty()) continue;
    ending_at[column.back().row] = std::move(column);
    ++found;
  }
  return found;
}

}  // namespace multicut::algebra
