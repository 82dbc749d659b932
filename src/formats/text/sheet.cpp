#include "formats/text/sheet.hpp"

#include <algorithm>
#include <functional>

#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

bool is_rule(const Row& row) {
  return std::ranges::all_of(row.cells, [](std::string_view cell) {
    return cell.find_first_not_of("-=_:+| ") == cell.npos;
  });
}

}  // namespace

std::vector<Row> Sheet::sample() {
  std::vector<Row> rows = rows_.peek(layout_rows);
  std::erase_if(rows, is_rule);
  return rows;
}

std::vector<Row> Sheet::all() {
  std::vector<Row> rows;
  for (Row row; rows_.next(row);) {
    if (!is_rule(row)) rows.push_back(row);
  }
  return rows;
}

std::vector<char> likely_separators(std::string_view text) {
  constexpr std::size_t searched_bytes = 1 << 16;
  std::vector<char> separators;
  for (const char separator : {'\t', ';', '|', ',', ':'}) {
    if (text.substr(0, searched_bytes).find(separator) != text.npos)
      separators.push_back(separator);
  }
  separators.push_back(' ');
  return separators;
}

bool was_quoted(std::string_view cell, const Source& source) {
  const std::string_view text = source.text();
  const std::less<const char*> before;
  // Only a cell with doubled quotes is kept outside the text.
  if (before(cell.data(), text.data()) || before(text.data() + text.size(), cell.data()))
    return true;
  return cell.data() != text.data() && cell.data()[-1] == '"';
}

bool is_vacant(std::string_view cell) {
  return is_one_of(cell, {"", "-", "--", "\u2013", "\u2014", "n/a", "N/A", "NA", "nan", "NaN"});
}

bool holds_no_name(std::string_view cell, const Place& place, Reading& reading) {
  if (cell == "NA")
    reading.note_once(place, "NA is read as an empty cell; if it is a name, write it as 'NA'");
  return is_vacant(cell);
}

std::string heading_stem(std::string_view heading) {
  std::string key = heading_key(heading);
  while (!key.empty() && is_digit(key.back())) key.pop_back();
  return key;
}

}  // namespace multicut::formats
