// Aligned columns and wrapped prose, for a terminal.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "output/page.hpp"

namespace multicut::output {

class Grid {
 public:
  enum class Align { left, right };
  struct Heading {
    std::string text;
    Align align = Align::right;
  };

  /// The page must outlive the grid. A column whose cells are all empty is left out.
  explicit Grid(Page& page, const std::vector<Heading>& headings = {});
  Grid(const Grid&) = delete;
  Grid& operator=(const Grid&) = delete;
  ~Grid() { page_->forget(expected_); }

  /// A cell for each column. If the budget stops this or add(), the grid is as it was.
  void add_row(std::vector<std::string> cells);

  /// Adds a column, with a cell for each row.
  template <class Rows, class Cell>
  void add(std::string heading, const Rows& rows, Cell cell, Align align = Align::right) {
    Column column{{std::move(heading), align}};
    column.cells.reserve(rows.size());
    for (const auto& row : rows) expect(column.cells.emplace_back(cell(row)));
    columns_.push_back(std::move(column));
  }

  void write(std::string_view gap = "  ", std::string_view indent = "  ") const;

 private:
  struct Column {
    Heading heading;
    std::vector<std::string> cells;
  };

  void expect(const std::string& cell);

  Page* page_;
  std::vector<Column> columns_;
  std::size_t expected_ = 0;
};

/// Wrapped at spaces, with a line break at the end. A ~ is a space at which no line is broken.
std::string paragraph(std::string_view text);

}  // namespace multicut::output
