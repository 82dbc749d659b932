#include "analysis/dependent_law.hpp"

#include <fmt/core.h>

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
  if (given.first) {
    require_probability(*given.first, "the first component's probability");
    chain.first = Chance::of(*given.first);
    return chain;
  }
  const Real leaving = chain.after_working.failed + chain.after_failed.working;
  if (leaving.is_zero()) {
    throw InputError(
        "this Markov chain never changes state, so it has no one stationary law; give the first "
        "component's probability (--markov-first)");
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
    throw InputError(fmt::format("{} is followed along the cuts only, not with --paths", kind));
  }
  if (!problem.known().empty()) {
    throw InputError(fmt::format(
        "under {} a known state changes the other components' law too, which is not supported; "
        "leave out --failed and --working",
        kind));
  }
  if (law.markov) return bind_markov(problem, *law.markov);
  return bind_joint(problem, law.joint);
}

}  // namespace multicut::analysis
