// GML, Himsolt's Graph Modelling Language: nested lists of keys and values.
#include <fmt/core.h>

#include <utility>

#include "formats/networks/entities.hpp"
#include "formats/networks/network_builder.hpp"
#include "formats/networks/readers.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/scanner.hpp"

namespace multicut::formats {
namespace {

class GmlReader {
 public:
  GmlReader(const Source& source, const ReadOptions& options, Reading& reading)
      : source_(&source),
        scanner_(source, {{"#", "\n"}}, reading),
        reading_(&reading),
        network_(options, reading) {}

  model::Model read() {
    bool has_graph = false;
    while (!scanner_.at_end()) {
      const Place place = scanner_.place();
      const std::string_view key = take_key();
      if (key == "Creator" && scanner_.peek() != '[') {
        from_yed_ = take_scalar() == "yFiles";
      } else if (key != "graph") {
        skip_other(key, place);
      } else if (std::exchange(has_graph, true)) {
        reading_->fail(place, "there is a second graph; keep one to a file");
      } else {
        read_graph();
      }
    }
    return network_.finish(source_->name());
  }

 private:
  std::string_view take_key() {
    const std::string_view key =
        scanner_.take_while([](char c) { return c != '[' && c != ']' && c != '"'; });
    if (key.empty()) scanner_.fail_expecting("a key or ']'");
    return key;
  }

  std::string_view take_scalar() {
    if (scanner_.peek() == '"') return scanner_.take_quoted();
    if (scanner_.at_end() || scanner_.peek() == '[' || scanner_.peek() == ']') {
      scanner_.fail_expecting("a number or a string");
    }
    return take_key();
  }

  std::string take_text() { return without_entities(trim(take_scalar())); }

  void skip_value() {
    std::size_t depth = 0;
    do {
      if (scanner_.accept("[")) {
        ++depth;
      } else if (depth > 0 && scanner_.accept("]")) {
        --depth;
      } else {
        take_scalar();
      }
    } while (depth > 0);
  }

  void skip_other(std::string_view key, const Place& place) {
    if (is_one_of(lower_case(key), {"node", "edge", "graph"}) && scanner_.peek() == '[') {
      reading_->fail(place, fmt::format("{} is out of place; a graph holds each node and edge "
                                        "itself, in small letters and without nesting",
                                        cited(key)));
    }
    skip_value();
  }

  void read_once(std::string& field, std::string_view key) {
    if (!field.empty()) reading_->fault(scanner_.place(), cited(key) + " is given twice; keep one");
    field = take_text();
  }

  void read_attribute(std::string_view key, const Place& place, Attributes& attributes) {
    if (scanner_.peek() == '[' && !network_.matters(key)) return skip_other(key, place);
    attributes.push_back({std::string(key), take_text()});
  }

  void read_graph() {
    network_.set_directed(false);
    for (scanner_.expect("["); !scanner_.accept("]");) {
      const Place place = scanner_.place();
      const std::string_view key = take_key();
      if (key == "node") {
        read_node(place);
      } else if (key == "edge") {
        read_edge(place);
      } else if (lower_case(key) == "directed") {
        network_.set_directed(flag_in({std::string(key), take_text()}, place, *reading_));
      } else {
        skip_other(key, place);
      }
    }
  }

  void read_node(const Place& place) {
    NodeEntry node = {place};
    std::string is_group;
    for (scanner_.expect("["); !scanner_.accept("]");) {
      const std::string_view key = take_key();
      if (key == "id" || key == "label") {
        read_once(key == "id" ? node.id : node.label, key);
      } else if (key == "isGroup") {
        read_once(is_group, key);
      } else {
        read_attribute(key, place, node.attributes);
      }
    }
    if (is_group != "1") return network_.add_node(node);
    reading_->note_once(place, "a group is a frame around nodes, and is not read as one");
  }

  // yEd calls every graph directed, and keeps what was drawn here.
  Arrows read_graphics() {
    Arrows arrows;
    for (scanner_.expect("["); !scanner_.accept("]");) {
      const std::string_view key = take_key();
      if (key == "sourceArrow" || key == "targetArrow") {
        (key == "sourceArrow" ? arrows.at_source : arrows.at_target) = take_scalar() != "none";
      } else if (key == "arrow") {
        const std::string_view ends = take_scalar();
        arrows = {ends == "first" || ends == "both", ends == "last" || ends == "both"};
      } else {
        skip_value();
      }
    }
    return arrows;
  }

  void read_edge(const Place& place) {
    LinkEntry link = {place};
    for (scanner_.expect("["); !scanner_.accept("]");) {
      const std::string_view key = take_key();
      if (key == "source" || key == "target") {
        read_once(key == "source" ? link.from : link.to, key);
      } else if (key == "graphics" && scanner_.peek() == '[') {
        const Arrows arrows = read_graphics();
        // Other programs write graphics for colours alone, and draw the arrows regardless.
        if (from_yed_ || arrows.at_source || arrows.at_target) link.drawn = arrows;
      } else {
        read_attribute(key, place, link.attributes);
      }
    }
    network_.add_link(std::move(link));
  }

  const Source* source_;
  Scanner scanner_;
  Reading* reading_;
  NetworkBuilder network_;
  bool from_yed_ = false;
};

}  // namespace

model::Model read_gml(const Source& source, const ReadOptions& options, Reading& reading) {
  return GmlReader(source, options, reading).read();
}

}  // namespace multicut::formats
