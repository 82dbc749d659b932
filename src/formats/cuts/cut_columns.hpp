// What each column of a table of cuts holds, from its heading or else from its cells.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/text/rows.hpp"

namespace multicut::formats {

struct CutColumns {
  /// Past the end of every row.
  static constexpr std::size_t none = SIZE_MAX;

  char separator = ' ';
  /// The rows above the first cut, the header included.
  std::size_t above = 0;
  bool has_header = false;

  /// The cut's number, its size, and the level at which it was listed.
  std::size_t number = none, order = none, level = none;
  /// Probabilities, frequencies and percentages, which describe a cut and do not define it.
  std::vector<std::size_t> figures;
  /// Whether each row also ends in such numbers.
  bool ends_in_figures = false;
  std::vector<std::size_t> events;
  /// All the cells from here on are events, as a row may be longer than the header.
  std::size_t more_events = none;
  /// Whether the one column of events is headed in the singular, so that a cut may take many rows.
  bool event_to_a_row = false;
  /// Columns that must be empty, as nothing is known of them.
  std::vector<std::size_t> unknown;
};

/// Nothing unless the rows have a header over cuts, or columns of row numbers or probabilities.
std::optional<CutColumns> cut_columns_of(const std::vector<Row>& sample, char separator);

/// 7, "7.", "7)", "MCS7" or "Cut set 7:".
std::optional<std::uint64_t> row_number_in(std::string_view cell);

/// A number that is not whole.
bool is_figure(std::string_view cell, char separator);

/// How many of the first rows are titles that announce cuts.
std::size_t titles_over_cuts(const std::vector<Row>& rows);

}  // namespace multicut::formats
