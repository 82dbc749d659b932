#include "formats/open_psa/markup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace multicut::formats::open_psa {
namespace {

enum class Holds : std::uint8_t {
  elements,
  nothing,
  /// Text and markup for people, or what another tool would do with it.
  anything,
};

struct TagRule {
  std::string_view tag;
  /// Separated by spaces.
  std::string_view attributes;
  Holds holds = Holds::elements;
};

// Any other element has no attributes, and holds elements. The most common come first.
constexpr auto tag_rules = std::to_array<TagRule>({
    {"basic-event", "name", Holds::nothing},
    {"gate", "name", Holds::nothing},
    {"define-gate", "name role"},
    {"define-basic-event", "name role"},
    {"float", "value unit", Holds::nothing},
    {"or"},
    {"and"},
    {"label", "", Holds::anything},
    {"atleast", "min"},
    {"event", "name type", Holds::nothing},
    {"house-event", "name", Holds::nothing},
    {"parameter", "name unit", Holds::nothing},
    {"system-mission-time", "unit", Holds::nothing},
    {"attributes", "", Holds::anything},
    {"cardinality", "min max"},
    {"constant", "value", Holds::nothing},
    {"int", "value unit", Holds::nothing},
    {"bool", "value", Holds::nothing},
    {"true", "", Holds::nothing},
    {"false", "", Holds::nothing},
    {"pi", "", Holds::nothing},
    {"define-house-event", "name role"},
    {"define-parameter", "name role unit"},
    {"define-fault-tree", "name role"},
    {"define-component", "name role"},
    {"define-CCF-group", "name role model"},
    {"factor", "level"},
    {"model-data", "name"},
    {"opsa-mef", "name pure"},
    {"include", "href xpointer parse encoding file"},
    {"fallback", "", Holds::anything},
    {"define-initiating-event", "name event-tree"},
    {"define-initiating-event-group", "name event-tree"},
    {"initiating-event", "name", Holds::nothing},
    {"initiating-event-group", "name", Holds::nothing},
    {"define-event-tree", "name"},
    {"define-functional-event", "name", Holds::nothing},
    {"define-sequence", "name"},
    {"define-branch", "name"},
    {"define-rule", "name"},
    {"fork", "functional-event"},
    {"path", "state"},
    {"sequence", "name", Holds::nothing},
    {"branch", "name", Holds::nothing},
    {"rule", "name", Holds::nothing},
    {"event-tree", "name", Holds::nothing},
    {"set-house-event", "name direction"},
    {"test-initiating-event", "name", Holds::nothing},
    {"test-functional-event", "name state", Holds::nothing},
    {"define-consequence", "name"},
    {"define-consequence-group", "name"},
    {"consequence", "name", Holds::nothing},
    {"consequence-group", "name", Holds::nothing},
});

// These are refused or skipped whole, wherever they stand.
bool is_not_read(std::string_view tag) {
  return is_one_of(tag, {"define-substitution", "define-alignment", "define-extern-library",
                         "define-extern-function", "extern-function", "set-gate", "set-basic-event",
                         "set-parameter"});
}

// Those of XML itself, and those that can only describe.
bool is_idle_attribute(std::string_view name) {
  return name == "xmlns" || name.starts_with("xmlns:") || name.starts_with("xml:") ||
         name.starts_with("xsi:") ||
         is_one_of(name, {"id", "label", "description", "comment", "author", "date", "version"});
}

bool is_among(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    if (take_word(words) == word) return true;
  }
  return false;
}

// A definition among descriptions has been misplaced, and would be lost.
void refuse_hidden_definitions(pugi::xml_node holder, const XmlDocument& document,
                               Reading& reading) {
  const pugi::xml_node hidden =
      holder.find_node([](pugi::xml_node node) { return tag_of(node).starts_with("define-"); });
  if (hidden.empty()) return;
  reading.fault(document.at(hidden), fmt::format("{} is within {}; move it out", cited_node(hidden),
                                                 cited_node(holder)));
}

}  // namespace

std::string_view standard_tag(std::string_view tag) {
  if (tag == "mission-time") return "system-mission-time";
  return tag == "open-psa" ? "opsa-mef" : tag;
}

bool is_event_tree_definition(std::string_view tag) {
  return tag.starts_with("define-") &&
         is_one_of(tag, {"define-event-tree", "define-initiating-event", "define-rule",
                         "define-initiating-event-group", "define-consequence",
                         "define-consequence-group"});
}

void check_markup(pugi::xml_node element, const XmlDocument& document, Reading& reading) {
  reading.pulse();
  const std::string_view tag = standard_tag(tag_of(element));
  const auto* const found = std::ranges::find(tag_rules, tag, &TagRule::tag);
  if (found == tag_rules.end() && is_not_read(tag)) return;
  const TagRule rule = found == tag_rules.end() ? TagRule{tag} : *found;
  if (rule.holds == Holds::anything) {
    if (tag != "fallback") refuse_hidden_definitions(element, document, reading);
    return;
  }
  for (const pugi::xml_attribute attribute : element.attributes()) {
    const std::string_view name = attribute.name();
    if (name == rule.attributes || is_among(name, rule.attributes) || is_idle_attribute(name))
      continue;
    reading.fault(
        document.at(element),
        fmt::format("{} has the attribute {}, which is unknown there and could change the "
                    "answer; correct or remove it",
                    cited_node(element), cited(name)));
  }
  for (const pugi::xml_node child : element.children()) {
    const std::string_view inner = tag_of(child);
    const bool is_text = child.type() != pugi::node_element;
    const bool describes = inner == "label" || inner == "attributes";
    if (is_text ? !trim(child.value()).empty()
                : inner.empty() || (rule.holds == Holds::nothing && !describes)) {
      reading.fault(document.at(child), fmt::format("{} cannot stand within {}; move or remove it",
                                                    cited_node(child), cited_node(element)));
    } else if (!is_text && !is_event_tree_definition(inner)) {
      check_markup(child, document, reading);
    }
  }
}

}  // namespace multicut::formats::open_psa
