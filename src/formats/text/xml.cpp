#include "formats/text/xml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

// Where the comment, CDATA section or processing instruction at the start of `text` ends; else 1.
std::size_t verbatim_length(std::string_view text) {
  const std::string_view close = text.starts_with("<!--")        ? "-->"
                                 : text.starts_with("<![CDATA[") ? "]]>"
                                 : text.starts_with("<?")        ? "?>"
                                                                 : "";
  return std::min(text.find(close, 1), text.size());
}

void check_entities(const Source& source, Reading& reading) {
  std::string_view rest = source.text();
  if (rest.find('&') == std::string_view::npos) return;
  for (std::size_t at = 0; (at = rest.find_first_of("<&")) != std::string_view::npos;) {
    reading.pulse();
    rest.remove_prefix(at);
    if (rest[0] == '&') {
      const std::size_t end = rest.substr(0, 16).find(';');
      if (end == std::string_view::npos) {
        reading.fault(source.at(rest), "a bare & is not XML; write &amp;");
      } else if (!entity_value(rest.substr(1, end - 1))) {
        reading.fault(source.at(rest),
                      fmt::format("the entity {} is unknown; write the character itself",
                                  cited(rest.substr(0, end + 1))));
      }
    }
    rest.remove_prefix(verbatim_length(rest));
  }
}

}  // namespace

XmlDocument::XmlDocument(std::unique_ptr<Source> source, Reading& reading)
    : source_(std::move(source)) {
  const std::string_view text = source_->text();
  const auto marks =
      std::count_if(text.begin(), text.end(), [](char c) { return c == '<' || c == '='; });
  reading.context().admit(static_cast<double>(text.size()) + 64.0 * static_cast<double>(marks));
  const pugi::xml_parse_result result = document_.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_doctype | pugi::parse_fragment,
      pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    const auto offset = static_cast<std::size_t>(result.offset);
    const bool at_end = trim(text.substr(std::min(offset, text.size()))).size() <= 1;
    reading.fail({source_.get(), offset},
                 at_end ? "the XML ends before its elements are closed; is the file cut off?"
                        : fmt::format("this is not well-formed XML ({}); mend the markup here",
                                      lower_case(result.description())));
  }
  check_outline(reading);
  check_entities(*source_, reading);
  check_elements(reading);
}

void XmlDocument::check_outline(Reading& reading) const {
  if (!root()) reading.fail(source_->name(), "there is no XML element in it; is the file cut off?");
  for (const pugi::xml_node node : document_.children()) {
    const std::string_view value = node.value();
    if (node.type() == pugi::node_doctype) {
      if (value.find("<!ENTITY") == value.npos && value.find("<!ATTLIST") == value.npos) continue;
      reading.fail(at(node),
                   "a DOCTYPE that declares entities or attributes is not supported; "
                   "write their values in place");
    }
    if (node != root() && (node.type() == pugi::node_element || !trim(value).empty())) {
      reading.fail(at(node), fmt::format("{} is outside the root element; move or remove it",
                                         cited_node(node)));
    }
  }
}

void XmlDocument::check_elements(Reading& reading) const {
  std::vector<std::string_view> names;
  int depth = 1;
  for (pugi::xml_node node = root();;) {
    reading.pulse();
    if (depth > deepest_nesting) {
      reading.fail(at(node),
                   fmt::format("the nesting is deeper than the limit of {} elements; give "
                               "inner parts names of their own",
                               deepest_nesting));
    }
    if (!node.first_attribute().next_attribute().empty()) {
      names.clear();
      for (const pugi::xml_attribute attribute : node.attributes())
        names.emplace_back(attribute.name());
      std::sort(names.begin(), names.end());
      if (const auto twice = std::adjacent_find(names.begin(), names.end()); twice != names.end()) {
        reading.fault(at(node),
                      fmt::format("the attribute {} is given twice; keep one", cited(*twice)));
      }
    }
    if (!node.first_child().empty()) {
      node = node.first_child();
      ++depth;
      continue;
    }
    for (; depth > 1 && !node.next_sibling(); --depth) node = node.parent();
    if (depth == 1) break;
    node = node.next_sibling();
  }
}

std::string_view tag_of(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

std::string cited_node(pugi::xml_node node) {
  if (node.type() != pugi::node_element) return "the text " + cited(trim(node.value()));
  const std::string name = cited(node.name());
  return '<' + name.substr(1, name.size() - 2) + '>';
}

std::string text_of(pugi::xml_node node) {
  std::string whole;
  for (const pugi::xml_node child : node.children()) whole += child.value();
  std::string text;
  for (std::string_view rest = trim(whole); !rest.empty();) {
    if (!text.empty()) text += ' ';
    text += take_word(rest);
  }
  return text;
}

}  // namespace multicut::formats
