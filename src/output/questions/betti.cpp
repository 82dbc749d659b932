// The graded ranks of a resolution.
#include <fmt/core.h>

#include <functional>
#include <map>

#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"

namespace multicut::output {
namespace {

// The rows run without a gap, as in Macaulay2, unless large exponents spread them far apart.
std::map<Integer, std::size_t> betti_rows(const std::vector<GradedRank>& ranks) {
  constexpr int longest_gap = 20;
  std::map<Integer, std::size_t> rows;
  for (const GradedRank& rank : ranks) rows[Integer(rank.degree) - rank.a];
  std::size_t place = 0;
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    row->second = ++place;
    const auto next = std::next(row);
    if (next != rows.end() && next->first - row->first <= longest_gap) rows[row->first + 1];
  }
  return rows;
}

// Macaulay2's layout: column a and row j hold the rank in degree a + j.
void write_betti_diagram(Page& page, const std::vector<GradedRank>& ranks, bool mark_doubt) {
  const auto rows = betti_rows(ranks);
  std::vector<std::string> labels{"total:"};
  for (const auto& row : rows) labels.push_back(row.first.get_str() + ':');
  Grid grid(page);
  grid.add("", labels, std::identity());
  for (auto rank = ranks.begin(); rank != ranks.end();) {
    const std::uint32_t a = rank->a;
    std::vector<std::string> cells(labels.size(), ".");
    Integer total;
    for (; rank != ranks.end() && rank->a == a; ++rank) {
      total += rank->rank;
      cells[rows.at(Integer(rank->degree) - a)] =
          (mark_doubt && rank->proven != rank->rank ? "<=" : "") + rank->rank.get_str();
    }
    cells[0] = total.get_str();
    grid.add(std::to_string(a), cells, std::identity());
  }
  grid.write(" ", "");
}

void write_betti_table(Page& page) {
  const Result& result = page.result;
  const bool is_tree = result.resolution == Resolution::mvt;
  page << paragraph(
      fmt::format("Ranks of {} of the ideal I_i. Column a, row j is the rank in "
                  "degree a~+~j; column 0 counts the generators.{}",
                  resolution_text(result),
                  is_tree ? " A rank is known to be minimal unless it is marked <=." : ""));
  page.each_level([&](const Level& entry) {
    page << "\nLevel " << levels_text(entry);
    if (entry.regularity) {
      page << fmt::format(": regularity {}, projective dimension {}", *entry.regularity,
                          *entry.projective_dimension);
    }
    page << (entry.betti->empty() ? ": the zero ideal\n" : "\n");
    if (!entry.betti->empty()) write_betti_diagram(page, *entry.betti, is_tree);
  });
}

void write_betti_csv(Page& page) {
  const bool is_minimal = page.result.resolution == Resolution::minimal;
  Cells names{"a", "degree", "rank", "proven"};
  if (is_minimal) names.insert(names.end(), {"regularity", "projective_dimension"});
  Csv csv(page);
  csv.level_header(names);
  page.each_level([&](const Level& entry) {
    for (const GradedRank& rank : *entry.betti) {
      Cells cells{std::to_string(rank.a), std::to_string(rank.degree), rank.rank.get_str(),
                  rank.proven.get_str()};
      if (entry.regularity) {
        cells.push_back(std::to_string(*entry.regularity));
        cells.push_back(std::to_string(*entry.projective_dimension));
      }
      cells.resize(names.size());
      csv.row(entry, cells);
    }
  });
}

void write_betti_json(Page& page, const Level& entry) {
  write_json_array(page, "betti", entry.betti, [&](const GradedRank& rank) {
    JsonObject one;
    one.whole("a", rank.a).whole("degree", rank.degree).raw("rank", json_count(rank.rank));
    if (page.result.resolution != Resolution::minimal) {
      one.flag("minimal", rank.proven == rank.rank).raw("proven", json_count(rank.proven));
    }
    return one.str();
  });
  if (!entry.regularity) return;
  write_json_members(page, JsonObject()
                               .whole("regularity", *entry.regularity)
                               .whole("projective_dimension", *entry.projective_dimension));
}

}  // namespace

const Presentation betti_presentation{write_betti_table, write_betti_csv, write_betti_json};

}  // namespace multicut::output
