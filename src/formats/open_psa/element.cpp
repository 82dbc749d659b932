#include "formats/open_psa/element.hpp"

#include <fmt/core.h>

#include "formats/text/basics.hpp"

namespace multicut::formats::open_psa {

std::string_view Element::attribute(const char* name) const {
  return trim(node_.attribute(name).value());
}

std::string_view Element::required(const char* name) const {
  const std::string_view value = attribute(name);
  if (value.empty()) fault(fmt::format("{} has no {}; add {}=\"...\"", cited(), name, name));
  return value;
}

std::optional<std::uint64_t> Element::whole(const char* name) const {
  const std::string_view text = required(name);
  const auto value = parse_whole(text);
  if (!value && !text.empty()) {
    fault(fmt::format("the {} of {} is {}; write a whole number", name, cited(),
                      formats::cited(text)));
  }
  return value;
}

std::optional<bool> Element::boolean(const char* name) const {
  const std::string text = lower_case(required(name));
  if (is_one_of(text, {"true", "1"})) return true;
  if (is_one_of(text, {"false", "0"})) return false;
  if (!text.empty()) {
    fault(fmt::format("the {} of {} is {}; write true or false", name, cited(),
                      formats::cited(text)));
  }
  return {};
}

bool Element::is_truth_value() const {
  return is_one_of(tag_, {"constant", "bool", "true", "false"});
}

bool Element::truth_value() const {
  return tag_ == "true" || (tag_ != "false" && boolean("value").value_or(false));
}

std::vector<std::string_view> Element::bases() const {
  std::vector<std::string_view> bases;
  for (pugi::xml_node node = node_; !node.empty(); node = node.parent()) {
    const std::string_view base = trim(node.attribute("xml:base").value());
    if (!base.empty()) bases.insert(bases.begin(), base);
  }
  return bases;
}

std::string Element::label() const {
  const pugi::xml_node label = node_.child("label");
  return label.empty() ? "" : text_of(label);
}

std::vector<Element> Element::content() const {
  std::vector<Element> children;
  for (pugi::xml_node child = node_.first_child(); !child.empty(); child = child.next_sibling()) {
    reading_->pulse();
    const Element element(child, *document_, *reading_);
    const std::string_view name = element.tag();
    if (name == "label" || name == "attributes" || name.empty()) continue;
    if (children.empty()) children.reserve(4);
    children.push_back(element);
  }
  return children;
}

bool Element::check_count(std::size_t count, std::size_t least, std::size_t most) const {
  if (count >= least && count <= most) return true;
  const std::string wanted = least == most        ? std::to_string(least)
                             : most == any_number ? fmt::format("at least {}", least)
                                                  : fmt::format("{} to {}", least, most);
  fault(fmt::format("{} holds {}; give it {}", cited(), counted(count, "element"), wanted));
  return false;
}

std::optional<Element> Element::only_child() const {
  const std::vector<Element> children = content();
  if (!check_count(children.size(), 1, 1)) return {};
  return children[0];
}

void Element::refuse_as(std::string_view wanted) const {
  fault(fmt::format("{} is not supported as {}; correct or remove it", cited(), wanted));
}

}  // namespace multicut::formats::open_psa
