#include "formats/probability_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/text/basics.hpp"
#include "formats/text/decode.hpp"
#include "formats/text/name_table.hpp"
#include "formats/text/rows.hpp"

namespace multicut::formats {
namespace {

constexpr std::size_t longest_title = 20;
constexpr double rounding_of_a_sum = 1e-9;

struct TableLayout {
  /// Empty if the table has none.
  Row header;
  std::size_t name_column = 0;
  std::vector<std::size_t> value_columns = {1};
  std::vector<std::uint64_t> levels;
  /// Of a multi-state table: those that are not read.
  std::vector<std::size_t> idle_columns;
};

// How surely a heading marks the column: 0 is not at all.
int name_rank(std::string_view heading) {
  const std::string key = heading_key(heading);
  if (is_one_of(key, {"component", "components", "componentname"})) return 3;
  if (is_one_of(key, {"name", "event", "basicevent", "eventname", "link", "edge"})) return 2;
  return is_one_of(key, {"id", "componentid", "eventid", "item", "part", "tag"}) ? 1 : 0;
}

bool names_another_quantity(std::string_view heading) {
  const std::string key = heading_key(heading);
  if (key.starts_with("un")) return false;
  const auto words = {"reliab", "availab", "success", "surviv", "working",
                      "rate",   "lambda",  "freq",    "mttf",   "mtbf"};
  return std::any_of(words.begin(), words.end(),
                     [&](const char* word) { return key.find(word) != key.npos; });
}

int probability_rank(std::string_view heading) {
  const std::string key = heading_key(heading);
  if (is_one_of(key, {"probability", "failureprobability", "probabilityoffailure"})) return 2;
  if (names_another_quantity(heading)) return 0;
  return is_one_of(key, {"p", "q", "pf", "pfail", "prob", "probabilities", "failureprob",
                         "unavailability", "unreliability", "value"})
             ? 1
             : 0;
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
  TableLayout layout = {row, names.empty() ? 0 : names[0], {}};
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (column == layout.name_column) continue;
    const auto level = level_of_heading(row[column]);
    if (!level) {
      layout.idle_columns.push_back(column);
      continue;
    }
    layout.value_columns.push_back(column);
    layout.levels.push_back(*level);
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

// The layout that this row gives, if it is recognisably a header.
std::optional<TableLayout> layout_of_header(const Row& row, Reading& reading) {
  if (row.cells.size() < 2) return {};
  const std::vector<std::size_t> values = best_columns(row, probability_rank);
  if (values.empty()) return multi_state_layout(row, reading);
  // A component may be called p.
  if (std::any_of(row.cells.begin(), row.cells.end(), parse_local_number)) return {};
  const std::vector<std::size_t> names = best_columns(row, name_rank);
  if (values.size() > 1 || names.size() > 1) {
    const auto& rivals = values.size() > 1 ? values : names;
    if (rivals[0] == 0 && values.size() > 1 && names.empty()) return {};
    reading.fail(row.place,
                 fmt::format("it is unclear whether to read the column {} or {}; head the "
                             "two to be read 'component' and 'probability'",
                             cited(row[rivals[0]]), cited(row[rivals[1]])));
  }
  const std::size_t first_other = values[0] == 0 ? 1 : 0;
  return TableLayout{row, names.empty() ? first_other : names[0], values};
}

// With no known header, the table has two columns, perhaps under a title and headings of its own.
std::size_t rows_above_data(const std::vector<Row>& top, Reading& reading) {
  std::size_t count = 0;
  while (count < top.size() && top[count].cells.size() == 1) ++count;
  if (count == top.size()) return 0;
  const Row& first = top[count];
  if (first.cells.size() > 2) {
    reading.fail(first.place,
                 "there are more than two columns, and no header says which to read; "
                 "head them 'component' and 'probability', and quote decimal commas");
  }
  if (std::any_of(first[1].begin(), first[1].end(), is_digit)) return count;
  if (names_another_quantity(first[1])) {
    reading.fail(first.place,
                 fmt::format("the column {} does not hold failure probabilities; convert "
                             "it, and head it 'probability'",
                             cited(first[1])));
  }
  if (heads_percentages(first[1])) {
    reading.fail(first.place, "the header is not known; use 'component' and 'probability (%)'");
  }
  const bool no_value =
      is_one_of(heading_key(first[1]), {"", "na", "nan", "null", "none", "inf", "tbd"});
  return no_value ? count : count + 1;
}

// Moves `rows` to the first row of data.
TableLayout find_table_layout(Rows& rows, Reading& reading) {
  const std::vector<Row> top = rows.peek(longest_title);
  std::optional<TableLayout> layout;
  std::size_t above = 0;
  for (; above < top.size(); ++above) {
    layout = layout_of_header(top[above], reading);
    const auto value = parse_local_number(top[above][1]);
    if (layout || (value && is_probability(*value))) break;
  }
  if (!layout) above = rows_above_data(top, reading);
  rows.skip_title(above);
  if (layout) rows.skip(1);
  return layout.value_or(TableLayout());
}

// Appends the row's probabilities to `exactly`. An empty cell is 0, unless all are.
model::Chance read_damage_levels(const Row& row, const TableLayout& layout, std::string_view name,
                                 std::vector<Real>& exactly, Reading& reading) {
  for (const std::size_t column : layout.idle_columns) {
    const auto number = parse_local_number(row[column]);
    if (!number || number->failed <= 0 || number->working <= 0) continue;
    reading.fail(row.place,
                 fmt::format("the column {} holds a probability, but is no damage level; "
                             "head it with a whole number, or remove it",
                             cited(layout.header[column])));
  }
  model::Chance largest;
  Real others;
  bool any = false;
  for (const std::size_t column : layout.value_columns) {
    reading.pulse();
    model::Chance chance;
    if (!row[column].empty()) {
      any = true;
      chance = probability_in_cell(row[column], false, name, row.place, reading).value_or(chance);
    }
    exactly.push_back(chance.failed);
    if (chance.failed > largest.failed) std::swap(chance, largest);
    others += chance.failed;
  }
  const Real damaged = largest.failed + others;
  const Real rest = largest.working - others;
  if (!any)
    reading.fault(row.place, fmt::format("for {}, {}", cited(name), why_no_probability("")));
  if (rest < -rounding_of_a_sum) {
    reading.fault(row.place,
                  fmt::format("the probabilities of {} sum to {}, past 1; each is that of "
                              "exactly one damage level",
                              cited(name), damaged.to_string(12)));
  }
  if (rest <= others * 1e-15) return {1, 0};
  return {damaged, rest};
}

// Finds repeated names. Names that ascend, as 1 ... n do, are distinct without being hashed.
class RepeatFinder {
 public:
  /// The earlier row with this name. Otherwise the name must be that of the next row.
  const ProbabilityRow* find(std::string_view name, const std::vector<ProbabilityRow>& rows) {
    if (!hashed_) {
      if (rows.empty() || naturally_before(rows.back().name, name)) return nullptr;
      hashed_.emplace(rows.capacity());
      for (const ProbabilityRow& row : rows) hashed_->insert(row.name);
    }
    const auto [index, is_new] = hashed_->insert(name);
    return is_new ? nullptr : &rows[index];
  }

 private:
  std::optional<NameTable> hashed_;
};

ProbabilityTable table_from(const Source& source, Reading& reading) {
  Rows rows(source, reading);
  const TableLayout layout = find_table_layout(rows, reading);
  const std::size_t width = std::max<std::size_t>(layout.header.cells.size(), 2);
  const std::size_t lines = std::count(source.text().begin(), source.text().end(), '\n') + 1;
  const std::size_t most_rows = std::min(lines, source.text().size() / 4 + 1);
  reading.context().admit(static_cast<double>(most_rows) * (sizeof(ProbabilityRow) + 48));

  ProbabilityTable table = {.source = source.name(), .levels = layout.levels};
  table.rows.reserve(most_rows);
  const std::size_t column = layout.value_columns[0];
  const bool percentages = heads_percentages(layout.header[column]);
  RepeatFinder repeats;
  for (Row row; rows.next(row);) {
    const std::string_view name = name_in_cell(row[layout.name_column]);
    if (!fits_width(row, width, reading)) continue;
    if (name.empty()) {
      reading.fault(row.place, "the component's name is missing; add it, or remove the row");
    } else if (const ProbabilityRow* earlier = repeats.find(name, table.rows)) {
      reading.fault(row.place, fmt::format("{} is also on line {}; keep one of the rows",
                                           cited(name), earlier->line));
    } else {
      const model::Chance chance =
          layout.levels.empty()
              ? probability_in_cell(row[column], percentages, name, row.place, reading)
                    .value_or(model::Chance())
              : read_damage_levels(row, layout, name, table.exactly, reading);
      table.rows.push_back({std::string(name), row.line, chance});
    }
  }
  reading.throw_faults();
  if (table.rows.empty())
    reading.fail(source.name(), "the table has no rows; add lines such as pump,0.01");
  table.notes = reading.take_notes();
  return table;
}

}  // namespace

ProbabilityTable read_probability_table(const std::string& path, const numeric::Context& context) {
  Reading reading(context);
  return table_from(*load(path, reading), reading);
}

ProbabilityTable read_probability_table_text(std::string bytes, const std::string& name,
                                             const numeric::Context& context) {
  Reading reading(context);
  return table_from(*decode(std::move(bytes), name, reading), reading);
}

}  // namespace multicut::formats
