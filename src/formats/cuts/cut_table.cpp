#include "formats/cuts/cut_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/cuts/cut_collector.hpp"
#include "formats/cuts/cut_columns.hpp"
#include "formats/cuts/list_evidence.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/name_cells.hpp"
#include "formats/text/sheet.hpp"

namespace multicut::formats {
namespace {

// The rows of one cut.
struct TabledCut {
  Place place;
  std::string_view order;
  std::vector<std::string_view> cells;
};

std::vector<std::string_view> joiners_in(const CutColumns& columns) {
  std::vector<std::string_view> joiners = {"\n",     ";",      ",",      "*",      "\u00B7",
                                           "\u22C5", "\u2022", "\u00D7", "\u2227", "\u2229",
                                           " AND ",  " and ",  " And ",  "&",      ". "};
  // What has a number of its own is one cut, whatever the sign within it.
  if (columns.number != CutColumns::none) joiners.emplace_back(" + ");
  return joiners;
}

class CutTableReader {
 public:
  CutTableReader(CutColumns columns, const Source& source, Reading& reading)
      : columns_(std::move(columns)),
        source_(&source),
        reading_(&reading),
        cells_(joiners_in(columns_), columns_.separator, source, reading),
        cuts_("cut", reading) {}

  model::Model read() && {
    Sheet sheet(*source_, columns_.separator, *reading_);
    const std::vector<Row> rows = sheet.all();
    heed_comments();
    if (columns_.has_header) header_ = rows[columns_.above - 1];
    note_what_is_skipped(rows);
    for (const Row& row : std::span(rows).subspan(columns_.above)) {
      if (row.cells != header_.cells && !is_total(row)) gather(row);
    }
    for (const TabledCut& cut : tabled_) cells_.survey(cut.cells);
    if (spans_rows_ || (columns_.events.size() > 1 && !header_[columns_.events[1]].empty()))
      cells_.expect_one_to_a_cell();
    std::size_t largest = 0;
    for (const TabledCut& cut : tabled_) largest = std::max(largest, add(cut));
    cells_.finish();
    if (largest <= 1) {
      refuse_table_of_components();
      refuse_dotted_products();
    }
    refuse_unknown_columns(std::span(rows).subspan(columns_.above));
    if (tabled_.empty()) reading_->fail(source_->name(), "there are no cuts in it");
    return cuts_.finish();
  }

 private:
  void heed_comments() const {
    const std::string_view text = source_->text();
    for (std::size_t at = text.find('#'); at != text.npos; at = text.find('#', at + 1)) {
      std::string_view rest = text.substr(at + 1);
      if (at == 0 || text[at - 1] == '\n')
        heed_shortfall(take_line(rest), {source_, at}, *reading_);
    }
  }

  void note_what_is_skipped(const std::vector<Row>& rows) const {
    if (const std::size_t titles = columns_.above - columns_.has_header; titles > 0) {
      reading_->note(rows[0].place, fmt::format("skipped {} above the cuts, beginning with {}",
                                                counted(titles, "line"), cited(rows[0][0])));
    }
    if (!columns_.has_header && columns_.number == 0)
      reading_->note(rows[columns_.above].place, "the first column is read as the cuts' numbers");
    if (!columns_.figures.empty() || columns_.ends_in_figures) {
      reading_->note(source_->name() +
                     ": only the events of the cuts are read, not their probabilities; any cuts "
                     "below the cut-off of the tool that listed them are missing");
    }
  }

  [[nodiscard]] bool is_total(const Row& row) const {
    const auto first = std::ranges::find_if_not(row.cells, is_vacant);
    if (first == row.cells.end()) return true;
    const bool among_events =
        columns_.has_header ? std::ranges::count(columns_.events, first - row.cells.begin()) > 0
                            : columns_.more_events == 0;
    return !among_events && is_one_of(heading_key(*first), {"total", "totals", "sum"});
  }

  void gather(const Row& row) {
    reading_->pulse();
    std::size_t end = row.cells.size();
    if (!columns_.has_header && !take_bare_row(row, end)) return;
    if (columns_.has_header && columns_.more_events == CutColumns::none &&
        !fits_width(row, header_.cells.size(), *reading_)) {
      return;
    }
    if (level_.empty()) level_ = row[columns_.level];
    if (row[columns_.level] != level_)
      reading_->fail(row.place, "a second level begins here; keep the rows of one level");

    TabledCut& cut = cut_of(row);
    if (cut.order.empty()) cut.order = row[columns_.order];
    const auto add_cell = [&](std::size_t column) {
      if (!holds_no_name(row[column], row.place, *reading_)) cut.cells.push_back(row[column]);
    };
    for (const std::size_t column : columns_.events) {
      if (column < columns_.more_events) add_cell(column);
    }
    for (std::size_t column = columns_.more_events; column < end; ++column) add_cell(column);
  }

  // Checks that the row is like the first ones, and moves `end` to the end of its events.
  bool take_bare_row(const Row& row, std::size_t& end) const {
    while (columns_.ends_in_figures && end > 0 && is_figure(row[end - 1], columns_.separator))
      --end;
    const bool fits =
        (columns_.number == CutColumns::none || row_number_in(row[columns_.number])) &&
        (!columns_.ends_in_figures || end < row.cells.size()) &&
        std::ranges::all_of(columns_.figures, [&](std::size_t column) {
          return parse_local_number(row[column]).has_value();
        });
    if (!fits) {
      reading_->fault(row.place,
                      "this row lacks the numbers that the others have; write each cut "
                      "on one row, and begin a remark with #");
    }
    return fits;
  }

  // A row goes on with an earlier cut if it repeats that cut's number, or has none.
  TabledCut& cut_of(const Row& row) {
    const bool numbered = columns_.number != CutColumns::none;
    std::size_t key_column = columns_.number;
    if (!numbered && columns_.event_to_a_row && !columns_.figures.empty())
      key_column = columns_.figures[0];
    if (key_column == CutColumns::none) return tabled_.emplace_back(TabledCut{row.place});

    const std::string_view key = row[key_column];
    const std::size_t next = tabled_.size();
    if (!key.empty()) last_ = numbered ? numbers_.insert(key).index : next;
    if (last_ == next) return tabled_.emplace_back(TabledCut{row.place});
    const bool continues = columns_.events.size() == 1 && (columns_.event_to_a_row || key.empty());
    if (last_ > next || !continues) {
      reading_->fail(row.place,
                     "the number of this cut is missing or repeated; number each cut, or "
                     "if each row is one event of a cut, head that column 'Event'");
    }
    spans_rows_ |= columns_.event_to_a_row;
    return tabled_[last_];
  }

  // Gives the number of its terms.
  std::size_t add(const TabledCut& tabled) {
    const std::span<const Term> terms = cells_.split(tabled.cells, tabled.place);
    if (terms.empty() && !reading_->has_faults() &&
        (tabled.cells.empty() || tabled.cells[0] != "{}")) {
      reading_->fault(tabled.place, "this cut has no events; add them, or begin the row with #");
    }
    Cut cut;
    for (const auto& [name, negated] : terms) {
      const std::size_t caret = name.rfind('^');
      const std::uint64_t level =
          caret == name.npos ? 1 : parse_whole(name.substr(caret + 1)).value_or(0);
      if (caret == 0 || level == 0 || level > highest_level || (negated && level > 1)) {
        reading_->fault(tabled.place, fmt::format("{} has no proper damage level; write one as in "
                                                  "pump^2",
                                                  cited(name)));
      }
      const model::Component component = cuts_.component(name.substr(0, caret), tabled.place);
      if (negated) {
        cuts_.add_success(component, tabled.place);
      } else {
        cut.push_back({component, level});
      }
    }
    const auto order = parse_whole(tabled.order);
    if (order && *order != terms.size() && *order != cut.size()) {
      reading_->fault(tabled.place, fmt::format("the order of this cut is {}, but it has {}; put "
                                                "commas between its names",
                                                *order, counted(terms.size(), "event")));
    }
    cuts_.add(std::move(cut));
    return terms.size();
  }

  // A column of single names is a list of cuts only if the header says so.
  void refuse_table_of_components() const {
    if (!columns_.event_to_a_row || columns_.order != CutColumns::none) return;
    if (std::ranges::any_of(header_.cells, [](std::string_view cell) {
          const std::string key = heading_key(cell);
          return key.starts_with("mcs") || key.find("cut") != key.npos;
        })) {
      return;
    }
    if (columns_.figures.empty())
      reading_->fail(header_.place,
                     "this is a table of components, not a system; give its cuts or gates");
    reading_->fail(header_.place,
                   message("this is a table of probabilities, not a system; give it with {}",
                           setting::probabilities));
  }

  // Some tools write a product as A.B, so a dot is suspect where no cut has another sign.
  void refuse_dotted_products() const {
    if (columns_.events.size() > 1 || columns_.order != CutColumns::none) return;
    for (const TabledCut& cut : tabled_) {
      if (cut.cells.empty() || cut.cells[0].find('.') == cut.cells[0].npos ||
          cut.cells[0][0] == '\'')
        continue;
      return reading_->fault(cut.place,
                             fmt::format("{} could be one name or a product; write * between "
                                         "factors, or a name in single quotes",
                                         cited(cut.cells[0])));
    }
  }

  // Such a column may hold more events, or say that the cuts are those of several systems.
  void refuse_unknown_columns(std::span<const Row> rows) const {
    for (const std::size_t column : columns_.unknown) {
      if (std::ranges::all_of(rows, [&](const Row& row) { return is_vacant(row[column]); }))
        continue;
      reading_->fault(header_.place,
                      fmt::format("the column {} is not understood; if it has no bearing on the "
                                  "cuts, head it 'comment'",
                                  cited(header_[column])));
    }
  }

  CutColumns columns_;
  const Source* source_;
  Reading* reading_;
  NameCells cells_;
  CutCollector cuts_;
  Row header_;
  std::string_view level_;
  std::vector<TabledCut> tabled_;
  NameTable numbers_;
  std::size_t last_ = SIZE_MAX;
  bool spans_rows_ = false;
};

// Each line is a cut, under any titles.
CutColumns columns_of_list(const Source& source, char separator, Reading& reading) {
  return {.separator = separator,
          .above = titles_over_cuts(Sheet(source, separator, reading).sample()),
          .more_events = 0};
}

}  // namespace

bool looks_like_cut_table(const Source& source, Reading& reading) {
  if (find_layout<CutColumns>(source, cut_columns_of, reading)) return true;
  const ListEvidence evidence = weigh_as_list(source, Lines::first_few, reading);
  return evidence.is_dressed && !evidence.objection;
}

model::Model read_cut_table(const Source& source, Reading& reading) {
  std::optional<CutColumns> columns = find_layout<CutColumns>(source, cut_columns_of, reading);
  if (!columns) {
    const ListEvidence evidence = weigh_as_list(source, Lines::first_few, reading);
    if (evidence.objection) reading.fail(evidence.objection->place, evidence.objection->reason);
    columns = columns_of_list(source, evidence.separator, reading);
  }
  return CutTableReader(std::move(*columns), source, reading).read();
}

}  // namespace multicut::formats
