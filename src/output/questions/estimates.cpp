// The estimates of a simulation.
#include <fmt/core.h>

#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"

namespace multicut::output {
namespace {

void write_estimates_table(Page& page) {
  const Estimate& any = *page.result.levels.front().estimate;
  page << "Estimates from " << counted(any.samples, "simulated state") << ", not exact values.\n\n";
  Grid grid(page, {{"i"},
                   {"estimate of P(Y >= i)", Grid::Align::left},
                   {fmt::format("{}% confidence interval", shown(any.confidence * 100)),
                    Grid::Align::left},
                   {"hits"}});
  page.each_level([&](const Level& entry) {
    const Estimate& found = *entry.estimate;
    grid.add_row({levels_text(entry), found.value.to_string(4),
                  fmt::format("[{}, {}]", shown_down(found.low, 4), shown_up(found.high, 4)),
                  count_cell(found.hits)});
  });
  grid.write();
}

void write_estimates_csv(Page& page) {
  Csv csv(page);
  csv.level_header({"estimate", "standard_error", "confidence_low", "confidence_high", "confidence",
                    "samples", "hits"});
  page.each_level([&](const Level& entry) {
    const Estimate& found = *entry.estimate;
    csv.row(entry,
            {found.value.to_string(), found.standard_error.to_string(), found.low.to_string(),
             found.high.to_string(), Real(found.confidence).to_string(),
             std::to_string(found.samples), std::to_string(found.hits)});
  });
}

void write_estimate_json(Page& page, const Level& entry) {
  const auto& estimate = entry.estimate;
  if (!estimate) return;
  JsonObject object;
  object.number("estimate", estimate->value)
      .number("standard_error", estimate->standard_error)
      .raw("confidence_interval", json_pair(estimate->low, estimate->high))
      .number("confidence", estimate->confidence)
      .whole("samples", estimate->samples)
      .whole("hits", estimate->hits);
  write_json_members(page, object);
}

}  // namespace

const Presentation estimates_presentation{write_estimates_table, write_estimates_csv,
                                          write_estimate_json};

}  // namespace multicut::output
