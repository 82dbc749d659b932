#include "diagram/interval/subsystem.hpp"

#include <algorithm>
#include <utility>

#include "diagram/cutoff/truncated_evaluation.hpp"
#include "diagram/engine/trial.hpp"
#include "diagram/interval/gate_bounds.hpp"
#include "diagram/order/narrowing.hpp"
#include "diagram/rewrite/passes.hpp"

namespace multicut::diagram {
namespace {

// The subsystem grows by this share of the sources at a time. Sifting cannot mend longer steps.
constexpr std::size_t subsystem_steps = 64;
// The ranking gets this share of the work.
constexpr std::uint64_t work_per_ranking = 8;
// Small BDDs are sifted to the end, as they settle the order for all the later ones. Large ones get
// little more than this work, in which only their widest parts are sifted.
constexpr std::uint64_t sifting_per_step = 2'000'000;
constexpr std::uint64_t sifting_per_node = 4;
// Rewriting the gates and writing their program.
constexpr std::uint64_t rewriting_per_link = 4;
// A pass over the gates reads this many links in the time of one unit of work.
constexpr std::uint64_t links_per_work = 8;

}  // namespace

Subsystem::Subsystem(const model::FaultTree& tree, std::span<const CountLaw> laws)
    : tree_(&tree), sampler_(tree, laws), waiting_(rank_sources(tree, laws)) {
  for (const model::Gate& gate : tree.gates) links_ += gate.inputs.size();
}

std::shared_ptr<const Module> Subsystem::grow(std::uint64_t work_limit,
                                              const numeric::Context& context) {
  const LentContext lent(context_, context);
  std::shared_ptr<const Module> latest;
  while (work_ < work_limit && (evaluation_ || !waiting_.empty())) {
    if (!evaluation_) {
      const std::size_t count =
          std::min(sampler_.shares().size() / subsystem_steps + 1, waiting_.size());
      // On a large tree this is dear, and cannot be paused.
      const std::uint64_t preparing = count * links_ / links_per_work + rewriting_per_link * links_;
      if (preparing >= work_limit - work_) break;
      work_ += preparing;
      sampler_.advance(work_limit / work_per_ranking, context);
      add_sources(count);
      start_building();
    } else if (evaluation_->advance(work_limit - work_)) {
      latest = finish_building();
    } else {
      break;
    }
  }
  return latest;
}

// The sources that no sampled cut has held keep the order of the first guess.
void Subsystem::add_sources(std::size_t count) {
  const std::vector<Real>& shares = sampler_.shares();
  std::ranges::stable_sort(waiting_, [&](auto a, auto b) { return shares[a] > shares[b]; });
  for (const std::uint32_t source : std::span(waiting_).first(count)) {
    context_.check(links_);
    order_.insert(place_for(source), source);
  }
  waiting_.erase(waiting_.begin(), waiting_.begin() + static_cast<std::ptrdiff_t>(count));
}

// A weight spreads up from the source and down again, and each gate divides it by its inputs.
Order::iterator Subsystem::place_for(std::uint32_t source) {
  if (order_.empty()) return order_.end();
  const auto& gates = tree_->gates;
  std::vector<double> of_gates(gates.size());
  std::vector<double> of_sources(sampler_.shares().size());
  const auto weight_of = [&](const model::Input& input) -> double& {
    return (input.is_gate ? of_gates : of_sources)[input.index];
  };
  of_sources[source] = 1;
  for (std::size_t gate = 0; gate < gates.size(); ++gate) {
    for (const model::Input& input : gates[gate].inputs) {
      const double share = weight_of(input) / static_cast<double>(gates[gate].inputs.size());
      of_gates[gate] = std::max(of_gates[gate], share);
    }
  }
  for (std::size_t gate = gates.size(); gate-- > 0;) {
    for (const model::Input& input : gates[gate].inputs) {
      const double share = of_gates[gate] / static_cast<double>(gates[gate].inputs.size());
      weight_of(input) = std::max(weight_of(input), share);
    }
  }
  return std::ranges::max_element(order_, {}, [&](auto other) { return of_sources[other]; }) + 1;
}

void Subsystem::start_building() {
  std::vector<bool> left_out(sampler_.shares().size());
  Order all = order_;
  for (const std::uint32_t source : waiting_) {
    left_out[source] = true;
    all.push_back(source);
  }
  const model::FaultTree tree = simplify(without_sources(*tree_, left_out), context_);
  evaluation_.emplace(gate_program(tree, all, context_), context_);
}

std::shared_ptr<const Module> Subsystem::finish_building() {
  work_ += evaluation_->work();
  Module module{{}, std::move(*evaluation_).finish()};
  evaluation_.reset();
  if (suits_strata(module.diagram, order_.size())) {
    Narrower narrower(strata_of(module.diagram, order_.size(), context_),
                      Narrower::Effort::thorough, context_);
    narrower.advance(sifting_per_step + sifting_per_node * narrower.size());
    work_ += narrower.work();
    order_ = arranged(order_, order_of(narrower.strata()));
    module.diagram = positive_part(narrower.strata(), context_);
  }
  for (const std::uint32_t source : order_) module.sources.push_back({source});
  return std::make_shared<const Module>(std::move(module));
}

// In such a state a cut C fails that the subsystem lacks. Each failed cut of the subsystem has a
// source outside C. Repairing those, fewer than i, leaves a state that is missed at level 1, and
// divides the probability by the product of their odds. If the odds of the kept sources add up to
// S, such products of j of them add up to at most S^j / j!.
std::vector<Real> missed_levels(std::span<const CountLaw> laws, const std::vector<bool>& left_out,
                                const Real& missed_first, std::uint32_t cap) {
  std::vector<Real> missed(cap, 1);
  Real odds;
  for (std::size_t source = 0; source < laws.size(); ++source) {
    if (left_out[source]) continue;
    if (laws[source].zero.low.is_zero()) return missed;
    odds += tail_of(laws[source].tails, 1).high / laws[source].zero.low;
  }
  odds *= rounding_factor(laws.size());
  Real sum;
  Real term = missed_first;
  for (std::uint32_t level = 1; level <= cap && sum < 1; ++level) {
    sum += term;
    missed[level - 1] = widened({0, sum}, std::uint64_t{3} * level).high;
    term *= odds / level;
  }
  return missed;
}

}  // namespace multicut::diagram
