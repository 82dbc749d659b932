// One question's answers for many top events, as one document.
#include <algorithm>
#include <map>
#include <ostream>
#include <sstream>

#include "multicut/output.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut {
namespace output {
namespace {

std::string written(const Result& result, Format format) {
  std::ostringstream text;
  write(text, result, format);
  return std::move(text).str();
}

// The cells of one of our own lines, still quoted.
std::vector<std::string> csv_cells(const std::string& line) {
  std::vector<std::string> cells(1);
  bool is_quoted = false;
  for (const char letter : line) {
    is_quoted = is_quoted != (letter == '"');
    if (letter == ',' && !is_quoted) {
      cells.emplace_back();
    } else {
      cells.back() += letter;
    }
  }
  return cells;
}

// A top may lack a column that another has, such as that of an interval.
void write_tops_csv(std::ostream& out, const std::vector<Result>& tops) {
  std::vector<std::string> columns{"top"};
  std::vector<std::map<std::string, std::string>> rows;
  for (const Result& result : tops) {
    std::istringstream lines(written(result, Format::csv));
    std::string line;
    std::getline(lines, line);
    const std::vector<std::string> names = csv_cells(line);
    for (const std::string& name : names) {
      if (std::ranges::find(columns, name) == columns.end()) columns.push_back(name);
    }
    while (std::getline(lines, line)) {
      auto& row = rows.emplace_back();
      row["top"] = text::csv_cell(result.system.top.value_or(""));
      for (auto name = names.begin(); std::string& cell : csv_cells(line))
        row[*name++] = std::move(cell);
    }
  }
  for (const std::string& column : columns) out << (column == "top" ? "" : ",") << column;
  out << '\n';
  for (auto& row : rows) {
    for (const std::string& column : columns) out << (column == "top" ? "" : ",") << row[column];
    out << '\n';
  }
}

// Whether a line for each level says all that the result has to say.
bool fits_one_grid(const Result& result) {
  const bool is_plain = result.question == Question::analyze ||
                        result.question == Question::count ||
                        result.question == Question::probability;
  return is_plain && !result.expected_cost &&
         std::ranges::none_of(result.levels,
                              [](const Level& entry) { return entry.by_size.has_value(); });
}

void write_tops_grid(Page& out, const std::vector<Result>& tops) {
  struct Row {
    const SystemSummary* system;
    const Level* entry;
  };
  std::vector<Row> rows;
  SystemSummary whole = tops.front().system;
  std::optional<double> hours;
  for (const Result& result : tops) {
    for (const Level& entry : result.levels) rows.push_back({&result.system, &entry});
    if (result.hours) hours = result.hours;
    if (is_altered(result.system)) whole = result.system;
  }
  out << title_of(whole) << ": " << counted(tops.size(), "top event");
  if (hours) out << ", mission time " << shown(*hours) << " h";
  out << "\n\n";
  constexpr auto left = Grid::Align::left;
  Grid grid(out);
  grid.add(
      "top event", rows, [](const Row& row) { return text::printable(*row.system->top); }, left);
  grid.add("components", rows,
           [](const Row& row) { return std::to_string(row.system->components); });
  grid.add("i", rows, [](const Row& row) { return levels_text(*row.entry); });
  grid.add("minimal i-multicuts", rows,
           [](const Row& row) { return count_cell(row.entry->multicuts); });
  grid.add("above cut-off", rows,
           [](const Row& row) { return count_cell(row.entry->above_cutoff); });
  grid.add(
      "left out at most", rows,
      [](const Row& row) {
        return row.entry->left_out_at_most ? shown_up(*row.entry->left_out_at_most) : "";
      },
      left);
  grid.add("holding those named", rows,
           [](const Row& row) { return count_cell(row.entry->containing); });
  grid.add("P(Y >= i)", rows, [](const Row& row) { return probability_cell(*row.entry); }, left);
  grid.add(
      "", rows, [](const Row& row) { return row.system->not_coherent ? "not coherent" : ""; },
      left);
  grid.add(
      "label", rows,
      [](const Row& row) { return text::printable(row.system->top_label.value_or("")); }, left);
  grid.write();
  if (std::ranges::any_of(rows,
                          [](const Row& row) { return row.entry->at_least_between.has_value(); }))
    out << interval_legend;
}

}  // namespace
}  // namespace output

void write(std::ostream& out, const TopResults& results, Format format) {
  const std::vector<Result>& tops = results.tops;
  switch (format) {
    case Format::csv:
      return output::write_tops_csv(out, tops);
    case Format::json: {
      output::JsonObject object(",\n ");
      const auto each = [](const Result& result) { return output::written(result, Format::json); };
      object.raw("tops", output::json_array(tops, each, ","));
      output::add_remarks(object, results.notes, results.stopped);
      out << object.str() << '\n';
      return;
    }
    case Format::table:
      break;
  }
  if (!tops.empty() && std::ranges::all_of(tops, output::fits_one_grid)) {
    output::write_tops_grid(*output::PlainPage(out), tops);
  } else {
    for (const Result& result : tops)
      write(out << (&result == tops.data() ? "" : "\n"), result, format);
  }
  if (results.stopped) out << "\nIncomplete: " << results.stopped->message << ".\n";
}

}  // namespace multicut
