// Finds the header of a table of probabilities, and which column holds what.
#pragma once

#include <optional>
#include <vector>

#include "formats/text/heading.hpp"
#include "formats/text/rows.hpp"

namespace multicut::formats {

struct FigureColumn {
  std::size_t index;
  Heading heading;
  /// The column that gives the unit of each row, where the heading has none.
  std::optional<std::size_t> unit;
};

struct TableLayout {
  /// Empty if the table has none.
  Row header;
  std::size_t name_column = 0;

  /// Of probabilities or reliabilities. A row that has one needs no rate.
  std::optional<FigureColumn> chance;
  /// Beside a column such as "value": the one that says in each row what the value is.
  std::optional<std::size_t> kind_column;
  /// Rates and times, and the columns that are unclear.
  std::vector<FigureColumn> lifetime;
  std::optional<FigureColumn> error_factor;

  /// Of a multi-state table, which has none of the above.
  std::vector<std::size_t> level_columns;
  std::vector<std::uint64_t> levels;

  /// Those that are not read.
  std::vector<std::size_t> idle_columns;
};

/// Moves `rows` to the first row of data.
TableLayout find_table_layout(Rows& rows, Reading& reading);

/// The cause and the remedy, for a column that is unclear.
std::string why_unclear(std::string_view heading);

}  // namespace multicut::formats
