#include "formats/networks/python_rows.hpp"

#include <algorithm>

#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

constexpr std::string_view python_openers = "([{";
constexpr std::string_view python_closers = ")]}";

// The length of the string or the brackets that the text begins with; npos if they do not close.
std::size_t literal_length(std::string_view text) {
  std::size_t depth = 0;
  char quote = '\0';
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (quote != '\0') {
      if (c == '\\') ++at;
      if (c == quote) quote = '\0';
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else if (python_openers.find(c) != text.npos) {
      ++depth;
    } else if (python_closers.find(c) != text.npos) {
      --depth;
    }
    if (depth == 0 && quote == '\0') return at + 1;
  }
  return text.npos;
}

// Outside Python's own syntax, an apostrophe or a bracket within a name is a letter like any other.
std::optional<std::vector<std::string_view>> split_outside_literals(std::string_view text,
                                                                    char separator, bool strict) {
  std::vector<std::string_view> cells;
  for (text = trim(text); !text.empty(); text = trim_front(text)) {
    std::size_t at = 0;
    while (at < text.size() && text[at] != separator && !(separator == ' ' && text[at] == '\t')) {
      const bool opens = python_openers.find(text[at]) != text.npos || text[at] == '"' ||
                         (strict && text[at] == '\'');
      const std::size_t length = opens && (strict || at == 0) ? literal_length(text.substr(at)) : 1;
      if (length == text.npos) return {};
      at += length;
    }
    cells.push_back(trim(text.substr(0, at)));
    text.remove_prefix(std::min(at + 1, text.size()));
  }
  return cells;
}

std::string_view inside(std::string_view literal) {
  return literal.substr(1, literal.size() - 2);
}

bool is_one_literal(std::string_view text, std::string_view openers) {
  return !text.empty() && openers.find(text[0]) != text.npos && literal_length(text) == text.size();
}

// NumPy 2 prints its numbers as np.float64(0.01), and its flags as np.True_.
std::string_view plain_value(std::string_view text) {
  if (text.starts_with("np.") && text.ends_with(')') && text.find('(') != text.npos)
    text = inside(text.substr(text.find('(')));
  if (text == "np.True_" || text == "np.False_") return text.substr(3, text.size() - 4);
  return is_one_literal(text, "'\"") ? inside(text) : text;
}

// A tuple of numbers, strings or tuples, as opposed to words in brackets.
bool begins_with_tuple(std::string_view text) {
  if (text.size() < 2 || (text[0] != '(' && text[0] != '[')) return false;
  const std::size_t length = literal_length(text);
  return length != text.npos && text.substr(0, length).find(',') != text.npos &&
         (is_digit(text[1]) || text.substr(1).find_first_of("-'\"([") == 0 ||
          text.substr(1).starts_with("np."));
}

std::optional<char> separator_of_line(std::string_view line) {
  const auto as_separator = [](char c) -> std::optional<char> {
    if (std::string_view(" \t,;|").find(c) == std::string_view::npos) return {};
    return c;
  };
  // The blanks of ", " belong to the comma.
  const auto separator_before = [&](std::size_t at) {
    const std::string_view head = trim(line.substr(0, at));
    return as_separator(head.ends_with(',') || head.ends_with(';') ? head.back() : line[at - 1]);
  };
  if (const std::size_t brace = line.find('{'); line.ends_with('}') && brace != line.npos) {
    const std::string_view entries = trim_front(line.substr(brace + 1));
    if (brace > 0 && entries.find_first_of("'\"}") == 0) return separator_before(brace);
  }
  if (begins_with_tuple(line)) {
    const std::size_t end = literal_length(line);
    return end == line.size() ? ' ' : as_separator(line[end]);
  }
  const std::size_t open = line.find_first_of("(\"");
  if (open == line.npos || open == 0 || !begins_with_tuple(line.substr(open))) return {};
  return separator_before(open);
}

bool is_python_list(std::string_view text) {
  return is_one_literal(text, "[") && trim_front(text.substr(1)).starts_with('(');
}

std::vector<std::string_view> cells_of_line(std::string_view line, char separator,
                                            const Place& place, Reading& reading) {
  if (line.ends_with("),")) line.remove_suffix(1);
  const bool is_tuple = is_one_literal(line, "([");
  auto cells = is_tuple ? split_outside_literals(inside(line), ',', true)
                        : split_outside_literals(line, separator, false);
  if (!cells) reading.fail(place, "a bracket or a quote is not closed; close it");
  for (std::string_view& cell : *cells) {
    if (is_tuple || cell.starts_with('"')) cell = plain_value(cell);
  }
  const auto comment = std::ranges::find(*cells, "#");
  cells->erase(comment, cells->end());
  return std::move(*cells);
}

}  // namespace

std::optional<char> separator_of_python_rows(std::string_view text, std::size_t lines) {
  if (is_python_list(trim(text))) return ' ';
  for (; lines > 0 && !text.empty(); --lines) {
    const std::string_view line = trim(take_line(text));
    if (line.starts_with('#')) continue;
    if (const auto separator = separator_of_line(line)) return separator;
  }
  return {};
}

std::vector<Row> python_rows(const Source& source, char separator, Reading& reading) {
  std::vector<Row> rows;
  const auto add_row = [&](std::string_view line) {
    reading.pulse(line.size());
    if (line.empty() || line.starts_with('#')) return;
    Row row = {.place = source.at(line)};
    row.cells = cells_of_line(line, separator, row.place, reading);
    if (!row.cells.empty()) rows.push_back(std::move(row));
  };
  std::string_view text = trim(source.text());
  if (is_python_list(text)) {
    const auto tuples = split_outside_literals(inside(text), ',', true);
    if (!tuples) reading.fail(source.name(), "a bracket or a quote is not closed; close it");
    std::ranges::for_each(*tuples, add_row);
    return rows;
  }
  while (!text.empty()) add_row(trim(take_line(text)));
  return rows;
}

void add_dictionary(std::string_view cell, Attributes& attributes, const Place& place,
                    Reading& reading) {
  const auto entries = split_outside_literals(inside(cell), ',', true);
  for (const std::string_view entry : entries.value_or(std::vector{cell})) {
    const auto sides = split_outside_literals(entry, ':', true);
    if (!sides || sides->size() != 2) {
      return reading.fault(
          place, cited(entry) + " is no entry of a dictionary; write {'name': value, ...}");
    }
    const std::string_view value = (*sides)[1];
    attributes.push_back({std::string(plain_value((*sides)[0])),
                          value == "None" ? "" : std::string(trim(plain_value(value)))});
  }
}

}  // namespace multicut::formats
