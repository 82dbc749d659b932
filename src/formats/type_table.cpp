#include "formats/type_table.hpp"

#include <fmt/core.h>

#include "formats/networks/edge_columns.hpp"
#include "formats/text/decode.hpp"
#include "formats/text/look_alikes.hpp"
#include "formats/text/rows.hpp"

namespace multicut::formats {
namespace {

struct TypeColumns {
  std::size_t component = 0;
  std::size_t type = 1;
  std::size_t width = 2;
};

// Passes over the header, if there is one.
TypeColumns find_type_columns(Rows& rows, Reading& reading) {
  const std::vector<Row> first = rows.peek(1);
  if (first.empty()) return {};
  const Row& row = first[0];
  const auto component =
      column_headed(row, {"component", "basicevent", "event", "link", "name", "id"});
  const auto type = column_headed(row, {"type", "componenttype", "kind", "class", "group"});
  if (component == no_edge_column || type == no_edge_column) return {};
  if (row.cells.size() > 2) {
    reading.note(row.place, fmt::format("only the columns {} and {} are read",
                                        cited(row[component]), cited(row[type])));
  }
  rows.skip(1);
  return {component, type, row.cells.size()};
}

}  // namespace

TypeTable read_type_table(const std::string& path, const numeric::Context& context) {
  Reading reading(context);
  const auto source = load(path, reading, CodePages::east_asian_too);
  Rows rows(*source, reading);
  const TypeColumns columns = find_type_columns(rows, reading);
  TypeTable table = {.source = source->name()};
  NameTable types;
  for (Row row; rows.next(row);) {
    const std::string_view component = name_in_cell(row[columns.component]);
    const std::string_view type = name_in_cell(row[columns.type]);
    if (row.cells.size() > columns.width || component.empty() || type.empty()) {
      reading.fault(row.place,
                    "a row holds a component and its type, as in pump_a,pump; further columns "
                    "need a header that names these two");
    } else {
      table.rows.push_back({std::string(component), std::string(type), row.line});
      types.insert(type);
    }
  }
  reading.throw_faults();
  note_look_alikes(types, reading);
  table.notes = reading.take_notes();
  return table;
}

}  // namespace multicut::formats
