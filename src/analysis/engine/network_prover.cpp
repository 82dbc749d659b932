#include "analysis/engine/network_prover.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "diagram/interval/tails.hpp"

namespace multicut::analysis {
namespace {

// A sweep of a thousand steps is off by about this much through rounding alone.
constexpr double doubt_within_rounding = 1e-14;

// With no deadline, a run waits for the exact value, unless that is expected to take this many
// hashed states, which is ten seconds or more. It then ends as soon as it has spent a few seconds'
// worth and is within a useful width.
constexpr double hopeless_states = 3e8;
constexpr std::uint64_t states_before_giving_up = 30'000'000;
constexpr double useful_width = 0.01;

model::Chances flipped(const model::Chances& chances, std::uint32_t components) {
  std::vector<Chance> each;
  each.reserve(components);
  for (std::uint32_t j = 0; j < components; ++j) each.push_back(chances[j].flipped());
  return model::Chances(std::move(each));
}

}  // namespace

NetworkProver::NetworkProver(const model::Network& network, bool counts_paths,
                             const model::Chances& chances)
    : network_(&network),
      counts_paths_(counts_paths),
      chances_(counts_paths ? flipped(chances, network.components()) : chances) {}

bool NetworkProver::has_law(const model::Chances& chances) const {
  for (std::uint32_t j = 0; j < network_->components(); ++j) {
    if (chances_[j] != (counts_paths_ ? chances[j].flipped() : chances[j])) return false;
  }
  return true;
}

void NetworkProver::learn_first() {
  const auto [best, worst, doubt] = first_->limits();
  const Interval found =
      counts_paths_ ? Interval{worst.working, best.working} : Interval{best.failed, worst.failed};
  best_.learn(1, diagram::widened(found, first_->roundings()));
  if (!exact_first_ && doubt <= found.low * doubt_within_rounding)
    exact_first_ = std::min<Real>(found.low, 1);
}

void NetworkProver::learn_higher(const numeric::Context& context) {
  for (std::size_t level = 1; const Interval& found : higher_->limits(context))
    best_.learn(level++, diagram::widened(found, higher_->roundings()));
}

bool NetworkProver::is_first_within(double tolerance) const {
  return exact_first_ || best_.are_within(1, 1, tolerance);
}

// Running out of memory here leaves the other levels their turn.
void NetworkProver::refine_first(const numeric::Context& context) {
  try {
    const bool went_on = first_->refine(best_.at(1).low * doubt_within_rounding, context);
    learn_first();
    if (went_on) return;
    first_stop_.emplace(StopReason::memory, "the network is too tightly meshed for a sweep");
  } catch (const Stopped& stop) {
    if (stop.reason() != StopReason::memory) throw;
    first_stop_ = stop;
  }
}

void NetworkProver::run(const diagram::IntervalRequest& request, const numeric::Context& context) {
  if (!first_) first_.emplace(*network_, chances_, context);
  learn_first();
  if (request.last_level > 1 && !counts_paths_ &&
      (!higher_ || higher_->cap() < request.last_level)) {
    higher_.emplace(*network_, chances_, request.last_level, context);
    learn_higher(context);
  }
  const double tolerance = request.tolerance.value_or(0);
  // A width that is nearly rounding is asked for in the hope of the exact value.
  const bool wants_exact = tolerance < 1e-8;
  bool higher_goes_on = higher_.has_value();
  for (;;) {
    const std::uint64_t higher_work = higher_ ? higher_->work() : 0;
    if (first_->work() + higher_work >= request.most_effort) return;
    const bool is_first_open =
        request.exact.empty() && !is_first_within(wants_exact ? 0 : tolerance);
    const bool is_hopeless =
        wants_exact && !context.has_deadline() && is_first_within(useful_width) &&
        first_->work() >= states_before_giving_up && first_->work_to_finish() > hopeless_states;
    const bool is_higher_open =
        !best_.are_within(std::max(request.first_level, 2U), request.last_level, tolerance);
    const bool first_goes_on = is_first_open && !first_stop_ && !is_hopeless;
    if (first_goes_on && (!is_higher_open || !higher_goes_on || first_->work() <= higher_work)) {
      refine_first(context);
    } else if (is_higher_open && higher_goes_on) {
      higher_goes_on = higher_->refine(context);
      learn_higher(context);
    } else if (is_first_open && request.first_level == 1) {
      throw first_stop_.value_or(Stopped(
          StopReason::time, fmt::format("an exact answer would take a sweep of about {:.0e} "
                                        "states, which only a run with a time limit tries",
                                        first_->work_to_finish())));
    } else if (is_higher_open) {
      throw Stopped(
          StopReason::memory,
          "the decision diagram is too large, and sweeps can narrow this level no further");
    } else {
      return;
    }
  }
}

diagram::IntervalAnswer NetworkProver::refine(const diagram::IntervalRequest& request,
                                              const numeric::Context& context) {
  best_.extend_to(request.last_level);
  best_.learn_exact(request.exact);
  diagram::IntervalAnswer answer;
  try {
    run(request, context);
  } catch (const Stopped& stop) {
    answer.stop = stop;
  } catch (const std::bad_alloc&) {
    answer.stop.emplace(StopReason::memory, "the machine ran out of memory");
  }
  answer.levels = best_.from_to(request.first_level, request.last_level);
  answer.exact_first = exact_first_;
  return answer;
}

}  // namespace multicut::analysis
