// The sections that name components: the drawing, the most likely multicuts, and importance.
#include <algorithm>
#include <map>

#include "output/words.hpp"
#include "report/chart.hpp"
#include "report/drawing.hpp"
#include "report/phrases.hpp"
#include "report/sections.hpp"

namespace multicut::report {
namespace {

// `place` is that of the list among the shortlists.
Html shortlist_html(const Shortlist& list, std::size_t place, const SystemSummary& summary,
                    const System& system) {
  const auto& rows = list.multicuts;
  // Where the top is not coherent, a failed set need not reach the level, and is no share of it.
  const Real whole = is_not_coherent(summary) ? 0 : list.level.at_least.value_or(0);
  Table table;
  table.add(
      Html::of("Components {}", output::terms_of(summary).state), rows,
      [&](const auto& row) { return members_html(row.members, system, true); }, Table::Kind::text);
  table.add("Probability", rows,
            [](const auto& row) { return row.probability ? output::shown(*row.probability) : ""; });
  table.add("Share of level", rows, [&](const auto& row) {
    return row.probability && whole > 0 ? percent(std::min<Real>(*row.probability / whole, 1)) : "";
  });
  if (can_be_drawn(system)) {
    table.add("", rows, [&](const auto& row) {
      return Html::of("<button data-choice=\"{}.{}\">Show</button>", place,
                      static_cast<std::size_t>(&row - rows.data()));
    });
  }
  return Html::of("<h3>Level {}: {} of {}</h3>\n{}", output::levels_text(list.level), rows.size(),
                  output::counted(*list.level.multicuts, set_noun(summary, list.level.i)),
                  table.html());
}

// One component's measures at each level.
using Ranking = std::vector<const Importance*>;

// The leaders of the first level, which nothing displaces. After them, the few leaders of the
// other levels that are not among those, and any whose failure helps as much as theirs harms.
std::vector<Ranking> most_critical(const std::vector<Level>& levels) {
  constexpr std::size_t first_leaders = 12;
  constexpr std::size_t other_leaders = 3;
  std::map<std::string_view, Ranking> chosen;
  const std::vector<Importance>& first = *levels[0].importance;
  Real least;
  for (const Level& entry : levels) {
    const std::span<const Importance> rows = *entry.importance;
    const std::size_t count = &entry == levels.data() ? first_leaders : other_leaders;
    for (const Importance& row : rows.first(std::min(rows.size(), count))) {
      chosen.try_emplace(row.component);
      if (&entry == levels.data()) least = row.criticality.value;
    }
  }
  for (const Importance& row : std::span(first).last(std::min(first.size(), other_leaders))) {
    if (row.criticality.value < 0 && -row.criticality.value >= least)
      chosen.try_emplace(row.component);
  }
  for (const Level& entry : levels) {
    for (const Importance& row : *entry.importance) {
      if (const auto kept = chosen.find(row.component); kept != chosen.end())
        kept->second.push_back(&row);
    }
  }
  std::vector<Ranking> rows;
  rows.reserve(chosen.size());
  for (auto& [name, measures] : chosen) rows.push_back(std::move(measures));
  std::ranges::sort(rows, {}, [](const Ranking& row) { return row[0]; });
  return rows;
}

std::string ratio_text(const Ratio& ratio, bool as_percent = false) {
  if (ratio.kind == Ratio::Kind::infinite) return "infinite";
  if (ratio.kind == Ratio::Kind::undefined) return "undefined";
  return as_percent ? percent(ratio.value) : ratio.value.to_string(4);
}

}  // namespace

Html drawing_section(const Findings& found, const System& system) {
  return section("system", "The system", drawing_html(found, system, "drawing"));
}

Html shortlists_section(const Findings& found, const System& system) {
  if (found.shortlists.empty()) return {};
  const SystemSummary& summary = found.headline.system;
  Html body;
  if (found.has_probabilities()) {
    body = Html::of(
        "<p>A set’s probability is that of all its components being {}, whatever the others do. "
        "{}</p>\n",
        output::terms_of(summary).state,
        is_not_coherent(summary)
            ? "The top event can be false even then, so a set can be likelier than its level."
            : "Sets can occur together, so the shares can add up to more than 100%.");
  }
  for (std::size_t place = 0; place < found.shortlists.size(); ++place)
    body += shortlist_html(found.shortlists[place], place, summary, system);
  return section(
      "multicuts",
      found.has_probabilities() ? "The most likely combinations" : "The smallest combinations",
      body);
}

Html importance_html(const Result& importance) {
  const std::vector<Level>& levels = importance.levels;
  if (levels.empty()) return {};
  const std::vector<Ranking> rows = most_critical(levels);
  if (rows.empty()) return {};
  Chart chart{"Criticality of the components", {"", Axis::Scale::category}, {"criticality (%)"}};
  chart.sideways = true;
  for (const Ranking& row : rows) chart.x.labels.push_back(row[0]->component);

  Table table;
  table.add(
      "Component", rows,
      [](const Ranking& row) {
        const Html label = row[0]->label.empty()
                               ? Html()
                               : Html::of("<small>{}</small>", name_html(row[0]->label));
        return name_html(row[0]->component) + label;
      },
      Table::Kind::text);
  const std::string_view state = output::terms_of(importance.system).state;
  table.add(Html::of("P({})", state), rows,
            [](const Ranking& row) { return rounded(row[0]->probability); });
  for (std::size_t index = 0; index < levels.size(); ++index) {
    Series& bars = chart.series.emplace_back(
        Series{"level " + levels[index].i.get_str(), Series::Style::bars});
    for (const Ranking& row : rows) {
      const Ratio& criticality = row[index]->criticality;
      bars.points.push_back({static_cast<double>(bars.points.size()), criticality.value * 100,
                             ratio_text(criticality, true)});
    }
    table.add(Html::of("Criticality,<br>{}", bars.name), bars.points,
              [](const Point& point) { return point.text; });
  }
  table.add("Birnbaum", rows, [](const Ranking& row) { return row[0]->birnbaum.to_string(4); });
  table.add("RAW", rows,
            [](const Ranking& row) { return ratio_text(row[0]->risk_achievement_worth); });
  table.add("RRW", rows,
            [](const Ranking& row) { return ratio_text(row[0]->risk_reduction_worth); });

  Html remark;
  if (const std::size_t all = levels[0].importance->size(); all > rows.size()) {
    remark = Html::of(
        "<p>These are {} of {} components: the leaders of level {}{}. <code>multicut "
        "importance</code> gives them all.</p>\n",
        rows.size(), all, levels[0].i.get_str(),
        levels.size() > 1 ? ", and then of the others" : "");
  }
  return chart.html() + table.html() + remark;
}

Html importance_terms(const Result& importance) {
  const Level& first = importance.levels.at(0);
  return Html::of(
      "<p>A component’s <dfn>criticality</dfn> is the share of a level’s {0} that would go if the "
      "component were never {1}.{2} The last three columns are for P = {3}. With P<sub>1</sub> and "
      "P<sub>0</sub> its values when the component is and is not {1}, Birnbaum importance is "
      "P<sub>1</sub>&nbsp;−&nbsp;P<sub>0</sub>, risk achievement worth (RAW) is P<sub>1</sub>/P, "
      "and risk reduction worth (RRW) is P/P<sub>0</sub>.</p>\n",
      first.frequency ? "frequency" : "probability", output::terms_of(importance.system).state,
      is_not_coherent(importance.system) ? " It is negative where that would rise." : "",
      first.frequency ? "the frequency" : tail_text(first.i));
}

Html importance_section(const Findings& found) {
  const Html body = importance_html(found.importance);
  if (body.empty()) return {};
  return section("importance", "Which components matter most",
                 importance_terms(found.importance) + body);
}

}  // namespace multicut::report
