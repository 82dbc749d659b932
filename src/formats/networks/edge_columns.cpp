#include "formats/networks/edge_columns.hpp"

#include <algorithm>

#include "formats/networks/python_rows.hpp"
#include "formats/networks/readers.hpp"
#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

// Headings that differ only in these words, at their start or their end, are a link's two ends.
constexpr auto paired_end_words =
    std::to_array<std::array<std::string_view, 2>>({{"from", "to"},
                                                    {"source", "target"},
                                                    {"source", "destination"},
                                                    {"src", "dst"},
                                                    {"start", "end"},
                                                    {"origin", "destination"},
                                                    {"f", "t"},
                                                    {"init", "term"},
                                                    {"hv", "lv"},
                                                    {"0", "1"},
                                                    {"1", "2"},
                                                    {"a", "b"},
                                                    {"a", "z"},
                                                    {"i", "j"}});
// What is left of such a heading: from_bus, bus0, site_a.
constexpr auto node_nouns = std::to_array<std::string_view>(
    {"bus", "node", "junction", "vertex", "site", "station", "router", "device", "city", "endpoint",
     "busid", "nodeid", "busnumber", "busname", "nodename"});

std::optional<std::array<std::size_t, 2>> headed_ends(const Row& row) {
  const std::size_t from =
      column_headed(row, {"source", "from", "src", "node1", "nodea", "fromnode", "sourcenode",
                          "sourceid", "fromid", "origin", "start", "tail", "u"});
  const std::size_t to =
      column_headed(row, {"target", "to", "dst", "dest", "destination", "node2", "nodeb", "tonode",
                          "targetnode", "targetid", "toid", "end", "head", "v"});
  NameTable keys;
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (keys.insert(heading_key(row[column])).is_new) columns.push_back(column);
  }
  // A table of lines with from_bus and to_bus may also have a start and an end, which are dates.
  const bool plain = from != no_edge_column && to != no_edge_column;
  if (plain && heading_key(row[from]) != "start") return std::array{from, to};
  for (const std::string_view noun : node_nouns) {
    for (const auto& [first, second] : paired_end_words) {
      for (const bool before : {true, false}) {
        const auto find = [&](std::string_view word) {
          return keys.find(before ? std::string(word).append(noun)
                                  : std::string(noun).append(word));
        };
        // In a row of two cells, "bus1 bus2" is more likely a link than a header.
        if (first.size() == 1 && !before && row.cells.size() == 2) continue;
        if (find(first) && find(second))
          return std::array{columns[*find(first)], columns[*find(second)]};
      }
    }
  }
  return plain ? std::optional(std::array{from, to}) : std::nullopt;
}

bool is_number_cell(std::string_view cell) {
  return parse_local_number(cell).has_value();
}

// `margin` columns of names come before the numbers.
bool is_square_of_numbers(std::span<const Row> rows, std::size_t margin) {
  return std::ranges::all_of(rows, [&](const Row& row) {
    return row.cells.size() == rows.size() + margin &&
           std::all_of(row.cells.begin() + margin, row.cells.end(), is_number_cell);
  });
}

bool is_adjacency_matrix(std::span<const Row> table) {
  if (table.size() < 3) return false;
  const std::span<const Row> body = table.subspan(1);
  if (is_square_of_numbers(body, 1) && table[0].cells.size() >= body.size()) {
    const auto names = std::span(table[0].cells).last(body.size());
    if (std::ranges::equal(names, body, {}, {}, [](const Row& row) { return row[0]; })) return true;
  }
  // Three weighted links make a square too, so it takes more to tell.
  const auto is_bare_matrix = [](std::span<const Row> rows, std::size_t margin) {
    if (rows.size() < 3 || !is_square_of_numbers(rows, margin)) return false;
    bool zero_diagonal = true;
    bool symmetric = rows.size() > 3;
    bool binary = true;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      zero_diagonal = zero_diagonal && parse_local_number(rows[i][margin + i])->failed.is_zero();
      for (std::size_t j = 0; j < rows.size(); ++j) {
        symmetric = symmetric && rows[i][margin + j] == rows[j][margin + i];
        binary = binary && flag_of(rows[i][margin + j]);
      }
    }
    return zero_diagonal || symmetric || binary;
  };
  return is_bare_matrix(table, 0) || is_bare_matrix(table, 1) || is_bare_matrix(body, 0);
}

}  // namespace

std::size_t column_headed(const Row& row, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (heading_key(row[column]) == key) return column;
    }
  }
  return no_edge_column;
}

std::optional<std::array<std::size_t, 2>> link_end_columns(const Row& row,
                                                           std::span<const Row> table) {
  const auto ends = headed_ends(row);
  if (!ends || is_dictionary(row.cells.back())) return {};
  const auto [from, to] = *ends;
  if (std::max(from, to) > 1) return ends;
  const std::array headings = {row[from], row[to]};
  const auto is_heading = [&](std::string_view cell) {
    return cell == headings[0] || cell == headings[1];
  };
  for (const Row& other : table) {
    if (other.cells.size() > 1 && is_heading(other[from]) != is_heading(other[to])) return {};
  }
  return ends;
}

void refuse_matrix(std::span<const Row> table, Reading& reading) {
  if (!is_adjacency_matrix(table)) return;
  reading.fail(table[0].place,
               "this looks like an adjacency matrix, which is not read; list the links, one to a "
               "row, under the header source,target");
}

bool looks_like_edge_list(const Source& source, const ReadOptions& options, Reading& reading) {
  if (!options.terminals.empty() || !options.link_probability.empty() || options.nodes_fail ||
      options.undirected) {
    return true;
  }
  // Tuples alone might be cuts, but a dictionary is NetworkX's.
  std::string_view text = trim(source.text());
  while (text.starts_with('#')) take_line(text);
  if (const std::string_view line = trim(take_line(text));
      line.ends_with('}') && !line.starts_with('{') && separator_of_python_rows(line, 1)) {
    return true;
  }
  Rows rows(source, reading);
  const std::vector<Row> top = rows.peek(rows_with_edge_header);
  return std::ranges::any_of(top, [&](const Row& row) {
    // The cut lists that we write are separated by spaces, and their names may be any words.
    const std::string first = heading_key(row[0]);
    const bool plausible = rows.separator() != ' ' ||
                           (top.size() > 1 && is_one_of(first, {"source", "from", "frombus"}));
    return plausible && headed_ends(row) && link_end_columns(row, rows.peek(SIZE_MAX));
  });
}

}  // namespace multicut::formats
