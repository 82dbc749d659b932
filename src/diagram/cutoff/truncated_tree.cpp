#include "diagram/cutoff/truncated_tree.hpp"

#include <algorithm>
#include <utility>

#include "diagram/cutoff/stakes.hpp"
#include "diagram/engine/module.hpp"

namespace multicut::diagram {
namespace {

// Guessing another order and writing its program cost about this much work for each gate, so a
// leader that needs less has no rivals.
constexpr std::uint64_t trial_work_per_gate = 64;
// From here on a trial says enough about finer diagrams to drop its losers.
constexpr std::uint64_t first_telling_trial = 40'000;
// From here on the trials cost more than a change of leader is likely to save.
constexpr std::uint64_t last_trial = 1'000'000;
// A rival stays while it needs no more than this many times the work of the best.
constexpr double trial_slack = 1.5;

}  // namespace

TruncatedTree::TruncatedTree(model::FaultTree tree, std::size_t variables)
    : tree_(std::move(tree)), variables_(variables) {
  for (std::size_t guess = 0; guess < portfolio_size; ++guess) entrants_.push_back({guess});
}

void TruncatedTree::start(std::vector<Chance> odds, const Truncation& truncation) {
  wanted_ = {std::move(odds), truncation};
}

std::optional<TruncatedDiagram> TruncatedTree::advance(std::uint64_t work_limit,
                                                       const numeric::Context& context) {
  if (work_ > work_limit) return {};
  if (finished_) hold_trials(*std::exchange(finished_, {}), context);
  if (work_ > work_limit) return {};
  const std::uint64_t done = evaluation_ ? evaluation_->work() : 0;
  std::optional<TruncatedDiagram> result =
      run(entrants_.front(), *wanted_, work_limit - work_ + done, context);
  if (result) {
    evaluation_.reset();
    finished_ = std::exchange(wanted_, {});
  }
  return result;
}

// Goes on with the evaluation in hand, or starts one.
std::optional<TruncatedDiagram> TruncatedTree::run(Entrant& entrant, const Task& task,
                                                   std::uint64_t work_limit,
                                                   const numeric::Context& context) {
  if (!evaluation_) {
    if (entrant.order.empty())
      entrant.order = guess_order(tree_, variables_, entrant.guess, context);
    std::vector<std::size_t> ends;
    Program program = gate_program(tree_, entrant.order, context, &ends);
    const std::vector<Stake> of_gates =
        stakes_of_gates(tree_, task.odds, task.truncation.exact_above, context);
    std::vector<Stake> stakes;
    context.admit(static_cast<double>(program.steps().size() * sizeof(Stake)));
    for (std::size_t gate = 0; gate < ends.size(); ++gate)
      stakes.resize(ends[gate], of_gates[gate]);
    evaluation_ = std::make_unique<TruncatedEvaluation>(
        std::move(program), std::move(stakes), arranged(task.odds, entrant.order), task.truncation);
    entrant.work = 0;
  }
  std::optional<TruncatedDiagram> result = evaluation_->advance(work_limit, context);
  work_ += evaluation_->work() - std::exchange(entrant.work, evaluation_->work());
  return result;
}

void TruncatedTree::hold_trials(const Task& task, const numeric::Context& context) {
  std::uint64_t best = entrants_.front().work;
  if (best < trial_work_per_gate * tree_.gates.size() || best > last_trial) return;
  const auto allowance = [&] {
    return static_cast<std::uint64_t>(trial_slack * static_cast<double>(best));
  };
  for (Entrant& rival : std::span(entrants_).subspan(1)) {
    if (!run(rival, task, allowance(), context)) rival.work = unlimited_work;
    evaluation_.reset();
    best = std::min(best, rival.work);
  }
  std::ranges::stable_sort(entrants_, {}, &Entrant::work);
  if (best < first_telling_trial) return;
  std::erase_if(entrants_, [&](const Entrant& entrant) { return entrant.work > allowance(); });
}

}  // namespace multicut::diagram
