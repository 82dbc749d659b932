// A cut is an AND and a window is a vote, under one OR. The dual of "at least k of m" is "at least
// m - k + 1 of m", so dualising a tree changes only its thresholds.
#include "model/gates_of.hpp"

#include <algorithm>
#include <stdexcept>

namespace multicut::model {
namespace {

FaultTree any_of_gates(std::vector<Gate> gates) {
  Gate top{1, {}};
  top.inputs.reserve(gates.size());
  for (std::uint32_t gate = 0; gate < gates.size(); ++gate) top.inputs.push_back({gate, true});
  gates.push_back(std::move(top));
  return {std::move(gates)};
}

// Fails when, in some window, `threshold` of the components member(window, 0 ... size - 1) fail.
template <class Member>
FaultTree any_window(std::int64_t windows, std::int64_t size, std::int64_t threshold, Member member,
                     const numeric::Context& context) {
  context.admit(static_cast<double>(windows) * static_cast<double>(size + 8) * sizeof(Input));
  numeric::Pulse pulse(context);
  std::vector<Gate> gates(windows);
  for (std::int64_t window = 0; window < windows; ++window) {
    gates[window].threshold = static_cast<std::uint32_t>(threshold);
    gates[window].inputs.reserve(size);
    for (std::int64_t place = 0; place < size; ++place) {
      gates[window].inputs.push_back({static_cast<Component>(member(window, place))});
      pulse();
    }
  }
  return any_of_gates(std::move(gates));
}

FaultTree spell(const WithinConsecutive& line, const numeric::Context& context) {
  return any_window(line.n - line.k + 1, line.k, line.r, std::plus<>(), context);
}

FaultTree spell(const KOutOfN& system, const numeric::Context& context) {
  return spell(WithinConsecutive{system.k, system.n, system.n}, context);
}

FaultTree spell(const Consecutive& line, const numeric::Context& context) {
  return spell(WithinConsecutive{line.k, line.k, line.n}, context);
}

FaultTree spell(const Circular& ring, const numeric::Context& context) {
  const auto member = [&](std::int64_t start, std::int64_t place) {
    return (start + place) % ring.n;
  };
  return any_window(ring.k == ring.n ? 1 : ring.n, ring.k, ring.k, member, context);
}

FaultTree spell(const Lattice& grid, const numeric::Context& context) {
  const std::int64_t across = grid.n - grid.s + 1;
  const auto member = [&](std::int64_t block, std::int64_t place) {
    return (block / across + place / grid.s) * grid.n + block % across + place % grid.s;
  };
  return any_window((grid.m - grid.r + 1) * across, grid.r * grid.s, grid.r * grid.s, member,
                    context);
}

FaultTree spell(const CutList& list, const numeric::Context& /*context*/) {
  std::vector<Gate> gates;
  gates.reserve(list.cuts.size() + 1);
  for (const auto& cut : list.cuts) {
    Gate& gate = gates.emplace_back(Gate{static_cast<std::uint32_t>(cut.size()), {}});
    for (const Damage& part : cut) gate.inputs.push_back({part.component});
  }
  return any_of_gates(std::move(gates));
}

FaultTree spell(const FaultTree& tree, const numeric::Context& /*context*/) {
  return tree;
}

FaultTree spell(const Network& /*network*/, const numeric::Context& /*context*/) {
  throw std::logic_error("a network has no gates");
}

}  // namespace

FaultTree gates_of(const Structure& structure, const numeric::Context& context) {
  return std::visit([&](const auto& system) { return spell(system, context); }, structure);
}

FaultTree dual(FaultTree tree) {
  for (Gate& gate : tree.gates) {
    const auto never = static_cast<std::uint32_t>(gate.inputs.size() + 1);
    gate.threshold = never - std::min(gate.threshold, never);
  }
  return tree;
}

}  // namespace multicut::model
