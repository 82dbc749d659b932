#include "sampling/variate.hpp"

#include <boost/math/distributions/normal.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <numbers>

#include "model/arithmetic.hpp"
#include "model/deviate.hpp"
#include "numeric/real.hpp"

namespace multicut::sampling {
namespace {

double standard_normal(Stream& stream) {
  return boost::random::normal_distribution<double>()(stream.engine());
}

// A small shape gives draws below any double. They are G(shape + 1) U^(1 / shape).
Real standard_gamma(const Real& shape, Stream& stream) {
  const double alpha = shape.to_double();
  const Real large =
      boost::random::gamma_distribution<double>(alpha < 1 ? alpha + 1 : alpha)(stream.engine());
  return alpha < 1 ? large * numeric::exponential(std::log1p(-stream.uniform()) / alpha) : large;
}

Chance uniform_between(const Chance& low, const Chance& high, Stream& stream) {
  const double share = stream.uniform();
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

void Variate::draw(Stream& stream, std::span<Chance> values) const {
  if (deviate_ != model::Operation::lognormal_deviate) {
    for (Chance& value : values) value = draw_one(stream);
  } else if (sigma_ == 0) {
    std::ranges::fill(values, mean_);
  } else {
    for (Chance& value : values) {
      value = Chance::of(mean_.failed *
                         numeric::exponential(sigma_ * (standard_normal(stream) - sigma_ / 2)));
    }
  }
}

Chance Variate::draw_one(Stream& stream) const {
  using enum model::Operation;
  const std::vector<Chance>& x = arguments_;
  if (deviate_ == uniform_deviate) return uniform_between(x[0], x[1], stream);
  if (deviate_ == normal_deviate) {
    const Real shift = x[1].failed * standard_normal(stream);
    return {x[0].failed + shift, x[0].working - shift};
  }
  if (deviate_ == histogram) {
    const std::size_t bin = stream.pick(running_sums_);
    return uniform_between(x[bin == 0 ? 0 : 2 * bin - 1], x[2 * bin + 1], stream);
  }
  const Real first = standard_gamma(x[0].failed, stream);
  if (deviate_ == gamma_deviate) return Chance::of(first * x[1].failed);
  const Real second = standard_gamma(x[1].failed, stream);
  return {first / (first + second), second / (first + second)};
}

}  // namespace multicut::sampling
