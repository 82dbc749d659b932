#include "diagram/interval/truncated_limits.hpp"

#include <algorithm>
#include <utility>

#include "diagram/interval/growth.hpp"
#include "diagram/interval/node_chances.hpp"

namespace multicut::diagram {
namespace {

// Each finer diagram then takes about twice the work, and has a fifteenth of the doubt.
constexpr double truncation_step = 32;
// A pair of nodes takes about as long as a unit of a sweep's work, and the sweeps of one round add
// up to a few times its effort.
constexpr std::uint64_t pairs_per_effort = 4;

Interval moved_outward(const Interval& limits, const Real& doubt) {
  if (doubt.is_zero()) return limits;
  return widened({std::max(limits.low - doubt, Real(0)), limits.high + doubt}, 1);
}

}  // namespace

TruncatedLimits::TruncatedLimits(const GateModule& gates, Reading reading)
    : ModuleLimits(gates.sources),
      reading_(reading),
      tree_(std::make_unique<TruncatedTree>(gates.tree, gates.sources.size())) {}

CountLaw TruncatedLimits::refine(std::span<const CountLaw> laws, const Round& round) {
  const bool is_hull = reading_ == Reading::hull;
  if (std::unique_ptr<TruncatedTree> kept; tree_ && round.effort > 0) {
    unless_out_of_memory([&] {
      build_finer(laws, is_hull || round.cap > 1, round);
      kept = std::move(tree_);
    });
    tree_ = std::move(kept);
  }
  if (!latest_) return law_of(Tails(round.cap, {0, 1}));

  const Real& doubt = latest_->doubt;
  const std::vector<CountLaw> in_order =
      arranged(std::vector(laws.begin(), laws.end()), latest_->order);
  const std::uint32_t cap = latest_->covers_cuts && !latest_->is_rough ? round.cap : 1;
  CountLaw law = latest_->limits->refine(in_order, {cap, round.effort, round.context});
  is_final_ = doubt.is_zero() && cap == round.cap && latest_->limits->is_final();
  is_first_whole_ = doubt.is_zero() && latest_->limits->is_first_whole();
  if (!doubt.is_zero() || cap < round.cap) {
    round.context.admit(static_cast<double>(round.cap * sizeof(Interval)));
    law.tails.resize(cap);
    for (Interval& tail : law.tails) tail = moved_outward(tail, doubt);
    law.tails.resize(round.cap, {0, law.tails.back().high});
  }
  law.zero = moved_outward(law.zero, doubt);
  return law;
}

// The upper limits on the sources' chances stay true, however much better the later ones are.
void TruncatedLimits::build_finer(std::span<const CountLaw> laws, bool covers_cuts,
                                  const Round& round) {
  const auto is_whole = [&] {
    return latest_ && latest_->doubt.is_zero() && (latest_->covers_cuts || !covers_cuts);
  };
  const std::uint64_t allowed = pairs_per_effort * round.effort;
  while (!is_whole()) {
    if (!tree_->is_busy()) {
      // A threshold above the doubt would change nothing.
      const double doubt = latest_ && !latest_->doubt.is_zero() ? latest_->doubt.to_double() : 1;
      truncation_.threshold = std::min(truncation_.threshold, doubt) / truncation_step;
      truncation_.covers_cuts = covers_cuts;
      std::vector<Chance> odds;
      for (const CountLaw& law : laws) odds.push_back({tail_of(law.tails, 1).high, law.zero.high});
      tree_->start(std::move(odds), truncation_);
    }
    std::optional<TruncatedDiagram> built = tree_->advance(allowed, round.context);
    if (!built) return;
    const bool is_rough =
        round.cap > 1 && reading_ != Reading::hull &&
        built->doubt >
            chances_of_nodes(built->diagram, true,
                             arranged(std::vector(laws.begin(), laws.end()), tree_->order()),
                             round.context)[built->diagram.root]
                .high;
    auto module = std::make_shared<const Module>(
        Module{arranged(sources(), tree_->order()), std::move(built->diagram)});
    latest_ = {tree_->order(), std::make_unique<BuiltLimits>(std::move(module), reading_, false),
               built->doubt, truncation_.covers_cuts, is_rough};
    // The next would not end in this round, and this one may be all that the caller needs.
    if (tree_->work() > allowed / 2) return;
  }
}

}  // namespace multicut::diagram
