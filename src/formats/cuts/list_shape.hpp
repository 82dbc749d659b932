// The shapes in which lines of harmless words are something else than cuts.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/cuts/list_evidence.hpp"

namespace multicut::formats {

struct ListedWord {
  /// A view into the source, without any quotes.
  std::string_view text;
  bool quoted = false;
  /// What stands before it: a comma, a semicolon, a tab, or else ' '.
  char separator = ' ';

  [[nodiscard]] bool begins_cell() const { return separator != ' '; }
};

/// Never empty.
using WordLine = std::vector<ListedWord>;

/// A matrix, a table with a header or a column of numbers, a tree without its operators, ...
std::optional<Objection> objection_to_shape(const std::vector<WordLine>& lines,
                                            const Source& source);

/// Several lines of two names each, perhaps with a whole number after them that names nothing else.
bool may_be_links(const std::vector<WordLine>& lines);

}  // namespace multicut::formats
