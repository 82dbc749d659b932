#include "diagram/shared/plant_gates.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "diagram/rewrite/tree_writer.hpp"

namespace multicut::diagram {
namespace {

// Real groups are a few gates deep. The limit keeps a long chain near-linear.
constexpr int most_grouping_rounds = 16;
// Merging a chain of gates one by one copies their inputs again and again, so wide ones stay apart.
constexpr std::size_t widest_merged_gate = 256;

constexpr model::Input never = TreeWriter::never;

model::Input flipped_if(bool flip, model::Input input) {
  input.negated = input.negated != flip;
  return input;
}

// How often each gate is read from the tops. A top counts twice, so that it is never merged away.
std::vector<std::uint32_t> readers_in(const PlantGates& plant) {
  std::vector<std::uint32_t> readers(plant.gates.size());
  for (const std::uint32_t root : plant.roots) readers[root] += 2;
  for (std::size_t gate = readers.size(); gate-- > 0;) {
    if (readers[gate] == 0) continue;
    for (const model::Input& input : plant.gates[gate].inputs) {
      if (input.is_gate) ++readers[input.index];
    }
  }
  return readers;
}

// Puts names[leaf] for each leaf, folds constants and gates of one input, and merges a gate into
// its only reader where the two are of one kind.
void tidy(PlantGates& plant, const std::vector<std::uint32_t>& names, numeric::Pulse& pulse) {
  const std::vector<std::uint32_t> readers = readers_in(plant);
  std::vector<model::Gate> kept;
  std::vector<bool> has_one_reader;
  std::vector<model::Input> written(plant.gates.size());
  const auto add = [&](model::Gate gate, bool is_read_once) {
    kept.push_back(std::move(gate));
    has_one_reader.push_back(is_read_once);
    return model::Input{static_cast<std::uint32_t>(kept.size() - 1), true};
  };
  for (std::size_t index = 0; index < readers.size(); ++index) {
    if (readers[index] == 0) continue;
    std::int64_t needed = plant.gates[index].threshold;
    std::vector<model::Input> inputs;
    for (const model::Input& given : plant.gates[index].inputs) {
      pulse();
      const model::Input input = flipped_if(
          given.negated, given.is_gate ? written[given.index] : model::Input{names[given.index]});
      if (input == TreeWriter::always) --needed;
      if (input != TreeWriter::always && input != never) inputs.push_back(input);
    }
    if (needed <= 0 || needed > std::ssize(inputs)) {
      written[index] = flipped_if(needed <= 0, never);
      continue;
    }
    model::Gate gate{static_cast<std::uint32_t>(needed), std::move(inputs)};
    const Connective connective = connective_of(gate);
    if (connective != Connective::vote && gate.inputs.size() > 1) {
      std::set<model::Input> seen;
      for (const model::Input& input : std::exchange(gate.inputs, {})) {
        const bool merges = input.is_gate && !input.negated && has_one_reader[input.index] &&
                            connective_of(kept[input.index]) == connective &&
                            kept[input.index].inputs.size() <= widest_merged_gate;
        for (const model::Input& part :
             merges ? std::span<const model::Input>(kept[input.index].inputs)
                    : std::span(&input, 1)) {
          pulse();
          if (seen.insert(part).second) gate.inputs.push_back(part);
        }
      }
      gate.threshold = connective == Connective::any ? 1 : gate.inputs.size();
    }
    if (gate.inputs.size() > 1) {
      written[index] = add(std::move(gate), readers[index] == 1);
      continue;
    }
    written[index] = gate.inputs[0];
    if (written[index].is_gate && readers[index] > 1) has_one_reader[written[index].index] = false;
  }
  for (std::uint32_t& root : plant.roots) {
    const model::Input top = written[root];
    if (top.is_gate && top.index == never.index) {
      root = add({top.negated ? 0U : 1U, {}}, false).index;
    } else {
      root = top.is_gate && !top.negated ? top.index : add({1, {top}}, false).index;
    }
  }
  plant.gates = std::move(kept);
}

// Names each twin after the first of its group, and says whether there were any.
bool group_twins(PlantGates& plant, std::vector<std::uint32_t>& names, numeric::Pulse& pulse) {
  const std::vector<std::uint32_t> readers = readers_in(plant);
  std::vector<std::vector<std::uint32_t>> read_by(plant.leaves.size());
  std::vector<bool> stays_alone(plant.leaves.size());
  for (std::uint32_t gate = 0; gate < readers.size(); ++gate) {
    if (readers[gate] == 0) continue;
    const Connective connective = connective_of(plant.gates[gate]);
    for (const model::Input& input : plant.gates[gate].inputs) {
      pulse();
      if (input.is_gate) continue;
      std::vector<std::uint32_t>& gates = read_by[input.index];
      gates.push_back(gate);
      if (input.negated || connective == Connective::vote ||
          connective != connective_of(plant.gates[gates.front()])) {
        stays_alone[input.index] = true;
      }
    }
  }
  std::map<std::vector<std::uint32_t>, std::vector<std::uint32_t>> twins;
  for (std::uint32_t leaf = 0; leaf < read_by.size(); ++leaf) {
    pulse();
    if (!stays_alone[leaf] && !read_by[leaf].empty())
      twins[std::move(read_by[leaf])].push_back(leaf);
  }
  const std::size_t groups_before = plant.groups.size();
  for (const auto& [gates, leaves] : twins) {
    if (leaves.size() == 1) continue;
    Group group{connective_of(plant.gates[gates.front()]) == Connective::all};
    for (const std::uint32_t leaf : leaves) {
      group.members.push_back(plant.leaves[leaf]);
      names[leaf] = leaves.front();
    }
    plant.leaves[leaves.front()] = {static_cast<std::uint32_t>(plant.groups.size()), true};
    plant.groups.push_back(std::move(group));
  }
  return plant.groups.size() > groups_before;
}

}  // namespace

PlantGates plant_gates(std::span<const model::Gate> gates, std::size_t events,
                       std::span<const std::uint32_t> roots, const numeric::Context& context) {
  PlantGates plant{.gates = {gates.begin(), gates.end()}, .roots = {roots.begin(), roots.end()}};
  std::vector<std::uint32_t> names(events);
  std::iota(names.begin(), names.end(), 0);
  for (const std::uint32_t event : names) plant.leaves.push_back({event});
  numeric::Pulse pulse(context);
  tidy(plant, names, pulse);
  for (int round = 0; round < most_grouping_rounds && group_twins(plant, names, pulse); ++round) {
    tidy(plant, names, pulse);
  }
  return plant;
}

}  // namespace multicut::diagram
