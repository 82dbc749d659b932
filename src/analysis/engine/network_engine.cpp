#include "analysis/engine/network_engine.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "diagram/cutoff/cutoff_builder.hpp"
#include "diagram/direct/direct.hpp"
#include "diagram/direct/network.hpp"
#include "diagram/interval/tails.hpp"
#include "diagram/list/list.hpp"

namespace multicut::analysis {
namespace {

// A diagram of up to this many nodes is built in a fifth of a second, and then serves every level
// and every law. Beyond it, sweeps that keep no diagram come first.
constexpr double few_network_nodes = 1e6;
// The diagram takes about as long as this many sweeps.
constexpr std::size_t sweeps_per_diagram = 16;
// No diagram fits in a workstation if it is expected to have more nodes than this.
constexpr double most_network_nodes = 1e9;
// The guess is seldom a thousand times too high, so beyond this nothing whole is even tried.
constexpr double hopeless_network_nodes = 1e12;

void refuse_hopeless(double nodes) {
  if (nodes <= hopeless_network_nodes) return;
  throw Stopped(
      StopReason::memory,
      fmt::format("the network is too wide: its diagram would have some {:.0e} nodes", nodes));
}

/// Counts the bonds with no diagram, and builds theirs only if more is asked.
class BondList final : public model::MulticutList {
 public:
  BondList(model::Network network, Integer count)
      : network_(std::move(network)), count_(std::move(count)) {}

  [[nodiscard]] Integer count(const Context& /*context*/) const override { return count_; }
  [[nodiscard]] std::vector<SizeCount> count_by_size(const Context& context) const override {
    return sets(context).count_by_size(context);
  }
  void walk(const Integer& first, const Integer& last, model::SetSink& sink,
            const Context& context) const override {
    sets(context).walk(first, last, sink, context);
  }
  void pick(std::span<const Integer> ranks, model::SetSink& sink,
            const Context& context) const override {
    sets(context).pick(ranks, sink, context);
  }
  [[nodiscard]] std::vector<model::WeighedSet> most_likely(std::size_t how_many,
                                                           std::uint64_t max_size,
                                                           const model::Chances& chances,
                                                           const Context& context) const override {
    return sets(context).most_likely(how_many, max_size, chances, context);
  }
  [[nodiscard]] std::unique_ptr<model::MulticutList> containing(
      const model::ComponentSet& members, const Context& context) const override {
    return sets(context).containing(members, context);
  }
  [[nodiscard]] std::optional<Real> sum(const model::Chances& chances,
                                        const Context& context) const override {
    return sets(context).sum(chances, context);
  }

 private:
  const model::MulticutList& sets(const Context& context) const {
    const std::scoped_lock lock(building_);
    if (!sets_) sets_ = diagram::list_of(diagram::cuts_of(network_, context));
    return *sets_;
  }

  model::Network network_;
  Integer count_;
  mutable std::mutex building_;
  mutable std::unique_ptr<model::MulticutList> sets_;
};

}  // namespace

NetworkEngine::NetworkEngine(const Problem& problem)
    : DiagramEngine(problem, 0), network_(&std::get<model::Network>(problem.structure())) {}

Traits NetworkEngine::traits() const {
  Traits traits = DiagramEngine::traits();
  traits.searches_for_small_sets = !problem().needs_dual();
  return traits;
}

double NetworkEngine::expected_nodes(const Context& context) {
  if (!expected_nodes_) expected_nodes_ = diagram::expected_nodes(*network_, context);
  return *expected_nodes_;
}

// The diagram is built in one go, so it waits until the sweeps have had as much work as it will
// take. They are sure to finish level 1 sooner, and so they always get that far.
bool NetworkEngine::prepare_within(std::uint64_t work, const Context& context) {
  const bool knows_first =
      !provers_.empty() && std::ranges::all_of(provers_, &NetworkProver::knows_first_level);
  const double nodes = expected_nodes(context);
  return (nodes <= few_network_nodes || (knows_first && nodes <= static_cast<double>(work))) &&
         DiagramEngine::prepare_within(work, context);
}

std::shared_ptr<NetworkProver> NetworkEngine::sweeps_for(const model::Chances& chances) {
  for (const auto& prover : provers_) {
    if (prover->has_law(chances)) return prover;
  }
  return provers_.emplace_back(
      std::make_shared<NetworkProver>(*network_, problem().needs_dual(), chances));
}

// A small diagram gives better intervals at the higher levels, and works with paths too.
Prover NetworkEngine::prover(const model::Chances& chances, const Context& context) {
  return [this, sweeps = sweeps_for(chances), by_diagram = DiagramEngine::prover(chances, context)](
             const diagram::IntervalRequest& request, const Context& within) {
    diagram::IntervalRequest glance = request;
    glance.most_effort = 0;
    diagram::IntervalAnswer rough = sweeps->refine(glance, within);
    try {
      if (rough.stop || expected_nodes(within) > few_network_nodes)
        return sweeps->refine(request, within);
    } catch (const Stopped& stop) {
      rough.stop = stop;
      return rough;
    }
    diagram::IntervalAnswer answer = by_diagram(request, within);
    for (std::size_t j = 0; j < answer.levels.size(); ++j) {
      answer.levels[j] = {std::max(answer.levels[j].low, rough.levels[j].low),
                          std::min(answer.levels[j].high, rough.levels[j].high)};
    }
    return answer;
  };
}

std::optional<double> NetworkEngine::work_left_for(const Integer& level, std::uint64_t work,
                                                   const Context& context) {
  const double nodes = expected_nodes(context);
  if (level == 1 && problem().known().empty() && !problem().needs_dual()) return nodes;
  if (nodes > few_network_nodes) return {};
  return DiagramEngine::work_left_for(level, work, context);
}

// A likely multicut is a union of likely cuts, so those cuts alone make a system that has it.
CutoffSearch NetworkEngine::cutoff_search(const Integer& level, const model::Chances& chances,
                                          const Real& cutoff) {
  if (problem().needs_dual() || level > highest_searched_level) return {};
  const diagram::CutoffRequest request{
      cutoff, static_cast<std::uint32_t>(level.get_ui()), {problem().known()}};
  return [this, &chances, request, other_cuts = Real(),
          builder = std::shared_ptr<diagram::CutoffBuilder>()](
             std::uint64_t work,
             const Context& context) mutable -> std::optional<diagram::FilteredSets> {
    if (!builder) {
      std::vector<Chance> given;
      given.reserve(network_->components());
      for (std::uint32_t j = 0; j < network_->components(); ++j) given.push_back(chances[j]);
      for (const auto& [component, failed] : problem().known())
        given[component] = Chance::of(failed ? 1 : 0);
      diagram::FilteredSets cuts =
          diagram::cuts_above(*network_, model::Chances(std::move(given)), request.cutoff, context);
      if (request.level == 1 && problem().known().empty()) return cuts;
      other_cuts = cuts.left_out;
      builder = std::make_shared<diagram::CutoffBuilder>(diagram::gates_of(cuts.sets), chances,
                                                         request, context);
    }
    std::optional<diagram::FilteredSets> found = builder->advance(work, context);
    if (found) found->left_out = diagram::widened({0, found->left_out + other_cuts}, 1).high;
    return found;
  };
}

std::vector<Tails> NetworkEngine::independent_tails(LevelSpan levels,
                                                    std::span<const model::Chances> laws,
                                                    const Context& context) {
  const double nodes = expected_nodes(context);
  const bool sweeps_are_quicker =
      nodes > (laws.size() <= sweeps_per_diagram ? few_network_nodes : most_network_nodes);
  if (levels.front() != 1 || levels.back() != 1 || !sweeps_are_quicker) {
    refuse_hopeless(nodes);
    return DiagramEngine::independent_tails(levels, laws, context);
  }
  std::vector<Tails> tails;
  for (const model::Chances& chances : laws) {
    const diagram::IntervalAnswer answer = sweeps_for(chances)->refine({}, context);
    if (!answer.exact_first) throw *answer.stop;
    tails.emplace_back(levels.size(), Tail{*answer.exact_first});
  }
  return tails;
}

const diagram::SetDiagram& NetworkEngine::cut_diagram(const Context& context) {
  refuse_hopeless(expected_nodes(context));
  if (problem().needs_dual()) return DiagramEngine::cut_diagram(context);
  if (!bonds_) bonds_ = diagram::cuts_of(*network_, context);
  return *bonds_;
}

const diagram::CountDiagram& NetworkEngine::count_diagram(const Integer& level,
                                                          const Context& context) {
  refuse_hopeless(expected_nodes(context));
  return DiagramEngine::count_diagram(level, context);
}

Integer NetworkEngine::last_level(const Context& context) {
  const auto count = count_bonds(context);
  return count ? *count : DiagramEngine::last_level(context);
}

std::optional<Integer> NetworkEngine::count_bonds(const Context& context) {
  refuse_hopeless(expected_nodes(context));
  if (problem().needs_dual() || bonds_) return {};
  if (!bond_count_) bond_count_.emplace(diagram::count_bonds(*network_, context));
  return *bond_count_;
}

std::unique_ptr<model::MulticutList> NetworkEngine::cuts(const Context& context) {
  if (auto count = count_bonds(context))
    return std::make_unique<BondList>(*network_, std::move(*count));
  return DiagramEngine::cuts(context);
}

}  // namespace multicut::analysis
