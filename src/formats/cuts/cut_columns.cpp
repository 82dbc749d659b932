#include "formats/cuts/cut_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>
#include <string>

#include "formats/cuts/cut_headings.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/sheet.hpp"
#include "text/signs.hpp"

namespace multicut::formats {
namespace {

// Whether the column has cells, and nearly all hold; a row of totals need not.
template <class Test>
bool column_is(std::span<const Row> rows, std::size_t column, Test holds) {
  std::size_t filled = 0, held = 0;
  for (const Row& row : rows) {
    filled += !is_vacant(row[column]);
    held += !is_vacant(row[column]) && holds(row[column]);
  }
  return held > 0 && 2 * held >= filled;
}

// A heading is believed only if the cells below it agree.
CutHeading role_of(const Row& header, std::size_t column, std::span<const Row> rows) {
  const CutHeading role = cut_heading(header[column]);
  const bool numbered = column_is(rows, column, [](auto cell) { return row_number_in(cell); });
  switch (role) {
    case CutHeading::order:
    case CutHeading::level:
      return numbered ? role : CutHeading::unknown;
    case CutHeading::figure:
      return column_is(rows, column, [](auto cell) { return parse_local_number(cell); })
                 ? role
                 : CutHeading::unknown;
    case CutHeading::cut:
      // "Cut set" heads the number if the events have another column.
      for (std::size_t other = 0; other < header.cells.size(); ++other) {
        const CutHeading heading = cut_heading(header[other]);
        if (other != column && (heading == CutHeading::event || heading == CutHeading::events))
          return CutHeading::number;
      }
      return role;
    case CutHeading::unknown:
      if (column == 0 && header[0].empty() && numbered) return CutHeading::number;
      return column_is(rows, column, [](auto cell) { return sign_of(cell) == Sign::chance; })
                 ? CutHeading::figure
                 : role;
    case CutHeading::number:
    case CutHeading::event:
    case CutHeading::events:
    case CutHeading::text:
      break;
  }
  return role;
}

// "Event 1, Event 2", if the cells below are not named like that too.
bool numbers_its_columns(const Row& header, std::span<const Row> rows) {
  const std::string stem = heading_stem(header[0]);
  for (const std::string_view heading : header.cells) {
    if (heading_stem(heading) != stem || heading_key(heading) == stem) return false;
  }
  return header.cells.size() > 1 && cut_heading(header[0]) == CutHeading::event &&
         std::ranges::none_of(rows, [&](const Row& row) {
           return std::ranges::any_of(row.cells,
                                      [&](auto cell) { return heading_stem(cell) == stem; });
         });
}

std::optional<CutColumns> cut_columns_under(const Row& header, std::span<const Row> rows) {
  CutColumns columns = {.has_header = true};
  bool describes = false;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    CutHeading role = role_of(header, column, rows);
    if (header[column].empty() && !columns.events.empty() && columns.events.back() + 1 == column)
      role = CutHeading::events;
    switch (role) {
        // clang-format off
      case CutHeading::number: columns.number = std::min(columns.number, column); break;
      case CutHeading::order: columns.order = column; break;
      case CutHeading::level: columns.level = column; break;
      case CutHeading::figure: columns.figures.push_back(column); break;
      case CutHeading::unknown: columns.unknown.push_back(column); break;
      case CutHeading::text: describes = true; break;
        // clang-format on
      case CutHeading::cut:
      case CutHeading::event:
      case CutHeading::events:
        columns.events.push_back(column);
        columns.event_to_a_row = role == CutHeading::event && columns.events.size() == 1;
    }
  }
  if (columns.events.empty()) return {};
  const bool names_cuts =
      header.cells.size() > 1 && cut_heading(header[columns.events[0]]) == CutHeading::cut;
  const bool has_others = describes || names_cuts || !columns.figures.empty() ||
                          std::min({columns.number, columns.order, columns.level}) != columns.none;
  if (!has_others && !numbers_its_columns(header, rows)) return {};
  if (columns.events.back() + 1 == header.cells.size()) columns.more_events = columns.events.back();
  return columns;
}

std::size_t count_names(std::span<const std::string_view> cells) {
  std::size_t names = 0;
  for (const std::string_view cell : cells) {
    bool in_name = false;
    for (const char c : cell) {
      const bool belongs = !is_among(c, " ,;*&+{}");
      names += belongs && !in_name;
      in_name = belongs;
    }
  }
  return names;
}

// Finds the columns of a table with no header, from the left.
class BareColumns {
 public:
  BareColumns(std::span<const Row> rows, char separator) : rows_(rows), separator_(separator) {}

  std::optional<CutColumns> find() {
    // Between spaces, quotes make a number a name.
    const auto quotes_number = [](const Row& row) {
      return std::ranges::any_of(row.cells, [&](std::string_view cell) {
        return was_quoted(cell, *row.place.source) && parse_number(cell);
      });
    };
    if (separator_ == ' ' && std::ranges::any_of(rows_, quotes_number)) return {};
    CutColumns columns;
    columns.ends_in_figures =
        all([&](const Row& row) { return is_figure(row.cells.back(), separator_); });
    std::size_t column = 0;
    if (counts_rows()) columns.number = column++;
    // A size is known by the figure after it, as events may be numbered too.
    if (all([&](const Row& row) { return parse_whole(row[column]); }) && holds_figures(column + 1))
      columns.order = column++;
    while (holds_figures(column)) columns.figures.push_back(column++);
    while (!columns.figures.empty() && holds_whole_figures(column))
      columns.figures.push_back(column++);
    columns.more_events = column;

    const bool marked = columns.number == 0 && !parse_whole(rows_[0][0]);
    const bool weighed = !columns.figures.empty() || columns.ends_in_figures;
    if (weighed && !std::ranges::any_of(rows_, has_chance)) return {};
    if (!all([&](const Row& row) { return !events_of(row, columns).empty(); })) return {};
    if (marked) return columns;
    const auto all_have = [&](std::size_t names) {
      return all([&](const Row& row) { return count_names(events_of(row, columns)) == names; });
    };
    if (weighed) {
      // These are as likely to be the probabilities of components, or of links.
      const bool doubtful = all_have(1) || (all_have(2) && columns.figures.empty());
      return doubtful ? std::nullopt : std::optional(columns);
    }
    const bool named = all([&](const Row& row) {
      return std::ranges::none_of(events_of(row, columns), [](std::string_view cell) {
        return parse_number(take_word(cell)).has_value();
      });
    });
    return columns.number == 0 && rows_.size() > 1 && named ? std::optional(columns) : std::nullopt;
  }

 private:
  template <class Test>
  [[nodiscard]] bool all(Test holds) const {
    return std::ranges::all_of(rows_,
                               [&](const Row& row) { return static_cast<bool>(holds(row)); });
  }

  static bool has_chance(const Row& row) {
    return std::ranges::any_of(row.cells, [](std::string_view cell) {
      const auto number = parse_local_number(cell);
      return number && !parse_whole(cell) && (number->failed < 1 || cell.ends_with('%'));
    });
  }

  [[nodiscard]] bool counts_rows() const {
    std::uint64_t next = row_number_in(rows_[0][0]) == 0U ? 0 : 1;
    return all([&](const Row& row) { return row_number_in(row[0]) == next++; });
  }

  [[nodiscard]] bool holds_figures(std::size_t column) const {
    return all([&](const Row& row) {
             return parse_whole(row[column]) || is_figure(row[column], separator_);
           }) &&
           !all([&](const Row& row) { return parse_whole(row[column]); });
  }

  // Percentages may be whole. They are not events if the events have names.
  [[nodiscard]] bool holds_whole_figures(std::size_t column) const {
    return all([&](const Row& row) {
      return parse_local_number(row[column]) && !row[column + 1].empty() &&
             !is_digit(row.cells.back()[0]);
    });
  }

  [[nodiscard]] std::span<const std::string_view> events_of(const Row& row,
                                                            const CutColumns& columns) const {
    auto cells = std::span(row.cells).subspan(std::min(columns.more_events, row.cells.size()));
    while (columns.ends_in_figures && !cells.empty() && is_figure(cells.back(), separator_))
      cells = cells.first(cells.size() - 1);
    return cells;
  }

  std::span<const Row> rows_;
  char separator_;
};

bool is_title_row(const Row& row) {
  return announces_cuts(fmt::to_string(fmt::join(row.cells, " ")));
}

}  // namespace

std::optional<CutColumns> cut_columns_of(const std::vector<Row>& sample, char separator) {
  const std::span<const Row> rows = sample;
  const std::size_t highest = std::min(header_rows, rows.size());
  std::optional<CutColumns> columns;
  std::size_t above = 0;
  // Between spaces, the words of a header do not line up with the cells.
  while (!columns && separator != ' ' && above < highest) {
    ++above;
    columns = cut_columns_under(rows[above - 1], rows.subspan(above));
  }
  if (!columns) {
    above = highest;
    while (above > 0 && !is_title_row(rows[above - 1])) --above;
    if (above < rows.size()) columns = BareColumns(rows.subspan(above), separator).find();
  }
  if (!columns) return {};
  columns->separator = separator;
  columns->above = above;
  return columns;
}

std::optional<std::uint64_t> row_number_in(std::string_view cell) {
  if (!cell.empty() && is_among(cell.back(), ".):")) cell.remove_suffix(1);
  if (cell.starts_with('(') || cell.starts_with('#')) cell.remove_prefix(1);
  const std::size_t digits = cell.find_last_not_of("0123456789") + 1;
  const bool labelled =
      digits > 0 && is_one_of(heading_key(cell.substr(0, digits)), {"cs", "mcs", "cut", "cutset"});
  return digits == 0 || labelled ? parse_whole(cell.substr(digits)) : std::nullopt;
}

bool is_figure(std::string_view cell, char separator) {
  if (cell.empty() || !is_among(cell[0], "0123456789.") || row_number_in(cell)) return false;
  // Between spaces, 1,2 is two names.
  const bool comma_is_point = separator != ' ' || cell.find_first_of("eE%") != cell.npos;
  return (comma_is_point ? parse_local_number(cell) : parse_number(cell)).has_value();
}

std::size_t titles_over_cuts(const std::vector<Row>& rows) {
  return std::ranges::find_if_not(rows, is_title_row) - rows.begin();
}

}  // namespace multicut::formats
