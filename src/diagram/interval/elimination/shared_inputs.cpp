#include "diagram/interval/elimination/shared_inputs.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "diagram/interval/elimination/netlist.hpp"
#include "diagram/rewrite/tree_writer.hpp"

namespace multicut::diagram {
namespace {

// Greater gains than this are taken in the order of their gates.
constexpr std::size_t great_sharing_gain = 32;

class InputSharer {
 public:
  InputSharer(const model::FaultTree& tree, std::uint32_t sources, const numeric::Context& context)
      : pulse_(context), sources_(sources), wires_(sources) {
    for (const model::Gate& gate : tree.gates) {
      std::vector<Wire> inputs;
      inputs.reserve(gate.inputs.size());
      for (const model::Input& input : gate.inputs) inputs.push_back(wire_of(input, sources));
      std::ranges::sort(inputs);
      top_ = add_gate(connective_of(gate), std::move(inputs));
    }
  }

  void share(std::size_t least_gain) {
    for (Wire gate = sources_; gate < wires_.size(); ++gate) {
      for (Block block; (block = best_block_of(gate)).gain() >= least_gain;) take_out(block);
    }
  }

  /// A new gate comes after its readers, so the order has to be found again.
  [[nodiscard]] model::FaultTree tree() const {
    TreeWriter writer;
    std::vector<model::Input> written(wires_.size());
    std::vector<std::size_t> inputs_written(wires_.size());
    std::vector<Wire> ready;
    for (Wire source = sources_; source-- > 0;) ready.push_back(source);
    while (!ready.empty()) {
      const Wire wire = ready.back();
      ready.pop_back();
      const auto& [connective, inputs, readers] = wires_[wire];
      std::vector<model::Input> read;
      read.reserve(inputs.size());
      for (const Wire input : inputs) read.push_back(written[input]);
      written[wire] = wire < sources_ ? model::Input{wire, false, false}
                                      : writer.join(connective, std::move(read));
      for (const Wire reader : readers) {
        if (++inputs_written[reader] == wires_[reader].inputs.size()) ready.push_back(reader);
      }
    }
    return std::move(writer).finish(written[top_]);
  }

 private:
  struct Links {
    Connective connective = Connective::any;
    /// Both are sorted.
    std::vector<Wire> inputs, readers;
  };
  /// Each of the gates reads each of the inputs.
  struct Block {
    std::vector<Wire> inputs, gates;

    /// The operations that are saved.
    [[nodiscard]] std::size_t gain() const {
      return gates.empty() ? 0 : (inputs.size() - 1) * (gates.size() - 1);
    }
  };

  Wire add_gate(Connective connective, std::vector<Wire> inputs) {
    const auto gate = static_cast<Wire>(wires_.size());
    for (const Wire input : inputs) wires_[input].readers.push_back(gate);
    wires_.push_back({connective, std::move(inputs), {}});
    return gate;
  }

  /// Tries what the gate has in common with each other gate.
  Block best_block_of(Wire gate) {
    std::map<Wire, std::vector<Wire>> in_common;
    for (const Wire input : wires_[gate].inputs) {
      for (const Wire other : wires_[input].readers) {
        pulse_();
        if (other != gate && wires_[other].connective == wires_[gate].connective) {
          in_common[other].push_back(input);
        }
      }
    }
    std::erase_if(in_common, [](const auto& entry) { return entry.second.size() < 2; });
    Block best;
    for (const auto& [partner, inputs] : in_common) {
      if (inputs == best.inputs) continue;
      Block block{inputs, {gate}};
      for (const auto& [other, theirs] : in_common) {
        pulse_(static_cast<std::int64_t>(theirs.size()));
        if (std::ranges::includes(theirs, inputs)) block.gates.push_back(other);
      }
      if (block.gain() > best.gain()) best = std::move(block);
    }
    std::ranges::sort(best.gates);
    return best;
  }

  void take_out(const Block& block) {
    const auto remove = [](std::vector<Wire>& wires, const std::vector<Wire>& gone) {
      std::erase_if(wires, [&](Wire wire) { return std::ranges::binary_search(gone, wire); });
    };
    const Wire shared = add_gate(wires_[block.gates[0]].connective, block.inputs);
    wires_[shared].readers = block.gates;
    for (const Wire input : block.inputs) remove(wires_[input].readers, block.gates);
    for (const Wire gate : block.gates) {
      remove(wires_[gate].inputs, block.inputs);
      wires_[gate].inputs.push_back(shared);
    }
  }

  numeric::Pulse pulse_;
  std::uint32_t sources_;
  std::vector<Links> wires_;
  Wire top_ = 0;
};

}  // namespace

model::FaultTree with_shared_inputs(const model::FaultTree& tree, std::uint32_t sources,
                                    const numeric::Context& context) {
  InputSharer sharer(tree, sources, context);
  for (std::size_t gain = great_sharing_gain; gain > 0; gain /= 2) sharer.share(gain);
  return sharer.tree();
}

}  // namespace multicut::diagram
