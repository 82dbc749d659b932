// The bounds that come from truncating a resolution.
#include <fmt/core.h>

#include <algorithm>

#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"

namespace multicut::output {
namespace {

void write_bounds_of(Page& page, const std::vector<Bound>& bounds) {
  // Deep bounds agree in more digits than are shown elsewhere.
  constexpr int digits = 12;
  constexpr auto left = Grid::Align::left;
  Grid grid(page, {{"depth"}, {"kind", left}, {"value", left}, {"best so far", left}});
  Interval best{0, 1};
  std::size_t depth = 0;
  for (const auto& [kind, value] : bounds) {
    std::string text;
    switch (kind) {
      case BoundKind::exact:
        text = value.to_string(digits);
        break;
      case BoundKind::upper:
        text = shown_up(value, digits);
        best.high = std::min(best.high, value);
        break;
      case BoundKind::lower:
        text = shown_down(value, digits);
        best.low = std::max(best.low, value);
        break;
    }
    grid.add_row({std::to_string(depth++), std::string(name_of(kind)), text,
                  kind == BoundKind::exact ? text : shown(best)});
  }
  grid.write();
}

void write_bounds_table(Page& page) {
  page << paragraph(
      fmt::format("Bounds on P(Y~>=~i) from truncating {}.", resolution_text(page.result)));
  page.each_level([&](const Level& entry) {
    page << "\nLevel " << levels_text(entry) << "\n";
    write_bounds_of(page, *entry.bounds);
  });
}

void write_bounds_csv(Page& page) {
  write_csv_elements(page, &Level::bounds, {"depth", "kind", "value"},
                     [](const Bound& bound, std::size_t depth) {
                       return Cells{std::to_string(depth), std::string(name_of(bound.kind)),
                                    bound.value.to_string()};
                     });
}

void write_bounds_json(Page& page, const Level& entry) {
  std::uint64_t depth = 0;
  write_json_array(page, "bounds", entry.bounds, [&](const Bound& bound) {
    JsonObject one;
    one.whole("depth", depth++).text("kind", name_of(bound.kind));
    return one.number("value", bound.value).str();
  });
}

}  // namespace

const Presentation bounds_presentation{write_bounds_table, write_bounds_csv, write_bounds_json};

}  // namespace multicut::output
