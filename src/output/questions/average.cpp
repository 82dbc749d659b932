// Means over the mission.
#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"

namespace multicut::output {
namespace {

void write_average_table(Page& page) {
  constexpr auto left = Grid::Align::left;
  Grid grid(
      page,
      {{"i"}, {"average P(Y >= i)", left}, {"at the end", left}, {"reached, per hour", left}});
  page.each_level([&](const Level& entry) {
    grid.add_row({levels_text(entry), shown(*entry.average_at_least), shown(*entry.at_least),
                  entry.average_frequency ? shown(*entry.average_frequency) : ""});
  });
  grid.write();
  if (!page.result.levels.front().average_frequency) return;
  page << "\n"
       << paragraph(
              "\"Reached\" is how often Y rises to i or more from below, in the mean over the "
              "mission. A component with a fixed probability starts no such rise.");
}

void write_average_csv(Page& page) {
  Csv csv(page);
  csv.level_header({"average_at_least", "at_least", "average_frequency"});
  page.each_level([&](const Level& entry) {
    csv.row(entry, {entry.average_at_least->to_string(), entry.at_least->to_string(),
                    entry.average_frequency ? entry.average_frequency->to_string() : ""});
  });
}

void write_average_json(Page& page, const Level& entry) {
  write_json_members(page, JsonObject()
                               .number_if("average_at_least", entry.average_at_least)
                               .number_if("average_frequency", entry.average_frequency));
}

}  // namespace

const Presentation average_presentation{write_average_table, write_average_csv, write_average_json};

}  // namespace multicut::output
