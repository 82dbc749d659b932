#include "diagram/cutoff/level_program.hpp"

#include <algorithm>
#include <utility>

#include "diagram/cutoff/stakes.hpp"

namespace multicut::diagram {

std::unique_ptr<TruncatedEvaluation> evaluation_of_level(const Diagram& cuts, const Diagram* guard,
                                                         std::uint32_t level,
                                                         std::span<const Chance> odds,
                                                         const Truncation& truncation,
                                                         const numeric::Context& context) {
  const Cutoff& cutoff = truncation.exact_above;
  numeric::Pulse pulse(context);
  context.admit(static_cast<double>(cuts.nodes.size()) * 3 * sizeof(Stake));
  // For each node: first that it is reached, and then that its variable is failed as well.
  std::vector<Stake> of_nodes(cuts.nodes.size(), no_stake(cutoff));
  of_nodes[cuts.root] = {};
  for (std::size_t ref = cuts.nodes.size(); ref-- > 2;) {
    pulse();
    const Node& node = cuts.nodes[ref];
    const Real& chance = odds[node.variable].failed;
    of_nodes[node.low] = either_stake(of_nodes[node.low], of_nodes[ref]);
    of_nodes[ref] = both_stakes(of_nodes[ref], {chance, cutoff.rarity_of(chance)}, cutoff);
    of_nodes[node.high] = either_stake(of_nodes[node.high], of_nodes[ref]);
  }

  Program program(context);
  std::vector<Stake> stakes;
  const auto stake_new_steps = [&](const Stake& stake) {
    if (program.steps().size() > stakes.capacity()) {
      context.admit(2.0 * static_cast<double>(program.steps().size() * sizeof(Stake)));
    }
    stakes.resize(program.steps().size(), stake);
  };
  // For each node, A_0, A_1, ... as far as the level or the number of its sets.
  std::vector<std::vector<Program::Value>> at_least{{1}, {1, 1}};
  for (const Node& node : std::span(cuts.nodes).subspan(2)) {
    const std::vector<Program::Value>& without = at_least[node.low];
    const std::vector<Program::Value>& with = at_least[node.high];
    std::vector<Program::Value> own{1};
    for (std::size_t j = 1; j <= level && j + 1 < without.size() + with.size(); ++j) {
      Program::Value failed = 0;
      for (std::size_t k = j - std::min(j, with.size() - 1); k <= j && k < without.size(); ++k) {
        pulse();
        failed = program.sum(failed, program.both(without[k], with[j - k]));
      }
      own.push_back(program.branch(node.variable, j < without.size() ? without[j] : 0, failed));
    }
    stake_new_steps(of_nodes[at_least.size()]);
    at_least.push_back(std::move(own));
  }
  Program::Value result = level < at_least[cuts.root].size() ? at_least[cuts.root][level] : 0;

  if (guard != nullptr) {
    std::vector<Program::Value> values{0, 1};
    for (const Node& node : std::span(guard->nodes).subspan(2)) {
      values.push_back(program.branch(node.variable, values[node.low], values[node.high]));
    }
    result = program.both(result, values[guard->root]);
  }
  stake_new_steps({});
  program.set_result(result);
  return std::make_unique<TruncatedEvaluation>(std::move(program), std::move(stakes), odds,
                                               truncation);
}

}  // namespace multicut::diagram
