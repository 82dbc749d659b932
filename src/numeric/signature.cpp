#include "numeric/signature.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace multicut::numeric {
namespace {

void admit_signature(std::uint64_t components, std::size_t lowest_degree, const Context& context) {
  // Hours of work, at about 10^9 word operations a second.
  constexpr double hopeless_operations = 2e13;
  const auto n = static_cast<double>(components);
  const double span = n + 1 - static_cast<double>(lowest_degree);
  const double bits = std::min(n, span * std::log2(n + 1));
  const double operations = span * span / 2 * (1 + bits / 64);
  if (operations > hopeless_operations) {
    throw InputError(
        fmt::format("the signature of {} components would take about {:.1e} "
                    "operations; ask for a smaller system",
                    readable(components), operations));
  }
  context.admit(n * 3 * sizeof(Fraction) + span * 3 * bits / 8);
}

// The sum of f_j x^j is the sum of c_d x^d (1 + x)^(n-d), taken by Horner's rule in 1 + x.
std::vector<Integer> states_of_each_size(const Polynomial& unreliability, std::size_t lowest_degree,
                                         std::uint64_t components, Pulse& pulse) {
  std::vector<Integer> states(components + 1);
  for (std::size_t degree = lowest_degree; degree <= components; ++degree) {
    for (std::size_t j = degree; j > lowest_degree; --j) {
      pulse(1 + static_cast<std::int64_t>(mpz_size(states[j].get_mpz_t())));
      states[j] += states[j - 1];
    }
    if (degree < unreliability.size()) states[degree] += unreliability[degree];
  }
  return states;
}

}  // namespace

std::vector<Fraction> signature(const Polynomial& unreliability, std::uint64_t components,
                                const Context& context) {
  const auto lowest = std::ranges::find_if(unreliability, [](const Integer& c) { return c != 0; });
  const bool constant = lowest == unreliability.end() || lowest == unreliability.begin();
  const std::size_t lowest_degree = constant ? components + 1 : lowest - unreliability.begin();
  admit_signature(components, lowest_degree, context);
  std::vector<Fraction> entries(components);
  if (constant) return entries;

  Pulse pulse(context);
  const std::vector<Integer> states =
      states_of_each_size(unreliability, lowest_degree, components, pulse);
  Integer all = binomial(components, lowest_degree);
  for (std::uint64_t j = lowest_degree; j <= components; ++j) {
    context.check();
    Fraction& entry = entries[j - 1];
    entry = Fraction(j * states[j] - (components - j + 1) * states[j - 1], j * all);
    entry.canonicalize();
    all = all * (components - j) / (j + 1);
  }
  return entries;
}

}  // namespace multicut::numeric
