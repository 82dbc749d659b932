#include "formats/typed/gate_columns.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "formats/text/basics.hpp"
#include "formats/text/heading.hpp"
#include "formats/text/sheet.hpp"

namespace multicut::formats::typed {
namespace {

// "at least 2 out of 3".
constexpr std::size_t longest_type_in_cells = 6;

bool heads_inputs(const std::string& stem) {
  return stem.starts_with("input") || stem.ends_with("inputs") || stem.starts_with("child") ||
         is_one_of(stem, {"in", "arg", "args", "argument", "arguments", "operand", "operands",
                          "branches", "causes", "events", "gateinput", "left", "right"});
}

bool heads_type(const std::string& key) {
  return is_one_of(key, {"type", "gatetype", "logic", "gatelogic", "logicgate", "logictype", "op",
                         "operator", "operation", "kind", "gate", "nodetype", "eventtype"});
}

bool heads_names(const std::string& key) {
  return is_one_of(key, {"gate", "name", "id", "gatename", "gateid", "event", "eventname", "tag",
                         "eventid", "node", "nodeid", "nodename", "output", "gateevent", "code"});
}

bool heads_text(const std::string& key) {
  return key.find("descr") != key.npos || is_one_of(key, {"label", "text", "title", "desc"});
}

bool heads_bookkeeping(const std::string& key) {
  return is_one_of(key,
                   {"comment", "comments", "note",      "notes", "remark", "remarks",  "owner",
                    "author",  "source",   "reference", "ref",   "date",   "revision", "rev",
                    "page",    "level",    "no",        "nr",    "row",    "index",    "system"});
}

std::size_t gate_types_in(std::span<const Row> rows, std::size_t column) {
  return std::ranges::count_if(
      rows, [&](const Row& row) { return parse_gate_type(row[column]).has_value(); });
}

void add_words(std::string_view cell, std::set<std::string_view>& words) {
  while (!cell.empty()) {
    const std::size_t length = std::min(cell.find_first_of(" ,;|"), cell.size());
    if (length > 0) words.insert(cell.substr(0, length));
    cell.remove_prefix(std::min(length + 1, cell.size()));
  }
}

// Of several columns such as "id" and "name", the one to which other cells refer.
std::size_t referred_column(const std::vector<std::size_t>& candidates, const GateColumns& columns,
                            std::span<const Row> rows) {
  std::set<std::string_view> references;
  for (const Row& row : rows) {
    references.insert(row[columns.parent]);
    for (const std::size_t column : columns.inputs) add_words(row[column], references);
  }
  references.erase("");
  return *std::ranges::max_element(candidates, {}, [&](std::size_t column) {
    return std::ranges::count_if(rows,
                                 [&](const Row& row) { return references.contains(row[column]); });
  });
}

void assign_once(std::size_t& role, std::size_t column, GateColumns& columns) {
  if (role == absent) {
    role = column;
  } else {
    columns.unknown.push_back(column);
  }
}

std::optional<GateColumns> columns_under(const Row& header, std::span<const Row> rows) {
  GateColumns columns = {.has_header = true, .type = absent};
  std::size_t most_types = 0;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    if (!heads_type(heading_key(header[column]))) continue;
    const std::size_t types = gate_types_in(rows, column);
    if (types > most_types) columns.type = column;
    most_types = std::max(most_types, types);
  }
  if (columns.type == absent) return {};

  std::vector<std::size_t> names;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    const std::string key = heading_key(header[column]);
    const bool after_input = !columns.inputs.empty() && columns.inputs.back() + 1 == column;
    if (column == columns.type || heads_bookkeeping(key) || (key.empty() && column == 0)) continue;
    if (heads_names(key)) {
      names.push_back(column);
    } else if (heads_inputs(heading_stem(header[column])) || (key.empty() && after_input)) {
      columns.inputs.push_back(column);
    } else if (heads_type(key)) {
      assign_once(columns.event_type, column, columns);
    } else if (is_one_of(key, {"k", "m", "min", "vote", "votes", "threshold", "atleast", "kn",
                               "kofn", "votenumber", "votek", "required"})) {
      assign_once(columns.needed, column, columns);
    } else if (key == "n") {
      assign_once(columns.count, column, columns);
    } else if (key.starts_with("parent")) {
      assign_once(columns.parent, column, columns);
    } else if (heads_text(key)) {
      if (columns.label == absent) columns.label = column;
    } else if (meaning_of(header[column]).quantity == Quantity::probability) {
      assign_once(columns.probability, column, columns);
    } else {
      columns.unknown.push_back(column);
    }
  }
  // Under "parent, type, child" the parent is the gate.
  if (names.empty() && columns.parent != absent) names = {std::exchange(columns.parent, absent)};
  if (names.empty() || (columns.inputs.empty() && columns.parent == absent)) return {};
  columns.name = referred_column(names, columns, rows);
  std::erase(names, columns.name);
  if (!names.empty() && columns.label == absent) columns.label = names[0];
  if (!columns.inputs.empty() && columns.inputs.back() + 1 == header.cells.size())
    columns.more_inputs = columns.inputs.back();
  return columns;
}

// How many inputs a row with no header gives its gate, if it has one.
std::optional<std::size_t> input_cells_of(const Row& row, char separator) {
  if (row.cells.size() < 3 || row[1].empty()) return {};
  // With spaces, + and * are the operators of an expression, or an FTAP file has lost its end.
  if (separator == ' ' && (was_quoted(row[1], *row.place.source) || !is_word_character(row[1][0])))
    return {};
  const auto type = leading_gate_type(std::span(row.cells).subspan(1));
  if (!type) return {};
  const auto inputs = std::span(row.cells).subspan(1 + type->second);
  // "A and not B" is a product.
  if (std::ranges::any_of(inputs, [](auto cell) { return parse_gate_type(cell).has_value(); }))
    return {};
  return inputs.size();
}

// A title, or a header in other words, shares no name with the gates, and has room for no more than
// a name, a type and the inputs.
bool is_above_gates(const Row& row, std::span<const Row> below, char separator) {
  if (row.cells.size() == 1) return true;
  if (row.cells.size() > 3 && separator != ' ') return false;
  if (is_event_type(row[1]) || parse_local_number(row[1])) return false;
  std::set<std::string_view> own, others;
  for (const std::string_view cell : row.cells) add_words(cell, own);
  for (const Row& other : below) {
    for (const std::string_view cell : other.cells) add_words(cell, others);
  }
  return std::ranges::none_of(
      own, [&](std::string_view word) { return others.contains(word) && !parse_gate_type(word); });
}

std::optional<GateColumns> columns_with_no_header(std::span<const Row> rows, char separator) {
  GateColumns columns = {.more_inputs = 2};
  std::size_t gates = 0, events = 0;
  bool joins = separator != ' ';
  for (const Row& row : rows) {
    const auto inputs = input_cells_of(row, separator);
    gates += inputs.has_value();
    events += is_event_type(row[1]) || parse_local_number(row[1]);
    joins |= inputs > 1U;
  }
  if (gates == 0) return {};
  while (columns.above < header_rows && !input_cells_of(rows[columns.above], separator) &&
         is_above_gates(rows[columns.above], rows.subspan(columns.above + 1), separator)) {
    ++columns.above;
  }
  if (!joins || 2 * (gates + events) < rows.size() - columns.above) return {};
  return columns;
}

}  // namespace

std::optional<GateColumns> gate_columns_of(const std::vector<Row>& sample, char separator) {
  const std::span<const Row> rows = sample;
  std::optional<GateColumns> columns;
  for (std::size_t above = 1; !columns && above <= std::min(header_rows, rows.size()); ++above) {
    columns = columns_under(rows[above - 1], rows.subspan(above));
    if (columns) columns->above = above;
  }
  if (!columns) columns = columns_with_no_header(rows, separator);
  if (columns) columns->separator = separator;
  return columns;
}

std::optional<std::pair<GateType, std::size_t>> leading_gate_type(
    std::span<const std::string_view> cells) {
  std::optional<std::pair<GateType, std::size_t>> longest;
  std::string words;
  for (std::size_t j = 0; j < std::min(cells.size(), longest_type_in_cells); ++j) {
    const std::string_view cell = cells[j];
    // Two numbers do not make one, and only a vote has several words.
    if (cell.empty() || (j > 0 && is_digit(words.back()) && is_digit(cell[0]))) break;
    if (longest && longest->first.connective != Connective::vote) break;
    if (j > 0 && is_digit(cell[0]) && !parse_votes(cell)) break;
    words += cell;
    if (const auto type = parse_gate_type(words)) longest = {*type, j + 1};
  }
  return longest;
}

bool is_event_type(std::string_view cell) {
  return is_one_of(heading_key(cell),
                   {"basic", "be", "basicevent", "event", "leaf", "primary", "primaryevent",
                    "undeveloped", "undevelopedevent", "conditional", "component"});
}

}  // namespace multicut::formats::typed
