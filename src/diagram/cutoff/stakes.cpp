#include "diagram/cutoff/stakes.hpp"

#include <algorithm>
#include <optional>

#include "diagram/rewrite/tree_writer.hpp"

namespace multicut::diagram {
namespace {

// Makes a sum or product an upper limit in spite of its rounding.
constexpr double upward = 1 + 0x1p-51;

/// That at least `needed` of these independent events occur.
Stake enough_of(const std::vector<Stake>& events, std::size_t needed, const Cutoff& cutoff,
                numeric::Pulse& pulse) {
  std::vector<Stake> at_least(needed + 1, no_stake(cutoff));
  at_least[0] = {};
  for (std::size_t taken = 1; taken <= events.size(); ++taken) {
    const std::size_t left = events.size() - taken;
    for (std::size_t j = std::min(taken, needed); j > 0 && j + left >= needed; --j) {
      pulse();
      at_least[j] =
          either_stake(at_least[j], both_stakes(at_least[j - 1], events[taken - 1], cutoff));
    }
  }
  return at_least[needed];
}

}  // namespace

Stake both_stakes(const Stake& a, const Stake& b, const Cutoff& cutoff) {
  return {a.chance * b.chance * upward, cutoff.joint(a.rarity, b.rarity)};
}

Stake either_stake(const Stake& a, const Stake& b) {
  return {std::min((a.chance + b.chance) * upward, Real(1)), std::min(a.rarity, b.rarity)};
}

std::vector<Stake> stakes_of_gates(const model::FaultTree& tree, std::span<const Chance> odds,
                                   const Cutoff& cutoff, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  const std::vector<std::uint32_t> gate_readers = count_readers(tree);
  std::vector<std::uint32_t> readers(odds.size());
  for (const model::Gate& gate : tree.gates) {
    for (const model::Input& input : gate.inputs) {
      if (!input.is_gate) ++readers[input.index];
    }
  }

  // For each gate: that it is true, if all its inputs are private; and that it lets a mistake by.
  std::vector<std::optional<Stake>> when_true;
  std::vector<Stake> when_open;
  const auto if_private = [&](const model::Input& input) -> std::optional<Stake> {
    if (input.is_gate)
      return gate_readers[input.index] == 1 ? when_true[input.index] : std::nullopt;
    if (input.negated || readers[input.index] > 1) return {};
    const Real& chance = odds[input.index].failed;
    return Stake{chance, cutoff.rarity_of(chance)};
  };
  for (const model::Gate& gate : tree.gates) {
    std::vector<Stake> privates;
    for (const model::Input& input : gate.inputs) {
      pulse();
      if (const std::optional<Stake> stake = if_private(input)) privates.push_back(*stake);
    }
    const std::size_t others = gate.inputs.size() - privates.size();
    const std::size_t needed = gate.threshold - std::min<std::size_t>(gate.threshold, others);
    when_open.push_back(enough_of(privates, needed, cutoff, pulse));
    when_true.push_back(others == 0 ? std::optional(when_open.back()) : std::nullopt);
  }

  std::vector<Stake> stakes(tree.gates.size(), no_stake(cutoff));
  stakes.back() = {};
  for (std::size_t gate = stakes.size(); gate-- > 0;) {
    const Stake through = both_stakes(stakes[gate], when_open[gate], cutoff);
    for (const model::Input& input : tree.gates[gate].inputs) {
      pulse();
      if (!input.is_gate) continue;
      stakes[input.index] =
          either_stake(stakes[input.index], if_private(input) ? stakes[gate] : through);
    }
  }
  return stakes;
}

}  // namespace multicut::diagram
