#include "diagram/interval/elimination/elimination.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "diagram/interval/elimination/border_table.hpp"
#include "diagram/interval/tails.hpp"
#include "diagram/rewrite/tree_writer.hpp"
#include "numeric/parallel.hpp"

namespace multicut::diagram {
namespace {

constexpr std::uint64_t effort_of_move = 64;
// Finding the implications and a first plan takes about this effort for each pair of links.
constexpr double effort_of_link_pair = 4;
// Beyond this, a fresh start finds more than a longer annealing.
constexpr double moves_per_link = 1000;
// A plan is run once it costs no more than this many times the effort of the search.
constexpr double run_to_search = 12;
// Annealings differ by a factor of two or so in the cost that they end at. This many run at once.
constexpr std::uint64_t rival_searches = 2;

double count_links(const model::FaultTree& tree) {
  double links = 0;
  for (const model::Gate& gate : tree.gates) {
    const double copies = connective_of(gate) == Connective::vote ? 4.0 * gate.threshold : 1;
    links += copies * static_cast<double>(gate.inputs.size());
  }
  return links;
}

}  // namespace

bool Elimination::prepare(std::uint64_t effort, const numeric::Context& context) {
  const double links = count_links(*tree_);
  if (effort_of_link_pair * links * links > static_cast<double>(effort)) return false;
  const auto is_cheap = [&] {
    return plan_ && plan_->cost <= run_to_search * static_cast<double>(effort);
  };
  if (is_cheap()) return true;
  if (!netlist_) netlist_.emplace(untangle(*tree_, sources_, context), sources_, context);
  const std::uint64_t all_moves = effort / effort_of_move / rival_searches + 1;
  const std::uint64_t moves =
      std::min(all_moves, static_cast<std::uint64_t>(moves_per_link * links));
  for (std::uint64_t tries = all_moves / moves; tries > 0 && !is_cheap(); --tries) {
    const std::uint64_t seed = random_();
    std::array<std::optional<JoinPlan>, rival_searches> plans;
    numeric::parallel_for(context, plans.size(), [&](std::size_t rival) {
      std::mt19937_64 random(seed + rival);
      plans[rival] = plan_joins(*netlist_, moves, random, context);
    });
    for (auto& plan : plans) {
      if (plan && (!plan_ || plan->cost < plan_->cost)) plan_ = std::move(plan);
    }
  }
  return is_cheap();
}

// The probability is linear in each chance, and neither its slope nor its value at 0 is negative.
// So scaling one chance scales it by no more, and it can be computed at the middle of each.
Interval Elimination::probability(std::span<const Interval> chances,
                                  const numeric::Context& context) const {
  const Netlist& netlist = netlist_.value();
  Interval scale{1, 1};
  std::vector<bool> is_weighed(sources_);
  std::vector<BorderTable> stack;
  for (const JoinPlan::Step& step : plan_.value().steps) {
    context.check();
    if (step.is_join) {
      const BorderTable last = std::move(stack.back());
      stack.pop_back();
      stack.back() = join(netlist, stack.back(), last, context);
      continue;
    }
    Chance weights{1, 1};
    if (step.input < sources_ && !is_weighed[step.input]) {
      is_weighed[step.input] = true;
      const auto& [low, high] = chances[step.input];
      weights = Chance::of((low + high) / 2);
      if (low != high)
        scale = {scale.low * low / weights.failed, scale.high * high / weights.failed};
    }
    stack.push_back(table_of_link(netlist, step.input, step.gate, weights));
  }
  Real failed;
  for (const auto& batch : stack.back().batches) {
    for (const BorderTable::Row& row : batch) {
      if (row.values != 0) failed += row.weight;
    }
  }
  return widened({failed * scale.low, failed * scale.high},
                 stack.back().roundings + 2 * std::uint64_t{sources_} + 2);
}

}  // namespace multicut::diagram
