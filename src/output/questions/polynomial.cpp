// Unreliability polynomials and graded Hilbert numerators, by ascending degree.
#include <fmt/core.h>

#include <utility>

#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"

namespace multicut::output {
namespace {

// Of whichever form the level has.
void write_terms(Page& page, const Level& entry, std::string_view variable) {
  bool is_first = true;
  const auto write = [&](std::uint64_t degree, const Integer& coefficient) {
    if (coefficient == 0) return;
    if (!std::exchange(is_first, false)) {
      page << (coefficient < 0 ? " - " : " + ");
    } else if (coefficient < 0) {
      page << "-";
    }
    const Integer size = abs(coefficient);
    if (size != 1 || degree == 0) page << size.get_str() << (degree == 0 ? "" : "*");
    if (degree > 0) page << variable;
    if (degree > 1) page << "^" << std::to_string(degree);
  };
  if (entry.terms) {
    for (const auto& [degree, coefficient] : *entry.terms) write(degree, coefficient);
  } else {
    std::uint64_t degree = 0;
    for (const Integer& coefficient : *entry.coefficients) write(degree++, coefficient);
  }
  if (is_first) page << "0";
}

bool is_graded(const Result& result) {
  return !result.levels.empty() && result.levels[0].terms;
}

void write_polynomial_table(Page& page) {
  const bool graded = is_graded(page.result);
  const std::string_view variable = graded ? "t" : page.result.system.paths ? "q" : "p";
  page << (graded ? paragraph("hi is the numerator of the Hilbert series of the ideal I_i. That of "
                              "R/I_i is 1~-~hi, and the dimension and degree are those of R/I_i.")
                  : fmt::format("fi is P(Y >= i) when each component is {} with probability {}.\n",
                                terms_of(page.result.system).state, variable))
       << "\n";
  page.each_level([&](const Level& entry) {
    if (entry.i_last && *entry.i_last != entry.i) page << "Levels " << levels_text(entry) << ":\n";
    page << (graded ? "h" : "f") << entry.i.get_str() << " = ";
    write_terms(page, entry, variable);
    page << "\n";
    if (!graded) return;
    page << fmt::format("  dimension {}, degree {}\n", *entry.dimension, entry.degree->get_str());
  });
}

// The zero ideal has one row too, for its dimension and degree.
void write_graded_csv(Page& page) {
  Csv csv(page);
  csv.level_header({"degree", "coefficient", "dimension", "ideal_degree"});
  page.each_level([&](const Level& entry) {
    Cells cells{"0", "0", std::to_string(*entry.dimension), entry.degree->get_str()};
    if (entry.terms->empty()) csv.row(entry, cells);
    for (const auto& [degree, coefficient] : *entry.terms) {
      cells[0] = std::to_string(degree);
      cells[1] = coefficient.get_str();
      csv.row(entry, cells);
    }
  });
}

void write_polynomial_csv(Page& page) {
  if (is_graded(page.result)) return write_graded_csv(page);
  write_csv_elements(page, &Level::coefficients, {"degree", "coefficient"},
                     [](const Integer& value, std::size_t degree) {
                       return Cells{std::to_string(degree), value.get_str()};
                     });
}

void write_polynomial_json(Page& page, const Level& entry) {
  write_json_array(page, "coefficients", entry.coefficients, json_count);
  if (!entry.terms) return;
  write_json_array(page, "terms", entry.terms, [](const GradedTerm& term) {
    return fmt::format(R"({{"degree": {}, "coefficient": {}}})", term.degree,
                       json_count(term.coefficient));
  });
  write_json_members(page, JsonObject()
                               .raw("dimension", std::to_string(*entry.dimension))
                               .raw("degree", json_count(*entry.degree)));
}

}  // namespace

const Presentation polynomial_presentation{write_polynomial_table, write_polynomial_csv,
                                           write_polynomial_json};

}  // namespace multicut::output
