#include "analysis/problem.hpp"

#include <fmt/core.h>

#include "analysis/names.hpp"
#include "diagram/filtration.hpp"
#include "text/escape.hpp"

namespace multicut::analysis {

std::optional<Witness> witness_of(const model::System& system, const numeric::Context& context) {
  const auto* tree = std::get_if<model::FaultTree>(&system.structure);
  if (tree == nullptr) return {};
  context.report("checking coherence");
  const auto found = diagram::find_incoherence(*tree, system.components, context);
  if (!found) return {};
  return Witness{names_of(system, found->failed), model::name_of(system, found->restoring)};
}

Problem::Problem(const System& system, const numeric::Context& context)
    : data_(SystemData::of(system)) {
  const model::System& given = model().system;
  if (!data_.monotone_hull) require_coherence(context);
  if (model::is_multi_state(given.structure)) {
    const auto& list = std::get<model::CutList>(given.structure);
    polarisation_.emplace(list, given.components);
    rewritten_ = polarisation_->polarise(list, context);
  }
  if (data_.paths) take_working_side();
  take_known_states();
}

void Problem::require_coherence(const numeric::Context& context) const {
  const auto witness = witness_of(model().system, context);
  if (!witness) return;
  const std::string others =
      witness->failed.empty() ? "nothing else" : "only " + cited_some(witness->failed) + " also";
  throw InputError(fmt::format(
      "{0} is not coherent (not monotone): repairing {1} can fail it. With {1} failed, and {2} "
      "failed, it works; once {1} is repaired it is failed. Use --monotone-hull to analyse the "
      "smallest coherent system that fails whenever this one does",
      text::printable(model().system.name), text::cited(witness->component), others));
}

void Problem::take_working_side() {
  require_binary("--paths", "a component at a middle damage level is neither working nor failed");
  if (data_.monotone_hull) {
    throw InputError(
        "--paths cannot be combined with --monotone-hull: the hull is defined by the cuts, and its "
        "paths are not those of the model");
  }
  if (const auto* family = std::get_if<model::KOutOfN>(&structure())) {
    rewritten_ = model::KOutOfN{family->n - family->k + 1, family->n};
  } else {
    needs_dual_ = true;
  }
}

void Problem::take_known_states() {
  for (const auto& [component, failed] : data_.known) {
    const model::Component first =
        polarisation_ ? polarisation_->first_variable(component) : component;
    const model::Component end =
        polarisation_ ? polarisation_->first_variable(component + 1) : first + 1;
    if (failed && polarisation_ && polarisation_->steps()[end - 1].level > 1) {
      throw InputError(fmt::format(
          "{} has several damage levels, so 'failed' does not say which it is at; give that level "
          "the probability 1 in the table instead",
          text::cited(model::name_of(model().system, component))));
    }
    for (auto variable = first; variable < end; ++variable) {
      known_.emplace_back(variable, failed != data_.paths);
    }
  }
}

std::uint64_t Problem::variables() const {
  return polarisation_ ? polarisation_->steps().size() : model().system.components;
}

void Problem::require_binary(std::string_view what, std::string_view reason) const {
  if (!polarisation_) return;
  throw InputError(fmt::format("{} needs a binary system, but {} is multi-state: {}", what,
                               text::printable(model().system.name), reason));
}

void Problem::to_monomial(std::span<const model::Component> variables,
                          std::vector<Damage>& monomial) const {
  if (polarisation_) {
    polarisation_->depolarise(variables, monomial);
    return;
  }
  monomial.resize(variables.size());
  for (std::size_t place = 0; place < variables.size(); ++place) {
    monomial[place] = {variables[place]};
  }
}

}  // namespace multicut::analysis
