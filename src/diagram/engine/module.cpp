#include "diagram/engine/module.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "diagram/engine/cuts.hpp"
#include "diagram/order/layers.hpp"
#include "diagram/rewrite/tree_writer.hpp"

namespace multicut::diagram {
namespace {

struct Operand {
  /// No variable of the operand comes before this one.
  Variable top;
  Program::Value value;
  bool is_variable = false;
};

// With T_j for "at least j of the operands so far", one more operand x gives T_j + x T_{j-1}.
// The deepest operands go first, so that a variable usually just sits on top of both.
Operand write_gate(Program& program, std::size_t threshold, std::vector<Operand> operands) {
  std::ranges::stable_sort(operands, std::greater(), &Operand::top);
  std::vector<Program::Value> at_least(threshold + 1, 0);
  at_least[0] = 1;
  Variable top = Node::no_variable;
  for (std::size_t taken = 1; taken <= operands.size(); ++taken) {
    const Operand& operand = operands[taken - 1];
    const std::size_t left = operands.size() - taken;
    for (std::size_t j = std::min(taken, threshold); j > 0 && j + left >= threshold; --j) {
      at_least[j] = operand.is_variable && operand.top < top
                        ? program.branch(operand.top, at_least[j], at_least[j - 1])
                        : program.sum(at_least[j], program.both(operand.value, at_least[j - 1]));
    }
    top = operand.top;
  }
  return {top, at_least[threshold]};
}

// Adding operands one by one to a large result walks through it each time, so a wide AND or OR is
// built from its neighbouring operands in small batches.
Operand write_wide_gate(Program& program, const model::Gate& gate, std::vector<Operand> operands) {
  constexpr std::size_t widest_plain_gate = 64;
  constexpr std::size_t batch = 8;
  const Connective connective = connective_of(gate);
  const auto write = [&](std::vector<Operand> some) {
    const std::size_t threshold = connective == Connective::all ? some.size() : gate.threshold;
    return write_gate(program, threshold, std::move(some));
  };
  while (connective != Connective::vote && operands.size() > widest_plain_gate) {
    std::ranges::stable_sort(operands, {}, &Operand::top);
    std::vector<Operand> batches;
    for (auto at = operands.begin(); at != operands.end();) {
      const auto end = std::ranges::next(at, batch, operands.end());
      batches.push_back(write({std::exchange(at, end), end}));
    }
    operands = std::move(batches);
  }
  return write(std::move(operands));
}

// Reversing the whole of a good order can make the diagram of Y many times dearer.
void reverse_runs(Order& order, unsigned variant) {
  const std::ptrdiff_t run = 7 + variant % 8;
  for (auto at = order.begin(); at != order.end();) {
    const auto end = std::ranges::next(at, run, order.end());
    std::reverse(std::exchange(at, end), end);
  }
}

// A given order is good for reasons that are not known here, so its variant stays close to it.
void swap_neighbours(Module& module, const numeric::Context& context) {
  const std::span root(&module.diagram.root, 1);
  Layers layers(module.diagram.nodes, root, module.sources.size(), context);
  for (std::size_t at = 0; at + 1 < module.sources.size(); at += 2) layers.exchange_at(at);
  module.diagram.nodes = layers.nodes(root);
  module.sources = arranged(module.sources, layers.order());
}

}  // namespace

Program gate_program(const model::FaultTree& tree, const Order& order,
                     const numeric::Context& context, std::vector<std::size_t>* ends) {
  const Order positions = inverse(order);
  Program program(context);
  std::vector<Operand> gates;
  const auto operand_of = [&](const model::Input& input) -> Operand {
    if (input.is_gate) return gates[input.index];
    const Variable variable = positions[input.index];
    if (input.negated) return {variable, program.branch(variable, 1, 0)};
    return {variable, program.branch(variable, 0, 1), true};
  };
  for (const model::Gate& gate : tree.gates) {
    std::vector<Operand> operands;
    operands.reserve(gate.inputs.size());
    for (const model::Input& input : gate.inputs) operands.push_back(operand_of(input));
    gates.push_back(write_wide_gate(program, gate, std::move(operands)));
    if (ends != nullptr) ends->push_back(program.steps().size());
  }
  program.set_result(gates.back().value);
  return program;
}

std::uint64_t bytes_of(const Module& module) {
  return sizeof(module) + numeric::bytes_in(module.sources) +
         numeric::bytes_in(module.diagram.nodes);
}

std::unique_ptr<Race> race_for(const std::shared_ptr<const GateModule>& gates,
                               unsigned order_variant) {
  const auto guess = [=](std::size_t number, const numeric::Context& context) {
    Order order = guess_order(gates->tree, gates->sources.size(), number, context);
    if (order_variant != 0) reverse_runs(order, order_variant);
    return order;
  };
  return std::make_unique<Race>(guess, [=](const Order& order, const numeric::Context& context) {
    return gate_program(gates->tree, order, context);
  });
}

Module module_of(const StructureDiagram& given, unsigned order_variant,
                 const numeric::Context& context) {
  Module module;
  for (const model::Component component : given.order) module.sources.push_back({component});
  Store store(context);
  numeric::Pulse pulse(context);
  std::vector<Ref> refs{0, 1};
  for (const StructureDiagram::Node& node : given.nodes) {
    pulse();
    refs.push_back(store.branch(node.position, refs[node.if_working], refs[node.if_failed]));
  }
  module.diagram = std::move(store).release(refs[given.root]);
  if (order_variant != 0) swap_neighbours(module, context);
  return module;
}

Module monotone_hull(const Module& module, const numeric::Context& context) {
  Order present(module.sources.size());
  std::iota(present.begin(), present.end(), 0);
  Race alone([&](std::size_t, const numeric::Context&) { return present; },
             [&](const Order&, const numeric::Context& own) {
               return hull_program(module.diagram, present.size(), own);
             },
             1);
  OrderedDiagram hull = *alone.advance(unlimited_work, context);
  return {arranged(module.sources, hull.order), std::move(hull.diagram)};
}

Order places_among(const std::vector<Source>& listed, const std::vector<Source>& sources) {
  std::map<std::pair<bool, std::uint32_t>, std::uint32_t> places;
  for (const Source& source : listed) {
    places.emplace(std::pair(source.is_module, source.index), places.size());
  }
  Order order;
  for (const Source& source : sources) order.push_back(places.at({source.is_module, source.index}));
  return order;
}

Diagram function_in_order(const Module& module, const std::vector<Source>& sources,
                          const numeric::Context& context) {
  const Order order = places_among(module.gates->sources, sources);
  return evaluate(gate_program(module.gates->tree, order, context), context);
}

}  // namespace multicut::diagram
