#include "formats/probability_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats/figures.hpp"
#include "formats/table_layout.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/decode.hpp"
#include "formats/text/name_table.hpp"
#include "formats/text/rows.hpp"

namespace multicut::formats {
namespace {

// How far past 1 a row of rounded probabilities may sum.
constexpr double rounding_of_a_sum = 1e-9;
// Where less than this is left for level 0, subtracting doubles would lose more than two digits.
constexpr double small_rest = 0.01;
// A row with a rate takes about five expressions, in the builder and again in the law.
constexpr double bytes_of_a_law = 10.0 * sizeof(model::Expression);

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
  std::vector<std::string_view> cells;
  for (const std::size_t column : layout.level_columns) {
    reading.pulse();
    model::Chance chance;
    if (!row[column].empty()) {
      cells.push_back(row[column]);
      chance = probability_in_cell(row[column], false, name, row.place, reading).value_or(chance);
    }
    exactly.push_back(chance.failed);
    if (chance.failed > largest.failed) std::swap(chance, largest);
    others += chance.failed;
  }
  const Real damaged = largest.failed + others;
  const Real rest = largest.working - others;
  if (cells.empty())
    reading.fault(row.place, fmt::format("for {}, {}", cited(name), why_no_probability("")));
  if (rest < -rounding_of_a_sum) {
    reading.fault(row.place,
                  fmt::format("the probabilities of {} sum to {}, past 1; each is that of "
                              "exactly one damage level",
                              cited(name), damaged.to_string(12)));
  }
  if (rest >= small_rest || reading.has_faults()) return {damaged, rest};
  return model::Chance::of(std::max(complement_of_sum(cells), Real())).flipped();
}

// Reads the figures of each row, and notes once how each column in use is read.
class FigureReader {
 public:
  FigureReader(const TableLayout& layout, bool decimal_commas, Reading& reading)
      : layout_(&layout),
        decimal_commas_(decimal_commas),
        reading_(&reading),
        noted_(layout.header.cells.size()) {}

  Figures read(const Row& row, std::string_view name) {
    Figures figures(name, row.place, *reading_, decimal_commas_);
    if (layout_->chance) read_column(row, *layout_->chance, figures);
    const bool has_probability = figures.has_probability();
    for (const FigureColumn& column : layout_->lifetime) {
      if (column.index >= row.cells.size()) break;
      if (!has_probability) {
        read_column(row, column, figures);
      } else if (!row[column.index].empty() && column.heading.quantity != Quantity::unclear) {
        reading_->note_once(row.place,
                            "where a row has a probability, its rates and times are not read");
      }
    }
    if (layout_->error_factor) read_column(row, *layout_->error_factor, figures);
    if (!has_probability && figures.has_chance()) note_idle_columns();
    if (!figures.has_chance()) {
      const std::string_view cell = layout_->chance ? row[layout_->chance->index] : "";
      reading_->fault(row.place, fmt::format("for {}, {}", cited(name),
                                             layout_->chance ? why_no_probability(cell)
                                                             : "the rate is missing; add it"));
    }
    return figures;
  }

 private:
  void read_column(const Row& row, const FigureColumn& column, Figures& figures) {
    if (row[column.index].empty()) return;
    const std::string_view title = layout_->header[column.index];
    Heading heading = column.heading;
    if (heading.quantity == Quantity::unclear) {
      reading_->fail(layout_->header.place, why_unclear(title));
    }
    // A type such as "A" or "R" is more likely a class of equipment.
    if (heading.quantity == Quantity::unknown && layout_->kind_column &&
        row[*layout_->kind_column].size() > 2) {
      const Heading kind = meaning_of(row[*layout_->kind_column]);
      if (gives_chance(kind.quantity)) {
        heading = kind;
      } else if (kind.quantity != Quantity::unknown && kind.quantity != Quantity::unclear) {
        reading_->fault(row.place, fmt::format("this row holds {}, which is no probability of "
                                               "failure; give it a column of its own",
                                               described(kind.quantity)));
      }
    }
    if (column.unit && !row[*column.unit].empty())
      heading = in_own_unit(row, *column.unit, heading);
    if (!title.empty() && heading.quantity == column.heading.quantity && !noted_[column.index]) {
      const std::string note = how_it_is_read(title, heading);
      if (!note.empty()) reading_->note(layout_->header.place, note);
      noted_[column.index] = !note.empty() || !(column.unit || layout_->kind_column);
    }
    figures.read(heading, row[column.index]);
  }

  Heading in_own_unit(const Row& row, std::size_t column, const Heading& heading) {
    const Heading own = with_unit(heading, row[column]);
    if (own.quantity != Quantity::unclear) return own;
    // Beside a probability, "Unit" may be the part of the plant.
    if (!is_a_chance(heading.quantity) || meaning_of(row[column]).quantity == Quantity::unclear) {
      reading_->fault(row.place, fmt::format("{} is no unit for {}; write one such as 1/h, "
                                             "per year or FIT for a rate, or days for a time",
                                             cited(row[column]), described(heading.quantity)));
    }
    return heading;
  }

  // Any of them may be a part of the law that is not understood, such as a Weibull shape.
  void note_idle_columns() {
    if (std::exchange(idle_noted_, true)) return;
    std::vector<std::string> titles;
    for (const std::size_t column : layout_->idle_columns) {
      const std::string_view title = layout_->header[column];
      if (!is_one_of(heading_key(title), {"description", "comment", "label", "note", "notes"})) {
        titles.emplace_back(title);
      }
    }
    if (titles.empty()) return;
    reading_->note(layout_->header.place, "these columns are not read: " + cited_list(titles, 5));
  }

  const TableLayout* layout_;
  bool decimal_commas_;
  Reading* reading_;
  std::vector<bool> noted_;
  bool idle_noted_ = false;
};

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

}  // namespace

ProbabilityTable read_probability_table(const Source& source, Reading& reading) {
  Rows rows(source, reading);
  const TableLayout layout = find_table_layout(rows, reading);
  const std::size_t width = std::max<std::size_t>(layout.header.cells.size(), 2);
  const std::size_t lines = std::count(source.text().begin(), source.text().end(), '\n') + 1;
  const std::size_t most_rows = std::min(lines, source.text().size() / 4 + 1);
  reading.context().admit(static_cast<double>(most_rows) * (sizeof(ProbabilityRow) + 48));

  ProbabilityTable table = {.source = source.name(), .levels = layout.levels};
  table.rows.reserve(most_rows);
  FigureReader reader(layout, rows.separator() == ';', reading);
  LawBuilder law;
  std::vector<std::optional<model::StatedChance>> stated;
  RepeatFinder repeats;
  for (Row row; rows.next(row);) {
    const std::string_view name = name_in_cell(row[layout.name_column]);
    if (!fits_width(row, width, reading)) continue;
    if (name.empty()) {
      reading.fault(row.place, "the component's name is missing; add it, or remove the row");
    } else if (const ProbabilityRow* earlier = repeats.find(name, table.rows)) {
      reading.fault(row.place, fmt::format("{} is also on line {}; keep one of the rows",
                                           cited(name), earlier->line));
    } else if (!layout.levels.empty()) {
      table.rows.push_back({std::string(name), row.line,
                            read_damage_levels(row, layout, name, table.exactly, reading)});
    } else {
      const Figures figures = reader.read(row, name);
      const auto fixed = figures.fixed_chance();
      table.rows.push_back({std::string(name), row.line, fixed.value_or(model::Chance())});
      if (fixed || !figures.has_chance()) continue;
      if (stated.empty()) reading.context().admit(static_cast<double>(most_rows) * bytes_of_a_law);
      stated.resize(table.rows.size());
      stated.back() = {figures.add_to(law), place_of_chance(row.place, name)};
    }
  }
  reading.throw_faults();
  if (table.rows.empty())
    reading.fail(source.name(), "the table has no rows; add lines such as pump,0.01");
  if (!stated.empty()) stated.resize(table.rows.size());
  table.law = std::move(law).finish(std::move(stated), reading);
  table.notes = reading.take_notes();
  return table;
}

ProbabilityTable read_probability_table(const std::string& path, const numeric::Context& context) {
  Reading reading(context);
  return read_probability_table(*load(path, reading, CodePages::east_asian_too), reading);
}

ProbabilityTable parse_probability_table(std::string bytes, const std::string& name,
                                         const numeric::Context& context) {
  Reading reading(context);
  return read_probability_table(*decode(std::move(bytes), name, reading, CodePages::east_asian_too),
                                reading);
}

}  // namespace multicut::formats
