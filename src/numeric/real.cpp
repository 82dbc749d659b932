// A Real is a double times 2^(512 s). The double is kept between 2^-256 and 2^256, so that no sum
// or product of two leaves the normal range, and each rounds just as a double does. Most values
// have s = 0, and cost one comparison more than a double. Only text and powers go through MPFR.
#include "numeric/real.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cfloat>
#include <charconv>
#include <numbers>
#include <stdexcept>

#include "multicut/error.hpp"
#include "numeric/precise.hpp"

namespace multicut {
namespace {

constexpr int scale_bits = 512;
// Leaves room for a product of two values inside a 64-bit binary exponent.
constexpr std::int64_t largest_scale = std::int64_t{1} << 51;

}  // namespace

Real Real::from_parts(double mantissa, std::int64_t exponent) {
  Real power;
  power.digits_ = std::ldexp(1.0, static_cast<int>(exponent % scale_bits));
  power.scale_ = exponent / scale_bits;
  power.normalise();
  return Real(mantissa) * power;
}

std::optional<Real> Real::parse(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(std::to_address(text.begin()), last, value);
  if (end != last || error == std::errc::invalid_argument || !std::isfinite(value)) return {};
  if (error == std::errc() && std::fpclassify(value) != FP_SUBNORMAL) return Real(value);

  numeric::Precise wide(DBL_MANT_DIG);
  mpfr_set_str(wide.get(), std::string(text).c_str(), 10, MPFR_RNDN);
  if (mpfr_regular_p(wide.get()) == 0 || std::abs(mpfr_get_exp(wide.get())) > largest_scale) {
    return {};
  }
  return wide.to_real();
}

double Real::mantissa() const {
  int binary = 0;
  return std::frexp(digits_, &binary);
}

std::int64_t Real::exponent() const {
  int binary = 0;
  std::frexp(digits_, &binary);
  return binary + scale_bits * scale_;
}

bool Real::fits_double() const {
  return exponent() >= DBL_MIN_EXP && exponent() <= DBL_MAX_EXP;
}

double Real::to_double() const {
  if (scale_ == 0) return digits_;
  // Four scales are already beyond a double, and more could overflow an int.
  return std::ldexp(digits_,
                    scale_bits * static_cast<int>(std::clamp<std::int64_t>(scale_, -4, 4)));
}

double Real::log10() const {
  if (fits_double()) return std::log10(std::fabs(to_double()));
  const long double binary =
      std::log2(std::fabs(static_cast<long double>(mantissa()))) + exponent();
  return static_cast<double>(binary * std::numbers::ln2_v<long double> /
                             std::numbers::ln10_v<long double>);
}

std::string Real::to_string(int digits) const {
  if (fits_double()) {
    return digits == 0 ? fmt::format("{}", to_double())
                       : fmt::format("{:.{}g}", to_double(), digits);
  }
  const numeric::Precise wide(*this, DBL_MANT_DIG);
  std::array<char, 64> text{};
  mpfr_snprintf(text.data(), text.size(), "%.*Rg",
                digits == 0 ? DBL_DECIMAL_DIG : std::min(digits, DBL_DECIMAL_DIG), wide.get());
  return text.data();
}

void Real::rescale() {
  if (!std::isfinite(digits_)) throw std::domain_error("a real number is infinite or undefined");
  for (; std::fabs(digits_) < 0x1p-256; --scale_) digits_ *= 0x1p512;
  for (; std::fabs(digits_) >= 0x1p256; ++scale_) digits_ *= 0x1p-512;
  if (std::abs(scale_) > largest_scale) {
    throw InputError("a probability is below 10^(-3e17), the smallest that can be represented");
  }
}

void Real::add_across_scales(const Real& other) {
  if (other.is_zero()) return;
  if (is_zero() || other.scale_ > scale_ + 1) {
    *this = other;
    return;
  }
  if (other.scale_ == scale_ + 1) {
    digits_ = digits_ * 0x1p-512 + other.digits_;
    ++scale_;
  } else if (other.scale_ == scale_ - 1) {
    digits_ += other.digits_ * 0x1p-512;
  }
  normalise();
}

namespace numeric {

Real to_real(const Integer& value) {
  Precise rounded(DBL_MANT_DIG);
  mpfr_set_z(rounded.get(), value.get_mpz_t(), MPFR_RNDN);
  return rounded.to_real();
}

Real power_of(const Real& base, std::uint64_t power) {
  // The binary exponent of the result must fit in that of a Real, which ends at 2^60.
  if (static_cast<double>(power) * std::fabs(static_cast<double>(base.exponent())) > 1e18) {
    throw InputError(fmt::format("{}^{} is too extreme to represent", base.to_string(), power));
  }
  Precise result(base, DBL_MANT_DIG);
  mpfr_pow_ui(result.get(), result.get(), power, MPFR_RNDN);
  return result.to_real();
}

Real exponential(double x) {
  // e^700 and e^-700 are still normal doubles.
  if (std::fabs(x) < 700) return std::exp(x);
  if (!(std::fabs(x) <= 1e17))
    throw InputError(fmt::format("exp({}) is too extreme to represent", x));
  Precise result(x, DBL_MANT_DIG);
  mpfr_exp(result.get(), result.get(), MPFR_RNDN);
  return result.to_real();
}

}  // namespace numeric
}  // namespace multicut
