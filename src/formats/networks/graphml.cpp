// GraphML: one flat graph. A <key> names an attribute, and <data> elements give its values.
#include "formats/networks/network_builder.hpp"
#include "formats/networks/readers.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/xml.hpp"

namespace multicut::formats {
namespace {

struct GraphmlKey {
  std::string_view id;
  std::string fallback;

  [[nodiscard]] std::string value_in(pugi::xml_node element) const {
    for (const pugi::xml_node child : element.children()) {
      if (!id.empty() && tag_of(child) == "data" && child.attribute("key").value() == id)
        return text_of(child);
    }
    return fallback;
  }
};

class GraphmlReader {
 public:
  GraphmlReader(std::unique_ptr<Source> source, const ReadOptions& options, Reading& reading)
      : document_(std::move(source), reading), reading_(&reading), network_(options, reading) {}

  model::Model read() {
    if (tag_of(document_.root()) != "graphml")
      refuse(document_.root(), "is the root element; GraphML has <graphml>");
    pugi::xml_node graph;
    for (const pugi::xml_node child : document_.root().children()) {
      if (tag_of(child) == "key") read_key(child);
      if (tag_of(child) != "graph") continue;
      if (!graph.empty()) refuse(child, "is a second graph; keep one to a file");
      graph = child;
    }
    const bool directed = std::string_view(graph.attribute("edgedefault").value()) == "directed";
    for (const pugi::xml_node child : graph.children()) {
      reading_->pulse();
      const std::string_view tag = tag_of(child);
      if (tag == "node") {
        read_node(child);
      } else if (tag == "edge") {
        read_edge(child, directed);
      } else if (!is_one_of(tag, {"data", "desc"})) {
        refuse(child, "is not supported; a graph may hold only nodes and edges");
      }
    }
    return network_.finish(document_.source().name());
  }

 private:
  [[noreturn]] void refuse(pugi::xml_node node, const char* cause) const {
    reading_->fail(document_.at(node), cited_node(node) + ' ' + cause);
  }

  void read_key(pugi::xml_node key) {
    const std::string_view id = key.attribute("id").value();
    const std::string_view name = key.attribute("attr.name").as_string(key.attribute("id").value());
    const std::string_view domain = key.attribute("for").as_string("all");
    const std::string word = lower_case(name);
    if (is_one_of(domain, {"node", "all"}) &&
        (word == "label" || (word == "name" && label_.id.empty()))) {
      label_ = {id};
    }
    if (is_one_of(domain, {"edge", "all"}) && network_.holds_probability(name, document_.at(key))) {
      if (!probability_.id.empty()) refuse(key, "is a second key for the probability; keep one");
      probability_ = {
          id,
          text_of(key.find_child([](pugi::xml_node child) { return tag_of(child) == "default"; }))};
    }
  }

  void refuse_nesting(pugi::xml_node element) const {
    for (const pugi::xml_node child : element.children()) {
      if (is_one_of(tag_of(child), {"graph", "locator"}))
        refuse(child, "makes a nested graph, which is not supported; flatten it");
    }
  }

  void read_node(pugi::xml_node node) {
    refuse_nesting(node);
    network_.add_node(node.attribute("id").value(), label_.value_in(node), document_.at(node));
  }

  void read_edge(pugi::xml_node edge, bool directed_by_default) {
    refuse_nesting(edge);
    if (edge.attribute("directed").as_bool(directed_by_default))
      network_.refuse_directed(document_.at(edge));
    network_.add_link({.place = document_.at(edge),
                       .from = edge.attribute("source").value(),
                       .to = edge.attribute("target").value(),
                       .probability = probability_.value_in(edge)});
  }

  XmlDocument document_;
  Reading* reading_;
  NetworkBuilder network_;
  GraphmlKey label_, probability_;
};

}  // namespace

model::Model read_graphml(std::unique_ptr<Source> source, const ReadOptions& options,
                          Reading& reading) {
  return GraphmlReader(std::move(source), options, reading).read();
}

}  // namespace multicut::formats
