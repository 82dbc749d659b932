#include "sampling/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace multicut::sampling {
namespace {

/// The z that a standard normal variable exceeds with this chance, at most 1/2.
double normal_limit(double tail) {
  double z = 0;
  for (int bit = 3; bit > -50; --bit) {
    const double further = z + std::ldexp(1, bit);
    if (std::erfc(further / std::numbers::sqrt2) >= 2 * tail) z = further;
  }
  return z;
}

/// By Wilson and Hilferty: the cube root of a gamma variable is close to normal.
double gamma_quantile(double mean, double variance, double z) {
  if (mean <= 0) return 0;
  const double spread = variance / (9 * mean * mean);
  const double root = std::max(0.0, 1 - spread + z * std::sqrt(spread));
  return mean * root * root * root;
}

}  // namespace

void Tally::add_hit(const Real& weight) {
  ++hits_;
  sum_ += weight;
  squares_ += weight * weight;
  greatest_ = std::max(greatest_, weight);
}

Tally& Tally::operator+=(const Tally& other) {
  hits_ += other.hits_;
  sum_ += other.sum_;
  squares_ += other.squares_;
  greatest_ = std::max(greatest_, other.greatest_);
  return *this;
}

Estimate Tally::estimate(std::uint64_t samples, double weight_limit, double confidence) const {
  if (samples < 2) return {};
  const auto count = static_cast<double>(samples);
  const double tail = (1 - confidence) / 2;
  if (hits_ == 0) return {.high = std::min(1.0, -std::log(tail) * weight_limit / count)};

  // In units of the mean.
  const Real mean = sum_ / count;
  const double variance =
      std::max(0.0, ((squares_ / (sum_ * sum_)).to_double() * count - 1) / (count - 1));
  const double hit = (greatest_ / sum_).to_double();
  const double z = normal_limit(tail);
  const auto scaled = [&](double factor) { return std::min(mean * factor, Real(1)); };
  // The mean may pass 1 by chance; the lower limit must not follow it there.
  const Real value = scaled(1);
  return {.value = value,
          .standard_error = mean * std::sqrt(variance),
          .low = value * gamma_quantile(1 - hit, variance + hit * hit, -z),
          .high = scaled(std::max(1.0, gamma_quantile(1 + hit, variance + hit * hit, z))),
          .hits = hits_,
          .effective_hits = (sum_ * sum_ / squares_).to_double()};
}

}  // namespace multicut::sampling
