// The sections that come from a resolution: the bounds and the Betti tables.
#include <algorithm>
#include <map>

#include "analysis/portrait.hpp"
#include "numeric/integer.hpp"
#include "output/words.hpp"
#include "report/chart.hpp"
#include "report/phrases.hpp"
#include "report/sections.hpp"

namespace multicut::report {
namespace {

struct Truncation {
  std::size_t depth;
  BoundKind kind;
  /// What this and the earlier truncations prove together.
  Interval best;

  [[nodiscard]] Real width() const { return best.high - best.low; }
};

std::vector<Truncation> truncations(const std::vector<Bound>& bounds) {
  std::vector<Truncation> rows;
  Interval best{0, 1};
  for (const auto& [kind, value] : bounds) {
    if (kind == BoundKind::exact) best = {value, value};
    if (kind == BoundKind::upper) best.high = std::min(best.high, value);
    if (kind == BoundKind::lower) best.low = std::max(best.low, value);
    rows.push_back({rows.size(), kind, best});
    // Beyond a double's precision the later rows would all read the same.
    if (rows.back().width() <= best.high * 1e-15) break;
  }
  return rows;
}

// Macaulay2's layout: column a and row j hold the rank in degree a + j.
Html betti_html(const Level& entry) {
  constexpr std::size_t most_digits = 100;
  constexpr std::size_t most_rows = 15;
  std::map<std::uint32_t, Integer> totals;
  for (const GradedRank& rank : *entry.betti) totals[rank.a] += rank.rank;
  // As many columns as fit across a page.
  std::size_t columns = 0;
  for (std::size_t digits = 0; columns < totals.size(); ++columns) {
    digits += numeric::readable(totals[columns]).size() + 2;
    if (digits > most_digits) break;
  }
  std::map<Integer, std::map<std::uint32_t, Integer>> ranks;
  for (const GradedRank& rank : *entry.betti) {
    if (rank.a < columns) ranks[Integer(rank.degree) - rank.a][rank.a] = rank.rank;
  }
  const bool is_cut = columns < totals.size() || ranks.size() > most_rows;
  std::vector<std::pair<std::string, std::map<std::uint32_t, Integer>>> rows{{"total", totals}};
  for (auto& [j, row] : ranks) {
    if (rows.size() <= most_rows) rows.emplace_back(j.get_str(), std::move(row));
  }

  Table table;
  table.add("j \\ a", rows, [](const auto& row) { return row.first; });
  for (std::uint32_t a = 0; a < columns; ++a) {
    table.add(a, rows, [&](const auto& row) {
      return row.second.contains(a) ? numeric::readable(row.second.at(a)) : "·";
    });
  }
  Html html = Html::of("<h3>Level {}</h3>\n{}", output::levels_text(entry), table.html());
  if (!is_cut) return html;
  return html + Html::of(
                    "<p>This is the top left corner of a table of {} columns; <code>multicut "
                    "betti</code> gives all of it.</p>\n",
                    totals.size());
}

Html bounds_section(const Findings& found) {
  constexpr int digits = 10;
  if (found.bounds.levels.empty()) return {};
  const Level& entry = found.bounds.levels[0];
  const std::vector<Truncation> rows = truncations(*entry.bounds);
  if (entry.bounds->size() == 1) {
    return section(
        "bounds", "Bounds",
        Html::of("<p>{} is a single product, which needs no bounds.</p>\n", tail_text(entry.i)));
  }
  if (rows.back().width() == 1) {
    return section(
        "bounds", "Bounds",
        Html::of("<p>Up to depth {}, the bounds on {} are no better than 0 and 1: they close in "
                 "quickly only on a rare event. <code>multicut bounds</code> goes deeper.</p>\n",
                 rows.back().depth, tail_text(entry.i)));
  }
  const Real exact = *found.level(entry.i)->at_least;
  const auto low_text = [](const Truncation& row) {
    return output::shown_down(row.best.low, digits);
  };
  const auto high_text = [](const Truncation& row) {
    return output::shown_up(row.best.high, digits);
  };

  Axis depths{"depth", Axis::Scale::category};
  Series upper{"upper bound", Series::Style::line}, lower{"lower bound", Series::Style::line};
  Series truth{"exact value", Series::Style::guide}, gaps{"gap", Series::Style::bars};
  // Values too small for a plain axis are drawn as multiples of the first bound.
  const Real& top = rows[0].best.high;
  const Real unit = top > 0 && top < 1e-4 ? top : 1;
  for (const Truncation& row : rows) {
    const auto depth = static_cast<double>(row.depth);
    depths.labels.push_back(std::to_string(row.depth));
    upper.points.push_back({depth, row.best.high / unit, high_text(row)});
    lower.points.push_back({depth, row.best.low / unit, low_text(row)});
    truth.points.push_back({depth, exact / unit, output::shown(exact)});
    gaps.points.push_back({depth, row.width(), row.width().to_string(3)});
  }
  const Chart closing{"The best bounds so far",
                      depths,
                      {unit == 1 ? "probability" : "probability, in units of " + unit.to_string(3)},
                      {upper, lower, truth}};
  const Chart narrowing{
      "The gap between them", depths, {"gap (log scale)", Axis::Scale::log}, {gaps}};

  Table table;
  table.add("Depth", rows, [](const Truncation& row) { return row.depth; });
  table.add("Gives", rows, [](const Truncation& row) {
    return Html::of("{} {}", output::name_of(row.kind),
                    row.kind == BoundKind::exact ? "value" : "bound");
  });
  table.add("Best lower bound", rows, low_text);
  table.add("Best upper bound", rows, high_text);
  table.add("Gap", gaps.points, [](const Point& point) { return point.text; });
  const Html more = rows.back().kind == BoundKind::exact
                        ? Html()
                        : Html::of(" <code>multicut bounds</code> goes deeper.");
  return section(
      "bounds", "Bounds that close in",
      Html::of("<p>{} = {} is a sum of terms with alternating signs, like inclusion and exclusion. "
               "Stopping the sum early gives an upper and a lower bound in turn. The terms here "
               "are those of {}.{}</p>\n{}{}",
               tail_text(entry.i), output::shown(exact), output::resolution_text(found.bounds),
               more, side_by_side(closing.html(), narrowing.html()), table.html()));
}

Html betti_section(const Findings& found) {
  if (found.betti.levels.empty()) return {};
  Html body = Html::of(
      "<p>For the algebraist: the ranks of {} of the ideal that each level’s minimal {}s generate. "
      "Column a, row j is the number of terms at depth a of the alternating sum that have degree "
      "a&nbsp;+&nbsp;j. Column 0 counts the generators.</p>\n",
      output::resolution_text(found.betti), output::terms_of(found.headline.system).multiset);
  for (const Level& entry : found.betti.levels) body += betti_html(entry);
  return section("betti", "Betti tables", body);
}

}  // namespace

Html algebra_sections(const Findings& found, const System& system) {
  Html sections = bounds_section(found) + betti_section(found);
  const std::string& format = analysis::model_behind(system).inventory.format;
  if (sections.empty() || format == "family" || format == "monomial ideal") return sections;
  return Html::of(
      "<details id=\"algebra\"><summary>The algebra behind these figures</summary>\n{}</details>\n",
      sections);
}

}  // namespace multicut::report
