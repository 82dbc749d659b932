// The numbers in results: exact integers and fractions, and reals that do not underflow.
#pragma once

#include <gmpxx.h>

#include <cmath>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace multicut {

using Integer = mpz_class;
using Fraction = mpq_class;

/// A double with a 64-bit exponent: 53 bits of relative accuracy at any magnitude.
/// Arithmetic rounds exactly as a double's does.
class Real {
 public:
  Real() = default;
  /// Implicit, as it loses nothing. Throws std::domain_error unless `value` is finite.
  Real(double value) : digits_(value) { normalise(); }
  /// mantissa * 2^exponent.
  static Real from_parts(double mantissa, std::int64_t exponent);
  /// A decimal number such as "1e-6000"; nothing if the text is anything else.
  static std::optional<Real> parse(std::string_view text);

  /// The value is mantissa() * 2^exponent(), with 1/2 <= |mantissa()| < 1 unless it is zero.
  [[nodiscard]] double mantissa() const;
  [[nodiscard]] std::int64_t exponent() const;

  [[nodiscard]] bool is_zero() const { return digits_ == 0; }
  /// Whether to_double() is exact.
  [[nodiscard]] bool fits_double() const;
  /// The nearest double: zero or infinite outside a double's range.
  [[nodiscard]] double to_double() const;
  /// Of the absolute value; minus infinity for zero.
  [[nodiscard]] double log10() const;
  /// Decimal text with `digits` significant digits. With 0, text that reads back to this value.
  [[nodiscard]] std::string to_string(int digits = 0) const;

  Real& operator+=(const Real& other) {
    if (scale_ == other.scale_) {
      digits_ += other.digits_;
      normalise();
    } else {
      add_across_scales(other);
    }
    return *this;
  }
  Real& operator-=(const Real& other) { return *this += -other; }
  Real& operator*=(const Real& other) {
    digits_ *= other.digits_;
    scale_ += other.scale_;
    normalise();
    return *this;
  }
  Real& operator/=(const Real& other) {
    digits_ /= other.digits_;
    scale_ -= other.scale_;
    normalise();
    return *this;
  }
  friend Real operator-(Real a) {
    a.digits_ = 0 - a.digits_;
    return a;
  }
  friend Real operator+(Real a, const Real& b) { return a += b; }
  friend Real operator-(Real a, const Real& b) { return a -= b; }
  friend Real operator*(Real a, const Real& b) { return a *= b; }
  friend Real operator/(Real a, const Real& b) { return a /= b; }
  friend bool operator==(const Real&, const Real&) = default;
  friend std::partial_ordering operator<=>(const Real& a, const Real& b) {
    return a.scale_ == b.scale_ ? a.digits_ <=> b.digits_ : (a - b).digits_ <=> 0.0;
  }

 private:
  void normalise() {
    const double size = std::fabs(digits_);
    if (size >= 0x1p-256 && size < 0x1p256) return;
    if (size == 0) {
      *this = Real();
    } else {
      rescale();
    }
  }
  void rescale();
  void add_across_scales(const Real& other);

  // The value is digits_ * 2^(512 scale_), with 2^-256 <= |digits_| < 2^256 unless both are zero.
  double digits_ = 0;
  std::int64_t scale_ = 0;
};

/// Proven limits: low <= the true value <= high.
struct Interval {
  Real low;
  Real high;
};

/// A component's probabilities. Both sides are kept, so that either can be tiny. The smaller is the
/// exact one: code that needs more than 53 bits takes the larger to be one minus it.
struct Chance {
  Real failed;
  Real working = 1;

  static Chance of(const Real& failed) { return {failed, Real(1) - failed}; }
  [[nodiscard]] Chance flipped() const { return {working, failed}; }
  bool operator==(const Chance&) const = default;
};

/// A component at this damage level or worse; level 1 is a binary component's failure.
struct Damage {
  std::uint32_t component;
  std::uint64_t level = 1;
  auto operator<=>(const Damage&) const = default;
};

struct SizeCount {
  std::uint64_t size;
  Integer count;
  bool operator==(const SizeCount&) const = default;
};

/// The characteristic that Betti numbers are taken in, unless another is asked for. It is the
/// prime that algebra systems commonly use in place of 0.
constexpr std::uint64_t default_field = 32003;

/// The rank of a resolution in homological degree `a` (0 for generators) and total degree `degree`.
struct GradedRank {
  std::uint32_t a;
  std::uint64_t degree;
  Integer rank;
  /// How much of `rank` is proven to be in the minimal resolution.
  Integer proven;
  bool operator==(const GradedRank&) const = default;
};

enum class BoundKind { upper, lower, exact };

struct Bound {
  BoundKind kind;
  /// On the safe side unless it is exact, by enough to allow for the rounding of the probabilities
  /// and of its own shortest text. Not clipped.
  Real value;
  bool operator==(const Bound&) const = default;
};

}  // namespace multicut
