// Polynomials in one variable whose degree may be far above their number of terms.
#pragma once

#include <cstdint>
#include <map>

#include "numeric/context.hpp"
#include "numeric/integer.hpp"

namespace multicut::numeric {

/// The coefficient of each degree. None is zero.
using SparsePolynomial = std::map<std::uint64_t, Integer>;

/// a + b. Throws InputError if that passes 64 bits.
std::uint64_t add_degrees(std::uint64_t a, std::uint64_t b);
/// a * b, likewise.
std::uint64_t scale_degree(std::uint64_t a, std::uint64_t b);

/// sum += factor * t^shift * other. `other` is not `sum`.
void add_multiple(SparsePolynomial& sum, const SparsePolynomial& other, const Integer& factor,
                  std::uint64_t shift, Pulse& pulse);

SparsePolynomial sparse_form(Polynomial dense);
/// Without trailing zeros.
Polynomial dense_form(SparsePolynomial sparse, const Context& context);

/// A polynomial as (1 - t)^order * h(t), where h(1) = rest is not zero.
struct RootAtOne {
  std::uint64_t order;
  Integer rest;
};

/// Of a polynomial that is not zero. It takes `order` products for each term.
RootAtOne root_at_one(SparsePolynomial polynomial, const Context& context);

}  // namespace multicut::numeric
