// One name space of an Open-PSA model, with its rules of scope.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/open_psa/element.hpp"
#include "formats/text/name_table.hpp"

namespace multicut::formats::open_psa {

/// The container that a definition or a reference is in.
struct Scope {
  /// "Tree.Component"; empty outside fault trees.
  std::string_view path;
  /// An index into GateGraph::trees.
  std::uint32_t tree = 0;
  /// The role of what is defined here, unless it gives its own.
  bool is_private = false;

  /// With the role that the element gives, if any.
  [[nodiscard]] Scope with_role_of(const Element& element) const;
};

struct Symbol {
  /// The name if it is public, else the path.
  std::string id;
  /// "gate", "basic-event", "house-event" or "parameter".
  std::string_view type;
  /// The caller's number for it.
  std::uint32_t value;
  Element definition;
  std::string_view scope_path;
};

class Symbols {
 public:
  /// Records a fault, and gives null, if the element has no name or one that is taken.
  const Symbol* define(const Element& element, std::string_view type, std::uint32_t value,
                       const Scope& scope);

  /// A name or path within the scope, else a public name or a full path. An empty `type` is any.
  [[nodiscard]] const Symbol* find(std::string_view reference, std::string_view type,
                                   const Scope& scope) const;

  [[nodiscard]] std::vector<std::uint32_t> values_of(std::string_view type) const;

 private:
  [[nodiscard]] const Symbol* with_id(std::string_view id) const;
  [[nodiscard]] const Symbol* with_path(std::string_view path) const;

  NameTable ids_;
  std::deque<Symbol> symbols_;
  bool any_private_ = false;
};

}  // namespace multicut::formats::open_psa
