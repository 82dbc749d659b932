// The graded numerator as a sum of disjoint products (Abraham). Take a smallest generator
// x_1 ... x_k. A state either holds all of it, or has a first x_j that it lacks, so
//
//     N(I) = x_1 ... x_k + sum over j of x_1 ... x_(j-1) (1 - x_j) N(I_j),
//
// where I_j has the generators without x_j, divided by x_1 ... x_(j-1). If every variable is in a
// large share of the generators, each step down drops that share, and r generators of k variables
// take about k^(log r) steps. Diagrams do worst on just those ideals, and this on all the others.
#include <deque>

#include "algebra/algebra.hpp"
#include "algebra/antichain.hpp"
#include "algebra/packed_ideal.hpp"

namespace multicut::algebra {
namespace {

// Each step passes over every coefficient, and the recursion is no deeper than this.
constexpr std::uint64_t highest_product_degree = 1024;

class ProductSum {
 public:
  ProductSum(const PackedIdeal& ideal, std::uint64_t degree, std::uint64_t work,
             const numeric::Context& context)
      : ideal_(ideal),
        length_(degree + 1),
        work_left_(work),
        pulse_(context),
        lcms_(ideal.words(), std::size_t{1} << most_to_expand),
        frequency_(ideal.variables().size()) {}

  std::optional<numeric::Polynomial> find() {
    Part& whole = part_at(0);
    whole.generators = ideal_.generators();
    if (!sum(whole, 0)) return {};
    numeric::Polynomial polynomial(whole.numerator.begin(), whole.numerator.end());
    while (!polynomial.empty() && polynomial.back() == 0) polynomial.pop_back();
    return polynomial;
  }

 private:
  // The lcms of all subsets of so few generators cost less than another split.
  static constexpr std::size_t most_to_expand = 6;
  // Comparing every pair pays up to here. Generators that are not minimal do no harm.
  static constexpr std::size_t most_to_compare = 64;

  struct Part {
    Monomials generators;
    std::vector<std::int64_t> numerator;
    std::vector<std::size_t> pivots;
    // The pivots that are done.
    std::vector<Word> held;
  };

  Part& part_at(std::size_t depth) {
    if (depth == parts_.size()) {
      parts_.push_back(
          {.generators = Monomials(ideal_.words()), .held = std::vector<Word>(ideal_.words())});
    }
    return parts_[depth];
  }

  // False if the work runs out, or a coefficient outgrows its word.
  bool sum(Part& part, std::size_t depth) {
    const std::uint64_t work = length_ + 16 * part.generators.flat().size();
    if (work > work_left_) return false;
    work_left_ -= work;
    pulse_(static_cast<std::int64_t>(work));
    part.numerator.assign(length_, 0);
    if (part.generators.size() <= most_to_expand) {
      expand(part);
      return true;
    }
    choose_pivots(part);
    set_one(part.held);
    Part& next = part_at(depth + 1);
    std::size_t shift = 0;
    for (const std::size_t pivot : part.pivots) {
      set_rest(next.generators, part, pivot);
      toggle(part.held, pivot);
      const std::size_t longer_shift = ideal_.degree(part.held);
      if (!next.generators.empty() &&
          !(sum(next, depth + 1) && add_difference(part, next, shift, longer_shift))) {
        return false;
      }
      shift = longer_shift;
    }
    return !__builtin_add_overflow(part.numerator[shift], 1, &part.numerator[shift]);
  }

  // Inclusion and exclusion.
  void expand(Part& part) {
    constexpr Word odd_subsets = 0x6996966996696996;
    static_assert(std::size_t{1} << most_to_expand <= word_bits);
    set_one(lcms_[0]);
    for (std::size_t index = 0, known = 1; index < part.generators.size(); ++index, known *= 2) {
      for (std::size_t subset = known; subset < 2 * known; ++subset) {
        set_lcm(lcms_[subset], lcms_[subset - known], part.generators[index]);
        part.numerator[ideal_.degree(lcms_[subset])] += (odd_subsets >> subset & 1) != 0 ? 1 : -1;
      }
    }
  }

  // The variables of a smallest generator, the most frequent first.
  void choose_pivots(Part& part) {
    const Monomials& generators = part.generators;
    std::size_t smallest = 0;
    for (std::size_t index = 0, least = SIZE_MAX; index < generators.size(); ++index) {
      const std::size_t size = size_of(generators[index]);
      if (size < least) smallest = index;
      least = std::min(least, size);
    }
    part.pivots.clear();
    for_each_bit(generators[smallest], [&](std::size_t bit) {
      part.pivots.push_back(bit);
      std::size_t count = 0;
      for (std::size_t index = 0; index < generators.size(); ++index) {
        count += holds(generators[index], bit) ? 1 : 0;
      }
      frequency_[bit] = count;
    });
    std::ranges::sort(part.pivots, std::greater(),
                      [&](std::size_t bit) { return std::pair(frequency_[bit], bit); });
  }

  void set_rest(Monomials& out, const Part& part, std::size_t pivot) {
    out.resize(0);
    for (std::size_t index = 0; index < part.generators.size(); ++index) {
      if (!holds(part.generators[index], pivot)) {
        set_quotient(out.append(), part.generators[index], part.held);
      }
    }
    if (out.size() <= most_to_expand || out.size() > most_to_compare) return;
    minimal_.reset(out.words());
    for (std::size_t index = 0; index < out.size(); ++index) minimal_.insert(out[index]);
    out = minimal_.members();
  }

  // Adds (t^low - t^high) times the numerator of `next`, whose degree is below length_ - high.
  bool add_difference(Part& part, const Part& next, std::size_t low, std::size_t high) const {
    bool overflows = false;
    std::int64_t* const total = part.numerator.data();
    for (std::size_t degree = 0; degree + high < length_; ++degree) {
      const std::int64_t term = next.numerator[degree];
      overflows |= __builtin_add_overflow(total[degree + low], term, &total[degree + low]);
      overflows |= __builtin_sub_overflow(total[degree + high], term, &total[degree + high]);
    }
    return !overflows;
  }

  const PackedIdeal& ideal_;
  std::size_t length_;
  std::uint64_t work_left_;
  numeric::Pulse pulse_;
  std::deque<Part> parts_;
  Monomials lcms_;
  Antichain minimal_;
  std::vector<std::size_t> frequency_;
};

}  // namespace

std::optional<numeric::Polynomial> numerator_by_products(const Ideal& ideal, std::uint64_t work,
                                                         const numeric::Context& context) {
  const PackedIdeal packed(ideal, context);
  std::vector<Word> all(packed.words());
  for (std::size_t bit = 0; bit < packed.variables().size(); ++bit) toggle(all, bit);
  if (packed.degree(all) > highest_product_degree) return {};
  context.report("summing disjoint products");
  return ProductSum(packed, packed.degree(all), work, context).find();
}

}  // namespace multicut::algebra
