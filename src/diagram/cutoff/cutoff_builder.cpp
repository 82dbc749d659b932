#include "diagram/cutoff/cutoff_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "diagram/cutoff/least_states.hpp"
#include "diagram/cutoff/level_program.hpp"
#include "diagram/cutoff/pruning.hpp"
#include "diagram/cutoff/truncated_tree.hpp"
#include "diagram/interval/tails.hpp"
#include "diagram/rewrite/passes.hpp"

namespace multicut::diagram {
namespace {

// The orders are tried at the cut-off to these powers. The last costs a fraction of the real run.
constexpr std::array trial_powers{0.4, 0.6, 0.8};
// Each finer diagram then takes two or three times the work of the last.
constexpr double finer_threshold = 0.01;

/// Renumbers the components from 0, and returns their old numbers.
std::vector<model::Component> renumber_components(model::FaultTree& tree) {
  std::vector<model::Component> components;
  for (const model::Gate& gate : tree.gates) {
    for (const model::Input& input : gate.inputs) {
      if (!input.is_gate) components.push_back(input.index);
    }
  }
  std::ranges::sort(components);
  components.erase(std::unique(components.begin(), components.end()), components.end());
  for (model::Gate& gate : tree.gates) {
    for (model::Input& input : gate.inputs) {
      if (input.is_gate) continue;
      input.index = std::ranges::lower_bound(components, input.index) - components.begin();
    }
  }
  return components;
}

}  // namespace

class CutoffBuilder::Stages {
 public:
  Stages(const model::FaultTree& given, model::Chances chances, const CutoffRequest& request,
         const numeric::Context& context)
      : chances_(std::move(chances)),
        cutoff_(request.cutoff),
        level_(request.level),
        spare_work_(request.spare_work),
        known_(request.settings.known.begin(), request.settings.known.end()) {
    model::FaultTree tree = simplify(given, context);
    const bool takes_hull = request.settings.monotone_hull && has_negations(tree);
    is_guarded_ = !takes_hull && has_negations(tree);
    counts_cuts_ = level_ > 1 || (takes_hull && !known_.empty());
    covers_cuts_ = level_ > 1 || takes_hull;
    components_ = renumber_components(tree);
    for (const model::Component component : components_) {
      const auto state = known_.find(component);
      odds_.push_back(state == known_.end() ? chances_[component]
                                            : Chance::of(state->second ? 1 : 0));
    }
    tree_.emplace(std::move(tree), components_.size());
  }

  std::optional<FilteredSets> advance(std::uint64_t work_limit, const numeric::Context& context) {
    context.report(fmt::format("finding the multicuts of level {} above the cut-off", level_));
    if (tree_ && !build_top(work_limit, context)) return {};
    if (counts_cuts_ && !build_level(work_limit, context)) return {};
    if (!known_.empty()) fix_known_states(context);
    const std::optional<Diagram> states = least_states(work_limit, context);
    if (!states) return {};

    SetDiagram sets{{}, {}, states->root};
    for (const model::Component component : components_) sets.elements.push_back({component});
    context.admit(static_cast<double>(states->nodes.size() * sizeof(SetDiagram::Node)));
    for (const Node& node : std::span(states->nodes).subspan(2)) {
      sets.nodes.push_back({node.variable, node.low, node.high});
    }
    FilteredSets filtered = above_cutoff(sets, chances_, cutoff_, context);
    filtered.left_out = widened({0, filtered.left_out + doubt_}, 4 * components_.size()).high;
    return filtered;
  }

 private:
  [[nodiscard]] std::uint64_t left_of(std::uint64_t work_limit) const {
    return work_limit - std::min(work_limit, work_);
  }

  bool build_top(std::uint64_t work_limit, const numeric::Context& context) {
    std::optional<TruncatedDiagram> built;
    const auto is_fine_enough = [&] {
      return runs_ > trial_powers.size() &&
             (built->doubt <= cutoff_ || tree_->work() >= spare_work_);
    };
    for (; !built || !is_fine_enough(); ++runs_) {
      if (!tree_->is_busy()) tree_->start(odds_, next_truncation());
      built = tree_->advance(work_limit, context);
      if (!built) return false;
    }
    function_ = std::move(built->diagram);
    doubt_ = built->doubt;
    components_ = arranged(components_, tree_->order());
    odds_ = arranged(odds_, tree_->order());
    work_ = tree_->work();
    tree_.reset();
    return true;
  }

  [[nodiscard]] Truncation next_truncation() const {
    // A cut-off of 0 has its trials at those for a very small one.
    const double cutoff = std::clamp(cutoff_.to_double(), 1e-300, 1.0);
    if (runs_ < trial_powers.size()) {
      return {1, Cutoff(std::pow(cutoff, trial_powers[runs_])), covers_cuts_};
    }
    const auto finer = static_cast<double>(runs_ - trial_powers.size());
    return {finer == 0 ? 1 : cutoff * std::pow(finer_threshold, finer), Cutoff(cutoff_),
            covers_cuts_};
  }

  /// Of function_.
  std::optional<Diagram> least_states(std::uint64_t work_limit, const numeric::Context& context) {
    if (!least_) {
      TruncatedDiagram likely =
          pruned_below(function_, odds_, Cutoff(cutoff_), covers_cuts_, context);
      function_ = std::move(likely.diagram);
      doubt_ += likely.doubt;
      least_.emplace(function_);
    }
    std::optional<Diagram> states = least_->advance(left_of(work_limit), context);
    if (states) {
      work_ += least_->work();
      least_.reset();
    }
    return states;
  }

  bool build_level(std::uint64_t work_limit, const numeric::Context& context) {
    if (!cuts_ && !evaluation_) cuts_ = least_states(work_limit, context);
    if (!cuts_ && !evaluation_) return false;
    if (!evaluation_) {
      const double steps = std::pow(level_, 2) * static_cast<double>(cuts_->nodes.size());
      if (work_limit != unlimited_work && steps > static_cast<double>(left_of(work_limit))) {
        return false;
      }
      evaluation_ = evaluation_of_level(*cuts_, is_guarded_ ? &function_ : nullptr, level_, odds_,
                                        {1, Cutoff(cutoff_)}, context);
      cuts_.reset();
    }
    std::optional<TruncatedDiagram> built = evaluation_->advance(left_of(work_limit), context);
    if (!built) return false;
    function_ = std::move(built->diagram);
    doubt_ += built->doubt;
    work_ += evaluation_->work();
    evaluation_.reset();
    counts_cuts_ = false;
    return true;
  }

  void fix_known_states(const numeric::Context& context) {
    Store store(context);
    numeric::Pulse pulse(context);
    std::vector<Ref> fixed{0, 1};
    for (const Node& node : std::span(function_.nodes).subspan(2)) {
      pulse();
      const auto state = known_.find(components_[node.variable]);
      fixed.push_back(state == known_.end()
                          ? store.branch(node.variable, fixed[node.low], fixed[node.high])
                          : fixed[state->second ? node.high : node.low]);
    }
    function_ = std::move(store).release(fixed[function_.root]);
    known_.clear();
  }

  model::Chances chances_;
  Real cutoff_;
  std::uint32_t level_;
  std::uint64_t spare_work_;
  /// Emptied once they are fixed in function_.
  std::map<model::Component, bool> known_;
  /// Whether the level needs the top to be true, besides its count of cuts.
  bool is_guarded_;
  /// Whether function_ has yet to go from the top to the level.
  bool counts_cuts_;
  bool covers_cuts_;
  /// By variable.
  std::vector<model::Component> components_;
  std::vector<Chance> odds_;

  /// The stages. Each is dropped when it is done.
  std::optional<TruncatedTree> tree_;
  std::size_t runs_ = 0;
  std::optional<LeastStates> least_;
  std::optional<Diagram> cuts_;
  std::unique_ptr<TruncatedEvaluation> evaluation_;

  /// What the finished stages have given and cost.
  Diagram function_;
  Real doubt_;
  std::uint64_t work_ = 0;
};

CutoffBuilder::CutoffBuilder(const model::FaultTree& tree, const model::Chances& chances,
                             const CutoffRequest& request, const numeric::Context& context)
    : stages_(std::make_unique<Stages>(tree, chances, request, context)) {}

CutoffBuilder::CutoffBuilder(CutoffBuilder&&) noexcept = default;
CutoffBuilder& CutoffBuilder::operator=(CutoffBuilder&&) noexcept = default;
CutoffBuilder::~CutoffBuilder() = default;

std::optional<FilteredSets> CutoffBuilder::advance(std::uint64_t work_limit,
                                                   const numeric::Context& context) {
  return stages_->advance(work_limit, context);
}

}  // namespace multicut::diagram
