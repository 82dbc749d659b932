// GraphML: one flat graph. A <key> names an attribute, and <data> elements give its values.
// NetworkX writes one key for each type that an attribute's values have, and yEd keeps labels and
// arrowheads in elements of its own.
#include <algorithm>
#include <map>

#include "formats/networks/network_builder.hpp"
#include "formats/networks/readers.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/xml.hpp"

namespace multicut::formats {
namespace {

pugi::xml_node descendant_tagged(pugi::xml_node element, std::string_view tag) {
  return element.find_node([&](pugi::xml_node node) { return tag_of(node) == tag; });
}

class GraphmlReader {
 public:
  GraphmlReader(std::unique_ptr<Source> source, const ReadOptions& options, Reading& reading)
      : document_(std::move(source), reading), reading_(&reading), network_(options, reading) {}

  model::Model read() {
    if (tag_of(document_.root()) != "graphml")
      refuse(document_.root(), "is the root element; GraphML has <graphml>");
    pugi::xml_node graph;
    for (const pugi::xml_node child : document_.root().children()) {
      const std::string_view tag = tag_of(child);
      if (tag == "key") read_key(child);
      if (tag == "node" || tag == "edge") refuse(child, "is outside the graph; move it in");
      if (tag != "graph") continue;
      if (!graph.empty()) refuse(child, "is a second graph; keep one to a file");
      graph = child;
    }
    const std::string edge_default =
        lower_case(trim(graph.attribute("edgedefault").as_string("undirected")));
    if (!is_one_of(edge_default, {"directed", "undirected"}))
      refuse(graph, "has an unknown edgedefault; write directed or undirected");
    network_.set_directed(edge_default == "directed");
    for (const pugi::xml_node child : graph.children()) {
      reading_->pulse();
      const std::string_view tag = tag_of(child);
      if (tag == "node") {
        read_node(child);
      } else if (tag == "edge") {
        read_edge(child);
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
    const char* const id = key.attribute("id").value();
    const std::string_view name = key.attribute("attr.name").as_string(id);
    const std::string_view domain = key.attribute("for").as_string("all");
    const pugi::xml_node fallback = descendant_tagged(key, "default");
    for (Keys* const keys : {&node_keys_, &edge_keys_}) {
      if (domain != "all" && domain != (keys == &node_keys_ ? "node" : "edge")) continue;
      if (keys->names.emplace(id, name).first->second != name)
        refuse(key, "has the id of another key; change one");
      if (fallback.empty() || !network_.matters(name)) continue;
      const Attribute value = {std::string(name), text_of(fallback)};
      const auto earlier = std::ranges::find(keys->defaults, value.name, &Attribute::name);
      if (earlier != keys->defaults.end() && earlier->value != value.value)
        refuse(key, "gives a second default for its attribute; keep one");
      set_attribute(keys->defaults, value, document_.at(key), *reading_);
    }
  }

  struct Keys {
    /// Of each key's attribute, by the key's id.
    std::map<std::string_view, std::string_view> names;
    Attributes defaults;
  };

  Attributes attributes_of(pugi::xml_node element, const Keys& keys) const {
    Attributes attributes;
    for (const pugi::xml_attribute own : element.attributes()) {
      if (!is_one_of(own.name(), {"id", "source", "target"}))
        attributes.push_back({own.name(), std::string(trim(own.value()))});
    }
    for (const pugi::xml_node child : element.children()) {
      const std::string_view tag = tag_of(child);
      if (is_one_of(tag, {"graph", "locator", "node", "edge"}))
        refuse(child, "makes a nested graph, which is not supported; flatten it");
      if (tag != "data") continue;
      const std::string_view key = child.attribute("key").value();
      const auto name = keys.names.find(key);
      attributes.push_back(
          {std::string(name == keys.names.end() ? key : name->second), text_of(child)});
    }
    add_defaults(attributes, keys.defaults);
    return attributes;
  }

  void read_node(pugi::xml_node element) {
    NodeEntry node = {.place = document_.at(element),
                      .id = element.attribute("id").value(),
                      .attributes = attributes_of(element, node_keys_)};
    node.label = label_among(node.attributes);
    if (node.label.empty()) node.label = text_of(descendant_tagged(element, "NodeLabel"));
    network_.add_node(node);
  }

  void read_edge(pugi::xml_node element) {
    LinkEntry link = {.place = document_.at(element),
                      .from = element.attribute("source").value(),
                      .to = element.attribute("target").value(),
                      .attributes = attributes_of(element, edge_keys_)};
    if (const pugi::xml_node arrows = descendant_tagged(element, "Arrows")) {
      const auto has_head = [&](const char* end) {
        return std::string_view(arrows.attribute(end).as_string("none")) != "none";
      };
      link.drawn = Arrows{has_head("source"), has_head("target")};
    }
    network_.add_link(std::move(link));
  }

  XmlDocument document_;
  Reading* reading_;
  NetworkBuilder network_;
  Keys node_keys_, edge_keys_;
};

}  // namespace

model::Model read_graphml(std::unique_ptr<Source> source, const ReadOptions& options,
                          Reading& reading) {
  return GraphmlReader(std::move(source), options, reading).read();
}

}  // namespace multicut::formats
