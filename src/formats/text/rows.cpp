#include "formats/text/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/text/basics.hpp"
#include "formats/text/heading.hpp"

namespace multicut::formats {
namespace {

constexpr std::size_t sampled_rows = 50;

// How well a separator fits a sample of rows.
struct Fit {
  char separator;
  std::size_t rows = 0;
  std::size_t split = 0;
  std::size_t numeric = 0;
  bool splits_last = false;
};

Fit fit_of(char separator, const std::vector<Row>& sample) {
  Fit fit = {separator, sample.size()};
  for (const Row& row : sample) {
    fit.splits_last = row.cells.size() > 1;
    fit.split += fit.splits_last;
    fit.numeric += std::any_of(row.cells.begin() + 1, row.cells.end(), [](std::string_view cell) {
      return parse_local_number(cell).has_value();
    });
  }
  return fit;
}

// Commas come last, as they also occur in numbers and in titles.
char best_separator(const std::array<Fit, 3>& fits, const Fit& spaces) {
  Fit best = {' '};
  for (const Fit& fit : fits) {
    best.numeric = std::max(best.numeric, fit.numeric);
    best.split = std::max(best.split, fit.split);
  }
  for (const Fit& fit : fits) {
    const bool good =
        best.numeric > 0 ? 2 * fit.numeric > best.numeric : 2 * fit.split > best.split;
    const bool beyond_title = fit.splits_last || 2 * fit.split > fit.rows;
    if (good && (beyond_title || spaces.split == 0)) return fit.separator;
  }
  return ' ';
}

}  // namespace

Rows::Rows(const Source& source, Reading& reading)
    : source_(&source), reading_(&reading), cursor_{source.text()} {
  if (!take_separator_line()) choose_separator();
  find_margin();
}

Rows::Rows(const Source& source, char separator, Reading& reading)
    : source_(&source),
      reading_(&reading),
      cursor_{source.text()},
      separator_(separator),
      hash_heads_(true) {
  take_separator_line();
  find_margin();
}

void Rows::find_margin() {
  const std::vector<Row> sample = peek(sampled_rows);
  std::size_t margin = sample.empty() ? 0 : SIZE_MAX;
  for (const Row& row : sample) {
    std::size_t empty = 0;
    while (row.cells[empty].empty()) ++empty;
    margin = std::min(margin, empty);
  }
  margin_ = margin;
}

bool Rows::take_separator_line() {
  std::string_view rest = cursor_.rest;
  const std::string_view first = take_line(rest);
  if (first.size() != 5 || !lower_case(first).starts_with("sep=") || first[4] == '"') return false;
  separator_ = first[4];
  cursor_ = {rest, 2};
  return true;
}

void Rows::choose_separator() {
  const auto fit = [&](char separator) {
    separator_ = separator;
    return fit_of(separator, peek(sampled_rows));
  };
  separator_ = best_separator({fit('\t'), fit(';'), fit(',')}, fit(' '));
}

// Nothing, and no move, unless the closing quote ends the cell.
std::optional<std::string_view> Rows::take_quoted_cell() {
  const std::string_view rest = cursor_.rest;
  std::size_t close = rest.find('"', 1);
  bool doubled = false;
  while (close < rest.size() - 1 && rest[close + 1] == '"') {
    doubled = true;
    close = rest.find('"', close + 2);
  }
  if (close == std::string_view::npos) return {};
  std::size_t end = close + 1;
  const auto ends_cell = [&] {
    return end == rest.size() || rest[end] == separator_ || rest[end] == '\n';
  };
  while (!ends_cell() && is_blank(rest[end])) ++end;
  if (!ends_cell() && (separator_ != ' ' || end == close + 1)) return {};

  const std::string_view cell = rest.substr(1, close - 1);
  cursor_.rest.remove_prefix(end);
  cursor_.line += std::count(cell.begin(), cell.end(), '\n');
  if (!doubled) return cell;
  std::string& plain = unescaped_.emplace_back();
  for (std::size_t at = 0; at < cell.size(); at += cell[at] == '"' ? 2 : 1) plain += cell[at];
  return plain;
}

void Rows::split_row(Row& row) {
  std::string_view& rest = cursor_.rest;
  const bool by_spaces = separator_ == ' ';
  for (;;) {
    while (!rest.empty() && (rest[0] == ' ' || rest[0] == '\t') &&
           (by_spaces || rest[0] != separator_)) {
      rest.remove_prefix(1);
    }
    std::optional<std::string_view> cell;
    if (rest.starts_with('"')) {
      cell = take_quoted_cell();
      if (!cell && !peeking_) {
        reading_->fail(row.place,
                       "a quoted cell is not closed, or text follows its closing quote; "
                       "write a quote within a cell twice");
      }
    }
    if (!cell) {
      const auto end = std::find_if(rest.begin(), rest.end(), [&](char c) {
        return c == separator_ || c == '\n' || (by_spaces && c == '\t');
      });
      cell = trim({rest.begin(), end});
      rest.remove_prefix(end - rest.begin());
    }
    row.cells.push_back(*cell);
    reading_->pulse();
    if (rest.empty() || rest[0] == '\n') break;
    if (!by_spaces) rest.remove_prefix(1);
  }
  take_line(rest);
}

bool Rows::at_comment() const {
  const std::string_view rest = cursor_.rest;
  const bool heading = hash_heads_ && separator_ != ' ' && rest.size() > 1 && rest[1] == separator_;
  return rest.starts_with('#') && !heading;
}

bool Rows::next(Row& row) {
  row.cells.clear();
  while (row.cells.empty() && !cursor_.rest.empty()) {
    row.place = source_->at(cursor_.rest);
    row.line = cursor_.line;
    if (at_comment()) {
      const std::string_view comment = take_line(cursor_.rest);
      if (!peeking_ && comment.size() > 1 && is_word_character(comment[1])) {
        reading_->note_once(row.place, "# starts a comment; quote a name that begins with it");
      }
    } else {
      split_row(row);
    }
    ++cursor_.line;
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
  }
  std::size_t skipped = 0;
  while (skipped < std::min(margin_, row.cells.size()) && row.cells[skipped].empty()) ++skipped;
  row.cells.erase(row.cells.begin(), row.cells.begin() + skipped);
  return !row.cells.empty();
}

std::vector<Row> Rows::peek(std::size_t count) {
  const Cursor start = cursor_;
  peeking_ = true;
  std::vector<Row> rows;
  for (Row row; rows.size() < count && next(row);) rows.push_back(row);
  peeking_ = false;
  cursor_ = start;
  return rows;
}

void Rows::skip(std::size_t count) {
  for (Row row; count > 0; --count) next(row);
}

void Rows::skip_title(std::size_t count) {
  Row first;
  if (count == 0 || !next(first)) return;
  note_title(first, count, *reading_);
  skip(count - 1);
}

void note_title(const Row& first, std::size_t lines, Reading& reading) {
  if (lines == 0) return;
  reading.note(first.place, fmt::format("skipped {} above the table, beginning with {}",
                                        counted(lines, "line"), cited(first[0])));
}

Row comment_above(const Row& row, char separator) {
  const Source& source = *row.place.source;
  std::string_view line = trim(source.text().substr(0, row.place.offset));
  line = trim(line.substr(line.rfind('\n') + 1));
  if (!line.starts_with('#')) return {};
  Row comment = {source.at(line)};
  for (line = trim(line.substr(1)); !line.empty();) {
    const std::size_t end = separator == ' ' ? line.find_first_of(" \t") : line.find(separator);
    comment.cells.push_back(trim(line.substr(0, end)));
    line = end == line.npos ? "" : trim_front(line.substr(end + 1));
  }
  return comment;
}

void refuse_commented_heading(const Row& comment, std::size_t column, Reading& reading) {
  const auto [quantity, hours, exponent] = meaning_of(comment[column]);
  if (!gives_chance(quantity) || (quantity == Quantity::probability && hours == 0 && exponent == 0))
    return;
  reading.fail(comment.place,
               fmt::format("this comment seems to head a column {}, which would be read as plain "
                           "probabilities of failure; remove the #, or add a header below it",
                           cited(comment[column])));
}

bool fits_width(const Row& row, std::size_t width, Reading& reading) {
  if (row.cells.size() <= width) return true;
  reading.fault(row.place,
                fmt::format("there are {} cells, not {}; quote decimal commas, and names "
                            "that hold the separator",
                            row.cells.size(), width));
  return false;
}

std::string_view name_in_cell(std::string_view cell) {
  const bool guarded =
      cell.starts_with('\'') && trim_front(cell.substr(1)).find_first_of("=+-@") == 0;
  return guarded ? cell.substr(1) : cell;
}

std::optional<model::Chance> probability_in_cell(std::string_view cell, bool percentage,
                                                 std::string_view subject, const Place& place,
                                                 Reading& reading) {
  const bool percent = percentage && !cell.ends_with('%');
  const auto number =
      percent ? parse_local_number(std::string(cell) + '%') : parse_local_number(cell);
  if (number && is_probability(*number)) return number;
  reading.fault(place, fmt::format("for {}, {}", cited(subject), why_no_probability(cell)));
  return {};
}

}  // namespace multicut::formats
