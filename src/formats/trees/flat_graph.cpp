#include "formats/trees/flat_graph.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/text/basics.hpp"

namespace multicut::formats {

// The files whose names ignore letter case are mostly in capitals, which then need no copy.
std::string_view FlatGraph::key_of(std::string_view name) {
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  if (letter_case_ == LetterCase::counts || std::ranges::none_of(name, is_lower)) return name;
  any_lower_case_ = true;
  folded_ = name;
  for (char& c : folded_) c = is_lower(c) ? static_cast<char>(c - 'a' + 'A') : c;
  return folded_;
}

std::optional<NodeId> FlatGraph::find(std::string_view name) {
  return names_.find(key_of(name));
}

NodeId FlatGraph::mention(std::string_view name, const Place& place) {
  reading_->pulse();
  const auto [node, is_new] = names_.insert(key_of(name));
  if (is_new) {
    graph_.add({.kind = GraphNode::Kind::event, .name = std::string(name), .place = place});
    rank_.push_back(undefined);
  } else if (any_lower_case_ && graph_.nodes[node].name != name) {
    reading_->note_once(place, "names that differ only in letter case are read as one");
  }
  return node;
}

std::optional<NodeId> FlatGraph::define(std::string_view name, GraphNode::Kind kind,
                                        const Place& place) {
  const NodeId id = mention(name, place);
  GraphNode& node = graph_.nodes[id];
  if (is_defined(id)) {
    reading_->fault(place, fmt::format("{} is already defined on line {}; rename or remove one",
                                       cited(name), node.place.line()));
    return {};
  }
  rank_[id] = ranked_++;
  if (any_lower_case_) node.name = name;
  node.kind = kind;
  node.place = place;
  return id;
}

void FlatGraph::set_vote(NodeId gate, std::uint64_t threshold) {
  GraphNode& node = graph_.nodes[gate];
  refuse_repeated_votes(node.inputs, graph_, node.place, *reading_);
  if (threshold > node.inputs.size()) {
    reading_->fault(node.place,
                    fmt::format("{} needs {} of only {}; lower the number", cited(node.name),
                                threshold, counted(node.inputs.size(), "input")));
  }
  node.threshold = static_cast<std::uint32_t>(threshold);
}

GateGraph FlatGraph::finish(std::span<NodeId> kept) && {
  for (NodeId& rank : rank_) {
    if (rank == undefined) rank = ranked_++;
  }
  std::vector<NodeId> with_rank(rank_.size());
  for (NodeId id = 0; id < rank_.size(); ++id) with_rank[rank_[id]] = id;
  std::vector<GraphNode> ranked;
  ranked.reserve(rank_.size());
  for (const NodeId id : with_rank) {
    reading_->pulse();
    for (Literal& input : ranked.emplace_back(std::move(graph_.nodes[id])).inputs)
      input.node = rank_[input.node];
  }
  graph_.nodes = std::move(ranked);
  for (NodeId& top : graph_.stated_tops) top = rank_[top];
  for (NodeId& node : kept) node = rank_[node];
  for (Remark& remark : graph_.remarks) remark.node = rank_[remark.node];
  return std::move(graph_);
}

}  // namespace multicut::formats
