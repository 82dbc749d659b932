// An element of an Open-PSA file, with the checks that every part of the reader makes.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/open_psa/markup.hpp"
#include "formats/text/xml.hpp"

namespace multicut::formats::open_psa {

class Element {
 public:
  Element(pugi::xml_node node, const XmlDocument& document, Reading& reading)
      : node_(node), tag_(standard_tag(tag_of(node))), document_(&document), reading_(&reading) {}

  /// The same element, with its faults recorded elsewhere.
  [[nodiscard]] Element reported_to(Reading& reading) const { return {node_, *document_, reading}; }
  /// Any fixed order, for sets and maps.
  bool operator<(const Element& other) const { return node_ < other.node_; }

  [[nodiscard]] std::string_view tag() const { return tag_; }
  [[nodiscard]] Place place() const { return document_->at(node_); }
  [[nodiscard]] const XmlDocument& document() const { return *document_; }
  /// "<and>", for messages.
  [[nodiscard]] std::string cited() const { return cited_node(node_); }

  /// Trimmed; empty if absent.
  [[nodiscard]] std::string_view attribute(const char* name) const;
  /// Records a fault if it is absent or empty.
  std::string_view required(const char* name) const;
  /// Records a fault, and gives nothing, unless the attribute is of this type.
  std::optional<std::uint64_t> whole(const char* name) const;
  std::optional<bool> boolean(const char* name) const;

  /// <constant> or <bool>, or XFTA's <true/> or <false/>.
  [[nodiscard]] bool is_truth_value() const;
  [[nodiscard]] bool truth_value() const;
  /// The xml:base of each element from the root down to this one.
  [[nodiscard]] std::vector<std::string_view> bases() const;

  void check_markup() const { open_psa::check_markup(node_, *document_, *reading_); }
  [[nodiscard]] std::string label() const;
  /// The child elements, but for labels and attributes.
  [[nodiscard]] std::vector<Element> content() const;
  /// Records a fault, and gives false, unless least <= count <= most.
  [[nodiscard]] bool check_count(std::size_t count, std::size_t least, std::size_t most) const;
  /// Records a fault, and gives nothing, unless the content is one element.
  [[nodiscard]] std::optional<Element> only_child() const;

  void fault(std::string_view message) const { reading_->fault(place(), message); }
  void note(std::string_view text) const { reading_->note_once(place(), text); }
  /// Records that this is not `wanted`, such as "a formula".
  void refuse_as(std::string_view wanted) const;

 private:
  pugi::xml_node node_;
  std::string_view tag_;
  const XmlDocument* document_;
  Reading* reading_;
};

constexpr std::size_t any_number = SIZE_MAX;

}  // namespace multicut::formats::open_psa
