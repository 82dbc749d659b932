// Writes fault trees in normal form, which every rewriting pass takes and gives:
//   only components are negated, and every gate is reached from the top;
//   no gate is constant, has one input, or equals another;
//   inputs are sorted, and an AND or an OR lists none twice.
// The top alone may be constant or have one input, when it is the only gate.
//
// Each gate is simplified as it is written, at the cost of sorting its inputs and one search.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "model/structure.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

enum class Connective { any, all, vote };

inline Connective connective_of(const model::Gate& gate) {
  if (gate.threshold == 1) return Connective::any;
  return gate.threshold == gate.inputs.size() ? Connective::all : Connective::vote;
}

/// AND for OR, and OR for AND.
inline Connective dual_of(Connective connective) {
  return connective == Connective::any ? Connective::all : Connective::any;
}

class TreeWriter {
 public:
  static constexpr model::Input never{std::numeric_limits<std::uint32_t>::max(), true, false};
  static constexpr model::Input always{never.index, true, true};

  TreeWriter() = default;
  /// A writer that polls the context, which must outlive it.
  explicit TreeWriter(const numeric::Context& context) : pulse_(context) {}

  /// An input that is true when at least `threshold` of these are.
  model::Input at_least(std::size_t threshold, std::vector<model::Input> inputs);
  /// The OR or the AND of the inputs.
  model::Input join(Connective connective, std::vector<model::Input> inputs);
  /// A gate of the same kind as `gate`, over other inputs. A vote keeps its threshold.
  model::Input like(const model::Gate& gate, std::vector<model::Input> inputs);

  model::FaultTree finish(model::Input top) &&;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t gate = never.index;
  };
  std::uint32_t find_or_add(model::Gate gate);

  std::optional<numeric::Pulse> pulse_;
  std::vector<model::Gate> gates_;
  /// An open-addressed index of the gates.
  std::vector<Slot> slots_ = std::vector<Slot>(16);
};

/// What an input of a tree has become, given what its gates have.
inline model::Input renamed(const model::Input& input, const std::vector<model::Input>& gates) {
  return input.is_gate ? gates[input.index] : input;
}

/// For each gate, how often it is an input.
std::vector<std::uint32_t> count_readers(const model::FaultTree& tree);

/// One more than the largest component that the tree reads.
std::size_t component_range(const model::FaultTree& tree);

}  // namespace multicut::diagram
