#include "analysis/portrait.hpp"

#include "analysis/bound_law.hpp"
#include "analysis/model_data.hpp"
#include "analysis/problem.hpp"
#include "model/gates_of.hpp"
#include "sampling/cut_search.hpp"

namespace multicut::analysis {
namespace {

// The variables that are failed when the multicut is, ascending.
model::ComponentSet state_of_multicut(const Problem& problem, const Monomial& multicut) {
  model::ComponentSet state;
  for (const auto& [variable, is_counted] : problem.known()) {
    if (is_counted) state.push_back(variable);
  }
  const auto& polarisation = problem.polarisation();
  for (const auto& [component, level] : multicut) {
    if (!polarisation) {
      state.push_back(component);
      continue;
    }
    const model::Component end = polarisation->first_variable(component + 1);
    for (auto step = polarisation->first_variable(component); step < end; ++step) {
      if (polarisation->steps()[step].level <= level) state.push_back(step);
    }
  }
  std::ranges::sort(state);
  return state;
}

}  // namespace

const model::Model& model_behind(const System& system) {
  return *SystemData::of(system).model;
}

const std::map<model::Component, bool>& known_states(const System& system) {
  return SystemData::of(system).known;
}

const model::Logics& logics_behind(const Model& model) {
  return ModelData::of(model).logics;
}

bool has_chosen_top(const Model& model) {
  return !ModelData::of(model).top.empty();
}

bool rests_on_means(std::span<const std::string> notes) {
  return std::ranges::find(notes, means_note) != notes.end();
}

std::vector<std::vector<Monomial>> cuts_within(const System& system,
                                               std::span<const Monomial> multicuts,
                                               std::uint32_t most, const Budget& budget) {
  const numeric::Context context(budget);
  const Problem problem(system, context);
  const auto variables = static_cast<std::uint32_t>(problem.variables());
  model::FaultTree tree;
  std::unique_ptr<sampling::Evaluator> evaluator;
  if (const auto* network = std::get_if<model::Network>(&problem.structure())) {
    using enum sampling::LinkSets;
    evaluator = sampling::evaluator_of(*network, problem.needs_dual() ? connecting : separating);
  } else {
    tree = model::gates_of(problem.structure(), context);
    if (problem.needs_dual()) tree = model::dual(std::move(tree));
    evaluator = model::has_negations(tree) ? sampling::hull_evaluator_of(tree, variables, context)
                                           : sampling::evaluator_of(tree, variables, context);
  }
  sampling::CutSearch search(*evaluator, variables, context);
  std::vector<std::vector<Monomial>> found;
  for (const Monomial& multicut : multicuts) {
    const model::ComponentSet state = state_of_multicut(problem, multicut);
    std::vector<Monomial>& cuts = found.emplace_back();
    for (const auto& cut : search.cuts_in(state, most))
      problem.meanings().to_monomial(cut, cuts.emplace_back());
    std::ranges::sort(cuts, [](const Monomial& a, const Monomial& b) {
      return a.size() != b.size() ? a.size() < b.size() : a < b;
    });
  }
  return found;
}

}  // namespace multicut::analysis
