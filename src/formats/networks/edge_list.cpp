// Edge lists: a table with one link to a row.
#include <algorithm>

#include "formats/networks/network_builder.hpp"
#include "formats/networks/readers.hpp"
#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

constexpr std::size_t no_column = SIZE_MAX;

struct EdgeColumns {
  std::array<std::size_t, 2> ends = {0, 1};
  std::size_t name = no_column;
  std::size_t probability = no_column;
  std::size_t direction = no_column;
  /// Empty if the table has none.
  Row header;
};

std::size_t column_headed(const Row& row, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (heading_key(row[column]) == key) return column;
    }
  }
  return no_column;
}

// A header is known by the headings of the ends, or by that of the probability after them.
std::optional<EdgeColumns> columns_of_header(const Row& row, NetworkBuilder& network,
                                             Reading& reading) {
  const auto ends = link_end_columns(row, *row.place.source, reading);
  EdgeColumns columns = {.header = row};
  for (std::size_t column = ends ? 0 : 2; column < row.cells.size(); ++column) {
    if (!parse_whole(row[column]) && network.holds_probability(row[column], row.place))
      columns.probability = column;
  }
  if (!ends) return columns.probability == no_column ? std::nullopt : std::optional(columns);
  columns.ends = *ends;
  columns.name = column_headed(row, {"name", "link", "edge", "component", "id"});
  columns.direction = column_headed(row, {"directed", "type"});
  return columns;
}

// Worth saying only while no column gives the probabilities.
void note_unread_columns(const EdgeColumns& columns, Reading& reading) {
  std::vector<std::string> unread;
  for (std::size_t column = 0; column < columns.header.cells.size(); ++column) {
    const bool read = column == columns.ends[0] || column == columns.ends[1] ||
                      column == columns.name || column == columns.direction;
    if (!read) unread.emplace_back(columns.header[column]);
  }
  if (unread.empty() || columns.probability != no_column) return;
  reading.note(columns.header.place,
               "--link-probability chooses a column of failure probabilities; not read: " +
                   cited_list(unread, 5));
}

// A title or a header that is not known as one would be a link that touches no other.
void note_lone_first_link(const model::Model& model, const Place& place, Reading& reading) {
  const std::vector<model::Link>& links = std::get<model::Network>(model.system.structure).links;
  const auto touches = [&](const model::Link& link) {
    return std::min(link.from, link.to) <= links[0].to;
  };
  if (links.size() == 1 || std::any_of(links.begin() + 1, links.end(), touches)) return;
  reading.note(place, "the link " + cited(model.system.names[0]) +
                          " touches no other; if this line is a header, write source,target");
}

// Moves `rows` to the first link.
EdgeColumns find_edge_columns(Rows& rows, const ReadOptions& options, NetworkBuilder& network,
                              Reading& reading) {
  const std::vector<Row> top = rows.peek(5);
  std::optional<EdgeColumns> header;
  std::size_t above = 0;
  while (above < top.size() && !(header = columns_of_header(top[above], network, reading))) ++above;
  if (header) {
    rows.skip_title(above);
    rows.skip(1);
  } else if (!top.empty() && heading_key(top[0][0]) == "source" &&
             heading_key(top[0][1]) == "target") {
    reading.fail(top[0].place,
                 "this row could be a header or a link, as nodes have the same names; begin the "
                 "table with the header from,to");
  }
  EdgeColumns columns = header.value_or(EdgeColumns());
  if (const auto number = parse_whole(options.link_probability); number && *number > 0) {
    columns.probability = *number - 1;
    network.use_probability(header ? top[above][columns.probability] : options.link_probability);
  } else if (!header && !top.empty() && top[0].cells.size() > 2) {
    reading.note(top[0].place,
                 "only the first two columns are read; --link-probability 3 reads the "
                 "third as the probability that the link fails");
  }
  note_unread_columns(columns, reading);
  return columns;
}

}  // namespace

std::optional<std::array<std::size_t, 2>> link_end_columns(const Row& row, const Source& table,
                                                           Reading& reading) {
  const std::size_t from =
      column_headed(row, {"source", "from", "src", "node1", "nodea", "fromnode", "sourcenode",
                          "sourceid", "origin", "start", "u"});
  const std::size_t to =
      column_headed(row, {"target", "to", "dst", "dest", "destination", "node2", "nodeb", "tonode",
                          "targetnode", "targetid", "end", "v"});
  if (from == no_column || to == no_column) return {};
  if (std::max(from, to) > 1) return std::array{from, to};
  const auto is_heading = [&](std::string_view cell) {
    return cell == row[from] || cell == row[to];
  };
  Rows rows(table, reading);
  for (Row other; rows.next(other);) {
    if (other.cells.size() > 1 && is_heading(other[from]) != is_heading(other[to])) return {};
  }
  return std::array{from, to};
}

model::Model read_edge_list(const Source& source, const ReadOptions& options, Reading& reading) {
  NetworkBuilder network(options, reading);
  Rows rows(source, reading);
  const EdgeColumns columns = find_edge_columns(rows, options, network, reading);
  const Row& header = columns.header;
  std::optional<Place> first;
  for (Row row; rows.next(row);) {
    if (!first) first = row.place;
    if (!header.cells.empty() && !fits_width(row, header.cells.size(), reading)) continue;
    if (row.cells == header.cells) reading.fault(row.place, "the header is repeated; remove it");
    if (is_one_of(lower_case(row[columns.direction]), {"directed", "true", "yes"}))
      network.refuse_directed(row.place);
    const auto text = [&](std::size_t column) { return std::string(name_in_cell(row[column])); };
    LinkEntry link = {row.place, text(columns.ends[0]), text(columns.ends[1]), text(columns.name),
                      text(columns.probability)};
    if (link.from.empty() || link.to.empty()) {
      reading.fault(row.place, "a link lacks one of its ends; add it, or begin a title with #");
      continue;
    }
    link.ends = {network.mention_node(link.from, row.place),
                 network.mention_node(link.to, row.place)};
    network.add_link(std::move(link));
  }
  model::Model model = network.finish(source.name());
  if (header.cells.empty()) note_lone_first_link(model, *first, reading);
  return model;
}

}  // namespace multicut::formats
