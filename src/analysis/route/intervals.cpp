#include "analysis/route/intervals.hpp"

#include <algorithm>

#include "numeric/real.hpp"

namespace multicut::analysis {

std::optional<Intervals> Intervals::of(Inquiry& inquiry, const BoundLaw& law) {
  const auto* mixture = std::get_if<model::Mixture>(&law);
  if (mixture == nullptr) return {};
  Intervals intervals;
  for (const model::Environment& part : *mixture) {
    Prover prover = inquiry.engine().prover(part.chances, inquiry.context());
    if (!prover) return {};
    intervals.environments_.push_back({part.weight, std::move(prover)});
  }
  return intervals;
}

void adopt_probability(Level& entry, const Level& other) {
  if (!entry.at_least) entry.at_least = other.at_least;
  if (entry.at_least) {
    entry.at_least_between.reset();
  } else if (const auto& limits = other.at_least_between) {
    const Interval own = entry.at_least_between.value_or(*limits);
    entry.at_least_between = {std::max(own.low, limits->low), std::min(own.high, limits->high)};
  }
}

void bracket_trivially(Result& result) {
  Real ceiling = 1;
  for (Level& entry : result.levels) {
    if (entry.at_least) {
      ceiling = std::min(ceiling, *entry.at_least * (1 + outward));
      continue;
    }
    if (result.mean) {
      ceiling = std::min(ceiling, *result.mean / numeric::to_real(entry.i) * (1 + outward));
    }
    if (!entry.at_least_between) entry.at_least_between = Interval{0, 1};
    ceiling = entry.at_least_between->high = std::min(entry.at_least_between->high, ceiling);
  }
}

std::optional<Stop> Intervals::refine(std::span<Level> entries, const Aim& aim,
                                      const Context& context) {
  std::vector<Level*> open;
  diagram::IntervalRequest request{.most_effort = aim.most_effort};
  request.patience = std::min({request.patience, aim.patience, aim.most_effort});
  for (Level& entry : entries) {
    if (!entry.at_least) {
      if (entry.i <= highest_refined_level) open.push_back(&entry);
    } else if (environments_.size() == 1 && entry.i == request.exact.size() + 1) {
      request.exact.push_back(*entry.at_least);
    }
  }
  if (open.empty()) return {};
  request.first_level = open.front()->i.get_ui();
  request.last_level = open.back()->i.get_ui();
  if (const auto& tolerance = aim.tolerance)
    request.tolerance = std::max(*tolerance - 4 * outward, *tolerance / 2);

  std::optional<Stop> stop;
  std::vector<Interval> sums(request.last_level - request.first_level + 1);
  std::optional<Real> exact_first = Real();
  for (std::size_t left = environments_.size(); const auto& [weight, prover] : environments_) {
    const auto answer = prover(request, context.share(1.0 / static_cast<double>(left--)));
    if (answer.stop) stop = {answer.stop->reason(), answer.stop->what()};
    if (!answer.exact_first) exact_first.reset();
    if (exact_first) *exact_first += weight * *answer.exact_first;
    for (std::size_t level = 0; level < sums.size(); ++level) {
      sums[level].low += weight * answer.levels[level].low;
      sums[level].high += weight * answer.levels[level].high;
    }
  }
  for (Level* entry : open) {
    const Interval& sum = sums[entry->i.get_ui() - request.first_level];
    Level found{.at_least_between = Interval{sum.low * (1 - outward), sum.high * (1 + outward)}};
    if (entry->i == 1 && exact_first) found.at_least = std::min<Real>(*exact_first, 1);
    adopt_probability(*entry, found);
  }
  return stop;
}

}  // namespace multicut::analysis
