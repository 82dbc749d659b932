// Unreliability polynomials, by ascending degree.
#include <fmt/core.h>

#include <utility>

#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"

namespace multicut::output {
namespace {

void write_terms(Page& page, const std::vector<Integer>& coefficients, std::string_view variable) {
  bool is_first = true;
  for (std::size_t degree = 0; degree < coefficients.size(); ++degree) {
    const Integer& coefficient = coefficients[degree];
    if (coefficient == 0) continue;
    if (!std::exchange(is_first, false)) {
      page << (coefficient < 0 ? " - " : " + ");
    } else if (coefficient < 0) {
      page << "-";
    }
    const Integer size = abs(coefficient);
    if (size != 1 || degree == 0) page << size.get_str() << (degree == 0 ? "" : "*");
    if (degree > 0) page << variable;
    if (degree > 1) page << "^" << std::to_string(degree);
  }
  if (is_first) page << "0";
}

void write_polynomial_table(Page& page) {
  const std::string_view variable = page.result.system.paths ? "q" : "p";
  page << fmt::format("fi is P(Y >= i) when each component is {} with probability {}.\n\n",
                      terms_of(page.result.system).state, variable);
  page.each_level([&](const Level& entry) {
    if (entry.i_last && *entry.i_last != entry.i) page << "Levels " << levels_text(entry) << ":\n";
    page << "f" << entry.i.get_str() << " = ";
    write_terms(page, *entry.coefficients, variable);
    page << "\n";
  });
}

void write_polynomial_csv(Page& page) {
  write_csv_elements(page, &Level::coefficients, {"degree", "coefficient"},
                     [](const Integer& value, std::size_t degree) {
                       return Cells{std::to_string(degree), value.get_str()};
                     });
}

void write_polynomial_json(Page& page, const Level& entry) {
  write_json_array(page, "coefficients", entry.coefficients, json_count);
}

}  // namespace

const Presentation polynomial_presentation{write_polynomial_table, write_polynomial_csv,
                                           write_polynomial_json};

}  // namespace multicut::output
