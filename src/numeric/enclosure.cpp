#include "numeric/enclosure.hpp"

namespace multicut::numeric {

Enclosure::Enclosure(mpfr_prec_t bits) : low_(bits), high_(bits) {}

Enclosure::Enclosure(const Real& value, mpfr_prec_t bits) : low_(value, bits), high_(low_) {}

Enclosure::Enclosure(const Integer& value, mpfr_prec_t bits) : Enclosure(bits) {
  mpfr_set_z(low_.get(), value.get_mpz_t(), MPFR_RNDD);
  mpfr_set_z(high_.get(), value.get_mpz_t(), MPFR_RNDU);
}

Enclosure Enclosure::of_chance(const Real& chance, const Real& complement, mpfr_prec_t bits) {
  if (chance <= complement) return {chance, bits};
  Enclosure result(complement, bits);
  mpfr_ui_sub(result.low_.get(), 1, result.low_.get(), MPFR_RNDD);
  mpfr_ui_sub(result.high_.get(), 1, result.high_.get(), MPFR_RNDU);
  return result;
}

double Enclosure::bytes(mpfr_prec_t bits) {
  // A generous guess at the headers of its two blocks, of bits / 8 bytes each.
  constexpr double allocator_overhead = 64;
  return sizeof(Enclosure) + allocator_overhead + static_cast<double>(bits) / 4;
}

bool Enclosure::is_zero() const {
  return mpfr_zero_p(high_.get()) != 0;
}

Enclosure& Enclosure::operator+=(const Enclosure& other) {
  mpfr_add(low_.get(), low_.get(), other.low_.get(), MPFR_RNDD);
  mpfr_add(high_.get(), high_.get(), other.high_.get(), MPFR_RNDU);
  return *this;
}

Enclosure& Enclosure::operator*=(const Enclosure& other) {
  set_product(*this, other);
  return *this;
}

Enclosure& Enclosure::operator*=(const Integer& factor) {
  mpfr_mul_z(low_.get(), low_.get(), factor.get_mpz_t(), MPFR_RNDD);
  mpfr_mul_z(high_.get(), high_.get(), factor.get_mpz_t(), MPFR_RNDU);
  return *this;
}

void Enclosure::set_product(const Enclosure& a, const Enclosure& b) {
  mpfr_mul(low_.get(), a.low_.get(), b.low_.get(), MPFR_RNDD);
  mpfr_mul(high_.get(), a.high_.get(), b.high_.get(), MPFR_RNDU);
}

void Enclosure::add_product(const Enclosure& a, const Enclosure& b) {
  mpfr_fma(low_.get(), a.low_.get(), b.low_.get(), low_.get(), MPFR_RNDD);
  mpfr_fma(high_.get(), a.high_.get(), b.high_.get(), high_.get(), MPFR_RNDU);
}

Enclosure Enclosure::power(std::uint64_t exponent) const {
  Enclosure result(mpfr_get_prec(low_.get()));
  mpfr_pow_ui(result.low_.get(), low_.get(), exponent, MPFR_RNDD);
  mpfr_pow_ui(result.high_.get(), high_.get(), exponent, MPFR_RNDU);
  return result;
}

}  // namespace multicut::numeric
