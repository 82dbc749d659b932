#include "analysis/question/expectations.hpp"

#include <algorithm>

#include "numeric/real.hpp"

namespace multicut::analysis {
namespace {

// This many levels cost little by formula, or by diagram when the system has no more.
constexpr unsigned cheap_levels = 32;
// A difference of these shares of E[Y] keeps about 13 digits, and about 9.
constexpr double accurate_share = 1e-3;
constexpr double least_accurate_share = 1e-7;

// The sum of P(Y >= i) over i >= 2, if the entries from level 1 on pin it down. No level that is
// missing from them is more likely than the last one in them.
std::optional<Real> sum_above_first(std::span<const Level> entries, const Integer& last_level) {
  Real sum;
  const Level* last = entries.data();
  for (const Level& entry : entries.subspan(1)) {
    if (!entry.at_least) break;
    sum += *entry.at_least * numeric::to_real(level_of(entry) - entry.i + 1);
    last = &entry;
  }
  const Integer missing = last_level - level_of(*last);
  if (missing <= 0 || *last->at_least * numeric::to_real(missing) <= sum * 1e-12) return sum;
  return {};
}

std::vector<Level> first_levels(Engine& engine, const Integer& last, const BoundLaw& law,
                                const Context& context) {
  std::vector<Level> entries = level_range(1, last, context);
  const std::vector<Integer> levels = levels_of(entries);
  auto entry = entries.begin();
  for (const Tail& tail : engine.tails(levels, law, context)) entry++->at_least = tail.at_least;
  return entries;
}

}  // namespace

void add_rare_event_error(Inquiry& inquiry, const BoundLaw& law) {
  Result& result = inquiry.result();
  const std::vector<Level>& entries = result.levels;
  if (!result.mean || entries.empty() || entries[0].i != 1 || !entries[0].at_least) return;
  std::optional<Real>& error = result.rare_event_error;
  const Real difference = *result.mean - *entries[0].at_least;
  if (difference > *result.mean * accurate_share) {
    error = difference;
    return;
  }
  if (result.system.not_coherent) {
    if (difference > *result.mean * least_accurate_share) error = difference;
    return;
  }
  // The difference cancels, but it equals the sum of P(Y >= i) over i >= 2.
  Engine& engine = inquiry.engine();
  const Integer last = engine.last_level(inquiry.context());
  error = sum_above_first(entries, last);
  if (!error && difference > *result.mean * least_accurate_share) error = difference;
  if (!error && engine.has_cheap_levels(cheap_levels, inquiry.context())) {
    const Integer affordable = std::min<Integer>(last, cheap_levels);
    error = sum_above_first(first_levels(engine, affordable, law, inquiry.context()), last);
  }
}

void require_risk(const Inquiry& inquiry, const BoundLaw& law) {
  const auto& costs = inquiry.options().costs;
  if (costs.empty()) return;
  if (!std::ranges::all_of(costs, [](double cost) { return std::isfinite(cost); })) {
    throw InputError("every cost must be a finite number");
  }
  if (inquiry.options().tolerance) {
    text::refuse("{} needs exact probabilities; leave out {}", setting::risk, setting::tolerance);
  }
  if (!inquiry.engine().traits().gives_each_value ||
      std::holds_alternative<algebra::JointLaw>(law)) {
    text::refuse(
        "the expected cost needs each P(Y = i), which the Hilbert numerator ({} lcm, or a "
        "joint law) gives only as a difference that cancels",
        setting::method);
  }
}

void add_risk(Inquiry& inquiry, const BoundLaw& law) {
  const std::vector<double>& costs = inquiry.options().costs;
  Engine& engine = inquiry.engine();
  std::vector<Integer> values{0};
  while (values.size() < costs.size() && engine.has_level(values.size(), inquiry.context())) {
    values.emplace_back(values.size());
  }
  const Tails tails = engine.tails(values, law, inquiry.context());
  Real cost = tails.back().at_least * costs[tails.size() - 1];
  for (std::size_t y = 0; y + 1 < tails.size(); ++y) cost += *tails[y].exactly * costs[y];
  inquiry.result().expected_cost = cost;

  const model::Moments moments = engine.moments(law, true, inquiry.context());
  inquiry.result().mean = moments.mean;
  inquiry.result().variance = moments.variance;
}

}  // namespace multicut::analysis
