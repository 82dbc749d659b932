#include "formats/table_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

// The header is looked for in this many rows.
constexpr std::size_t longest_title = 20;
// Each is matched with every figure, so both their number and their headings are kept small.
constexpr std::size_t most_unit_columns = 20;
constexpr std::size_t longest_unit_heading = 100;

constexpr std::string_view known_headings =
    "'failure probability', 'reliability', 'failure rate (1/yr)' or 'MTBF (h)'";

// How surely a heading marks the column: 0 is not at all.
int name_rank(std::string_view heading) {
  const std::string key = heading_key(heading);
  if (is_one_of(key, {"component", "components", "componentname"})) return 3;
  if (is_one_of(key, {"name", "event", "basicevent", "eventname", "link", "edge"})) return 2;
  return is_one_of(key, {"id", "componentid", "eventid", "item", "part", "tag"}) ? 1 : 0;
}

// The same for the headings that mark a row as the header, whatever else it holds.
int probability_rank(std::string_view heading) {
  const std::string key = heading_key(heading);
  const int rank = is_one_of(key, {"probability", "failureprobability", "probabilityoffailure"}) ? 2
                   : is_one_of(key, {"p", "q", "pf", "pfail", "prob", "probabilities",
                                     "failureprob", "unavailability", "unreliability", "value"})
                       ? 1
                       : 0;
  return rank > 0 && meaning_of(heading).quantity != Quantity::unclear ? rank : 0;
}

// The columns of the highest rank above 0.
std::vector<std::size_t> best_columns(const Row& header, int (*rank_of)(std::string_view)) {
  std::vector<std::size_t> columns;
  int best = 1;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    const int rank = rank_of(header[column]);
    if (rank > best) columns.clear();
    best = std::max(best, rank);
    if (rank == best) columns.push_back(column);
  }
  return columns;
}

// "2", "level 2", or "2.00" as a spreadsheet may format it.
std::optional<std::uint64_t> level_of_heading(std::string_view heading) {
  if (lower_case(heading).starts_with("level")) heading = trim(heading.substr(5));
  if (const auto level = parse_whole(heading)) return level;
  const auto number = parse_local_number(heading);
  const double value = number ? number->failed.to_double() : 0;
  if (value < 1 || value > 1e15 || value != std::floor(value)) return {};
  return static_cast<std::uint64_t>(value);
}

std::optional<TableLayout> multi_state_layout(const Row& row, Reading& reading) {
  const std::vector<std::size_t> names = best_columns(row, name_rank);
  TableLayout layout = {row, names.empty() ? 0 : names[0]};
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (column == layout.name_column) continue;
    const auto level = level_of_heading(row[column]);
    (level ? layout.level_columns : layout.idle_columns).push_back(column);
    if (level) layout.levels.push_back(*level);
  }
  const auto& levels = layout.levels;
  if (levels.empty()) return {};
  const bool ascending = levels[0] > 0 && std::adjacent_find(levels.begin(), levels.end(),
                                                             std::greater_equal()) == levels.end();
  if (names.empty() && !(ascending && levels.size() > 1 && levels[0] == 1)) return {};
  if (!ascending) {
    reading.fail(row.place,
                 "the damage levels of the header must ascend from 1 or more, as in "
                 "component,1,2,3; level 0 is the rest and has no column");
  }
  return layout;
}

void require_one_column(const Row& header, const std::vector<std::size_t>& rivals,
                        Reading& reading) {
  if (rivals.size() < 2) return;
  reading.fail(header.place,
               fmt::format("it is unclear whether to read the column {} or {}; remove one of them",
                           cited(header[rivals[0]]), cited(header[rivals[1]])));
}

// For a column of units, what it is the unit of: "" for "Unit", "mttr" for "MTTR unit".
std::optional<std::string> owner_of_units(std::string_view heading) {
  if (heading.size() > longest_unit_heading) return {};
  const std::string key = heading_key(heading);
  if (is_one_of(key, {"uom", "unitofmeasure", "timeunit", "timeunits"})) return "";
  if (heading.find('/') != heading.npos || key.find("perunit") != key.npos) return {};
  if (!key.ends_with("unit") && !key.ends_with("units")) return {};
  return key.substr(0, key.rfind("unit"));
}

// The column of units that names this one; else the next plain one, or a plain one that stands
// before all the figures.
void attach_unit(const Row& header, const std::vector<std::size_t>& units, std::size_t first_figure,
                 FigureColumn& figure) {
  const Heading& heading = figure.heading;
  if (heading.hours > 0 || (heading.exponent != 0 && is_a_chance(heading.quantity))) return;
  for (const std::size_t column : units) {
    const std::string owner = *owner_of_units(header[column]);
    const bool named = !owner.empty() && meaning_of(owner).quantity == heading.quantity;
    const bool beside = owner.empty() && (column > figure.index || column < first_figure);
    if (named || (beside && !figure.unit)) figure.unit = column;
  }
}

// Gives every other column its part.
TableLayout layout_around(const Row& header, std::size_t name_column,
                          std::optional<std::size_t> chance_column, Reading& reading) {
  TableLayout layout = {header, name_column};
  if (chance_column) layout.chance = {*chance_column, meaning_of(header[*chance_column])};
  const bool is_vague = layout.chance && layout.chance->heading.quantity == Quantity::unknown;
  std::vector<std::size_t> units;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    reading.pulse(header[column].size());
    if (column == name_column || column == chance_column) continue;
    const Heading heading = meaning_of(header[column]);
    const Quantity quantity = heading.quantity;
    if (owner_of_units(header[column])) {
      if (units.size() == most_unit_columns) {
        reading.fail(header.place, "there are too many columns of units; keep those that are used");
      }
      units.push_back(column);
    } else if (is_vague && is_one_of(heading_key(header[column]),
                                     {"type", "kind", "parameter", "quantity", "measure"})) {
      layout.kind_column = column;
    } else if (quantity == Quantity::error_factor && !layout.error_factor) {
      layout.error_factor = {column, heading};
    } else if (is_a_chance(quantity) || quantity == Quantity::error_factor) {
      layout.idle_columns.push_back(column);
    } else {
      layout.lifetime.push_back({column, heading});
    }
  }
  const std::size_t first_figure =
      std::min(chance_column.value_or(SIZE_MAX),
               layout.lifetime.empty() ? SIZE_MAX : layout.lifetime[0].index);
  if (layout.chance) attach_unit(header, units, first_figure, *layout.chance);
  for (FigureColumn& figure : layout.lifetime) attach_unit(header, units, first_figure, figure);
  return layout;
}

bool holds_a_number(const Row& row) {
  return std::any_of(row.cells.begin(), row.cells.end(), parse_local_number);
}

// The layout that this row gives, if it heads a column of probabilities or damage levels.
std::optional<TableLayout> layout_of_plain_header(const Row& row, Reading& reading) {
  if (row.cells.size() < 2) return {};
  const std::vector<std::size_t> values = best_columns(row, probability_rank);
  if (values.empty()) return multi_state_layout(row, reading);
  // A component may be called p.
  if (holds_a_number(row)) return {};
  const std::vector<std::size_t> names = best_columns(row, name_rank);
  if (values.size() > 1 && values[0] == 0 && names.empty()) return {};
  require_one_column(row, values, reading);
  require_one_column(row, names, reading);
  const std::size_t first_other = values[0] == 0 ? 1 : 0;
  return layout_around(row, names.empty() ? first_other : names[0], values[0], reading);
}

// A number, perhaps with a unit.
bool holds_a_figure(const Row& row) {
  return std::ranges::any_of(row.cells, [](std::string_view cell) {
    return !cell.empty() && (is_digit(cell[0]) || parse_local_number(cell));
  });
}

bool has_name_heading(const Row& row) {
  return !best_columns(row, name_rank).empty();
}

bool is_vague_heading(std::string_view heading) {
  return is_one_of(heading_key(heading), {"mean", "meanvalue", "pointestimate", "pointvalue"});
}

// Whether the row could head a table of reliabilities, rates and the like. So could a title.
bool may_be_header(const Row& row) {
  const bool named = has_name_heading(row);
  if (named ? holds_a_number(row) : holds_a_figure(row)) return false;
  return std::any_of(
      row.cells.begin() + (named ? 0 : 1), row.cells.end(), [](std::string_view cell) {
        return meaning_of(cell).quantity != Quantity::unknown || is_vague_heading(cell);
      });
}

TableLayout layout_of_other_header(const Row& row, Reading& reading) {
  const std::vector<std::size_t> names = best_columns(row, name_rank);
  require_one_column(row, names, reading);
  const std::size_t name_column = names.empty() ? 0 : names[0];
  std::vector<std::size_t> failing, working, rates, vague, unclear;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (column == name_column) continue;
    const Quantity quantity = meaning_of(row[column]).quantity;
    if (quantity == Quantity::probability) failing.push_back(column);
    if (quantity == Quantity::reliability) working.push_back(column);
    if (gives_chance(quantity) && !is_a_chance(quantity)) rates.push_back(column);
    if (quantity == Quantity::unclear) unclear.push_back(column);
    if (is_vague_heading(row[column])) vague.push_back(column);
  }
  const auto& chances = !failing.empty()                     ? failing
                        : !working.empty() || !rates.empty() ? working
                                                             : vague;
  require_one_column(row, chances, reading);
  if (!chances.empty()) return layout_around(row, name_column, chances[0], reading);
  if (!rates.empty()) return layout_around(row, name_column, {}, reading);
  reading.fail(row.place, unclear.empty()
                              ? fmt::format("no column says how likely a failure is; add one, "
                                            "such as {}",
                                            known_headings)
                              : why_unclear(row[unclear[0]]));
}

// With no known header, the table has two columns, perhaps under a title and headings of its own.
TableLayout layout_without_known_header(const std::vector<Row>& top, Rows& rows, Reading& reading) {
  TableLayout layout = {.chance = FigureColumn{1}};
  const auto first = std::ranges::find_if(top, [](const Row& row) { return row.cells.size() > 1; });
  if (first == top.end()) return layout;
  if (first->cells.size() > 2) {
    reading.fail(first->place,
                 fmt::format("there are more than two columns, and no header says which to read; "
                             "quote decimal commas, or head the names 'component' and the numbers "
                             "with what they are, such as {}",
                             known_headings));
  }
  rows.skip_title(first - top.begin());
  const std::string_view second = (*first)[1];
  if (std::ranges::any_of(second, is_digit) ||
      (std::ranges::all_of(second, is_ascii) &&
       is_one_of(heading_key(second), {"", "na", "nan", "null", "none", "inf", "tbd"}) &&
       second != "%")) {
    // Any title of two words has the shape of a header between spaces.
    const Row comment = comment_above(*first, rows.separator());
    if (comment.cells.size() == 2 && (rows.separator() != ' ' || has_name_heading(comment)))
      refuse_commented_heading(comment, 1, reading);
    return layout;
  }
  rows.skip(1);
  return layout_around(*first, 0, 1, reading);
}

}  // namespace

TableLayout find_table_layout(Rows& rows, Reading& reading) {
  const std::vector<Row> top = rows.peek(longest_title);
  const auto below = [&](std::size_t header, TableLayout layout) {
    rows.skip_title(header);
    rows.skip(1);
    return layout;
  };
  // A title may speak of rates too, so such a row is the header only if no surer one follows.
  std::optional<std::size_t> candidate;
  for (std::size_t above = 0; above < top.size(); ++above) {
    const Row& row = top[above];
    const bool named = has_name_heading(row);
    if (candidate && !named && holds_a_figure(row)) break;
    if (auto layout = layout_of_plain_header(row, reading)) return below(above, std::move(*layout));
    if (const auto value = parse_local_number(row[1]); value && is_probability(*value)) break;
    if (row.cells.size() < 2 || !may_be_header(row)) continue;
    candidate = above;
    if (named) break;
  }
  if (candidate) return below(*candidate, layout_of_other_header(top[*candidate], reading));
  return layout_without_known_header(top, rows, reading);
}

std::string why_unclear(std::string_view heading) {
  return fmt::format(
      "the heading {} is not understood, and it is no plain probability; remove the column, or "
      "head it with its quantity and unit, such as {}",
      cited(heading), known_headings);
}

}  // namespace multicut::formats
