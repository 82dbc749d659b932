// The importance of each component, level by level.
#include <fmt/core.h>

#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut::output {
namespace {

std::string ratio_cell(const Ratio& ratio) {
  if (ratio.kind == Ratio::Kind::finite) return ratio.value.to_string(4);
  return ratio.kind == Ratio::Kind::infinite ? "infinite" : "undefined";
}

void write_importance_table(Page& page) {
  const Result& result = page.result;
  constexpr auto left = Grid::Align::left;
  page.each_level([&](const Level& entry) {
    page << fmt::format("Level {}: P = {}(Y >= {}) = {}\n", levels_text(entry),
                        entry.frequency ? "frequency" : "P", entry.i.get_str(),
                        shown(entry.frequency ? *entry.frequency : *entry.at_least));
    const auto& rows = *entry.importance;
    Grid grid(page);
    grid.add(
        "component", rows, [](const auto& row) { return text::printable(row.component); }, left);
    grid.add("p", rows, [](const auto& row) { return row.probability.to_string(4); }, left);
    grid.add("Birnbaum", rows, [](const auto& row) { return row.birnbaum.to_string(4); }, left);
    for (const Measure& measure : ratio_measures) {
      grid.add(
          std::string(measure.heading), rows,
          [&](const auto& row) { return ratio_cell(row.*measure.member); }, left);
    }
    grid.add("label", rows, [](const auto& row) { return text::printable(row.label); }, left);
    grid.write();
    page << "\n";
  });
  page << paragraph(
      fmt::format("With p the chance that the component is {}, and P1 and P0 the values of P when "
                  "it is and is not: Birnbaum~=~P1~-~P0, criticality~=~p~(P1~-~P0)/P, "
                  "Fussell-Vesely~=~(P~-~P0)/P, diagnosis~=~p~P1/P, risk achievement worth "
                  "RAW~=~P1/P, and risk reduction worth RRW~=~P/P0.",
                  terms_of(result.system).state));
}

std::string ratio_or_blank(const Ratio& ratio) {
  if (ratio.kind == Ratio::Kind::finite) return ratio.value.to_string();
  return ratio.kind == Ratio::Kind::infinite ? "inf" : "";
}

void write_importance_csv(Page& page) {
  Cells names{"component", "probability", "birnbaum"};
  for (const Measure& measure : ratio_measures) names.emplace_back(measure.key);
  names.emplace_back("label");
  write_csv_elements(page, &Level::importance, names, [](const Importance& row, std::size_t) {
    Cells cells{text::csv_cell(row.component), row.probability.to_string(),
                row.birnbaum.to_string()};
    for (const Measure& measure : ratio_measures)
      cells.push_back(ratio_or_blank(row.*measure.member));
    cells.push_back(text::csv_cell(row.label));
    return cells;
  });
}

std::string json_ratio(const Ratio& ratio) {
  if (ratio.kind == Ratio::Kind::finite) return ratio.value.to_string();
  return ratio.kind == Ratio::Kind::infinite ? "\"Infinity\"" : "null";
}

std::string json_importance(const Importance& row) {
  JsonObject object;
  object.text("component", row.component);
  if (!row.label.empty()) object.text("label", row.label);
  object.number("probability", row.probability).number("birnbaum", row.birnbaum);
  for (const Measure& measure : ratio_measures)
    object.raw(measure.key, json_ratio(row.*measure.member));
  return object.str();
}

void write_importance_json(Page& page, const Level& entry) {
  write_json_members(page, JsonObject().number_if("frequency", entry.frequency));
  write_json_array(page, "importance", entry.importance, json_importance, ",\n   ");
}

}  // namespace

const Presentation importance_presentation{write_importance_table, write_importance_csv,
                                           write_importance_json};

}  // namespace multicut::output
