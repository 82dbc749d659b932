// What the network readers share. They hand over nodes and links with every attribute, and the
// builder decides what those mean, names the components and finds the terminals.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/networks/attributes.hpp"
#include "formats/networks/node_table.hpp"
#include "formats/read.hpp"
#include "formats/text/reading.hpp"

namespace multicut::formats {

enum class Direction : std::uint8_t { unstated, two_way, forward, backward };

/// The heads of a line in a drawing.
struct Arrows {
  bool at_source = false, at_target = false;
};

struct NodeEntry {
  Place place;
  std::string id;
  /// May be empty.
  std::string label;
  Attributes attributes;
};

struct LinkEntry {
  Place place;
  /// The ids of its ends, which may be added later.
  std::string from, to;
  /// Empty to name it after its ends.
  std::string name;
  Attributes attributes;
  /// If it is unstated here and in the attributes, it is the graph's.
  Direction direction = Direction::unstated;
  /// In a directed graph the drawing decides, since yEd calls every graph directed.
  std::optional<Arrows> drawn;
};

class NetworkBuilder {
 public:
  NetworkBuilder(const ReadOptions& options, Reading& reading);

  /// Whether an attribute of this name can change the answer. Others need not be handed over.
  bool matters(std::string_view attribute) {
    return of_links_.role_of(attribute) != Role::none || of_nodes_.role_of(attribute) != Role::none;
  }
  /// Says, before any link is added, which attribute gives its chance, whatever the options call
  /// it.
  void choose_chance(std::string_view attribute) { of_links_.choose(attribute); }
  /// What the file says of the whole graph. An edge list says nothing.
  void set_directed(bool directed) { directed_ = directed; }

  [[nodiscard]] bool has_node(std::string_view id) const {
    return nodes_.ids().find(id).has_value();
  }
  void add_node(const NodeEntry& node);
  /// Adds the node with this id if it is new.
  void mention_node(std::string_view id) { nodes_.add(id, ""); }
  void add_link(LinkEntry link);

  /// Throws any faults. `file` is for messages.
  model::Model finish(const std::string& file);

 private:
  struct NodeFigures {
    std::uint32_t node;
    Place place;
    Attributes figures;
  };

  bool is_in_service(const Attribute& attribute, Role role, const Place& place);
  std::size_t copies_in(const Attribute& attribute, const Place& place);
  void read_direction(const Attribute& attribute, Role role, LinkEntry& link);
  void settle_direction(LinkEntry& link);
  std::vector<model::Link> resolved_links();
  void join_opposite_arcs(std::vector<model::Link>& links);
  std::vector<std::string> component_names(const model::Network& network,
                                           const std::vector<std::string>& nodes,
                                           const std::vector<std::uint32_t>& parallel);
  model::StatedLaw stated_law(const model::Network& network, const std::vector<std::string>& names,
                              const std::string& file);

  const ReadOptions* options_;
  Reading* reading_;
  AttributeReader of_links_, of_nodes_;
  std::optional<bool> directed_;
  NodeTable nodes_;
  std::vector<NodeFigures> node_figures_;
  /// Of their attributes, only the figures are left.
  std::vector<LinkEntry> links_;
  std::size_t out_of_service_ = 0;
};

}  // namespace multicut::formats
