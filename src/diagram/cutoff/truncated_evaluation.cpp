#include "diagram/cutoff/truncated_evaluation.hpp"

#include <algorithm>
#include <utility>

namespace multicut::diagram {
namespace {

// No operation finds a dead node again, but dropping fewer than this many is not worth the time.
constexpr std::size_t fewest_nodes_to_collect = 1 << 18;

}  // namespace

TruncatedEvaluation::TruncatedEvaluation(Program program, std::vector<Stake> stakes,
                                         std::span<const Chance> odds, const Truncation& truncation)
    : program_(std::move(program)),
      stakes_(std::move(stakes)),
      store_(odds, truncation, context_),
      last_readers_(program_.last_readers()),
      collect_at_(std::max(fewest_nodes_to_collect, stakes_.size())) {}

std::optional<Ref> TruncatedEvaluation::perform(std::size_t index, std::uint64_t work_limit) {
  if (last_readers_[index] == 0) return 0;
  if (!store_.is_busy() && store_.size() > collect_at_) {
    for (std::size_t value = 0; value < index; ++value) {
      if (last_readers_[value] < index) results_[value] = 0;
    }
    store_.keep_only(results_);
    collect_at_ = std::max(collect_at_, 3 * store_.size());
  }
  const Step& step = program_.steps()[index];
  const Ref left = results_[step.left];
  const Ref right = results_[step.right];
  if (step.kind == Step::Kind::branch) return store_.branch(step.variable, left, right);
  if (!store_.is_busy()) {
    store_.start(step.kind == Step::Kind::sum ? 1 : 0, left, right, stakes_[index]);
  }
  return store_.advance(work_limit - std::min<std::uint64_t>(work_limit, index));
}

std::optional<TruncatedDiagram> TruncatedEvaluation::advance(std::uint64_t work_limit,
                                                             const numeric::Context& context) {
  const LentContext lent(context_, context);
  numeric::Pulse pulse(context);
  while (results_.size() < program_.steps().size()) {
    pulse();
    const std::optional<Ref> result = perform(results_.size(), work_limit);
    if (!result) return {};
    results_.push_back(*result);
  }
  const Real doubt = store_.doubt();
  return TruncatedDiagram{std::move(store_).release(results_[program_.result()]), doubt};
}

}  // namespace multicut::diagram
