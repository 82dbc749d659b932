// The sections that run over the levels: the distribution, the curves and the counts.
#include <algorithm>
#include <map>

#include "numeric/integer.hpp"
#include "numeric/real.hpp"
#include "output/words.hpp"
#include "report/chart.hpp"
#include "report/phrases.hpp"
#include "report/sections.hpp"
#include "text/settings.hpp"

namespace multicut::report {
namespace {

using Entries = std::vector<const Level*>;

// The table's entries that pass the test, thinned evenly if they are too many for a page.
template <class Test>
Entries entries_where(const Result& table, Html& remarks, Test test) {
  constexpr std::size_t most_rows = 200;
  Entries all;
  for (const Level& entry : table.levels) {
    if (test(entry)) all.push_back(&entry);
  }
  if (all.size() <= most_rows) return all;
  remarks += Html::of(
      " Of the {} rows, {} evenly spread ones are shown; <code>multicut analyze</code> gives them "
      "all.",
      all.size(), most_rows);
  Entries spread;
  for (std::size_t row = 0; row < most_rows; ++row)
    spread.push_back(all[row * (all.size() - 1) / (most_rows - 1)]);
  return spread;
}

Axis level_axis(const Entries& entries) {
  Axis axis{"level i", Axis::Scale::category};
  for (const Level* entry : entries) {
    constexpr std::size_t longest = 7;
    const std::string text = output::levels_text(*entry);
    const Real first = numeric::to_real(entry->i);
    axis.labels.push_back(text.size() <= longest ? text : first.to_string(first < 1e7 ? 7 : 3));
  }
  return axis;
}

Table level_table(const Entries& entries, const SystemSummary& system) {
  Table table;
  table.add("Level i", entries, [](const Level* entry) { return output::levels_text(*entry); });
  table.add(Html::of("Components {}", output::terms_of(system).state), entries,
            [](const Level* entry) {
              return entry->failures ? Html::of("≥ {}", *entry->failures) : Html();
            });
  return table;
}

Html mean_html(const Result& headline) {
  if (!headline.mean || is_not_coherent(headline.system)) return {};
  Html text = Html::of("The mean of Y is {}.", output::shown(*headline.mean));
  const auto& exact = headline.levels[0].at_least;
  if (headline.rare_event_error.value_or(0) > 0 && exact.value_or(0) > 0) {
    const Real excess = *headline.rare_event_error / *exact;
    text += Html::of(
        " The rare-event approximation, which adds up the {}s’ probabilities, takes that for {}, "
        "and is too high by {}.",
        output::terms_of(headline.system).set, tail_text(1),
        excess < 1 ? percent(excess) : "a factor of " + (excess + 1).to_string(3));
  }
  return Html::of("<p>{}</p>\n", text);
}

struct Exhibit {
  Html chart;
  Html numbers;
};

Exhibit sizes_exhibit(const std::vector<Level>& entries, const SystemSummary& system) {
  constexpr std::size_t most_levels = 4;
  constexpr std::size_t most_sizes = 60;
  Entries shown;
  std::map<std::uint64_t, std::map<const Level*, Integer>> rows;
  for (const Level& entry : entries) {
    if (!entry.by_size || entry.by_size->empty() || shown.size() == most_levels) continue;
    shown.push_back(&entry);
    for (const SizeCount& part : *entry.by_size) rows[part.size][&entry] = part.count;
  }
  if (rows.empty()) return {};
  Html remarks;
  if (shown.size() < entries.size() || rows.size() > most_sizes) {
    remarks = Html::of(
        "<p>The sizes are for the first levels{}; <code>multicut count {}</code> gives the "
        "rest.</p>\n",
        rows.size() > most_sizes ? ", and only the smallest" : "", setting::by_size.flag);
  }
  if (rows.size() > most_sizes) rows.erase(std::next(rows.begin(), most_sizes), rows.end());

  Chart chart{fmt::format("Minimal {}s by size", output::terms_of(system).multiset),
              {"components in the set", Axis::Scale::category},
              {"number (log scale)", Axis::Scale::log}};
  Table table;
  table.add("Size", rows, [](const auto& row) { return row.first; });
  for (const auto& row : rows) chart.x.labels.push_back(std::to_string(row.first));
  for (const Level* entry : shown) {
    const std::string levels = output::levels_text(*entry);
    Series& bars = chart.series.emplace_back(Series{"level " + levels, Series::Style::bars});
    double position = 0;
    for (auto& [size, counts] : rows) {
      bars.points.push_back(
          {position++, numeric::to_real(counts[entry]), numeric::readable(counts[entry])});
    }
    table.add("Level " + levels, rows,
              [&](const auto& row) { return numeric::readable(row.second.at(entry)); });
  }
  return {chart.html(), table.html() + remarks};
}

}  // namespace

Html distribution_section(const Findings& found) {
  const SystemSummary& system = found.headline.system;
  Html remarks;
  const Entries entries = entries_where(found.table, remarks, [](const Level& entry) {
    return entry.at_least || entry.at_least_between;
  });
  if (entries.empty()) return {};
  const std::string exactly = entries[0]->i_last ? "P(Y in this range)" : "P(Y = i)";
  Series tails{"P(Y ≥ i)", Series::Style::bars};
  Series masses{exactly, Series::Style::dots};
  Series ranges{"proven interval for P(Y ≥ i)", Series::Style::ranges};
  double position = 0;
  for (const Level* entry : entries) {
    if (entry->at_least) {
      tails.points.push_back({position, *entry->at_least, output::shown(*entry->at_least)});
    } else {
      const Interval& range = *entry->at_least_between;
      ranges.points.push_back({position, range.high, output::shown(range), range.low});
    }
    if (entry->exactly)
      masses.points.push_back({position, *entry->exactly, output::shown(*entry->exactly)});
    ++position;
  }
  if (!ranges.points.empty()) {
    remarks +=
        " A value marked “interval” is not exact: it is proven to lie between the two ends. An "
        "interval from 0 runs to the foot of the chart.";
  }
  const Chart chart{"The distribution of Y",
                    level_axis(entries),
                    {"probability (log scale)", Axis::Scale::log},
                    {tails, masses, ranges}};

  Table table = level_table(entries, system);
  table.add("P(Y ≥ i)", entries, [](const Level* entry) -> Html {
    if (entry->at_least) return output::shown(*entry->at_least);
    return Html::of("<mark>interval</mark> {}", output::shown(*entry->at_least_between));
  });
  table.add(exactly, entries, [](const Level* entry) {
    return entry->exactly ? output::shown(*entry->exactly) : "";
  });
  const Real whole = found.headline.levels[0].at_least.value_or(0);
  table.add("Share of level 1", entries, [&](const Level* entry) {
    return entry->at_least && whole > 0 ? percent(entry->i == 1 ? 1 : *entry->at_least / whole)
                                        : "";
  });
  const output::Terms& terms = output::terms_of(system);
  return section("distribution", Html::of("How many {}s are {} at once", terms.set, terms.state),
                 Html::of("<p>P(Y&nbsp;≥&nbsp;i) is the probability that at least i minimal {}s "
                          "are {} together{}.{}</p>\n",
                          terms.set, terms.state,
                          is_not_coherent(system) ? ", and the top event is true" : "", remarks) +
                     chart.html() + table.html() + mean_html(found.headline));
}

Html risk_section(const Findings& found, const std::vector<double>& costs) {
  const Result& risk = found.risk;
  if (!risk.expected_cost) return {};
  Table table;
  table.add("Y", costs, [&](const double& cost) {
    return fmt::format("{}{}", &cost - costs.data(), &cost == &costs.back() ? " or more" : "");
  });
  table.add("Cost", costs, [](double cost) { return output::shown(cost); });
  Html text = Html::of("With these costs, the expected cost is <b>{}</b>.",
                       output::shown(*risk.expected_cost));
  if (is_not_coherent(risk.system)) text += " Y counts as 0 where the top event is false.";
  if (risk.mean && risk.variance) {
    text += Html::of(" Y has the mean {} and the variance {}.", output::shown(*risk.mean),
                     output::shown(*risk.variance));
  }
  return section("risk", "The expected cost", Html::of("<p>{}</p>\n{}", text, table.html()));
}

Html curves_section(const Findings& found, const Law& law) {
  if (found.curves.levels.empty()) return {};
  const std::vector<double>& values = found.curves.sweep->values;
  const bool over_time = found.curves.sweep->variable == Sweep::Variable::time;
  Chart chart{over_time ? "P(Y ≥ i) over the mission time" : "P(Y ≥ i) over p",
              {over_time ? "mission time (hours)" : "failure probability p of each component"},
              {"probability (log scale)", Axis::Scale::log}};
  if (!over_time && !found.headline.system.paths) chart.x.scale = Axis::Scale::log;
  if (over_time) {
    chart.marker = {"this report", *found.headline.hours};
  } else if (const auto& p = law.probabilities.all;
             p && p->failed >= values.front() && p->failed <= values.back()) {
    chart.marker = {"p = " + rounded(p->failed), p->failed};
  }
  Table table;
  table.add(over_time ? "Hours" : "p", values, [](double value) { return output::shown(value); });
  for (const Level& entry : found.curves.levels) {
    Series& line = chart.series.emplace_back(Series{tail_text(entry.i), Series::Style::line});
    for (const Real& tail : *entry.at_least_sweep) {
      line.points.push_back({values[line.points.size()], tail, output::shown(tail)});
    }
    table.add(line.name, line.points, [](const Point& point) { return point.text; });
  }
  const Html text = over_time
                        ? "The first levels, for shorter and longer missions."
                        : "The first levels, if the components failed independently and all with "
                          "the same probability p. This depends on the system’s structure alone.";
  return section(
      "curves",
      over_time ? "How that changes with time" : "The effect of better or worse components",
      Html::of("<p>{}</p>\n", text) + chart.html() + table.html());
}

Html counts_section(const Findings& found) {
  const SystemSummary& system = found.headline.system;
  const output::Terms& terms = output::terms_of(system);
  Html remarks;
  const Entries entries = entries_where(
      found.table, remarks, [](const Level& entry) { return entry.multicuts.has_value(); });
  if (entries.empty()) return {};
  Series bars{fmt::format("minimal i-{}s", terms.multiset), Series::Style::bars};
  for (const Level* entry : entries) {
    bars.points.push_back({static_cast<double>(bars.points.size()),
                           numeric::to_real(*entry->multicuts),
                           numeric::readable(*entry->multicuts)});
  }
  if (std::ranges::any_of(bars.points,
                          [](const Point& point) { return point.text.starts_with("about"); })) {
    remarks += Html::of(
        " The longest numbers are rounded here; <code>multicut count</code> gives every digit.");
  }
  const Chart chart{fmt::format("Minimal {}s by level", terms.multiset),
                    level_axis(entries),
                    {"number (log scale)", Axis::Scale::log},
                    {bars}};
  Table table = level_table(entries, system);
  table.add(Html::of("Minimal i-{}s", terms.multiset), bars.points,
            [](const Point& point) { return point.text; });
  const Exhibit sizes = sizes_exhibit(found.table.levels, system);
  const Html text = Html::of(
      "<p>A <dfn>minimal i-{}</dfn> is a set of {} components that makes {}Y&nbsp;≥&nbsp;i, with "
      "none to spare. Those of level 1 are the minimal {}s.{}</p>\n",
      terms.multiset, terms.state, is_not_coherent(system) ? "the top event true and " : "",
      terms.set, remarks);
  return section(
      "counts", "The ways to reach each level",
      text + side_by_side(chart.html(), sizes.chart) + side_by_side(table.html(), sizes.numbers));
}

}  // namespace multicut::report
