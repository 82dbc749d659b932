// The cut-set table. On a terminal each event has a line, and in CSV each multicut has one.
#include <fmt/core.h>

#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut::output {
namespace {

std::string with_damage(std::string name, const CutSet::Event& event) {
  return event.level > 1 ? fmt::format("{}^{}", name, event.level) : std::move(name);
}

std::string percent_cell(const Real& percent) {
  const bool is_tiny = !percent.is_zero() && percent < 0.005;
  return is_tiny ? "<0.01" : fmt::format("{:.2f}", percent.to_double());
}

// A table with no rows cannot tell, and has no need to.
bool is_by_frequency(const Result& result) {
  return std::ranges::any_of(result.levels, [](const Level& entry) {
    return !entry.cut_sets->empty() && entry.cut_sets->front().frequency;
  });
}

std::string summary_of_cut_sets(const Level& entry, const Result& result) {
  const std::string noun = fmt::format("minimal {}", terms_of(result.system).multiset);
  std::string text =
      fmt::format("Level {}: {}{}. The percentages are of their sum, {}.", levels_text(entry),
                  counted(entry.above_cutoff ? *entry.above_cutoff : *entry.multicuts, noun),
                  entry.above_cutoff ? " above the cut-off" : "", shown(*entry.cut_sum));
  if (entry.at_least)
    text += fmt::format(" The exact P(Y~>=~{}) is {}.", entry.i.get_str(), shown(*entry.at_least));
  if (entry.left_out_at_most)
    text += fmt::format(" What is left out adds at most {}.", shown_up(*entry.left_out_at_most));
  if (entry.containing)
    text += fmt::format(" Those that hold the components named: {}.", count_cell(entry.containing));
  return paragraph(text);
}

void write_cut_sets_table(Page& page) {
  constexpr auto left = Grid::Align::left;
  const bool by_frequency = is_by_frequency(page.result);
  page.each_level([&](const Level& entry) {
    page << (page.levels().empty() ? "" : "\n") << summary_of_cut_sets(entry, page.result);
    if (entry.cut_sets->empty()) return;
    Grid grid(page, {{"rank"},
                     {by_frequency ? "frequency" : "probability", left},
                     {"%"},
                     {"cumulative %"},
                     {"sequence", left},
                     {"event", left},
                     {"p", left},
                     {"description", left}});
    for (std::size_t rank = 0; const CutSet& row : *entry.cut_sets) {
      Cells lead{std::to_string(++rank), row.frequency.value_or(row.probability).to_string(4),
                 percent_cell(row.percent), percent_cell(row.cumulative_percent),
                 text::printable(row.sequence)};
      const auto add_line = [&](std::initializer_list<std::string> rest) {
        Cells cells = std::exchange(lead, Cells(lead.size()));
        cells.insert(cells.end(), rest);
        grid.add_row(std::move(cells));
      };
      if (row.events.empty()) add_line({"{}", "", ""});
      for (const CutSet::Event& event : row.events) {
        add_line({with_damage(text::printable(event.name), event), event.probability.to_string(4),
                  text::printable(event.label)});
      }
    }
    page << "\n";
    grid.write();
  });
}

void write_cut_sets_csv(Page& page) {
  Cells names{"rank", "probability", "percent", "cumulative_percent", "multicut", "description"};
  if (is_by_frequency(page.result)) names.insert(names.end(), {"sequence", "frequency"});
  write_csv_elements(page, &Level::cut_sets, names, [](const CutSet& row, std::size_t index) {
    std::string members;
    std::string labels;
    for (const CutSet::Event& event : row.events) {
      members += (members.empty() ? "" : " ") + with_damage(text::cut_list_name(event.name), event);
      if (!event.label.empty())
        labels += fmt::format("{}{}: {}", labels.empty() ? "" : "; ", event.name, event.label);
    }
    Cells cells{std::to_string(index + 1),
                row.probability.to_string(),
                row.percent.to_string(),
                row.cumulative_percent.to_string(),
                members.empty() ? "{}" : text::csv_cell(members),
                text::csv_cell(labels)};
    if (row.frequency)
      cells.insert(cells.end(), {text::csv_cell(row.sequence), row.frequency->to_string()});
    return cells;
  });
}

std::string json_cut_event(const CutSet::Event& event) {
  JsonObject object;
  object.text("name", event.name);
  if (!event.label.empty()) object.text("label", event.label);
  object.number("probability", event.probability);
  if (event.level > 1) object.whole("level", event.level);
  return object.str();
}

void write_cut_sets_json(Page& page, const Level& entry) {
  write_json_members(page, JsonObject().number_if("cut_sum", entry.cut_sum));
  std::size_t rank = 0;
  const auto json_row = [&](const CutSet& row) {
    JsonObject object;
    object.whole("rank", ++rank);
    if (row.frequency) object.text("sequence", row.sequence).number("frequency", *row.frequency);
    return object.number("probability", row.probability)
        .number("percent", row.percent)
        .number("cumulative_percent", row.cumulative_percent)
        .raw("events", json_array(row.events, json_cut_event))
        .str();
  };
  write_json_array(page, "cut_sets", entry.cut_sets, json_row, ",\n   ");
}

}  // namespace

const Presentation cut_sets_presentation{write_cut_sets_table, write_cut_sets_csv,
                                         write_cut_sets_json};

}  // namespace multicut::output
