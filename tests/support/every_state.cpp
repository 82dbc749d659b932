#include "support/every_state.hpp"

#include <algorithm>
#include <bit>

#include "model/multicut_list.hpp"

namespace multicut::testing {
namespace {

bool bit(State state, std::int64_t index) {
  return (state >> index & 1) != 0;
}

int failed_in_window(State state, std::int64_t start, std::int64_t length, std::int64_t n) {
  int failed = 0;
  for (std::int64_t j = 0; j < length; ++j) failed += bit(state, (start + j) % n) ? 1 : 0;
  return failed;
}

bool fails(const model::KOutOfN& system, State state) {
  return std::popcount(state) >= system.k;
}

bool fails(const model::WithinConsecutive& system, State state) {
  for (std::int64_t start = 0; start + system.k <= system.n; ++start) {
    if (failed_in_window(state, start, system.k, system.n) >= system.r) return true;
  }
  return false;
}

bool fails(const model::Consecutive& system, State state) {
  return fails(model::WithinConsecutive{system.k, system.k, system.n}, state);
}

bool fails(const model::Circular& system, State state) {
  for (std::int64_t start = 0; start < system.n; ++start) {
    if (failed_in_window(state, start, system.k, system.n) == system.k) return true;
  }
  return false;
}

bool fails(const model::Lattice& grid, State state) {
  for (std::int64_t top = 0; top + grid.r <= grid.m; ++top) {
    for (std::int64_t left = 0; left + grid.s <= grid.n; ++left) {
      int failed = 0;
      for (std::int64_t row = top; row < top + grid.r; ++row) {
        failed += failed_in_window(state, row * grid.n + left, grid.s, grid.m * grid.n);
      }
      if (failed == grid.r * grid.s) return true;
    }
  }
  return false;
}

bool fails(const model::CutList& list, State state) {
  return std::ranges::any_of(list.cuts, [&](const auto& cut) {
    return std::ranges::all_of(cut, [&](const auto& part) { return bit(state, part.component); });
  });
}

bool fails(const model::FaultTree& tree, State state) {
  std::vector<bool> value;
  value.reserve(tree.gates.size());
  for (const model::Gate& gate : tree.gates) {
    value.push_back(std::ranges::count_if(gate.inputs, [&](const model::Input& input) {
                      return (input.is_gate ? value[input.index] : bit(state, input.index)) !=
                             input.negated;
                    }) >= gate.threshold);
  }
  return value.back();
}

bool fails(const model::Network& network, State state) {
  if (network.terminals.empty()) return false;
  std::vector<bool> reached(network.nodes);
  const auto works = [&](std::uint32_t node) {
    return !network.nodes_fail || !bit(state, network.component_of(node));
  };
  reached[network.terminals.front()] = works(network.terminals.front());
  for (bool grew = true; grew;) {
    grew = false;
    for (std::size_t j = 0; j < network.links.size(); ++j) {
      const auto [from, to, one_way] = network.links[j];
      if (bit(state, static_cast<std::int64_t>(j)) || reached[from] == reached[to]) continue;
      if (!works(from) || !works(to) || (one_way && reached[to])) continue;
      reached[from] = reached[to] = grew = true;
    }
  }
  return std::ranges::any_of(network.terminals, [&](auto node) { return !reached[node]; });
}

// Calls step(state with component j, state without it) for every j: the subset-sum pattern.
template <class Step>
void over_subsets(unsigned components, Step step) {
  for (State mask = 1; mask < State{1} << components; mask <<= 1) {
    for (State state = 0; state < State{1} << components; ++state) {
      if ((state & mask) != 0) step(state, state ^ mask);
    }
  }
}

std::vector<State> minimal_failed_states(const model::Structure& structure, unsigned components) {
  std::vector<bool> failed(State{1} << components);
  for (State state = 0; state < failed.size(); ++state) failed[state] = is_failed(structure, state);
  std::vector<std::uint32_t> failed_inside(failed.begin(), failed.end());
  over_subsets(components, [&](State up, State down) { failed_inside[up] += failed_inside[down]; });
  std::vector<State> cuts;
  for (State state = 0; state < failed.size(); ++state) {
    if (failed[state] && failed_inside[state] == 1) cuts.push_back(state);
  }
  return cuts;
}

}  // namespace

bool is_failed(const model::Structure& structure, State state) {
  return std::visit([&](const auto& system) { return fails(system, state); }, structure);
}

model::ComponentSet members_of(State state) {
  model::ComponentSet members;
  for (; state != 0; state &= state - 1) members.push_back(std::countr_zero(state));
  return members;
}

EveryState::EveryState(const model::Structure& structure, unsigned components)
    : EveryState(minimal_failed_states(structure, components), components) {}

EveryState::EveryState(const std::vector<State>& cuts, unsigned components)
    : components_(components), y_(State{1} << components) {
  for (const State cut : cuts) y_[cut] = 1;
  over_subsets(components, [&](State up, State down) { y_[up] += y_[down]; });
}

std::vector<model::ComponentSet> EveryState::multicuts(std::uint32_t level) const {
  std::vector<model::ComponentSet> sets;
  for (State state = 0; state < states(); ++state) {
    if (y_[state] < level) continue;
    auto members = members_of(state);
    if (std::ranges::all_of(members, [&](auto j) { return y_[state ^ State{1} << j] < level; })) {
      sets.push_back(std::move(members));
    }
  }
  std::ranges::sort(sets, model::listed_before);
  return sets;
}

Real EveryState::probability_of(State state, const model::Chances& chances) const {
  Real product = 1;
  for (unsigned j = 0; j < components_; ++j) {
    product *= bit(state, j) ? chances[j].failed : chances[j].working;
  }
  return product;
}

Real EveryState::at_least(std::uint32_t level, const model::Chances& chances) const {
  return distribution(level, chances).back();
}

model::Distribution EveryState::distribution(std::uint32_t cap,
                                             const model::Chances& chances) const {
  model::Distribution law(cap + 1);
  for (State state = 0; state < states(); ++state) {
    law[std::min(cap, y_[state])] += probability_of(state, chances);
  }
  return law;
}

std::vector<Integer> EveryState::states_by_size(std::uint32_t level) const {
  std::vector<Integer> counts(components_ + 1);
  for (State state = 0; state < states(); ++state) {
    if (y_[state] >= level) ++counts[std::popcount(state)];
  }
  return counts;
}

std::vector<std::int64_t> EveryState::numerator(std::uint32_t level) const {
  std::vector<std::int64_t> terms(states());
  for (State state = 0; state < states(); ++state) terms[state] = y_[state] >= level ? 1 : 0;
  over_subsets(components_, [&](State up, State down) { terms[up] -= terms[down]; });
  return terms;
}

numeric::Polynomial EveryState::polynomial(std::uint32_t level) const {
  const auto terms = numerator(level);
  numeric::Polynomial coefficients(components_ + 1);
  for (State state = 0; state < states(); ++state)
    coefficients[std::popcount(state)] += terms[state];
  while (!coefficients.empty() && coefficients.back() == 0) coefficients.pop_back();
  return coefficients;
}

::testing::AssertionResult close(const Real& actual, const Real& expected, double relative) {
  if (actual == expected || (!expected.is_zero() &&
                             std::fabs(((actual - expected) / expected).to_double()) <= relative)) {
    return ::testing::AssertionSuccess();
  }
  return ::testing::AssertionFailure()
         << actual.to_string() << " is not within " << relative << " of " << expected.to_string();
}

}  // namespace multicut::testing
