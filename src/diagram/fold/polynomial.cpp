// Kronecker substitution: the flow at p = 2^bits is one integer whose signed digits in that base
// are the coefficients. With n components the sizes of the coefficients add up to at most 3^n,
// so up to 39 components a digit is one machine word.
#include "diagram/fold/polynomial.hpp"

#include <algorithm>
#include <cmath>

#include "diagram/fold/flow.hpp"

namespace multicut::diagram {
namespace {

class PackedArithmetic {
 public:
  using Value = Integer;

  PackedArithmetic(std::size_t digit_words, std::span<const std::uint64_t> weights,
                   const numeric::Context& context)
      : bits_(digit_words * GMP_NUMB_BITS), weights_(weights), context_(&context) {}

  static Integer one() { return 1; }
  void share(model::Component component, const Integer& mass, Integer& working, Integer& failed) {
    const mp_bitcnt_t shift = weights_.empty() ? bits_ : bits_ * weights_[component];
    admit(3 * (work(mass) + static_cast<std::int64_t>(shift / GMP_NUMB_BITS)));
    shifted_ = mass << shift;
    failed += shifted_;
    working += mass;
    working -= shifted_;
  }
  void add_product(Integer& sum, const Integer& mass, const Integer& weight) const {
    // GMP's scratch space for a large product is several times the size of its factors.
    admit(8 * (work(mass) + work(weight)));
    mpz_addmul(sum.get_mpz_t(), mass.get_mpz_t(), weight.get_mpz_t());
  }
  static std::int64_t work(const Integer& mass) {
    return 1 + static_cast<std::int64_t>(mpz_size(mass.get_mpz_t()));
  }

 private:
  void admit(std::int64_t words) const {
    context_->admit(static_cast<double>(words) * sizeof(mp_limb_t));
  }

  mp_bitcnt_t bits_;
  std::span<const std::uint64_t> weights_;
  const numeric::Context* context_;
  Integer shifted_;
};

numeric::Polynomial signed_digits(const Integer& packed, std::size_t digit_words) {
  const Integer base = Integer(1) << digit_words * GMP_NUMB_BITS;
  const Integer half = base / 2;
  const std::size_t words = mpz_size(packed.get_mpz_t());
  numeric::Polynomial digits;
  bool carry = false;
  for (std::size_t first = 0; first < words || carry; first += digit_words) {
    Integer& digit = digits.emplace_back();
    if (first < words) {
      mpz_import(digit.get_mpz_t(), std::min(digit_words, words - first), -1, sizeof(mp_limb_t), 0,
                 0, mpz_limbs_read(packed.get_mpz_t()) + first);
    }
    if (carry) ++digit;
    carry = digit >= half;
    if (carry) digit -= base;
    if (packed < 0) digit = -digit;
  }
  return digits;
}

}  // namespace

std::vector<numeric::Polynomial> polynomials(const CountDiagram& diagram,
                                             const numeric::Context& context,
                                             std::span<const std::uint64_t> weights) {
  context.report("expanding the polynomials");
  double components = 0;
  for (const CountModule& module : diagram.modules) {
    components +=
        static_cast<double>(std::ranges::count(module.sources, false, &Source::is_module));
  }
  constexpr double above_log2_of_3 = 1.585;
  const auto digit_words =
      static_cast<std::size_t>(std::ceil((components * above_log2_of_3 + 2) / GMP_NUMB_BITS));
  const std::vector<Integer> law =
      flow<LiveMasses>(diagram, PackedArithmetic(digit_words, weights, context), context);

  std::vector<numeric::Polynomial> levels(law.size() - 1);
  Integer tail;
  for (std::size_t level = levels.size(); level > 0; --level) {
    context.check();
    tail += law[level];
    context.admit(static_cast<double>(mpz_size(tail.get_mpz_t())) * sizeof(mp_limb_t));
    levels[level - 1] = signed_digits(tail, digit_words);
  }
  return levels;
}

}  // namespace multicut::diagram
