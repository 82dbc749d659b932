#include "formats/trees/top_event.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

enum class Use : std::uint8_t { nowhere, by_other_trees, by_own_tree };

std::vector<Use> uses_of_nodes(const GateGraph& graph) {
  std::vector<Use> uses(graph.nodes.size(), Use::nowhere);
  for (const GraphNode& node : graph.nodes) {
    for (const Literal& input : node.inputs) {
      const bool own = graph.nodes[input.node].tree == node.tree;
      uses[input.node] = std::max(uses[input.node], own ? Use::by_own_tree : Use::by_other_trees);
    }
  }
  return uses;
}

const std::string& top_label(const GateGraph& graph, NodeId id) {
  const GraphNode& node = graph.nodes[id];
  return node.label.empty() ? graph.trees[node.tree].label : node.label;
}

std::string listed_tops(const GateGraph& graph, const std::vector<NodeId>& tops) {
  constexpr std::size_t shown = 200;
  std::string list;
  for (std::size_t j = 0; j < std::min(tops.size(), shown); ++j) {
    const std::string& label = top_label(graph, tops[j]);
    list += (j > 0 ? ", " : "") + cited(graph.nodes[tops[j]].name);
    if (!label.empty()) list += " (" + cited(label) + ")";
  }
  if (tops.size() > shown) list += fmt::format(" and {} more", tops.size() - shown);
  return list;
}

// By a gate's name; else by a longer or shorter path to it; else by a top's label or tree.
std::vector<NodeId> gates_called(const GateGraph& graph, const std::vector<NodeId>& tops,
                                 const std::string& wanted) {
  std::vector<NodeId> found;
  const std::string ending = '.' + wanted;
  for (NodeId id = 0; id < graph.nodes.size(); ++id) {
    const GraphNode& node = graph.nodes[id];
    if (node.kind != GraphNode::Kind::gate) continue;
    if (node.name == wanted) return {id};
    if (node.name.ends_with(ending) || graph.trees[node.tree].name + '.' + node.name == wanted) {
      found.push_back(id);
    }
  }
  if (!found.empty()) return found;
  std::copy_if(tops.begin(), tops.end(), std::back_inserter(found), [&](NodeId id) {
    const GraphNode& node = graph.nodes[id];
    return node.name == wanted || top_label(graph, id) == wanted ||
           graph.trees[node.tree].name == wanted;
  });
  return found;
}

NodeId named_top(const GateGraph& graph, const std::vector<NodeId>& tops, const std::string& wanted,
                 const std::string& file, Reading& reading) {
  const std::vector<NodeId> found = gates_called(graph, tops, wanted);
  if (found.size() == 1) return found[0];
  reading.fail(file, fmt::format("{} called {}; give --top one of {}",
                                 found.empty() ? "no gate is" : "several gates are", cited(wanted),
                                 listed_tops(graph, found.empty() ? tops : found)));
}

NodeId default_top(const GateGraph& graph, const std::vector<NodeId>& tops,
                   const std::vector<Use>& uses, const std::string& file,
                   const ReadOptions& options, Reading& reading) {
  if (tops.size() == 1) return tops[0];
  const auto unused = [&](NodeId id) { return uses[id] == Use::nowhere; };
  const bool clear =
      graph.stated_tops.empty() && std::count_if(tops.begin(), tops.end(), unused) == 1;
  if (!clear && !options.any_top) {
    reading.fail(file, fmt::format("there are {} top events; choose one with --top: {}",
                                   tops.size(), listed_tops(graph, tops)));
  }
  const NodeId top = clear ? *std::find_if(tops.begin(), tops.end(), unused) : tops[0];
  reading.note(fmt::format("of the {} top events, {} is taken; --top chooses another", tops.size(),
                           cited(graph.nodes[top].name)));
  return top;
}

}  // namespace

NodeId choose_top(const GateGraph& graph, const std::string& file, const ReadOptions& options,
                  model::Inventory& inventory, Reading& reading) {
  std::vector<Use> uses = uses_of_nodes(graph);
  std::vector<NodeId> tops = graph.stated_tops;
  for (const NodeId stated : tops) uses[stated] = Use::by_own_tree;
  for (NodeId id = 0; id < graph.nodes.size(); ++id) {
    const GraphNode& node = graph.nodes[id];
    if (node.kind == GraphNode::Kind::event && uses[id] == Use::nowhere) {
      inventory.unused_events.push_back(node.name);
    }
    if (node.kind == GraphNode::Kind::gate && uses[id] != Use::by_own_tree &&
        graph.stated_tops.empty()) {
      tops.push_back(id);
    }
  }
  if (tops.empty())
    reading.fail(file, "no gate is defined; give the file that holds the fault tree");

  const NodeId top = options.top.empty() ? default_top(graph, tops, uses, file, options, reading)
                                         : named_top(graph, tops, options.top, file, reading);
  const auto described = [&](NodeId id) {
    reading.pulse(top_label(graph, id).size());
    return model::TopEvent{graph.nodes[id].name, top_label(graph, id)};
  };
  inventory.top = described(top);
  std::transform(tops.begin(), tops.end(), std::back_inserter(inventory.tops), described);
  return top;
}

}  // namespace multicut::formats
