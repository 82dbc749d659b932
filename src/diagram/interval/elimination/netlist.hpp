// A module without negations as a netlist of ANDs and ORs, with the implications between its wires.
#pragma once

#include <cstdint>
#include <vector>

#include "model/structure.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// The sources come first, then the gates, each after its inputs. The last wire is the top.
using Wire = std::uint32_t;

inline Wire wire_of(const model::Input& input, std::uint32_t sources) {
  return input.index + (input.is_gate ? sources : 0);
}

class Netlist {
 public:
  /// For a tree in normal form. Takes a time of (wires x inputs), and (wires x wires) bits.
  Netlist(const model::FaultTree& tree, std::uint32_t sources, const numeric::Context& context);

  [[nodiscard]] Wire wires() const { return static_cast<Wire>(inputs_.size()); }
  /// None for a source.
  [[nodiscard]] const std::vector<Wire>& inputs(Wire wire) const { return inputs_[wire]; }
  /// The top has one reader outside.
  [[nodiscard]] std::uint32_t readers(Wire wire) const { return readers_[wire]; }
  [[nodiscard]] bool is_and(Wire wire) const { return is_and_[wire]; }
  /// True only if `effect` is true in every state in which `cause` is. It may miss some such pairs.
  [[nodiscard]] bool implies(Wire cause, Wire effect) const {
    return (implied_[cause * row_ + effect / 64] >> effect % 64 & 1) != 0;
  }

 private:
  void find_effects(Wire cause);

  std::vector<std::vector<Wire>> inputs_;
  std::vector<std::uint32_t> readers_;
  std::vector<bool> is_and_;
  std::size_t row_;
  std::vector<std::uint64_t> implied_;
};

/// The same function with ANDs and ORs only, and with fewer links between distant gates.
model::FaultTree untangle(const model::FaultTree& tree, std::uint32_t sources,
                          const numeric::Context& context);

}  // namespace multicut::diagram
