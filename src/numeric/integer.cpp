#include "numeric/integer.hpp"

#include <algorithm>

#include "numeric/real.hpp"

namespace multicut::numeric {

Integer binomial(std::int64_t n, std::int64_t k) {
  Integer result;
  if (k < 0 || k > n) return result;
  const std::int64_t fewer = std::min(k, n - k);
  // In this range GMP's routine for two words takes quadratic time, and its general one does not.
  if (fewer > 2000 && fewer <= n / 16) {
    mpz_bin_ui(result.get_mpz_t(), Integer(n).get_mpz_t(), fewer);
  } else {
    mpz_bin_uiui(result.get_mpz_t(), n, fewer);
  }
  return result;
}

std::string readable(const Integer& value) {
  // With its commas, a third of a line.
  constexpr std::size_t longest = 24;
  if (mpz_sizeinbase(value.get_mpz_t(), 10) > longest)
    return "about " + to_real(value).to_string(3);
  std::string text = value.get_str();
  const std::size_t sign = value < 0 ? 1 : 0;
  for (std::size_t end = text.size(); end > sign + 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

}  // namespace multicut::numeric
