// Signatures: a row for each failure, and a column for each level.
#include <fmt/core.h>

#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"

namespace multicut::output {
namespace {

void write_signature_table(Page& page) {
  const Result& result = page.result;
  page << paragraph(
      fmt::format("The components {} in random order. Row j is the probability that "
                  "the j-th is the one that makes Y~>=~i.",
                  result.system.paths ? "start working" : "fail"));
  page << "\n";
  Grid grid(page);
  std::uint64_t failure = 0;
  grid.add("j", *result.levels[0].signature,
           [&](const Fraction&) { return std::to_string(++failure); });
  page.each_level([&](const Level& entry) {
    grid.add("i = " + levels_text(entry), *entry.signature,
             [](const Fraction& fraction) { return fraction.get_str(); });
  });
  grid.write();
}

// A spreadsheet would read 3/5 as a date.
void write_signature_csv(Page& page) {
  write_csv_elements(page, &Level::signature, {"failure", "numerator", "denominator"},
                     [](const Fraction& value, std::size_t index) {
                       return Cells{std::to_string(index + 1), value.get_num().get_str(),
                                    value.get_den().get_str()};
                     });
}

void write_signature_json(Page& page, const Level& entry) {
  write_json_array(page, "signature", entry.signature,
                   [](const Fraction& fraction) { return '"' + fraction.get_str() + '"'; });
}

}  // namespace

const Presentation signature_presentation{write_signature_table, write_signature_csv,
                                          write_signature_json};

}  // namespace multicut::output
