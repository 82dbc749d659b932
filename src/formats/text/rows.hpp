// Splits a table into rows and cells, whichever separator the spreadsheet chose.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/reading.hpp"
#include "model/chances.hpp"

namespace multicut::formats {

struct Row {
  Place place;
  std::uint32_t line = 0;
  /// Trimmed and unquoted; the last is not empty. Valid while the Rows lives.
  std::vector<std::string_view> cells;

  /// Empty past the last cell.
  std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }
};

/// Cells are separated by tabs, semicolons, commas or spaces, as a first line "sep=;" says or the
/// first rows show. Quoting is that of RFC 4180. Empty rows, empty columns on the left, and lines
/// that begin with # are skipped.
class Rows {
 public:
  Rows(const Source& source, Reading& reading);
  /// With this separator, unless a first line names another. A lone # is then a cell, as reports
  /// head their row numbers with it.
  Rows(const Source& source, char separator, Reading& reading);

  /// ' ' stands for any run of spaces and tabs.
  [[nodiscard]] char separator() const { return separator_; }
  /// False at the end of the table.
  bool next(Row& row);
  /// The rows that next() would give, up to `count` of them.
  std::vector<Row> peek(std::size_t count);
  void skip(std::size_t count);
  /// The same, with a note if there are any.
  void skip_title(std::size_t count);

 private:
  struct Cursor {
    std::string_view rest;
    std::uint32_t line = 1;
  };

  bool take_separator_line();
  void choose_separator();
  void find_margin();
  [[nodiscard]] bool at_comment() const;
  void split_row(Row& row);
  std::optional<std::string_view> take_quoted_cell();

  const Source* source_;
  Reading* reading_;
  Cursor cursor_;
  char separator_ = ',';
  std::size_t margin_ = 0;
  bool peeking_ = false;
  bool hash_heads_ = false;
  std::deque<std::string> unescaped_;
};

/// Says that this many lines, of which this is the first, are taken for a title. None gives no
/// note.
void note_title(const Row& first, std::size_t lines, Reading& reading);

/// The cells of the comment on the line before this row, which is where NumPy writes a header.
/// There are none if that line is no comment.
Row comment_above(const Row& row, char separator);
/// Throws InputError if the comment's cell names a reliability, a rate or the like.
void refuse_commented_heading(const Row& comment, std::size_t column, Reading& reading);

/// Records a fault, and gives false, if the row has more than `width` cells.
bool fits_width(const Row& row, std::size_t width, Reading& reading);

/// The name without the apostrophe that keeps a spreadsheet from taking it for a formula.
std::string_view name_in_cell(std::string_view cell);

/// Records a fault about `subject`, and gives nothing, unless the cell holds a probability.
std::optional<model::Chance> probability_in_cell(std::string_view cell, bool percentage,
                                                 std::string_view subject, const Place& place,
                                                 Reading& reading);

}  // namespace multicut::formats
