// Signatures: a row for each failure, or for each entry of a survival signature, and a column for
// each level.
#include <fmt/core.h>

#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut::output {
namespace {

std::string json_fraction(const Fraction& fraction) {
  return '"' + fraction.get_str() + '"';
}

void write_survival_table(Page& page) {
  const Result& result = page.result;
  page << paragraph(fmt::format(
      "The survival signature: the probability that Y~{}~i, given how many components of each "
      "type work.",
      result.system.paths ? ">=" : "<"));
  page << "\n";
  Grid grid(page);
  for (std::size_t type = 0; type < result.types.size(); ++type) {
    grid.add(text::printable(result.types[type].name), *result.levels[0].survival_signature,
             [&](const Survival& one) { return std::to_string(one.working[type]); });
  }
  page.each_level([&](const Level& entry) {
    grid.add("i = " + levels_text(entry), *entry.survival_signature,
             [](const Survival& one) { return one.probability.get_str(); });
  });
  grid.write();
}

void write_survival_csv(Page& page) {
  Cells names;
  for (const ComponentType& type : page.result.types) {
    names.push_back(text::csv_cell("working_" + type.name));
  }
  names.insert(names.end(), {"numerator", "denominator"});
  write_csv_elements(page, &Level::survival_signature, names, [](const Survival& one, std::size_t) {
    Cells cells;
    for (const std::uint64_t count : one.working) cells.push_back(std::to_string(count));
    cells.push_back(one.probability.get_num().get_str());
    cells.push_back(one.probability.get_den().get_str());
    return cells;
  });
}

void write_signature_table(Page& page) {
  const Result& result = page.result;
  if (!result.types.empty()) return write_survival_table(page);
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
  if (!page.result.types.empty()) return write_survival_csv(page);
  write_csv_elements(page, &Level::signature, {"failure", "numerator", "denominator"},
                     [](const Fraction& value, std::size_t index) {
                       return Cells{std::to_string(index + 1), value.get_num().get_str(),
                                    value.get_den().get_str()};
                     });
}

void write_signature_json(Page& page, const Level& entry) {
  write_json_array(page, "signature", entry.signature, json_fraction);
  write_json_array(page, "survival_signature", entry.survival_signature, [](const Survival& one) {
    const auto whole = [](std::uint64_t count) { return std::to_string(count); };
    return JsonObject()
        .raw("working", json_array(one.working, whole))
        .raw("probability", json_fraction(one.probability))
        .str();
  });
}

}  // namespace

const Presentation signature_presentation{write_signature_table, write_signature_csv,
                                          write_signature_json};

}  // namespace multicut::output
