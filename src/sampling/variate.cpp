#include "sampling/variate.hpp"

#include <algorithm>
#include <bit>
#include <boost/math/distributions/normal.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <numbers>

#include "model/arithmetic.hpp"
#include "model/deviate.hpp"
#include "numeric/real.hpp"
#include "numeric/vectorised.hpp"

namespace multicut::sampling {
namespace {

// An error factor of ten million. With a normal draw below 25, which none exceeds, the exponent of
// a lognormal then stays within 300.
constexpr double widest_plain_sigma = 10;

// e^x is 2^k e^r with |r| <= ln(2) / 2, where 13 terms of the series leave an error below 2e-16.
// Unlike the C library's function, this one goes into vectors.
MULTICUT_VECTORISED PlainDraws lognormals_of(const std::array<double, samples_in_a_block>& normals,
                                             double mean, double sigma) {
  // Adding this rounds to a whole number, and leaves that number in the lowest bits.
  constexpr double rounder = 0x1.8p52;
  constexpr std::array inverse_factorials = [] {
    std::array<double, 13> terms{1};
    for (std::size_t j = 1; j < terms.size(); ++j) terms[j] = terms[j - 1] / static_cast<double>(j);
    return terms;
  }();
  PlainDraws draws{};
  for (std::size_t sample = 0; sample < samples_in_a_block; ++sample) {
    const double x = sigma * (normals[sample] - sigma / 2);
    const double k = x * std::numbers::log2e + rounder;
    const double r = x - (k - rounder) * std::numbers::ln2;
    double series = inverse_factorials.back();
#pragma GCC unroll 12
    for (std::size_t j = inverse_factorials.size() - 1; j > 0; --j)
      series = series * r + inverse_factorials[j - 1];
    const auto power = std::bit_cast<double>((std::bit_cast<std::uint64_t>(k) + 1023) << 52);
    draws.values[sample] = mean * series * power;
  }
  // With z half the draw, held within [-1, 1], this cubic is within 3% of the draw's true rank.
  for (std::size_t sample = 0; sample < samples_in_a_block; ++sample) {
    const double z = (std::fabs(normals[sample] + 2) - std::fabs(normals[sample] - 2)) / 4;
    draws.ranks[sample] =
        static_cast<std::uint8_t>(static_cast<int>(127.9 + z * (191 - 63.5 * z * z)));
  }
  return draws;
}

double standard_normal(QuickBits& bits) {
  return boost::random::normal_distribution<double>()(bits);
}

// A small shape gives draws below any double. They are G(shape + 1) U^(1 / shape).
Real standard_gamma(const Real& shape, QuickBits& bits) {
  const double alpha = shape.to_double();
  const Real large = boost::random::gamma_distribution<double>(alpha < 1 ? alpha + 1 : alpha)(bits);
  return alpha < 1 ? large * numeric::exponential(std::log1p(-bits.uniform()) / alpha) : large;
}

Chance uniform_between(const Chance& low, const Chance& high, QuickBits& bits) {
  const double share = bits.uniform();
  return {low.failed + (high.failed - low.failed) * share,
          high.working + (low.working - high.working) * (1 - share)};
}

double sigma_of_error_factor(const Real& factor, const Chance& level) {
  if (factor <= 1) return 0;
  model::require_that(level.failed > 0.5 && level.working.fits_double(),
                      "the confidence level of an error factor is not between 0.5 and 1");
  return factor.log10() * std::numbers::ln10 /
         -boost::math::quantile(boost::math::normal(), level.working.to_double());
}

}  // namespace

Variate::Variate(model::Operation deviate, std::span<const Chance> arguments)
    : deviate_(deviate),
      arguments_(arguments.begin(), arguments.end()),
      mean_(model::mean_of_deviate(deviate, arguments)) {
  using enum model::Operation;
  const auto x = arguments;
  if (deviate == lognormal_deviate) {
    sigma_ = x.size() == 2 ? x[1].failed.to_double() : sigma_of_error_factor(x[1].failed, x[2]);
  } else if (deviate == histogram) {
    Real total;
    for (std::size_t weight = 2; weight < x.size(); weight += 2) total += x[weight].failed;
    Real sum;
    for (std::size_t weight = 2; weight < x.size(); weight += 2)
      running_sums_.push_back(((sum += x[weight].failed) / total).to_double());
  } else if (deviate == gamma_deviate || deviate == beta_deviate) {
    // Past these, the draw is beyond a Real, or rejection in doubles no longer tells draws apart.
    const auto is_moderate = [](const Chance& shape) {
      return shape.failed >= 1e-12 && shape.failed <= 1e12;
    };
    model::require_that(is_moderate(x[0]) && (deviate == gamma_deviate || is_moderate(x[1])),
                        "the shape of a distribution is too extreme to draw from");
  }
}

bool Variate::is_plain() const {
  return sigma_ > 0 && sigma_ <= widest_plain_sigma && mean_.failed > 1e-100 &&
         mean_.failed < 1e100;
}

PlainDraws Variate::draw_block(QuickBits& bits) const {
  std::array<double, samples_in_a_block> normals{};
  QuickBits local = bits;  // which the compiler can keep in a register
  for (double& normal : normals) normal = standard_normal(local);
  bits = local;
  return lognormals_of(normals, mean_.failed.to_double(), sigma_);
}

Chance Variate::draw(QuickBits& bits) const {
  using enum model::Operation;
  const std::vector<Chance>& x = arguments_;
  if (deviate_ == lognormal_deviate) {
    if (sigma_ == 0) return mean_;
    return Chance::of(mean_.failed *
                      numeric::exponential(sigma_ * (standard_normal(bits) - sigma_ / 2)));
  }
  if (deviate_ == uniform_deviate) return uniform_between(x[0], x[1], bits);
  if (deviate_ == normal_deviate) {
    const Real shift = x[1].failed * standard_normal(bits);
    return {x[0].failed + shift, x[0].working - shift};
  }
  if (deviate_ == histogram) {
    const std::size_t bin =
        std::upper_bound(running_sums_.begin(), running_sums_.end() - 1, bits.uniform()) -
        running_sums_.begin();
    return uniform_between(x[bin == 0 ? 0 : 2 * bin - 1], x[2 * bin + 1], bits);
  }
  const Real first = standard_gamma(x[0].failed, bits);
  if (deviate_ == gamma_deviate) return Chance::of(first * x[1].failed);
  const Real second = standard_gamma(x[1].failed, bits);
  return {first / (first + second), second / (first + second)};
}

}  // namespace multicut::sampling
