#include "analysis/dependent_law.hpp"

#include <fmt/core.h>

#include "text/message.hpp"

namespace multicut::analysis {
namespace {

Chance transition_row(const std::array<Real, 2>& row, std::string_view from) {
  for (const Real& entry : row) {
    require_probability(
        entry, fmt::format("in the transition matrix, an entry after a {} component", from));
  }
  const Real sum = row[0] + row[1];
  if (std::fabs((sum - 1).to_double()) > rounding_slack) {
    throw InputError(fmt::format(
        "the transition matrix is not stochastic: its row for a {} component sums to {}, not 1",
        from, sum.to_string(10)));
  }
  return row[1] <= row[0] ? Chance::of(row[1]) : Chance::of(row[0]).flipped();
}

model::MarkovChain bind_markov(const Problem& problem, const MarkovChain& given) {
  if (!std::holds_alternative<model::Consecutive>(problem.structure())) {
    throw InputError(
        "a Markov chain runs along a line, so it needs a consecutive:K,N system; for dependence in "
        "any other, use a mixture of environments");
  }
  model::MarkovChain chain{.after_working = transition_row(given.transitions[0], "working"),
                           .after_failed = transition_row(given.transitions[1], "failed")};
  if (given.first || given.first_working) {
    const Real failed = given.first ? *given.first : 1 - *given.first_working;
    chain.first = {failed, given.first_working.value_or(1 - failed)};
    require_chance(chain.first, "the first component's probability");
    return chain;
  }
  const Real leaving = chain.after_working.failed + chain.after_failed.working;
  if (leaving.is_zero()) {
    text::refuse(
        "this Markov chain never changes state, so it has no one stationary law; give the first "
        "component's probability ({})",
        setting::markov_first);
  }
  chain.first = {chain.after_working.failed / leaving, chain.after_failed.working / leaving};
  return chain;
}

algebra::JointLaw bind_joint(const Problem& problem, const JointLaw& joint) {
  return [&problem, joint](std::span<const model::Component> variables) {
    if (variables.empty()) return Real(1);
    std::vector<Damage> monomial;
    problem.meanings().to_monomial(variables, monomial);
    const Real probability = joint(monomial);
    require_probability(probability, "a value of the joint law");
    return probability;
  };
}

}  // namespace

std::optional<BoundLaw> bind_dependent(const Problem& problem, const Law& law) {
  if (!law.markov && !law.joint) return {};
  const char* const kind = law.markov ? "a Markov chain" : "a joint law";
  const Probabilities& given = law.probabilities;
  if ((law.markov && law.joint) || !law.environments.empty() || given.all || given.table ||
      !given.components.empty() || !given.damage.empty()) {
    throw InputError(fmt::format("{} gives every probability itself; leave out the others", kind));
  }
  if (problem.data().paths) {
    text::refuse("{} is followed along the cuts only, not with {}", kind, setting::paths);
  }
  if (!problem.known().empty()) {
    text::refuse(
        "under {} a known state changes the other components' law too, which is not supported; "
        "leave out {} and {}",
        kind, setting::failed, setting::working);
  }
  if (law.markov) return bind_markov(problem, *law.markov);
  return bind_joint(problem, law.joint);
}

}  // namespace multicut::analysis
