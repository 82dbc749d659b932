#include "diagram/interval/gate_bounds.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "diagram/rewrite/tree_writer.hpp"
#include "numeric/real.hpp"

namespace multicut::diagram {

// A gate that needs k inputs fails no more often than 1/k of their expected number (Markov). An AND
// fails no more often than any input, or than all its sources, which are independent. A cut with a
// marked source fails the gate through an input that it fails with that source's help.
Real risk_through(const model::FaultTree& tree, std::span<const CountLaw> laws,
                  const std::vector<bool>& marked) {
  struct Risks {
    Real any, through_marked;
  };
  std::vector<Risks> gates;
  std::uint64_t roundings = 0;
  for (const model::Gate& gate : tree.gates) {
    Risks sum;
    Real least = 1;
    Real all_sources = 1;
    for (const model::Input& input : gate.inputs) {
      const Real risk =
          input.is_gate ? gates[input.index].any : tail_of(laws[input.index].tails, 1).high;
      sum.any += risk;
      if (input.is_gate) {
        sum.through_marked += gates[input.index].through_marked;
      } else {
        if (marked[input.index]) sum.through_marked += risk;
        all_sources *= risk;
      }
      least = std::min(least, risk);
    }
    const Real any = connective_of(gate) == Connective::all
                         ? std::min(least, all_sources)
                         : std::min(sum.any / gate.threshold, Real(1));
    gates.push_back({any, std::min(sum.through_marked, any)});
    roundings += gate.inputs.size() + 1;
  }
  return widened({0, gates.back().through_marked}, roundings).high;
}

// Treats all inputs as independent and rare. A failure of an AND is owed to each of its inputs, and
// one of an OR to each in proportion to its chance.
std::vector<std::uint32_t> rank_sources(const model::FaultTree& tree,
                                        std::span<const CountLaw> laws) {
  std::vector<Real> chances;
  std::vector<Real> sums;
  const auto chance_of = [&](const model::Input& input) {
    return input.is_gate ? chances[input.index] : tail_of(laws[input.index].tails, 1).high;
  };
  // Sharing can square a chance at every gate, which no exponent could follow.
  const Real least_chance = Real::from_parts(1, -(1 << 24));
  for (const model::Gate& gate : tree.gates) {
    Real sum;
    Real product = 1;
    for (const model::Input& input : gate.inputs) {
      sum += chance_of(input);
      product *= chance_of(input);
    }
    const Real chance = connective_of(gate) == Connective::all
                            ? product
                            : numeric::power_of(sum / (sum + gate.threshold), gate.threshold);
    chances.push_back(std::max(chance, least_chance));
    sums.push_back(std::max(sum, least_chance));
  }

  std::vector<Real> of_gates(tree.gates.size());
  std::vector<Real> of_sources(laws.size());
  of_gates.back() = 1;
  for (std::size_t index = tree.gates.size(); index-- > 0;) {
    const model::Gate& gate = tree.gates[index];
    for (const model::Input& input : gate.inputs) {
      const Real share = connective_of(gate) == Connective::all
                             ? 1
                             : std::min(chance_of(input) * gate.threshold / sums[index], Real(1));
      (input.is_gate ? of_gates : of_sources)[input.index] += share * of_gates[index];
    }
  }
  std::vector<std::uint32_t> ranking(laws.size());
  std::iota(ranking.begin(), ranking.end(), 0);
  std::ranges::stable_sort(ranking, [&](auto a, auto b) { return of_sources[a] > of_sources[b]; });
  return ranking;
}

model::FaultTree without_sources(const model::FaultTree& tree, const std::vector<bool>& marked) {
  TreeWriter writer;
  std::vector<model::Input> written;
  for (const model::Gate& gate : tree.gates) {
    std::vector<model::Input> inputs = gate.inputs;
    for (model::Input& input : inputs) {
      input = !input.is_gate && marked[input.index] ? TreeWriter::never : renamed(input, written);
    }
    written.push_back(writer.like(gate, std::move(inputs)));
  }
  return std::move(writer).finish(written.back());
}

}  // namespace multicut::diagram
