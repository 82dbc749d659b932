// Tables whose separator is known only by the sense that it makes of them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/text/rows.hpp"

namespace multicut::formats {

/// The rows that decide the layout of a table.
constexpr std::size_t layout_rows = 50;
/// How far down a header may stand, under titles.
constexpr std::size_t header_rows = 10;

/// The rows of a table with this separator, without rules such as "-----" or "|---|---|".
class Sheet {
 public:
  Sheet(const Source& source, char separator, Reading& reading)
      : rows_(source, separator, reading) {}

  [[nodiscard]] char separator() const { return rows_.separator(); }
  /// The first few. Valid while the Sheet lives, like all().
  std::vector<Row> sample();
  std::vector<Row> all();

 private:
  Rows rows_;
};

/// Those that occur near the top of the text, the least ambiguous first. Spaces come last.
std::vector<char> likely_separators(std::string_view text);

/// The first layout that layout_of(sample, separator) finds, trying each separator in turn.
template <class Layout, class Find>
std::optional<Layout> find_layout(const Source& source, Find layout_of, Reading& reading) {
  for (const char separator : likely_separators(source.text())) {
    Sheet sheet(source, separator, reading);
    if (std::optional<Layout> layout = layout_of(sheet.sample(), sheet.separator())) return layout;
  }
  return {};
}

/// Whether the cell stood in double quotes.
bool was_quoted(std::string_view cell, const Source& source);

/// Empty, or a dash or "n/a" that stands for nothing.
bool is_vacant(std::string_view cell);
/// The same for a cell that may hold a name. R writes NA for nothing, but that may also be a name,
/// so it gets a note.
bool holds_no_name(std::string_view cell, const Place& place, Reading& reading);

/// The heading's key without a final number: "event" for "Event 2".
std::string heading_stem(std::string_view heading);

}  // namespace multicut::formats
