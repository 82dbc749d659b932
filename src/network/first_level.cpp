#include "network/first_level.hpp"

#include <algorithm>

#include "network/carry.hpp"
#include "network/link_order.hpp"
#include "network/non_crossing.hpp"
#include "network/rough_bounds.hpp"
#include "network/rounds.hpp"

namespace multicut::network {
namespace {

// A state of the planar sweep takes about this share of the time of a hashed one.
constexpr double planar_state_cost = 0.2;
// All states are swept once that is expected to cost no more than this many of the next round. So
// where dropping states does not help, the rounds before add at most a few percent.
constexpr double rounds_worth_skipping = 64;
// Where dropping states has come this close, relatively, small rounds gain digits more cheaply than
// a sweep of more than this many states, which is a few seconds' worth.
constexpr double doubt_of_good_rounds = 1e-4;
constexpr double long_sweep_states = 1e8;
// Beyond the plane there are more states than expected, so that sweep has this much room.
constexpr double room_for_crossings = 4;
// The search for an order takes about as long as the round if it is told of this many rounds.
constexpr double rounds_to_order_for = 8;

// The difference is taken on the side that has the digits, and rounded up.
Real doubt_between(const model::Chance& best, const model::Chance& worst) {
  const auto [low, high] = best.failed < worst.working ? std::pair(best.failed, worst.failed)
                                                       : std::pair(worst.working, best.working);
  return std::max<Real>(high - low, 0) + high * 1e-12;
}

void narrow(ChanceLimits& limits, const ChanceLimits& found) {
  if (found.doubt <= limits.doubt * 1e-3) {
    limits = found;
    return;
  }
  if (is_worse(found.best, limits.best)) limits.best = found.best;
  if (is_worse(limits.worst, found.worst)) limits.worst = found.worst;
  limits.doubt = std::min({limits.doubt, found.doubt, doubt_between(limits.best, limits.worst)});
}

// What the block's doubt adds to the whole network's, but for a factor that all blocks share.
Real weight_of_doubt(const ChanceLimits& limits) {
  return limits.doubt.is_zero() ? Real()
                                : limits.doubt / std::max(limits.best.working, limits.doubt);
}

}  // namespace

FirstLevel::FirstLevel(const model::Network& network, const model::Chances& chances,
                       const numeric::Context& context)
    : network_(reduce(network, chances, context)) {
  if (network_.is_cut_off) vital_ = vital_.flipped();
  for (const Part part : network_.vital) vital_ = in_series(vital_, network_.chances[part]);
  for (const Block& block : network_.blocks) {
    context.check();
    const model::Chance best = all_in_series(disjoint_cuts(block, network_.chances));
    const model::Chance worst = bound_by_paths(block, network_.chances, context);
    progress_.push_back({{best, worst, doubt_between(best, worst)}});
  }
}

ChanceLimits FirstLevel::limits() const {
  ChanceLimits all = {vital_, vital_, 0};
  for (const Progress& block : progress_) {
    const auto& [best, worst, doubt] = block.limits;
    all = {in_series(all.best, best), in_series(all.worst, worst),
           all.doubt * best.working + all.best.working * doubt};
  }
  return all;
}

std::uint64_t FirstLevel::roundings() const {
  std::uint64_t longest_sum = 0;
  for (const Progress& block : progress_) longest_sum = std::max(longest_sum, block.states);
  return 16 * network_.chances.size() + 2 * longest_sum;
}

double FirstLevel::cost_of_all_states(const Progress& progress) {
  return progress.plan ? planar_state_cost * progress.plan->states.total : progress.expected.total;
}

double FirstLevel::work_to_finish() const {
  double work = 0;
  for (const Progress& block : progress_) {
    if (!block.limits.doubt.is_zero()) work += cost_of_all_states(block);
  }
  return work;
}

bool FirstLevel::refine(const Real& negligible, const numeric::Context& context) {
  Real greatest;
  for (const Progress& block : progress_) {
    if (!block.is_final) greatest = std::max(greatest, weight_of_doubt(block.limits));
  }
  if (greatest.is_zero()) return false;
  for (std::size_t j = 0; j < progress_.size(); ++j) {
    Progress& block = progress_[j];
    if (block.is_final || weight_of_doubt(block.limits) * doubt_worth_a_round < greatest) continue;
    refine_block(network_.blocks[j], block, negligible / static_cast<double>(progress_.size()),
                 context);
  }
  return true;
}

// Every other round, as a search starts from the beginning.
void FirstLevel::improve_order(const Block& block, Progress& progress,
                               const numeric::Context& context) {
  const double allowance = rounds_to_order_for * static_cast<double>(block.links.size()) *
                           static_cast<double>(states_of_round_after(progress.states));
  if (allowance < 16 * progress.order_allowance) return;
  progress.order = choose_order(block, structure_machine, allowance, context);
  progress.order_allowance = allowance;
  progress.expected = expected_states(block, progress.order);
  if (auto plan = plan_in_plane(block, progress.order)) {
    if (!progress.plan || plan->states.total < progress.plan->states.total)
      progress.plan = std::move(plan);
  }
}

void FirstLevel::refine_block(const Block& block, Progress& progress, const Real& negligible,
                              const numeric::Context& context) {
  improve_order(block, progress, context);
  std::uint64_t states = states_of_round_after(progress.states);
  const auto steps = static_cast<double>(block.links.size());
  const double affordable = rounds_worth_skipping * steps * static_cast<double>(states);
  const auto& [best, worst, doubt] = progress.limits;
  const bool rounds_do_better = cost_of_all_states(progress) > long_sweep_states &&
                                doubt < doubt_of_good_rounds * std::min(best.failed, worst.working);
  if (const auto& plan = progress.plan; plan && plan->states.peak > static_cast<double>(states) &&
                                        planar_state_cost * plan->states.total <= affordable &&
                                        !rounds_do_better) {
    const auto chance = sweep_plane(*plan, network_.chances, context);
    work_ += static_cast<std::uint64_t>(planar_state_cost * plan->states.total);
    progress.plan.reset();
    if (chance) {
      progress.limits = {*chance, *chance, 0};
      return;
    }
  }
  // The first round is always small, as it tells which states are negligible.
  if (progress.states > 0 && progress.expected.total <= affordable && !rounds_do_better)
    states =
        std::max(states, static_cast<std::uint64_t>(room_for_crossings * progress.expected.peak));

  const auto machine = structure_machine(block, progress.order);
  if (!machine) {
    progress.is_final = true;
    return;
  }
  const Real least = negligible / (4 * static_cast<double>(machine->steps().size() * states));
  const Carried carried = carry(*machine, network_.chances, 1, {states, least}, context);
  const Real &works = carried.by_cuts[0], &failed = carried.by_cuts[1];
  narrow(progress.limits,
         {{failed, works + carried.dropped}, {failed + carried.dropped, works}, carried.dropped});
  work_ += carried.work;
  progress.states = states;
}

}  // namespace multicut::network
