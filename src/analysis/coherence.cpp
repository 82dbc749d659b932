#include "analysis/coherence.hpp"

#include "analysis/engine/diagram_engine.hpp"
#include "analysis/names.hpp"
#include "diagram/cutoff/witness.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"

namespace multicut::analysis {

std::optional<Witness> witness_of(const Problem& problem, const numeric::Context& context) {
  const model::System& system = problem.model().system;
  const auto* tree = std::get_if<model::FaultTree>(&system.structure);
  if (tree == nullptr || !has_negations(*tree)) return {};
  const auto found = diagram::find_incoherence(first_level_of(problem, false, 0), context);
  if (!found) return {};
  return Witness{names_of(system, found->failed), model::name_of(system, found->restoring)};
}

std::optional<Witness> incoherence_of(const Problem& problem, const numeric::Context& context) {
  return problem.data().monotone_hull ? std::nullopt : witness_of(problem, context);
}

void require_coherent(const Problem& problem, std::string_view what,
                      const numeric::Context& context) {
  const auto witness = incoherence_of(problem, context);
  if (!witness) return;
  const std::string others = witness->failed.empty()
                                 ? "nothing else"
                                 : "only " + text::cited_list(witness->failed) + " also";
  const text::Message remedy =
      problem.data().paths
          ? text::message("Leave out {}", setting::paths)
          : text::message(
                "Use {} to analyse the smallest coherent system that fails whenever this one does",
                setting::monotone_hull);
  text::refuse(
      "{3} needs a coherent system, and {0} is not coherent (not monotone): repairing {1} can fail "
      "it. With {1} failed, and {2} failed, it works; once {1} is repaired it is failed. {4}",
      text::printable(problem.model().system.name), text::cited(witness->component), others, what,
      remedy);
}

void mark_not_coherent(Result& result, const std::optional<Witness>& witness) {
  if (std::exchange(result.system.not_coherent, true)) return;
  result.notes.push_back(fmt::format(
      "{}{}: its minimal cuts are the least sets of failures that make it "
      "true, and level i is the event that it is true and Y >= i",
      not_coherent_note,
      witness ? fmt::format(" (repairing {} can fail it)", text::cited(witness->component)) : ""));
}

void note_coherence_briefly(const Problem& problem, Result& result,
                            const numeric::Context& context) {
  // A few hundredths of a second.
  constexpr std::uint64_t glance_work = 250'000;
  const model::System& system = problem.model().system;
  const auto* tree = std::get_if<model::FaultTree>(&system.structure);
  if (tree == nullptr || problem.data().monotone_hull || !has_negations(*tree)) return;
  const auto parts = first_level_of(problem, false, 0).within(glance_work, context);
  if (diagram::all_built(*parts) || !has_negations(parts->back().gates->tree)) {
    if (const auto witness = witness_of(problem, context)) mark_not_coherent(result, witness);
  } else if (const auto found = diagram::look_for_incoherence(*tree, glance_work, context)) {
    mark_not_coherent(
        result, Witness{names_of(system, found->failed), model::name_of(system, found->restoring)});
  } else {
    result.notes.emplace_back(
        "the top has negations, and may not be coherent: level i is the event that it is true and "
        "Y >= i");
  }
}

}  // namespace multicut::analysis
