// The spread that uncertain parameters cause, and the parameters that cause most of it.
#include <fmt/core.h>

#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut::output {
namespace {

struct Statistic {
  std::string_view key, heading;
  Real Statistics::* member;
};
constexpr std::array<Statistic, 5> all_statistics{{
    {"mean", "mean", &Statistics::mean},
    {"standard_deviation", "standard deviation", &Statistics::standard_deviation},
    {"p5", "5th percentile", &Statistics::p5},
    {"median", "median", &Statistics::median},
    {"p95", "95th percentile", &Statistics::p95},
}};

// Those that a table or a line of CSV names. JSON has them all.
std::span<const UncertainParameter> leading_parameters(const Uncertainty& spread) {
  return std::span(spread.parameters).first(std::min<std::size_t>(spread.parameters.size(), 10));
}

void write_uncertainty_table(Page& page) {
  constexpr auto left = Grid::Align::left;
  const Uncertainty& any = *page.result.levels.front().uncertainty;
  page << fmt::format("Estimates from {} of the parameters, with seed {}.\n",
                      counted(any.samples, "sample"), any.seed);
  bool names_any = false;
  page.each_level([&](const Level& entry) {
    const Uncertainty& spread = *entry.uncertainty;
    page << fmt::format("\nLevel {}: {}(Y >= {}) = {} with every parameter at its mean\n",
                        levels_text(entry), entry.frequency ? "frequency" : "P", entry.i.get_str(),
                        shown(entry.frequency ? *entry.frequency : *entry.at_least));
    Grid figures(page, {{"", left}, {"estimate", left}, {"standard error", left}});
    for (const auto& [key, heading, member] : all_statistics) {
      figures.add_row({std::string(heading), (spread.*member).to_string(4),
                       (spread.standard_errors.*member).to_string(2)});
    }
    figures.write();
    if (spread.parameters.empty()) return;
    names_any = true;
    Grid causes(page, {{"parameter", left}, {"share of the spread"}, {"rank correlation"}});
    for (const auto& [name, correlation, share] : leading_parameters(spread)) {
      causes.add_row({text::printable(name), fmt::format("{:.1f}%", 100 * share),
                      fmt::format("{:.2f}", correlation)});
    }
    page << "\n";
    causes.write();
  });
  if (!names_any) return;
  page
      << "\n"
      << paragraph(
             "A parameter's share is the square of its rank correlation with the result. The "
             "shares leave out what parameters cause only together, so they need not sum to 100%.");
}

void write_uncertainty_csv(Page& page) {
  const std::vector<Level>& levels = page.result.levels;
  Cells names{!levels.empty() && levels[0].frequency ? "frequency" : "at_least"};
  for (const Statistic& each : all_statistics) names.emplace_back(each.key);
  for (const Statistic& each : all_statistics)
    names.push_back(fmt::format("{}_standard_error", each.key));
  names.insert(names.end(), {"samples", "seed", "parameters"});
  Csv csv(page);
  csv.level_header(names);
  page.each_level([&](const Level& entry) {
    const Uncertainty& spread = *entry.uncertainty;
    Cells cells{(entry.frequency ? *entry.frequency : *entry.at_least).to_string()};
    for (const Statistics* part :
         {static_cast<const Statistics*>(&spread), &spread.standard_errors}) {
      for (const Statistic& each : all_statistics)
        cells.push_back((part->*each.member).to_string());
    }
    std::string causes;
    for (const UncertainParameter& cause : leading_parameters(spread))
      causes += fmt::format("{}{}: {:.3f}", causes.empty() ? "" : "; ", cause.name, cause.share);
    cells.insert(cells.end(), {std::to_string(spread.samples), std::to_string(spread.seed),
                               text::csv_cell(causes)});
    csv.row(entry, cells);
  });
}

JsonObject json_statistics(const Statistics& statistics) {
  JsonObject object;
  for (const Statistic& each : all_statistics) object.number(each.key, statistics.*each.member);
  return object;
}

std::string json_parameter(const UncertainParameter& parameter) {
  return JsonObject()
      .text("name", parameter.name)
      .number("rank_correlation", parameter.rank_correlation)
      .number("share", parameter.share)
      .str();
}

void write_uncertainty_json(Page& page, const Level& entry) {
  if (!entry.uncertainty) return;
  const Uncertainty& spread = *entry.uncertainty;
  JsonObject object = json_statistics(spread);
  object.raw("standard_errors", json_statistics(spread.standard_errors).str())
      .whole("samples", spread.samples)
      .whole("seed", spread.seed)
      .raw("parameters", json_array(spread.parameters, json_parameter, ",\n   "));
  write_json_members(page, JsonObject().raw("uncertainty", object.str()));
}

}  // namespace

const Presentation uncertainty_presentation{write_uncertainty_table, write_uncertainty_csv,
                                            write_uncertainty_json};

}  // namespace multicut::output
