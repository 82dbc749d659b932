// The nodes of a network by id and by label, and the terminals that the options name among them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/name_table.hpp"
#include "formats/text/reading.hpp"

namespace multicut::formats {

class NodeTable {
 public:
  [[nodiscard]] const NameTable& ids() const { return ids_; }
  /// False if the id is taken. A node with no label has its id for one.
  bool add(std::string_view id, std::string_view label);

  /// For each node its label, with "@id" where another has the same.
  [[nodiscard]] std::vector<std::string> names() const;

  /// The nodes that the words name, each once, in the order given; "all" stands for the rest.
  /// A word is an id or a label, and "id:" or "label:" before it says which. `file` is for
  /// messages.
  [[nodiscard]] std::vector<std::uint32_t> terminals(std::span<const std::string> words,
                                                     const std::string& file,
                                                     const Reading& reading) const;

 private:
  [[nodiscard]] bool knows(std::string_view name) const;
  [[nodiscard]] std::string take_name(std::span<const std::string>& words) const;
  [[nodiscard]] std::uint32_t node_called(std::string_view name, const std::string& file,
                                          const Reading& reading) const;

  NameTable ids_;
  NameTable labels_;
  /// For each node, an index into labels_.
  std::vector<std::uint32_t> label_of_;
  /// For each label, how many nodes have it.
  std::vector<std::uint32_t> bearers_;
};

}  // namespace multicut::formats
