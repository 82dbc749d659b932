#include "numeric/sparse_polynomial.hpp"

namespace multicut::numeric {
namespace {

[[noreturn]] void refuse_huge_degree() {
  throw InputError(
      "the exponents add up to a degree of 2^64 or more; use smaller damage levels or weights");
}

std::int64_t work_on(const Integer& coefficient) {
  return 1 + static_cast<std::int64_t>(mpz_size(coefficient.get_mpz_t()));
}

}  // namespace

std::uint64_t add_degrees(std::uint64_t a, std::uint64_t b) {
  if (a > UINT64_MAX - b) refuse_huge_degree();
  return a + b;
}

std::uint64_t scale_degree(std::uint64_t a, std::uint64_t b) {
  if (b != 0 && a > UINT64_MAX / b) refuse_huge_degree();
  return a * b;
}

void add_multiple(SparsePolynomial& sum, const SparsePolynomial& other, const Integer& factor,
                  std::uint64_t shift, Pulse& pulse) {
  // The next term often belongs just after the last one.
  auto next = sum.begin();
  for (const auto& [degree, coefficient] : other) {
    pulse(work_on(coefficient));
    const auto term = sum.try_emplace(next, add_degrees(degree, shift));
    mpz_addmul(term->second.get_mpz_t(), coefficient.get_mpz_t(), factor.get_mpz_t());
    next = term->second == 0 ? sum.erase(term) : std::next(term);
  }
}

SparsePolynomial sparse_form(Polynomial dense) {
  SparsePolynomial sparse;
  for (std::size_t degree = 0; degree < dense.size(); ++degree) {
    if (dense[degree] != 0) sparse.emplace_hint(sparse.end(), degree, std::move(dense[degree]));
  }
  return sparse;
}

Polynomial dense_form(SparsePolynomial sparse, const Context& context) {
  if (sparse.empty()) return {};
  const std::uint64_t top = sparse.rbegin()->first;
  context.admit(static_cast<double>(top) * sizeof(Integer));
  Polynomial dense(top + 1);
  for (auto& [degree, coefficient] : sparse) dense[degree] = std::move(coefficient);
  return dense;
}

// The coefficient of (t - 1)^k in the sum of c_d t^d is the sum of c_d C(d, k).
RootAtOne root_at_one(SparsePolynomial polynomial, const Context& context) {
  Pulse pulse(context);
  for (std::uint64_t order = 0;; ++order) {
    Integer sum;
    for (auto& [degree, term] : polynomial) {
      pulse(work_on(term));
      sum += term;
      term *= degree - order;
      mpz_divexact_ui(term.get_mpz_t(), term.get_mpz_t(), order + 1);
    }
    if (sum != 0) return {order, order % 2 == 0 ? sum : Integer(-sum)};
    polynomial.erase(order);
  }
}

}  // namespace multicut::numeric
