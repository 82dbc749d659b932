// The passes that shrink a tree, and the schedule of all the passes.
#include <algorithm>
#include <array>
#include <utility>

#include "diagram/rewrite/passes.hpp"
#include "diagram/rewrite/tree_writer.hpp"

namespace multicut::diagram {
namespace {

// Each round is linear, and later ones find ever less.
constexpr int most_rewriting_rounds = 8;
// So a very large tree gets one round, and rewriting it costs about as much as reading it did.
constexpr std::size_t most_inputs_reread = 100'000;

std::size_t count_inputs(const model::FaultTree& tree) {
  std::size_t inputs = 0;
  for (const model::Gate& gate : tree.gates) inputs += gate.inputs.size();
  return inputs;
}

}  // namespace

// Fewer than k of n are true when at least n - k + 1 are false.
model::FaultTree normalise(const model::FaultTree& tree, const numeric::Context& context) {
  const bool both_signs = has_negations(tree);
  TreeWriter writer(context);
  std::vector<std::array<model::Input, 2>> written;  // each gate, and its negation
  const auto inputs_of = [&](const model::Gate& gate, bool flipped) {
    std::vector<model::Input> inputs = gate.inputs;
    for (model::Input& input : inputs) {
      input.negated = input.negated != flipped;
      if (input.is_gate) input = written[input.index][input.negated ? 1 : 0];
    }
    return inputs;
  };
  for (const model::Gate& gate : tree.gates) {
    const std::size_t beyond = gate.inputs.size() + 1;
    const std::size_t threshold = std::min<std::size_t>(gate.threshold, beyond);
    written.push_back({writer.at_least(threshold, inputs_of(gate, false)),
                       both_signs ? writer.at_least(beyond - threshold, inputs_of(gate, true))
                                  : TreeWriter::never});
  }
  return std::move(writer).finish(written.back()[0]);
}

model::FaultTree coalesce(const model::FaultTree& tree, const numeric::Context& context) {
  const std::vector<std::uint32_t> readers = count_readers(tree);
  std::vector<bool> merged(tree.gates.size());
  for (const model::Gate& gate : tree.gates) {
    const Connective connective = connective_of(gate);
    for (const model::Input& input : gate.inputs) {
      if (!input.is_gate || readers[input.index] > 1 || connective == Connective::vote) continue;
      merged[input.index] = connective_of(tree.gates[input.index]) == connective;
    }
  }
  TreeWriter writer(context);
  std::vector<model::Input> written(tree.gates.size());
  for (std::size_t gate = 0; gate < tree.gates.size(); ++gate) {
    if (merged[gate]) continue;
    std::vector<model::Input> inputs;
    for (std::vector<model::Input> waiting = tree.gates[gate].inputs; !waiting.empty();) {
      const model::Input input = waiting.back();
      waiting.pop_back();
      if (input.is_gate && merged[input.index]) {
        const auto& inner = tree.gates[input.index].inputs;
        waiting.insert(waiting.end(), inner.begin(), inner.end());
      } else {
        inputs.push_back(renamed(input, written));
      }
    }
    written[gate] = writer.like(tree.gates[gate], std::move(inputs));
  }
  return std::move(writer).finish(written.back());
}

model::FaultTree simplify(const model::FaultTree& tree, const numeric::Context& context) {
  model::FaultTree result = normalise(tree, context);
  const auto repeat = [&](std::initializer_list<decltype(&coalesce)> passes) {
    std::size_t inputs_read = 0;
    for (int round = 0; round < most_rewriting_rounds && result.gates.size() > 1; ++round) {
      const std::size_t before = count_inputs(result);
      for (const auto pass : passes) result = pass(result, context);
      inputs_read += before;
      if (count_inputs(result) == before || inputs_read > most_inputs_reread) return;
    }
  };
  result = coalesce(result, context);
  repeat({absorb, coalesce, factor_out, coalesce});
  repeat({split_independent, merge_twins});
  return result;
}

}  // namespace multicut::diagram
