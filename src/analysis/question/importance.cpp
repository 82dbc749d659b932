// The importance measures, from each component's influence on P(Y >= i).
#include <algorithm>

#include "analysis/inquiry.hpp"

namespace multicut {
namespace analysis {
namespace {

Ratio ratio(const Real& numerator, const Real& denominator) {
  if (!denominator.is_zero()) return {Ratio::Kind::finite, numerator / denominator};
  return {numerator.is_zero() ? Ratio::Kind::undefined : Ratio::Kind::infinite, 0};
}

// Sorting needs room for half of the rows again.
void admit_rows(const Problem& problem, const Context& context) {
  context.admit(1.5 * static_cast<double>(problem.variables()) * sizeof(Importance));
}

std::vector<Importance> measures(const Problem& problem, const model::Chances& chances,
                                 const diagram::Influences& influences, const Context& context) {
  const model::System& system = problem.model().system;
  const Real& whole = influences.at_least;
  context.check(system.components);
  admit_rows(problem, context);
  std::vector<Importance> rows;
  rows.reserve(system.components);
  numeric::Pulse pulse(context);
  for (model::Component component = 0; component < system.components; ++component) {
    pulse();
    if (problem.data().known.contains(component)) continue;
    const diagram::Influence& influence = influences.components[component];
    const Real& p = chances[component].failed;
    const Ratio criticality = ratio(p * influence.birnbaum, whole);
    rows.push_back({.component = model::name_of(system, component),
                    .label = system.labels.empty() ? "" : system.labels[component],
                    .probability = p,
                    .birnbaum = influence.birnbaum,
                    .criticality = criticality,
                    .fussell_vesely = criticality,
                    .diagnosis = ratio(p * influence.if_failed, whole),
                    .risk_achievement_worth = ratio(influence.if_failed, whole),
                    .risk_reduction_worth = ratio(whole, influence.if_working)});
  }
  // Values that differ only by rounding count as equal, and keep the model's order.
  const auto rounded = [](const Real& value) {
    return Real::from_parts(static_cast<float>(value.mantissa()), value.exponent());
  };
  std::ranges::stable_sort(rows, [&](const Importance& a, const Importance& b) {
    pulse();
    const Real first = rounded(a.criticality.value);
    const Real second = rounded(b.criticality.value);
    return first != second ? first > second : rounded(a.birnbaum) > rounded(b.birnbaum);
  });
  return rows;
}

void find_importance(Inquiry& inquiry) {
  const Problem& problem = inquiry.problem();
  const Context& context = inquiry.context();
  problem.require_binary("importance", "its measures compare a component failed with it working");
  const BoundLaw law = inquiry.binder().bind(context);
  const model::Chances& chances = independent(law, "importance");
  admit_rows(problem, context);

  const auto store = [&](Level& entry, const diagram::Influences& influences) {
    entry.importance = measures(problem, chances, influences, context);
    entry.at_least = std::min<Real>(influences.at_least, 1);
  };
  inquiry.answer_each(
      [&](Level& entry, const Integer& level) {
        store(entry, inquiry.engine().influences(level, chances, context));
      },
      [&](Level& entry) {
        store(entry, {0, std::vector<diagram::Influence>(problem.variables())});
      });
}

}  // namespace
}  // namespace analysis

Result importance(const System& system, const Law& law, const Options& options) {
  return analysis::inquire(system, Question::importance, law, options, analysis::find_importance);
}

}  // namespace multicut
