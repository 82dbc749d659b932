// A sweep: a row for each point, and a column for each level.
#include <fmt/core.h>

#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"

namespace multicut::output {
namespace {

void write_sweep_table(Page& page) {
  const Sweep& sweep = *page.result.sweep;
  Grid grid(page);
  const auto cell = [](const Real& value) { return shown(value); };
  grid.add(sweep.variable == Sweep::Variable::p ? "p" : "time (h)", sweep.values, cell,
           Grid::Align::left);
  page.each_level([&](const Level& entry) {
    grid.add(fmt::format("P(Y >= {})", entry.i.get_str()), *entry.at_least_sweep, cell,
             Grid::Align::left);
  });
  grid.write();
}

void write_sweep_csv(Page& page) {
  const Sweep& sweep = *page.result.sweep;
  Cells names{std::string(name_of(sweep.variable))};
  std::vector<Cells> columns;
  page.each_level([&](const Level& entry) {
    Cells column;
    for (const Real& value : *entry.at_least_sweep) {
      page.expect(sizeof(std::string) + column.emplace_back(value.to_string()).size());
    }
    columns.push_back(std::move(column));
    names.push_back("at_least_" + entry.i.get_str());
  });
  Csv csv(page);
  csv.header(names);
  for (std::size_t point = 0; point < sweep.values.size(); ++point) {
    Cells cells{Real(sweep.values[point]).to_string()};
    for (Cells& column : columns) cells.push_back(std::move(column[point]));
    csv.row(cells);
  }
}

void write_sweep_json(Page& page, const Level& entry) {
  write_json_array(page, "at_least_sweep", entry.at_least_sweep, json_real);
}

}  // namespace

const Presentation sweep_presentation{write_sweep_table, write_sweep_csv, write_sweep_json};

}  // namespace multicut::output
