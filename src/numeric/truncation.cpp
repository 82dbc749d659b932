#include "numeric/truncation.hpp"

#include <algorithm>

namespace multicut::numeric {
namespace {

// Two words: enough wherever the cancellation costs fewer than about 20 digits.
constexpr mpfr_prec_t first_bits = 128;
// A Real's 53, and some to spare, so that rounding outward moves it by one place at most.
constexpr mpfr_exp_t wanted_bits = 60;

// An interval around an alternating sum.
class PartialSum {
 public:
  explicit PartialSum(mpfr_prec_t bits) : low_(bits), high_(bits) {}

  void add(const Enclosure& term) {
    mpfr_add(low_.get(), low_.get(), term.low().get(), MPFR_RNDD);
    mpfr_add(high_.get(), high_.get(), term.high().get(), MPFR_RNDU);
  }

  void subtract(const Enclosure& term) {
    mpfr_sub(low_.get(), low_.get(), term.high().get(), MPFR_RNDD);
    mpfr_sub(high_.get(), high_.get(), term.low().get(), MPFR_RNDU);
  }

  // How many more bits the sum seems to need; none once it is sharp.
  [[nodiscard]] mpfr_prec_t missing_bits() const {
    if (mpfr_equal_p(low_.get(), high_.get()) != 0) return 0;
    Precise width(wanted_bits);
    mpfr_sub(width.get(), high_.get(), low_.get(), MPFR_RNDU);
    // Where the sign is in doubt, the best guess is that the sum is a probability of moderate size.
    const bool sign_known = mpfr_sgn(low_.get()) * mpfr_sgn(high_.get()) > 0;
    if (!sign_known) return std::max<mpfr_exp_t>(mpfr_get_exp(width.get()), 0) + first_bits;
    const mpfr_exp_t size = std::min(mpfr_get_exp(low_.get()), mpfr_get_exp(high_.get()));
    return std::max<mpfr_exp_t>(wanted_bits - (size - mpfr_get_exp(width.get())), 0);
  }

  [[nodiscard]] Bound as(BoundKind kind) const {
    if (kind == BoundKind::upper) return {kind, high_.to_real(MPFR_RNDU)};
    return {kind, low_.to_real(kind == BoundKind::lower ? MPFR_RNDD : MPFR_RNDN)};
  }

 private:
  Precise low_;
  Precise high_;
};

}  // namespace

std::vector<Bound> truncation_bounds(const StepSums& steps, bool reaches_end,
                                     const Context& context) {
  for (mpfr_prec_t bits = first_bits;;) {
    std::vector<Enclosure> terms = steps(bits);
    if (terms.empty()) terms.emplace_back(bits);
    std::vector<Bound> bounds;
    PartialSum sum(bits);
    mpfr_prec_t missing = 0;
    for (const Enclosure& term : terms) {
      context.check();
      const bool even = bounds.size() % 2 == 0;
      even ? sum.add(term) : sum.subtract(term);
      missing = std::max(missing, sum.missing_bits());
      bounds.push_back(sum.as(even ? BoundKind::upper : BoundKind::lower));
    }
    if (missing == 0) {
      if (reaches_end) bounds.back() = sum.as(BoundKind::exact);
      return bounds;
    }
    bits += std::max(bits, missing);
    context.admit(Enclosure::bytes(bits) * static_cast<double>(terms.size() + 2));
  }
}

}  // namespace multicut::numeric
