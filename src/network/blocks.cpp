#include "network/blocks.hpp"

#include <algorithm>

namespace multicut::network {
namespace {

class BlockSearch {
 public:
  BlockSearch(const model::Network& network, const model::PathSearch& reach)
      : network_(&network), exits_(network.nodes), nodes_(network.nodes) {
    for (model::Component link = 0; link < network.links.size(); ++link) {
      const auto [from, to, one_way] = network.links[link];
      if (from == to || !reach.reached(from)) continue;
      exits_[from].push_back({link, to});
      exits_[to].push_back({link, from});
    }
    for (const std::uint32_t terminal : network.terminals) nodes_[terminal].is_needed = true;
  }

  Blocks run(const numeric::Context& context) && {
    numeric::Pulse pulse(context);
    enter(network_->terminals.front(), never_fails);
    while (!path_.empty()) {
      pulse();
      Visit& visit = path_.back();
      if (visit.next_exit == exits_[visit.node].size()) {
        leave();
        continue;
      }
      const auto [link, to] = exits_[visit.node][visit.next_exit++];
      if (nodes_[to].time == 0) {
        enter(to, link);
      } else if (link != visit.entered_by && nodes_[to].time < nodes_[visit.node].time) {
        links_.push_back(link);
        visit.earliest = std::min(visit.earliest, nodes_[to].time);
      }
    }
    for (std::uint32_t node = 0; network_->nodes_fail && node < network_->nodes; ++node) {
      if (nodes_[node].is_needed) found_.vital.push_back(network_->component_of(node));
    }
    return std::move(found_);
  }

 private:
  struct Node {
    /// When the search came to it, from 1.
    std::uint32_t time = 0;
    /// A terminal, or the way to one.
    bool is_needed = false;
    /// Its number in the block being written, if it is in that.
    std::uint32_t number = never_fails;
  };
  struct Visit {
    std::uint32_t node;
    model::Component entered_by;
    /// The size of links_ before it was entered.
    std::size_t first_link;
    /// The earliest time of a node that a link from this one, or from below it, leads to.
    std::uint32_t earliest;
    std::size_t next_exit = 0;
  };

  void enter(std::uint32_t node, model::Component link) {
    nodes_[node].time = ++clock_;
    path_.push_back({node, link, links_.size(), clock_});
    if (link != never_fails) links_.push_back(link);
  }

  void leave() {
    const Visit visit = path_.back();
    path_.pop_back();
    if (path_.empty()) return;
    Visit& parent = path_.back();
    parent.earliest = std::min(parent.earliest, visit.earliest);
    if (visit.earliest < nodes_[parent.node].time) return;
    write_block(parent.node, std::span(links_).subspan(visit.first_link));
    links_.resize(visit.first_link);
  }

  // The blocks beyond this one are written already, so it is known which of its nodes are needed.
  void write_block(std::uint32_t root, std::span<model::Component> links) {
    std::ranges::sort(links);
    Block block;
    std::vector<std::uint32_t> members;
    const auto number_of = [&](std::uint32_t node) {
      if (nodes_[node].number != never_fails) return nodes_[node].number;
      const bool is_terminal = node == root || nodes_[node].is_needed;
      const bool fails = network_->nodes_fail && !is_terminal;
      block.nodes.push_back({is_terminal, fails ? network_->component_of(node) : never_fails});
      members.push_back(node);
      return nodes_[node].number = static_cast<std::uint32_t>(members.size() - 1);
    };
    number_of(root);
    for (const model::Component link : links) {
      const auto [from, to, one_way] = network_->links[link];
      block.links.push_back({number_of(from), number_of(to), one_way});
      block.parts.push_back(link);
    }
    for (const std::uint32_t node : members) nodes_[node].number = never_fails;
    if (std::ranges::count(block.nodes, true, &BlockNode::is_terminal) < 2) return;
    nodes_[root].is_needed = true;
    if (links.size() == 1) {
      found_.vital.push_back(links[0]);
    } else {
      found_.blocks.push_back(std::move(block));
    }
  }

  const model::Network* network_;
  std::vector<std::vector<model::Exit>> exits_;
  std::vector<Node> nodes_;
  std::vector<Visit> path_;
  /// Those met that are in no block yet.
  std::vector<model::Component> links_;
  std::uint32_t clock_ = 0;
  Blocks found_;
};

}  // namespace

bool Block::is_directed() const {
  return std::ranges::any_of(links, &model::Link::one_way);
}

bool Block::has_failing_nodes() const {
  return std::ranges::any_of(nodes, [](const BlockNode& node) { return node.part != never_fails; });
}

std::vector<std::vector<model::Exit>> Block::exits() const {
  std::vector<std::vector<model::Exit>> lists(nodes.size());
  for (std::uint32_t link = 0; link < links.size(); ++link) {
    lists[links[link].from].push_back({link, links[link].to});
    lists[links[link].to].push_back({link, links[link].from});
  }
  return lists;
}

Blocks split_into_blocks(const model::Network& network, const numeric::Context& context) {
  if (network.terminals.empty()) return {};
  constexpr double bytes_per_node_or_link = 100;
  context.admit(static_cast<double>(network.nodes + network.links.size()) * bytes_per_node_or_link);
  model::PathSearch reach(network);
  if (!reach.works()) return {.is_cut_off = true};
  return BlockSearch(network, reach).run(context);
}

}  // namespace multicut::network
