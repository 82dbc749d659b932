// A Markov chain on the length of the run of failures that ends at the present component, whose
// entries are polynomials in t, which marks Y: a failure that makes the run k or longer multiplies
// by t (docs/theory.md, "Probabilities"). Only the degrees that can still reach the wanted band are
// kept, and nothing is subtracted.
#include "families/law/line_law.hpp"

#include <utility>

#include "families/algebra/effort.hpp"
#include "families/law/vector_row.hpp"
#include "families/law/wide_row.hpp"

namespace multicut::families {
namespace {

// The law of Y so far, with t marking Y, split by the length of the run of failures that ends here:
// 0, short (1 ... k - 1) or long. The short runs are a queue, whose sum must not be updated by
// subtraction. So they go in blocks of k - 1: the sum is a suffix of the last block, times the
// failures since, plus the present block.
template <class Row>
class RunChain {
 public:
  using Number = typename Row::Number;

  explicit RunChain(std::int64_t k) : slots_(k - 1) {}

  void step(const Sides<Number>& after_working, const Sides<Number>& after_failed,
            const Band& band) {
    const auto& [p, q] = after_failed;
    if (slots_.empty()) {
      next_.template assign<2>(band, {{{after_working.working, working_}, {q, long_}}});
      update(long_, band, {{{p, long_, 1}, {after_working.failed, working_, 1}}});
      std::swap(working_, next_);
      return;
    }
    Slot& slot = slots_[place_];
    next_.template assign<4>(
        band,
        {{{after_working.working, working_}, {q * since_, slot.suffix}, {q, block_}, {q, long_}}});
    since_ = since_ * p;
    update(long_, band, {{{p, long_, 1}, {since_ * slot.weight, slot.before, 1}}});
    if (place_ + 1 < slots_.size()) {
      update(block_, band, {{{p, block_}, {after_working.failed, working_}}});
    }
    std::swap(slot.before, working_);
    std::swap(working_, next_);
    slot.weight = after_working.failed;
    slot.failed = p;
    if (++place_ == slots_.size()) close_block(band);
  }

  // Removes the paths that have just reached this Y, and returns their probability.
  Real remove(std::int64_t y) {
    const Real mass = long_.at(y).to_real();
    long_.set(y, {});
    return mass;
  }

  void add_working(std::int64_t y, const Real& weight) {
    working_.set(y, Number(working_.at(y).to_real() + weight));
  }

  [[nodiscard]] Real at(std::int64_t y) const {
    const Real sum = working_.at(y).to_real() + long_.at(y).to_real() + block_.at(y).to_real();
    return slots_.empty() ? sum : sum + (since_ * slots_[place_].suffix.at(y)).to_real();
  }

 private:
  // The run that starts at one component.
  struct Slot {
    Row before, suffix;
    // The probability that it starts, and once the block is closed, that it lasts until then.
    Number weight;
    Number failed;
  };

  void update(Row& row, const Band& band, const std::array<Term<Row>, 2>& terms) {
    spare_.assign(band, terms);
    std::swap(row, spare_);
  }

  void close_block(const Band& band) {
    update(block_, band, {{{{}, none_}, {{}, none_}}});
    const Row* later = &none_;
    Number lasts = one_;
    for (auto slot = slots_.rbegin(); slot != slots_.rend(); ++slot) {
      slot->weight = slot->weight * lasts;
      lasts = lasts * slot->failed;
      slot->suffix.template assign<2>(band, {{{slot->weight, slot->before}, {one_, *later}}});
      later = &slot->suffix;
    }
    since_ = one_;
    place_ = 0;
  }

  Number one_{Real(1)};
  Number since_ = one_;
  Row working_ = unit_row<Row>();
  Row long_, block_, next_, spare_, none_;
  std::vector<Slot> slots_;
  std::size_t place_ = 0;
};

// Converts a chance, unless it is the same one as last time.
template <class Row>
class SidesCache {
 public:
  explicit SidesCache(std::int64_t factors) : factors_(factors) {}

  const Sides<typename Row::Number>& operator()(const Chance* chance) {
    if (std::exchange(last_, chance) != chance) {
      require_range(*chance, factors_);
      sides_ = Row::sides_of(*chance);
    }
    return sides_;
  }

 private:
  std::int64_t factors_;
  const Chance* last_ = nullptr;
  Sides<typename Row::Number> sides_;
};

double widest_band(const model::Consecutive& line, const Band& wanted) {
  const std::int64_t above = std::max<std::int64_t>(line.n - line.k + 1 - wanted.first, 0);
  return static_cast<double>(std::min(wanted.last, above) + 1);
}

void admit_line_law(const model::Consecutive& line, const Band& wanted,
                    const numeric::Context& context) {
  // Two vectors with their padding; an entry takes 16 bytes, and a vector may double.
  constexpr double bytes_of_a_row = 300;
  constexpr double bytes_of_an_entry = 32;
  const double rows = 2 * static_cast<double>(line.k) + 4;
  admit_effort({.bytes = rows * (bytes_of_a_row + bytes_of_an_entry * widest_band(line, wanted)),
                .operations = line_law_cost(line, wanted)},
               "the probabilities", context);
}

template <class Row>
Real symmetric_sum_with(const model::KOutOfN& family, const model::Chances& chances,
                        const numeric::Context& context) {
  const Band wanted{family.k, family.k};
  admit_line_law({1, family.n}, wanted, context);
  const typename Row::Number one(Real(1));
  SidesCache<Row> sides(family.n);
  Row sums = unit_row<Row>();
  Row next;
  numeric::Pulse pulse(context);
  for (std::int64_t done = 1; done <= family.n; ++done) {
    const Band band = wanted.before(family.n - done, done);
    pulse(band.size());
    next.template assign<2>(band, {{{one, sums}, {sides(&chances[done - 1]).failed, sums, 1}}});
    std::swap(sums, next);
  }
  return sums.at(family.k).to_real();
}

}  // namespace

template <class Row>
model::Distribution line_law_with(const model::Consecutive& line, const Band& wanted,
                                  const Transitions& transitions, const numeric::Context& context,
                                  const FirstRunWeight& extra) {
  admit_line_law(line, wanted, context);
  context.admit(static_cast<double>(wanted.size()) * sizeof(Real));
  model::Distribution law(wanted.size());
  if (wanted.first > line.n - line.k + 1) return law;

  RunChain<Row> chain(line.k);
  SidesCache<Row> first_sides(line.n), second_sides(line.n);
  Wide tail;
  numeric::Pulse pulse(context);
  for (std::int64_t done = 1; done <= line.n; ++done) {
    const Band band = wanted.before(line.n - done, done - line.k + 1);
    pulse(band.size());
    const auto [after_working, after_failed] = transitions(done - 1);
    const auto& sides = first_sides(after_working);
    chain.step(sides, after_failed == after_working ? sides : second_sides(after_failed), band);
    if (band.last == wanted.last) tail += Wide(chain.remove(wanted.last));
    if (!extra) continue;
    const Real weight = extra(done - 1);
    const std::int64_t y = std::max<std::int64_t>(done - line.k, 0);
    if (y >= wanted.last) {
      tail += Wide(weight);
    } else if (y >= band.first) {
      chain.add_working(y, weight);
    }
  }
  for (std::int64_t y = wanted.first; y < wanted.last; ++y) law[y - wanted.first] = chain.at(y);
  law.back() = tail.to_real();
  return law;
}

template model::Distribution line_law_with<WideRow>(const model::Consecutive&, const Band&,
                                                    const Transitions&, const numeric::Context&,
                                                    const FirstRunWeight&);
template model::Distribution line_law_with<VectorRow>(const model::Consecutive&, const Band&,
                                                      const Transitions&, const numeric::Context&,
                                                      const FirstRunWeight&);

model::Distribution line_law(const model::Consecutive& line, const Band& wanted,
                             const Transitions& transitions, const numeric::Context& context,
                             const FirstRunWeight& extra) {
  return line.n > most_factors_in_doubles
             ? line_law_with<WideRow>(line, wanted, transitions, context, extra)
             : line_law_with<VectorRow>(line, wanted, transitions, context, extra);
}

double line_law_cost(const model::Consecutive& line, const Band& wanted) {
  // A step has fixed work beside its band. An entry of a WideRow is one of Wide numbers for each
  // term, while a VectorRow does several entries at once, in doubles.
  constexpr double of_a_step = 25;
  const double of_an_entry = line.n > most_factors_in_doubles ? 10 : 1;
  return static_cast<double>(line.n) * (of_a_step + of_an_entry * widest_band(line, wanted));
}

Real symmetric_sum(const model::KOutOfN& family, const model::Chances& chances,
                   const numeric::Context& context) {
  return family.n > most_factors_in_doubles
             ? symmetric_sum_with<WideRow>(family, chances, context)
             : symmetric_sum_with<VectorRow>(family, chances, context);
}

}  // namespace multicut::families
