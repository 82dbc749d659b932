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
// Turns the c_d into the f_j. They are `stride` apart, and zero below the lowest degree.
void count_states(Integer* terms, std::size_t stride, std::size_t lowest_degree,
                  std::uint64_t components, Pulse& pulse) {
  for (std::size_t degree = lowest_degree; degree <= components; ++degree) {
    for (std::size_t j = degree; j > lowest_degree; --j) {
      Integer& term = terms[j * stride];
      pulse(1 + static_cast<std::int64_t>(mpz_size(term.get_mpz_t())));
      term += terms[(j - 1) * stride];
    }
  }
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
  std::vector<Integer> states = unreliability;
  states.resize(components + 1);
  count_states(states.data(), 1, lowest_degree, components, pulse);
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

std::vector<Fraction> shares_of_states(Polynomial unreliability,
                                       std::span<const std::uint64_t> sizes,
                                       const Context& context) {
  std::size_t entries = 1;
  double bits = 0;
  for (const std::uint64_t size : sizes) {
    entries *= size + 1;
    bits += static_cast<double>(size);
  }
  context.admit(static_cast<double>(entries) * 3 * (sizeof(Fraction) + bits / 8));
  Pulse pulse(context);
  std::vector<Integer> states = std::move(unreliability);
  states.resize(entries);
  std::vector<Fraction> shares(entries);
  std::size_t stride = entries;
  for (const std::uint64_t size : sizes) {
    const std::size_t block = std::exchange(stride, stride / (size + 1));
    for (std::size_t start = 0; start < entries; start += block) {
      for (std::size_t first = start; first < start + stride; ++first) {
        count_states(&states[first], stride, 0, size, pulse);
        Integer ways = 1;
        for (std::uint64_t j = 0; j <= size; ++j) {
          shares[first + j * stride].get_den() *= ways;
          ways = ways * (size - j) / (j + 1);
        }
      }
    }
  }
  for (std::size_t entry = 0; entry < entries; ++entry) {
    context.check();
    shares[entry].get_num() = std::move(states[entry]);
    shares[entry].canonicalize();
  }
  return shares;
}

}  // namespace multicut::numeric
