#include "sampling/estimate.hpp"

#include <algorithm>
#include <boost/math/distributions/gamma.hpp>
#include <boost/math/distributions/normal.hpp>
#include <cmath>

namespace multicut::sampling {
namespace {

/// In doubles, so that every machine gives the same digits whatever its long double is.
using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// Past this shape a gamma law is normal to a thousandth of its width, and its series grow long.
constexpr double normal_shape = 1e8;
/// Below this shape the lower quantiles are 0 to any purpose.
constexpr double least_shape = 1e-3;

enum class End { lower, upper };

/// The point with this much of the gamma law of this mean and variance beyond it.
double gamma_limit(double mean, double variance, End end, double tail) {
  const auto limit_of = [&](const auto& law) {
    return end == End::lower ? quantile(law, tail) : quantile(complement(law, tail));
  };
  const double shape = mean * mean / variance;
  if (shape < least_shape) return 0;
  if (shape > normal_shape) {
    return limit_of(boost::math::normal_distribution<double, InDoubles>(mean, std::sqrt(variance)));
  }
  return limit_of(boost::math::gamma_distribution<double, InDoubles>(shape, variance / mean));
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
  // With a chance of P / weight_limit or more for each sample, none hits with e^(-count P / limit).
  if (hits_ == 0) return {.high = std::min(1.0, -std::log(tail) * weight_limit / count)};

  // In units of the mean.
  const Real mean = sum_ / count;
  const double variance =
      std::max(0.0, ((squares_ / (sum_ * sum_)).to_double() * count - 1) / (count - 1));
  const double hit = (greatest_ / sum_).to_double();
  const double spread = variance + hit * hit;
  const auto scaled = [&](double factor) { return std::min(mean * factor, Real(1)); };
  // The mean may pass 1 by chance; the lower limit must not follow it there.
  const Real value = scaled(1);
  return {.value = value,
          .standard_error = mean * std::sqrt(variance),
          .low = value * gamma_limit(1 - hit, spread, End::lower, tail),
          .high = scaled(std::max(1.0, gamma_limit(1 + hit, spread, End::upper, tail))),
          .hits = hits_,
          .effective_hits = (sum_ * sum_ / squares_).to_double()};
}

}  // namespace multicut::sampling
