#include "diagram/interval/best_limits.hpp"

#include <algorithm>

#include "diagram/interval/tails.hpp"

namespace multicut::diagram {

bool BestLimits::extend_to(std::size_t level) {
  if (level <= limits_.size()) return false;
  limits_.resize(level, {0, limits_.empty() ? 1 : limits_.back().high});
  return true;
}

void BestLimits::learn(std::size_t level, const Interval& found) {
  if (level > limits_.size()) return;
  limits_[level - 1].low = std::max(limits_[level - 1].low, found.low);
  for (Interval& later : std::span(limits_).subspan(level - 1))
    later.high = std::min(later.high, found.high);
}

void BestLimits::learn_exact(std::span<const Real> first_levels) {
  // More than the rounding error of any exact probability.
  constexpr std::uint64_t roundings = 1 << 15;
  for (std::size_t level = 1; const Real& exact : first_levels)
    learn(level++, widened({exact, exact}, roundings));
}

std::vector<Interval> BestLimits::from_to(std::size_t first, std::size_t last) const {
  const auto levels = std::span(limits_).first(last).subspan(first - 1);
  return {levels.begin(), levels.end()};
}

bool BestLimits::are_within(std::size_t first, std::size_t last, double tolerance) const {
  for (std::size_t level = first; level <= last; ++level) {
    const auto& [low, high] = at(level);
    if (high - low > low * tolerance) return false;
  }
  return true;
}

std::optional<double> BestLimits::excess(std::size_t first, std::size_t last,
                                         double tolerance) const {
  Real greatest;
  for (std::size_t level = first; level <= last; ++level) {
    const auto& [low, high] = at(level);
    const Real allowed = low * tolerance;
    if (high - low <= allowed) continue;
    if (allowed.is_zero()) return {};
    greatest = std::max(greatest, (high - low) / allowed);
  }
  return greatest.fits_double() ? std::optional(greatest.to_double()) : std::nullopt;
}

}  // namespace multicut::diagram
