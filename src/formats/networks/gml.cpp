// GML, Himsolt's Graph Modelling Language: nested lists of keys and values.
#include <fmt/core.h>

#include "formats/networks/network_builder.hpp"
#include "formats/networks/readers.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/scanner.hpp"

namespace multicut::formats {
namespace {

// An entity that XML does not know is left as it is.
std::string without_entities(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const std::size_t end = text[0] == '&' ? text.substr(0, 16).find(';') : text.npos;
    const auto value = end == text.npos ? std::nullopt : entity_value(text.substr(1, end - 1));
    if (value) {
      append_code_point(plain, *value);
    } else {
      plain += text[0];
    }
    text.remove_prefix(value ? end + 1 : 1);
  }
  return plain;
}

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
      if (take_key() != "graph") {
        skip_value();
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

  void read_once(std::string& field, std::string_view key) {
    if (!field.empty()) reading_->fault(scanner_.place(), cited(key) + " is given twice; keep one");
    field = without_entities(trim(take_scalar()));
  }

  void read_directed() {
    const Place place = scanner_.place();
    if (take_scalar() != "0") network_.refuse_directed(place);
  }

  void read_graph() {
    for (scanner_.expect("["); !scanner_.accept("]");) {
      const Place place = scanner_.place();
      const std::string_view key = take_key();
      if (key == "node") {
        read_node(place);
      } else if (key == "edge") {
        read_edge(place);
      } else if (key == "directed") {
        read_directed();
      } else {
        skip_value();
      }
    }
  }

  void read_node(const Place& place) {
    std::string id;
    std::string label;
    for (scanner_.expect("["); !scanner_.accept("]");) {
      const std::string_view key = take_key();
      if (key == "id" || key == "label") {
        read_once(key == "id" ? id : label, key);
      } else {
        skip_other(key, place);
      }
    }
    network_.add_node(id, label, place);
  }

  void read_edge(const Place& place) {
    LinkEntry link = {place};
    for (scanner_.expect("["); !scanner_.accept("]");) {
      const std::string_view key = take_key();
      if (key == "source" || key == "target") {
        read_once(key == "source" ? link.from : link.to, key);
      } else if (key == "directed") {
        read_directed();
      } else if (network_.holds_probability(key, place)) {
        read_once(link.probability, key);
      } else {
        skip_other(key, place);
      }
    }
    network_.add_link(std::move(link));
  }

  void skip_other(std::string_view key, const Place& place) {
    if (is_one_of(key, {"node", "edge", "graph"}) && scanner_.peek() == '[') {
      reading_->fail(
          place,
          fmt::format("this list holds a {}; close it with ], as nesting is not supported", key));
    }
    skip_value();
  }

  const Source* source_;
  Scanner scanner_;
  Reading* reading_;
  NetworkBuilder network_;
};

}  // namespace

model::Model read_gml(const Source& source, const ReadOptions& options, Reading& reading) {
  return GmlReader(source, options, reading).read();
}

}  // namespace multicut::formats
