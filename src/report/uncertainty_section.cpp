// The spread that uncertain parameters cause, and which of them cause it.
#include "output/words.hpp"
#include "report/chart.hpp"
#include "report/phrases.hpp"
#include "report/sections.hpp"

namespace multicut::report {
namespace {

Html parameters_html(const Level& entry) {
  constexpr std::size_t most_parameters = 8;
  const std::span<const UncertainParameter> all = entry.uncertainty->parameters;
  if (all.empty()) return {};
  const auto rows = all.first(std::min(all.size(), most_parameters));
  Table table;
  table.add(
      "Parameter", rows, [](const auto& row) { return name_html(row.name); }, Table::Kind::text);
  table.add("Share of the spread", rows, [](const auto& row) { return percent(row.share); });
  table.add("Rank correlation", rows,
            [](const auto& row) { return fmt::format("{:.2f}", row.rank_correlation); });
  return Html::of("<p>These cause most of the spread of level {}.</p>\n{}", entry.i.get_str(),
                  table.html());
}

}  // namespace

Html spread_html(const Uncertainty& spread, std::string_view quantity) {
  return Html::of(
      "Some parameters are uncertain. In nine samples out of ten the {} lies between {} and {}, "
      "and its mean is about {}.",
      quantity, rounded(spread.p5), rounded(spread.p95), rounded(spread.mean));
}

Html uncertainty_html(const Result& sampled) {
  const std::vector<Level>& levels = sampled.levels;
  if (levels.empty()) return {};
  const std::string quantity = levels[0].frequency ? "frequency" : "probability";
  Chart chart{"The spread of the " + quantity,
              {"", Axis::Scale::category},
              {quantity + " (log scale)", Axis::Scale::log}};
  Series ranges{"5th to 95th percentile", Series::Style::ranges};
  Series means{"mean", Series::Style::dots};
  for (const Level& entry : levels) {
    const Uncertainty& spread = *entry.uncertainty;
    const auto place = static_cast<double>(chart.x.labels.size());
    chart.x.labels.push_back("level " + output::levels_text(entry));
    ranges.points.push_back(
        {place, spread.p95, rounded(spread.p5) + " to " + rounded(spread.p95), spread.p5});
    means.points.push_back({place, spread.mean, rounded(spread.mean)});
  }
  chart.series = {ranges, means};
  chart.sideways = true;

  Table table;
  table.add("Level", levels, output::levels_text);
  table.add("At the means", levels, [](const Level& entry) {
    const std::optional<Real> value = entry.frequency ? entry.frequency : entry.at_least;
    return value ? rounded(*value) : "";
  });
  for (const auto& column : {std::pair("Mean", &Statistics::mean),
                             {"5th percentile", &Statistics::p5},
                             {"Median", &Statistics::median},
                             {"95th percentile", &Statistics::p95}}) {
    table.add(column.first, levels, [&](const Level& entry) {
      const Uncertainty& spread = *entry.uncertainty;
      return Html::of("{}<small>± {}</small>", rounded(spread.*column.second),
                      (spread.standard_errors.*column.second).to_string(2));
    });
  }
  const Uncertainty& first = *levels[0].uncertainty;
  return Html::of(
      "<p>From {} of the parameters, with the seed {}. The {} of each sample is exact; ± is the "
      "standard error that comes from their number.</p>\n{}",
      output::counted(first.samples, "sample"), first.seed, quantity,
      chart.html() + table.html() + parameters_html(levels[0]));
}

Html uncertainty_section(const Findings& found) {
  const Html body = uncertainty_html(found.uncertainty);
  return body.empty() ? body : section("uncertainty", "How sure the figures are", body);
}

}  // namespace multicut::report
