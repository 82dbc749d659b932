#include "analysis/question/importance.hpp"

#include <algorithm>

#include "model/rounding.hpp"

namespace multicut {
namespace analysis {
namespace {

Ratio ratio(const Real& numerator, const Real& denominator) {
  if (!denominator.is_zero()) return {Ratio::Kind::finite, numerator / denominator};
  // Without coherence the numerator can be negative, and an infinite ratio has no sign.
  return {numerator > 0 ? Ratio::Kind::infinite : Ratio::Kind::undefined, 0};
}

}  // namespace

std::pair<Real, std::vector<Sensitivity>> sensitivities(Inquiry& inquiry, const Integer& level,
                                                        const model::Chances& chances,
                                                        const Real& weight) {
  const Problem& problem = inquiry.problem();
  const Context& context = inquiry.context();
  context.admit(static_cast<double>(problem.variables()) * sizeof(Sensitivity));
  const auto [whole, influences] =
      inquiry.engine().has_level(level, context)
          ? inquiry.engine().influences(level, chances, context)
          : diagram::Influences{0, std::vector<diagram::Influence>(problem.variables())};
  std::vector<Sensitivity> found(influences.size());
  for (model::Component component = 0; component < found.size(); ++component) {
    if (problem.data().known.contains(component)) continue;
    const auto& [if_failed, if_working, birnbaum] = influences[component];
    const Real& p = chances[component].failed;
    found[component] = {p,
                        weight * if_failed,
                        weight * if_working,
                        weight * birnbaum,
                        weight * p * birnbaum,
                        weight * p * if_failed,
                        true};
  }
  return {weight * whole, std::move(found)};
}

std::vector<Importance> ranked_measures(const model::System& system, const Real& whole,
                                        const std::vector<Sensitivity>& components,
                                        const Context& context) {
  context.check(system.components);
  // Sorting needs room for half of the rows again.
  context.admit(1.5 * static_cast<double>(system.components) * sizeof(Importance));
  std::vector<Importance> rows;
  rows.reserve(system.components);
  numeric::Pulse pulse(context);
  for (model::Component component = 0; component < system.components; ++component) {
    pulse();
    const Sensitivity& own = components[component];
    if (!own.is_ranked) continue;
    const Ratio criticality = ratio(own.critical, whole);
    rows.push_back({.component = model::name_of(system, component),
                    .label = system.labels.empty() ? "" : system.labels[component],
                    .probability = own.probability,
                    .birnbaum = own.birnbaum,
                    .criticality = criticality,
                    .fussell_vesely = criticality,
                    .diagnosis = ratio(own.while_failed, whole),
                    .risk_achievement_worth = ratio(own.if_failed, whole),
                    .risk_reduction_worth = ratio(whole, own.if_working)});
  }
  // Values that differ only by rounding count as equal, and keep the model's order.
  using model::ranking_key;
  std::ranges::stable_sort(rows, [&](const Importance& a, const Importance& b) {
    pulse();
    const Real first = ranking_key(a.criticality.value);
    const Real second = ranking_key(b.criticality.value);
    return first != second ? first > second : ranking_key(a.birnbaum) > ranking_key(b.birnbaum);
  });
  return rows;
}

namespace {

void find_importance(Inquiry& inquiry) {
  const Problem& problem = inquiry.problem();
  const Context& context = inquiry.context();
  problem.require_binary("importance", "its measures compare a component failed with it working");
  const BoundLaw law = inquiry.binder().bind(context);
  const model::Chances& chances = independent(law, "importance");
  const auto rank = [&](Level& entry) {
    const auto [whole, components] = sensitivities(inquiry, level_of(entry), chances, 1);
    entry.importance = ranked_measures(problem.model().system, whole, components, context);
    entry.at_least = std::min<Real>(whole, 1);
  };
  inquiry.answer_each([&](Level& entry, const Integer&) { rank(entry); }, rank);
}

}  // namespace
}  // namespace analysis

Result importance(const System& system, const Law& law, const Options& options) {
  return analysis::inquire(system, Question::importance, law, options, analysis::find_importance);
}

}  // namespace multicut
