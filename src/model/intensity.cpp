#include "model/intensity.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "model/lifetime.hpp"
#include "numeric/real.hpp"

namespace multicut::model {
namespace {

// The density of a lifetime, or the intensity of a repairable component, on its own clock.
std::optional<Real> lifetime_intensity(Operation operation, std::span<const Real> x,
                                       const Real& working) {
  using enum Operation;
  if (operation == glm) return x[1] * working;
  if (operation == periodic_test) {
    // A test that can break the component, or takes it out of service, fails it at one moment.
    const bool is_gentle =
        x.size() < 11 || (x[5].is_zero() && (x[6].is_zero() || (!x[7].is_zero() && x[1] == x[0])));
    return is_gentle ? std::optional(x[0] * working) : std::nullopt;
  }
  if (operation == weibull) {
    const Real age = x[3] - x[2];
    if (age <= 0 || working.is_zero()) return Real();
    const double log_hazard = x[1].to_double() * (age / x[0]).log10() * std::numbers::ln10;
    return x[1] / age * numeric::exponential(log_hazard) * working;
  }
  Real density = x[1] * exponential_law(x[1], x[2]).working;
  for (long phase = std::lround(x[0].to_double()); --phase > 0;)
    density *= x[1] * x[2] / static_cast<double>(phase);
  return density;
}

Real rise_of_product(std::span<const Real> x, std::span<const Real> rises) {
  Real product = 1;
  Real rise;
  for (std::size_t j = 0; j < x.size(); ++j) {
    rise = rise * x[j] + product * rises[j];
    product *= x[j];
  }
  return rise;
}

// Some argument depends on the time.
std::optional<Real> rise_of(Operation operation, const Chance& value, std::span<const Real> x,
                            std::span<const Real> rises) {
  using enum Operation;
  const auto are_still = [](std::span<const Real> some) {
    return std::ranges::all_of(some, &Real::is_zero);
  };
  const Real others = std::accumulate(rises.begin() + 1, rises.end(), Real());
  const bool only_first_moves = are_still(rises.subspan(1));
  switch (operation) {
    case negate:
      return -rises[0];
    case add:
      return rises[0] + others;
    case subtract:
      return rises[0] - others;
    case mean:
      return (rises[0] + others) / static_cast<double>(x.size());
    case multiply:
      return rise_of_product(x, rises);
    case divide:
      return (rises[0] - value.failed * rise_of_product(x.subspan(1), rises.subspan(1))) /
             std::accumulate(x.begin() + 1, x.end(), Real(1), std::multiplies());
    case minimum:
    case maximum:
      return rises[std::ranges::find(x, value.failed) - x.begin()];
    case exp:
      return value.failed * rises[0];
    case exponential:
      return value.working * rise_of_product(x, rises);
    case power:
      if (!only_first_moves) return {};
      return x[0].is_zero() ? Real() : x[1] * value.failed / x[0] * rises[0];
    // A clock that starts again, which is a repair.
    case modulo:
      return only_first_moves ? std::optional(rises[0]) : std::nullopt;
    case erlang:
    case glm:
    case weibull:
    case periodic_test: {
      const auto intensity = lifetime_intensity(operation, x, value.working);
      if (!intensity || !are_still(rises.first(rises.size() - 1))) return {};
      return *intensity * rises.back();
    }
    default:
      return {};
  }
}

}  // namespace

std::vector<std::optional<Real>> rises_of(std::span<const Expression> expressions,
                                          const std::vector<bool>& used,
                                          std::span<const Evaluated> values) {
  const std::vector<bool> is_timed = resting_on(expressions, is_mission_time);
  std::vector<std::optional<Real>> rises(expressions.size());
  std::vector<Real> arguments;
  std::vector<Real> argument_rises;
  for (std::size_t index = 0; index < expressions.size(); ++index) {
    if (!used[index] || !values[index].fault.empty()) continue;
    const Operation operation = expressions[index].operation;
    std::span<const std::uint32_t> parts = expressions[index].arguments;
    if (!is_timed[index] || parts.empty()) {
      rises[index] = is_timed[index] ? 1 : 0;
    } else if (operation == Operation::choose) {
      while (parts.size() > 1 && !is_timed[parts[0]])
        parts = values[parts[0]].value.failed.is_zero() ? parts.subspan(2) : parts.subspan(1, 1);
      if (parts.size() == 1) rises[index] = rises[parts[0]];
    } else if (std::ranges::all_of(parts, [&](auto part) { return rises[part].has_value(); })) {
      arguments.clear();
      argument_rises.clear();
      for (const std::uint32_t part : parts) {
        arguments.push_back(values[part].value.failed);
        argument_rises.push_back(*rises[part]);
      }
      rises[index] = rise_of(operation, values[index].value, arguments, argument_rises);
    }
  }
  return rises;
}

}  // namespace multicut::model
