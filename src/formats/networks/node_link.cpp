// Node-link JSON: a list of nodes and a list of links, as NetworkX, D3, vis.js and Cytoscape have
// it.
#include "formats/networks/network_builder.hpp"
#include "formats/networks/readers.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/json_document.hpp"

namespace multicut::formats {
namespace {

using MaybeJson = std::optional<JsonValue>;

// Products of graphs nest their tuples, but only a few deep.
constexpr int deepest_tuple = 20;

// A list is NetworkX's tuple, and is written as in its edge lists.
std::string id_text(const MaybeJson& value, int depth = 0) {
  if (!value) return "";
  if (depth > deepest_tuple) value->fail("this id is nested too deeply; give a name or a number");
  if (!value->is_list()) {
    const std::string text(value->text());
    return depth > 0 && value->is_string() ? '\'' + text + '\'' : text;
  }
  std::string tuple;
  for (const JsonValue& part : value->parts())
    tuple += (tuple.empty() ? "" : ", ") + id_text(part, depth + 1);
  return '(' + tuple + ')';
}

MaybeJson either_member(const JsonValue& object, std::string_view one, std::string_view other) {
  const MaybeJson first = object.find(one);
  return first ? first : object.find(other);
}

// Once D3 has drawn a graph, each end is the whole node.
std::string end_text(const MaybeJson& end) {
  return id_text(end && end->is_object() ? end->find("id") : end);
}

// Cytoscape keeps all that is not drawing under "data".
JsonValue core_of(const JsonValue& element) {
  if (!element.is_object() || either_member(element, "id", "source")) return element;
  const MaybeJson data = element.find("data");
  return data && data->is_object() && either_member(*data, "id", "source") ? *data : element;
}

Attribute attribute_in(const JsonValue& member) {
  const bool is_nested = member.is_list() || member.is_object();
  return {std::string(member.key()), is_nested ? "[...]" : std::string(member.text())};
}

Attributes attributes_in(const JsonValue& element, const Attributes& defaults) {
  Attributes attributes;
  for (const JsonValue& member : element.parts()) {
    if (member.is_object() &&
        is_one_of(member.key(), {"attributes", "metadata", "properties", "data"})) {
      for (const JsonValue& inner : member.parts()) attributes.push_back(attribute_in(inner));
    } else {
      attributes.push_back(attribute_in(member));
    }
  }
  add_defaults(attributes, defaults);
  return attributes;
}

class NodeLinkReader {
 public:
  NodeLinkReader(const ReadOptions& options, Reading& reading)
      : reading_(&reading), network_(options, reading) {}

  model::Model read(const Source& source) {
    const JsonDocument document(source, *reading_);
    const JsonValue root = document.root();
    const bool is_wrapped = !root.find("nodes") && !either_member(root, "links", "edges");
    const JsonValue graph =
        is_wrapped ? either_member(root, "elements", "graph").value_or(root) : root;
    const MaybeJson links = either_member(graph, "links", "edges");
    if (!links || !links->is_list()) {
      root.fail(
          "there is no list called 'links' or 'edges'; save the network with NetworkX's "
          "node_link_data, or its links as CSV");
    }
    if (graph.find("links") && graph.find("edges"))
      links->fail("there are both 'links' and 'edges'; keep one list");
    for (const JsonValue& holder : {root, graph}) read_direction(holder);
    // NetworkX keeps GraphML's defaults here.
    if (const MaybeJson about = graph.find("graph"); about && about->is_object()) {
      node_defaults_ = defaults_in(about->find("node_default"));
      link_defaults_ = defaults_in(about->find("edge_default"));
    }
    const std::vector<JsonValue> entries = links->parts();
    const MaybeJson nodes = graph.find("nodes");
    if (nodes) read_nodes(*nodes, !entries.empty() && has_numbered_end(entries[0]));
    for (const JsonValue& link : entries) read_link(core_of(link), !nodes);
    return network_.finish(source.name());
  }

 private:
  // Graphology says it among its options.
  void read_direction(const JsonValue& holder) {
    if (const MaybeJson directed = holder.find("directed"))
      network_.set_directed(flag_in(attribute_in(*directed), directed->place(), *reading_));
    const MaybeJson options = holder.find("options");
    const MaybeJson type = options && options->is_object() ? options->find("type") : std::nullopt;
    if (type && is_one_of(type->text(), {"directed", "mixed"})) network_.set_directed(true);
  }

  Attributes defaults_in(const MaybeJson& object) {
    Attributes defaults;
    for (const JsonValue& member : object ? object->parts() : std::vector<JsonValue>()) {
      if (network_.matters(member.key()))
        set_attribute(defaults, attribute_in(member), member.place(), *reading_);
    }
    return defaults;
  }

  static bool has_numbered_end(const JsonValue& link) {
    const MaybeJson end = link.is_object() ? either_member(link, "source", "from") : std::nullopt;
    return end && !end->is_string();
  }

  // Where nodes have no id, links give their names or else their numbers in the list.
  void read_nodes(const JsonValue& nodes, bool by_number) {
    for (std::size_t number = 0; const JsonValue& entry : nodes.parts()) {
      const JsonValue element = core_of(entry);
      NodeEntry node = {.place = element.place()};
      if (!element.is_object()) {
        node.id = id_text(element);
      } else {
        node.attributes = attributes_in(element, node_defaults_);
        node.label = label_among(node.attributes);
        node.id = nodes.is_object() ? printable(entry.key())
                                    : id_text(either_member(element, "id", "key"));
        if (node.id.empty()) node.id = by_number ? std::to_string(number) : node.label;
      }
      network_.add_node(node);
      ++number;
    }
  }

  void read_link(const JsonValue& element, bool declares_nodes) {
    LinkEntry link = {.place = element.place()};
    if (element.is_object()) {
      link.from = end_text(either_member(element, "source", "from"));
      link.to = end_text(either_member(element, "target", "to"));
      link.attributes = attributes_in(element, link_defaults_);
    } else if (const std::vector<JsonValue> ends = element.parts(); ends.size() == 2) {
      link.from = id_text(ends[0]);
      link.to = id_text(ends[1]);
    } else {
      element.fail(R"(this is no link; write {"source": ..., "target": ...})");
    }
    for (const std::string* const end : {&link.from, &link.to}) {
      if (declares_nodes && !end->empty()) network_.mention_node(*end);
    }
    network_.add_link(std::move(link));
  }

  Reading* reading_;
  NetworkBuilder network_;
  Attributes node_defaults_, link_defaults_;
};

}  // namespace

model::Model read_node_link(const Source& source, const ReadOptions& options, Reading& reading) {
  return NodeLinkReader(options, reading).read(source);
}

// Storm's fault trees have "nodes" too, and a "toplevel".
bool looks_like_node_link(std::string_view text) {
  const auto has = [&](std::string_view key) { return text.find(key) != text.npos; };
  // JSON has no comments, but the reader can say so.
  while (trim_front(text).starts_with("//")) take_line(text);
  return trim_front(text).starts_with('{') && (has("\"links\"") || has("\"edges\"")) &&
         (has("\"nodes\"") || has("\"source\"")) && !has("\"toplevel\"");
}

}  // namespace multicut::formats
