#include "algebra/morse.hpp"

#include "algebra/monomial_counts.hpp"

namespace multicut::algebra {
namespace {

struct PrimeField {
  using Value = std::uint64_t;
  std::uint64_t prime;

  [[nodiscard]] Value sign(bool negative) const { return negative ? prime - 1 : 1; }
  [[nodiscard]] Value add_product(Value sum, Value a, Value b) const {
    return (sum + a * b) % prime;
  }

  // -a / b, by Fermat's little theorem.
  [[nodiscard]] Value negated_ratio(Value a, Value b) const {
    Value result = prime - a;
    for (std::uint64_t power = prime - 2; power != 0 && b != 1; power /= 2) {
      if (power % 2 != 0) result = result * b % prime;
      b = b * b % prime;
    }
    return result;
  }
};

struct RationalField {
  using Value = Fraction;

  static Value sign(bool negative) { return negative ? -1 : 1; }
  static Value add_product(const Value& sum, const Value& a, const Value& b) { return sum + a * b; }
  static Value negated_ratio(const Value& a, const Value& b) { return -a / b; }
};

template <class Field>
struct ChainEntry {
  std::size_t row;
  typename Field::Value value;
};

// A sparse vector, by ascending row.
template <class Field>
using Chain = std::vector<ChainEntry<Field>>;

template <class Field>
class ChainAdder {
 public:
  using Value = typename Field::Value;

  explicit ChainAdder(Field field) : field_(field) {}

  // sum += factor * other.
  void add(Chain<Field>& sum, std::span<const ChainEntry<Field>> other, const Value& factor) {
    if (other.empty()) return;
    merged_.clear();
    auto mine = sum.begin();
    for (const ChainEntry<Field>& entry : other) {
      while (mine != sum.end() && mine->row < entry.row) merged_.push_back(std::move(*mine++));
      const bool meets = mine != sum.end() && mine->row == entry.row;
      Value value = field_.add_product(meets ? mine++->value : zero_, entry.value, factor);
      if (value != 0) merged_.push_back({entry.row, std::move(value)});
    }
    std::move(mine, sum.end(), std::back_inserter(merged_));
    sum.swap(merged_);
  }

 private:
  Field field_;
  Value zero_ = 0;
  Chain<Field> merged_;
};

// The sign of a vertex in the boundary of a face is the parity of the vertices below it.
bool odd_below(Monomial face, std::size_t vertex) {
  Word all = face[vertex / word_bits] & low_bits(vertex % word_bits);
  for (std::size_t w = 0; w < vertex / word_bits; ++w) all ^= face[w];
  return std::popcount(all) % 2 != 0;
}

// Boundaries in the Morse complex, by a depth-first search that remembers each face's image.
template <class Field>
class GradientFlow {
 public:
  GradientFlow(Matching& matching, const Monomials& targets, Field field,
               const numeric::Context& context)
      : matching_(matching),
        field_(field),
        adder_(field),
        pulse_(context),
        known_(targets.words(), context),
        face_(targets.words()) {
    for (std::size_t row = 0; row < targets.size(); ++row) remember(targets[row], {{row, 1}});
  }

  Chain<Field> boundary(Monomial critical) {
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
        adder_.add(visit.sum, image(number), field_.sign(negative));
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
    Chain<Field> sum;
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

  void remember(Monomial face, const Chain<Field>& chain) {
    pulse_(std::ssize(chain));
    known_.add(face, ends_.size());
    images_.insert(images_.end(), chain.begin(), chain.end());
    ends_.push_back(images_.size());
  }

  [[nodiscard]] std::span<const ChainEntry<Field>> image(Word number) const {
    return std::span(images_).first(ends_[number]).subspan(ends_[number - 1]);
  }

  Matching& matching_;
  Field field_;
  ChainAdder<Field> adder_;
  numeric::Pulse pulse_;
  // Numbers the faces whose images are known, from 1.
  MonomialCounts known_;
  Chain<Field> images_;
  std::vector<std::size_t> ends_ = {0};
  std::vector<Word> face_;
  std::vector<Visit> visits_;
  std::size_t depth_ = 0;
};

// The rank of the boundary map from the sources to the targets, which is at most `limit`.
template <class Field>
std::size_t boundary_rank(Matching& matching, const Monomials& sources, const Monomials& targets,
                          std::size_t limit, Field field, const numeric::Context& context) {
  GradientFlow flow(matching, targets, field, context);
  ChainAdder adder(field);
  numeric::Pulse pulse(context);
  std::vector<Chain<Field>> ending_at(targets.size());
  std::size_t found = 0;
  for (std::size_t index = 0; index < sources.size() && found < limit; ++index) {
    Chain<Field> column = flow.boundary(sources[index]);
    while (!column.empty() && !ending_at[column.back().row].empty()) {
      pulse(std::ssize(column));
      const Chain<Field>& pivot = ending_at[column.back().row];
      adder.add(column, pivot, field.negated_ratio(column.back().value, pivot.back().value));
    }
    if (column.empty()) continue;
    ending_at[column.back().row] = std::move(column);
    ++found;
  }
  return found;
}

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
  limit = std::min({limit, sources.size(), targets.size()});
  const PrimeField prime{field_ == 0 ? default_field : field_};
  found = boundary_rank(matching_, sources, targets, limit, prime, context_);
  // The matrix is of integers, so its rank over Q is at least that modulo a prime. Fractions are
  // needed only where that leaves room.
  if (field_ == 0 && found < limit) {
    found = boundary_rank(matching_, sources, targets, limit, RationalField(), context_);
  }
  return found;
}

}  // namespace multicut::algebra
