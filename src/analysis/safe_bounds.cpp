#include "analysis/safe_bounds.hpp"

#include <algorithm>
#include <cfloat>

#include "model/rounding.hpp"
#include "numeric/precise.hpp"

namespace multicut::analysis {
namespace {

// Reading a decimal costs half a unit in the last place; this allows for a product on top.
constexpr double error_of_reading = 0x1p-52;
// A lifetime law takes about a dozen roundings.
constexpr double error_of_a_lifetime = 0x1p-49;

// Rounding fills all the bits, so a number that needs only half of them was not rounded.
bool is_short_in_binary(const Real& number) {
  const double digits = std::ldexp(number.mantissa(), DBL_MANT_DIG / 2);
  return digits == std::floor(digits);
}

bool is_exact_in_binary(const model::Mixture& law, std::uint64_t variables) {
  return std::ranges::all_of(law, [&](const model::Environment& part) {
    for (std::uint64_t j = 0; j < (part.chances.uniform() ? 1 : variables); ++j) {
      const auto& [failed, working] = part.chances[j];
      if (!is_short_in_binary(std::min(failed, working))) return false;
    }
    return is_short_in_binary(part.weight);
  });
}

// No minimal cut has more members.
double largest_cut(const Problem& problem) {
  const auto of = [&](const auto& structure) {
    using Kind = std::decay_t<decltype(structure)>;
    if constexpr (std::is_same_v<Kind, model::KOutOfN> ||
                  std::is_same_v<Kind, model::Consecutive> ||
                  std::is_same_v<Kind, model::Circular>) {
      if (!problem.needs_dual()) return static_cast<double>(structure.k);
    }
    return static_cast<double>(problem.variables());
  };
  return std::visit(of, problem.structure());
}

// Whether the shortest text that reads back as the value lies on the wrong side of it.
bool prints_inward(const Bound& bound) {
  const bool upper = bound.kind == BoundKind::upper;
  numeric::Precise printed(DBL_MANT_DIG);
  mpfr_set_str(printed.get(), bound.value.to_string().c_str(), 10, upper ? MPFR_RNDD : MPFR_RNDU);
  return printed.to_real() != bound.value;
}

Real next_outward(const Bound& bound) {
  const double next =
      std::nextafter(bound.value.mantissa(), bound.kind == BoundKind::upper ? 2 : -2);
  return Real::from_parts(next, bound.value.exponent());
}

}  // namespace

void allow_for_rounding(std::span<Bound> bounds, const Integer& level, const Problem& problem,
                        const BoundLaw& law, bool from_rates) {
  // A joint law's values are taken as they come.
  const auto* mixture = std::get_if<model::Mixture>(&law);
  const bool exact = mixture == nullptr || is_exact_in_binary(*mixture, problem.variables());
  const double error = exact ? 0 : from_rates ? error_of_a_lifetime : error_of_reading;
  const auto variables = static_cast<double>(problem.variables());
  const double largest_multicut =
      level > problem.variables() ? variables : level.get_d() * largest_cut(problem);
  double depth = 0;
  for (Bound& bound : bounds) {
    // A term at this depth is the union of depth + 1 multicuts, times an environment's weight.
    const double factors = std::min(variables, ++depth * largest_multicut) + 1;
    if (bound.kind == BoundKind::exact || bound.value.is_zero()) continue;
    const Real slack = model::magnitude_of(bound.value) * (factors * error);
    bound.value += bound.kind == BoundKind::upper ? slack : -slack;
    if (prints_inward(bound)) bound.value = next_outward(bound);
  }
}

}  // namespace multicut::analysis
