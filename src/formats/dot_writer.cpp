#include "formats/dot_writer.hpp"

#include <fmt/core.h>

#include "model/part_names.hpp"
#include "text/escape.hpp"

namespace multicut::formats {
namespace {

// The lines that are not empty. In a label, Graphviz gives meaning to \N and to &amp;.
std::string dot_label(std::initializer_list<std::string_view> lines) {
  // Graphviz reads no quoted string of more than 16 kB, but joins them.
  constexpr std::size_t longest_piece = 4000;
  std::string label = "\"";
  std::size_t piece_start = 0;
  for (const std::string_view line : lines) {
    if (label.size() > 1 && !line.empty()) label += "\\n";
    for (const char c : text::printable(line)) {
      const bool continues_letter = (static_cast<unsigned char>(c) & 0xc0) == 0x80;
      if (label.size() - piece_start > longest_piece && !continues_letter) {
        label += "\" + \"";
        piece_start = label.size();
      }
      if (c == '"' || c == '\\') label += '\\';
      label += c;
      if (c == '&') label += "amp;";
    }
  }
  return label + '"';
}

// Graphviz has no symbols for gates, so a gate says what it is, and has a shape near its symbol's.
std::pair<std::string, std::string_view> dot_gate(const model::Gate& gate) {
  if (gate.threshold == 0) return {"TRUE", "house"};
  if (gate.threshold > gate.inputs.size()) return {"FALSE", "house"};
  if (gate.threshold == 1) return {"OR", "trapezium"};
  if (gate.threshold == gate.inputs.size()) return {"AND", "box"};
  return {fmt::format("at least {} of {}", gate.threshold, gate.inputs.size()), "hexagon"};
}

void write_dot_tree(std::ostream& out, const model::Model& model, numeric::Pulse& pulse) {
  const model::System& system = model.system;
  const std::vector<model::Gate>& gates = std::get<model::FaultTree>(system.structure).gates;
  out << "  edge [arrowhead=none];\n";
  for (auto index = static_cast<std::uint32_t>(gates.size()); index-- > 0;) {
    const auto [name, label] = model::name_of_gate(model, index);
    const auto [kind, shape] = dot_gate(gates[index]);
    out << fmt::format("  g{} [label={}, shape={}];\n", index, dot_label({name, label, kind}),
                       shape);
    pulse();
    for (const model::Input& input : gates[index].inputs) {
      pulse();
      out << fmt::format("  g{} -> {}{}{};\n", index, input.is_gate ? 'g' : 'e', input.index,
                         input.negated ? " [arrowhead=odot, label=\"not\"]" : "");
    }
  }
  for (model::Component event = 0; event < system.components; ++event) {
    pulse();
    const std::string label = system.labels.empty() ? "" : system.labels[event];
    out << fmt::format("  e{} [label={}];\n", event,
                       dot_label({model::name_of(system, event), label}));
  }
}

void write_dot_network(std::ostream& out, const model::Model& model, numeric::Pulse& pulse) {
  const auto& network = std::get<model::Network>(model.system.structure);
  const bool directed = network.is_directed();
  std::vector<bool> is_terminal(network.nodes);
  for (const std::uint32_t node : network.terminals) is_terminal[node] = true;
  out << "  rankdir=LR;\n";
  if (network.nodes_fail) out << "  node [style=filled];\n";
  for (std::uint32_t node = 0; node < network.nodes; ++node) {
    pulse();
    out << fmt::format("  n{} [label={}{}{}];\n", node, dot_label({name_of_node(model, node)}),
                       is_terminal[node] ? ", peripheries=2" : "",
                       directed && node == network.terminals[0] ? ", shape=box" : "");
  }
  for (model::Component index = 0; const auto& [from, to, one_way] : network.links) {
    pulse();
    const std::string name = model::name_of(model.system, index++);
    const std::string_view sign = one_way ? "->" : "--";
    const bool is_named_after_ends =
        name == fmt::format("{}{}{}", name_of_node(model, from), sign, name_of_node(model, to));
    out << fmt::format("  n{} {} n{} [{}={}{}];\n", from, directed ? "->" : "--", to,
                       is_named_after_ends ? "tooltip" : "label", dot_label({name}),
                       directed && !one_way ? ", dir=none" : "");
  }
}

}  // namespace

void write_dot(std::ostream& out, const model::Model& model, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  const auto* network = std::get_if<model::Network>(&model.system.structure);
  out << fmt::format("{} {{\n  label={};\n  labelloc=t;\n",
                     network == nullptr || network->is_directed() ? "digraph" : "graph",
                     dot_label({model.system.name}));
  if (network == nullptr) {
    write_dot_tree(out, model, pulse);
  } else {
    write_dot_network(out, model, pulse);
  }
  out << "}\n";
}

}  // namespace multicut::formats
