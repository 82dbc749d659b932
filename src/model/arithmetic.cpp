// Each operation gives 1 - x by an identity of its own, such as 1 - ab = (1 - a) + a (1 - b), or
// else from a value of 192 bits. Each takes constant time for each argument.
#include "model/arithmetic.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "model/deviate.hpp"
#include "model/lifetime.hpp"
#include "model/rounding.hpp"
#include "numeric/precise.hpp"
#include "numeric/real.hpp"

namespace multicut::model {
namespace {

using numeric::Precise;
using MpfrFunction = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
// Enough that 1 - f(x) keeps its 53 bits down to `negligible`, and far beyond.
constexpr mpfr_prec_t function_bits = 192;
// Below this, x^2 is lost beside x in 53 bits, so the first term of a series is all of it.
constexpr double negligible = 1e-20;

bool nearer_one(const Chance& x) {
  return x.failed > 0.5 && x.failed < 1.5;
}

Chance negative_of(const Chance& x) {
  return Chance::of(-x.failed);
}

Chance sum_of(const Chance& a, const Chance& b) {
  const bool a_is_nearer = magnitude_of(a.working) < magnitude_of(b.working);
  return {difference_or_zero(a.failed, -b.failed), a_is_nearer
                                                       ? difference_or_zero(a.working, b.failed)
                                                       : difference_or_zero(b.working, a.failed)};
}

Chance difference_of(const Chance& a, const Chance& b) {
  if (nearer_one(a) && nearer_one(b))
    return {difference_or_zero(b.working, a.working), a.working + b.failed};
  return sum_of(a, negative_of(b));
}

Chance product_of(const Chance& a, const Chance& b) {
  if (a.failed > 1 || b.failed > 1 || a.failed < 0) return Chance::of(a.failed * b.failed);
  return {a.failed * b.failed, a.working + a.failed * b.working};
}

Chance quotient_of(const Chance& a, const Chance& b) {
  if (b.failed.is_zero()) throw std::domain_error("there is a division by zero");
  return {a.failed / b.failed, difference_of(b, a).failed / b.failed};
}

bool is_below(const Chance& a, const Chance& b) {
  return a.failed != b.failed ? a.failed < b.failed : a.working > b.working;
}

Precise widened(const Chance& x) {
  if (!nearer_one(x)) return {x.failed, function_bits};
  Precise wide(x.working, function_bits);
  mpfr_ui_sub(wide.get(), 1, wide.get(), MPFR_RNDN);
  return wide;
}

Chance narrowed(Precise wide) {
  if (mpfr_number_p(wide.get()) == 0) {
    throw std::domain_error("a function is undefined or infinite at its argument");
  }
  const Real value = wide.to_real();
  mpfr_ui_sub(wide.get(), 1, wide.get(), MPFR_RNDN);
  return {value, wide.to_real()};
}

Chance function_of(MpfrFunction function, const Chance& x) {
  Precise wide = widened(x);
  function(wide.get(), wide.get(), MPFR_RNDN);
  return narrowed(std::move(wide));
}

// Reducing a huge argument modulo a period takes time in proportion to its exponent.
Chance moderate(const Chance& x) {
  if (x.failed.exponent() > 1024) throw std::domain_error("an argument is too large");
  return x;
}

Chance exp_of(const Real& x) {
  if (magnitude_of(x) < negligible) return {1, -x};
  const Real value = numeric::exponential(x.to_double());
  return {value, x < 1 ? -std::expm1(x.to_double()) : Real(1) - value};
}

Chance log_of(const Chance& x) {
  return magnitude_of(x.working) < negligible ? Chance::of(-x.working) : function_of(mpfr_log, x);
}

Chance raised(const Chance& base, const Chance& power) {
  if (base.failed > 0) {
    const Chance rough = exp_of(log_of(base).failed * power.failed);
    if (magnitude_of(rough.working) < negligible || magnitude_of(base.working) < negligible)
      return rough;
  }
  // Only a whole power of a negative number is defined.
  const Chance exponent = base.failed < 0 ? Chance::of(whole_if_near(power.failed)) : power;
  Precise wide = widened(base);
  mpfr_pow(wide.get(), wide.get(), widened(moderate(exponent)).get(), MPFR_RNDN);
  return narrowed(std::move(wide));
}

Chance remainder_of(const Chance& a, const Chance& b) {
  if (!b.failed.fits_double()) throw std::domain_error("a modulus is too large or too small");
  Precise wide(moderate(a).failed, function_bits);
  mpfr_fmod(wide.get(), wide.get(), Precise(b.failed, function_bits).get(), MPFR_RNDN);
  const Chance rest = narrowed(std::move(wide));
  // Whole numbers are exact. Otherwise a multiple of b may have rounded to either side.
  const auto is_whole = [](const Real& x) { return std::floor(x.to_double()) == x.to_double(); };
  if (is_whole(a.failed) && is_whole(b.failed)) return rest;
  const Real size = magnitude_of(a.failed);
  const Real below = size - magnitude_of(rest.failed);
  return coincide(size, below) || coincide(size, below + magnitude_of(b.failed)) ? Chance() : rest;
}

Chance folded(Chance (*step)(const Chance&, const Chance&), std::span<const Chance> x) {
  return std::accumulate(x.begin() + 1, x.end(), x.front(), step);
}

Chance mean_of(std::span<const Chance> x) {
  Chance total = {0, 0};
  for (const Chance& term : x) total = {total.failed + term.failed, total.working + term.working};
  const auto count = static_cast<double>(x.size());
  return {total.failed / count, total.working / count};
}

Chance truth_value(bool holds) {
  return Chance::of(holds ? 1 : 0);
}

bool is_true_value(const Chance& x) {
  return !x.failed.is_zero();
}

}  // namespace

Chance apply_operation(Operation operation, std::span<const Chance> arguments) {
  using enum Operation;
  const auto x = arguments;
  // clang-format off
  switch (operation) {
    case negate: return negative_of(x[0]);
    case add: return folded(sum_of, x);
    case subtract: return folded(difference_of, x);
    case multiply: return folded(product_of, x);
    case divide: return folded(quotient_of, x);
    case modulo: return remainder_of(x[0], x[1]);
    case power: return raised(x[0], x[1]);
    case minimum: return *std::min_element(x.begin(), x.end(), is_below);
    case maximum: return *std::max_element(x.begin(), x.end(), is_below);
    case mean: return mean_of(x);
    case abs: return x[0].failed < 0 ? negative_of(x[0]) : x[0];
    case sqrt: return raised(x[0], Chance::of(0.5));
    case exp: return exp_of(x[0].failed);
    case log: return log_of(x[0]);
    case log10: return function_of(mpfr_log10, x[0]);
    case ceil: return function_of(mpfr_rint_ceil, Chance::of(whole_if_near(x[0].failed)));
    case floor: return function_of(mpfr_rint_floor, Chance::of(whole_if_near(x[0].failed)));
    case sin: return function_of(mpfr_sin, moderate(x[0]));
    case cos: return function_of(mpfr_cos, moderate(x[0]));
    case tan: return function_of(mpfr_tan, moderate(x[0]));
    case asin: return function_of(mpfr_asin, x[0]);
    case acos: return function_of(mpfr_acos, x[0]);
    case atan: return function_of(mpfr_atan, moderate(x[0]));
    case sinh: return function_of(mpfr_sinh, moderate(x[0]));
    case cosh: return function_of(mpfr_cosh, moderate(x[0]));
    case tanh: return function_of(mpfr_tanh, moderate(x[0]));
    case logical_not: return truth_value(!is_true_value(x[0]));
    case logical_and: return truth_value(std::all_of(x.begin(), x.end(), is_true_value));
    case logical_or: return truth_value(std::any_of(x.begin(), x.end(), is_true_value));
    case equal: return truth_value(coincide(x[0].failed, x[1].failed));
    case unequal: return truth_value(!coincide(x[0].failed, x[1].failed));
    case less: return truth_value(clearly_below(x[0].failed, x[1].failed));
    case greater: return truth_value(clearly_below(x[1].failed, x[0].failed));
    case at_most: return truth_value(!clearly_below(x[1].failed, x[0].failed));
    case at_least: return truth_value(!clearly_below(x[0].failed, x[1].failed));
    case exponential: return exponential_law(x[0].failed, x[1].failed);
    case erlang: return erlang_law(x[0].failed, x[1].failed, x[2].failed);
    case glm: return repairable_law(x[0], x[1].failed, x[2].failed, x[3].failed);
    case weibull: return weibull_law(x[0].failed, x[1].failed, x[2].failed, x[3].failed);
    case periodic_test: return periodic_test_law(x);
    case uniform_deviate: case normal_deviate: case lognormal_deviate: case gamma_deviate:
    case beta_deviate: case histogram: return mean_of_deviate(operation, x);
    case constant: case mission_time: case choose: break;
  }
  // clang-format on
  throw std::logic_error("not an arithmetic operation");
}

}  // namespace multicut::model
