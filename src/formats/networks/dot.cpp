// DOT, the language of Graphviz (graphviz.org/doc/info/lang.html). A later statement may add to a
// node or, in a strict graph, to an edge, so the builder gets them only at the end.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "formats/networks/dot_tokens.hpp"
#include "formats/networks/entities.hpp"
#include "formats/networks/network_builder.hpp"
#include "formats/networks/readers.hpp"
#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

// Each level of subgraphs takes a frame of the stack, and a copy of the nodes within it.
constexpr int deepest_subgraph = 100;
// {a b ...} -- {c d ...} makes a link of every pair. This many, beyond one for each byte of the
// file, are read in a second.
constexpr std::size_t most_implied_links = 1'000'000;

std::string value_among(const Attributes& attributes, std::string_view name) {
  const auto found = std::ranges::find(attributes, name, &Attribute::name);
  return found == attributes.end() ? "" : found->value;
}

class DotReader {
 public:
  DotReader(const Source& source, const ReadOptions& options, Reading& reading)
      : source_(&source),
        scanner_(source, reading),
        reading_(&reading),
        network_(options, reading) {}

  model::Model read() {
    strict_ = scanner_.accept_keyword("strict");
    directed_ = scanner_.accept_keyword("digraph");
    if (!directed_ && !scanner_.accept_keyword("graph"))
      scanner_.fail_expecting("'graph' or 'digraph'");
    if (scanner_.peek() != '{') scanner_.take_id();
    Scope whole;
    read_statements(whole, 0);
    scanner_.accept(";");
    if (!scanner_.at_end())
      reading_->fail(scanner_.place(), "text follows the graph; keep one graph to a file");

    network_.set_directed(directed_);
    for (NodeEntry& node : nodes_) hand_over(node);
    for (LinkEntry& link : links_) hand_over(std::move(link));
    return network_.finish(source_->name());
  }

 private:
  using Nodes = std::vector<std::uint32_t>;
  /// A graph or a subgraph.
  struct Scope {
    Attributes node_defaults, edge_defaults;
    Nodes members;
  };

  void read_statements(Scope& scope, int depth) {
    if (depth > deepest_subgraph) {
      reading_->fail(scanner_.place(),
                     fmt::format("subgraphs nest deeper than the limit of {}; flatten them",
                                 deepest_subgraph));
    }
    for (scanner_.expect("{"); !scanner_.accept("}");) {
      if (scanner_.accept(";")) continue;
      if (scanner_.accept_keyword("node")) {
        read_attributes(scope.node_defaults);
      } else if (scanner_.accept_keyword("edge")) {
        read_attributes(scope.edge_defaults);
      } else if (Attributes unused; scanner_.accept_keyword("graph")) {
        read_attributes(unused);
      } else {
        read_nodes_or_edges(scope, depth);
      }
    }
  }

  void read_attributes(Attributes& attributes) {
    while (scanner_.accept("[")) {
      while (!scanner_.accept("]")) {
        const Place place = scanner_.place();
        Attribute attribute = {scanner_.take_id(), "true"};
        if (scanner_.accept("=")) attribute.value = trim(scanner_.take_id());
        if (!scanner_.accept(",")) scanner_.accept(";");
        if (network_.matters(attribute.name) ||
            is_one_of(attribute.name, {"label", "dir", "style", "key"})) {
          set_attribute(attributes, attribute, place, *reading_);
        }
      }
    }
  }

  [[nodiscard]] bool at_subgraph() const {
    return scanner_.peek() == '{' || scanner_.at_keyword("subgraph");
  }

  // One that has the name of an earlier one continues it.
  const Nodes& read_subgraph(Scope& outer, Scope& unnamed, int depth) {
    unnamed = {outer.node_defaults, outer.edge_defaults};
    Scope* scope = &unnamed;
    if (scanner_.accept_keyword("subgraph") && scanner_.peek() != '{')
      scope = &subgraphs_.try_emplace({depth, scanner_.take_id()}, unnamed).first->second;
    const std::size_t before = scope->members.size();
    if (scanner_.peek() == '{') read_statements(*scope, depth + 1);
    if (depth > 0) {
      outer.members.insert(outer.members.end(), scope->members.begin() + before,
                           scope->members.end());
    }
    return scope->members;
  }

  // A node with its port, which only says where a line is attached, and any more after commas.
  Nodes read_nodes(std::string id, const Place& place, Scope& scope) {
    Nodes nodes;
    for (;; id = scanner_.take_id()) {
      while (scanner_.accept(":")) scanner_.take_id();
      const auto [node, is_new] = ids_.insert(id);
      if (is_new) nodes_.push_back({place, without_entities(id), "", scope.node_defaults});
      nodes.push_back(node);
      scope.members.push_back(node);
      if (!scanner_.accept(",")) return nodes;
    }
  }

  bool accept_edge_sign() {
    if (scanner_.rest().starts_with(directed_ ? "--" : "->")) {
      reading_->fail(scanner_.place(),
                     directed_
                         ? "a digraph has no --; for a two-way link write a -> b [dir=both]"
                         : "a graph has no ->; for a one-way link write a -- b [dir=forward]");
    }
    return scanner_.accept(directed_ ? "->" : "--");
  }

  void read_nodes_or_edges(Scope& scope, int depth) {
    const Place place = scanner_.place();
    std::vector<Nodes> chain;
    do {
      if (Scope unnamed; at_subgraph()) {
        const Nodes& members = read_subgraph(scope, unnamed, depth);
        if (chain.empty() && scanner_.peek() != '-') return;
        spend_links(members.size(), place);
        Nodes& nodes = chain.emplace_back(members);
        std::ranges::sort(nodes);
        nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
        continue;
      }
      std::string id = scanner_.take_id();
      if (chain.empty() && scanner_.accept("=")) return static_cast<void>(scanner_.take_id());
      chain.push_back(read_nodes(std::move(id), place, scope));
    } while (accept_edge_sign());

    Attributes own;
    read_attributes(own);
    for (std::size_t j = 0; chain.size() == 1 && j < chain[0].size(); ++j)
      update(nodes_[chain[0][j]].attributes, own, place);
    for (std::size_t j = 1; j < chain.size(); ++j) {
      spend_links(chain[j - 1].size() * chain[j].size(), place);
      for (const std::uint32_t from : chain[j - 1]) {
        for (const std::uint32_t to : chain[j])
          update(edge(from, to, value_among(own, "key"), scope, place).attributes, own, place);
      }
    }
  }

  void spend_links(std::size_t links, const Place& place) {
    implied_links_ += links;
    if (implied_links_ > source_->text().size() + most_implied_links) {
      reading_->fail(place, fmt::format("edges between subgraphs make more than the limit of {} "
                                        "links; analyse a part of the network",
                                        most_implied_links));
    }
  }

  void update(Attributes& attributes, const Attributes& news, const Place& place) {
    reading_->pulse();
    for (const Attribute& attribute : news) set_attribute(attributes, attribute, place, *reading_);
  }

  // In a strict graph, or with the same key, a second edge between two nodes is the first again.
  LinkEntry& edge(std::uint32_t from, std::uint32_t to, const std::string& key, const Scope& scope,
                  const Place& place) {
    if (strict_ || !key.empty()) {
      const bool swapped = !directed_ && from > to;
      const auto [index, is_new] = edge_keys_.insert(
          fmt::format("{} {} {}", swapped ? to : from, swapped ? from : to, strict_ ? "" : key));
      if (!is_new) return links_[keyed_links_[index]];
      keyed_links_.push_back(links_.size());
    }
    return links_.emplace_back(LinkEntry{.place = place,
                                         .from = nodes_[from].id,
                                         .to = nodes_[to].id,
                                         .attributes = scope.edge_defaults});
  }

  void hand_over(NodeEntry& node) {
    node.label = without_entities(value_among(node.attributes, "label"));
    // Such a label is a template, as the default \N is, or has several lines.
    if (node.label.find('\\') != std::string::npos) node.label.clear();
    network_.add_node(node);
  }

  void hand_over(LinkEntry link) {
    if (value_among(link.attributes, "style").find("invis") != std::string::npos) {
      return reading_->note_once(link.place,
                                 "an invisible edge only steers the drawing, and is not read");
    }
    const std::string heads = value_among(link.attributes, "dir");
    if (heads == "forward" || heads == "back") {
      link.direction = heads == "back" ? Direction::backward : Direction::forward;
    } else if (heads == "both" || heads == "none") {
      link.direction = Direction::two_way;
    } else if (!heads.empty()) {
      reading_->fault(link.place, cited(heads) + " is no dir; write forward, back, both or none");
    }
    network_.add_link(std::move(link));
  }

  const Source* source_;
  DotScanner scanner_;
  Reading* reading_;
  NetworkBuilder network_;
  bool strict_ = false, directed_ = false;
  NameTable ids_, edge_keys_;
  std::vector<NodeEntry> nodes_;
  std::vector<LinkEntry> links_;
  /// For each of edge_keys_, an index into links_.
  std::vector<std::size_t> keyed_links_;
  /// By depth and name.
  std::map<std::pair<int, std::string>, Scope> subgraphs_;
  std::size_t implied_links_ = 0;
};

}  // namespace

model::Model read_dot(const Source& source, const ReadOptions& options, Reading& reading) {
  return DotReader(source, options, reading).read();
}

}  // namespace multicut::formats
