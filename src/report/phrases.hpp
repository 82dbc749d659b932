// Numbers and sets as the page words them.
#pragma once

#include "multicut/analysis.hpp"
#include "report/html.hpp"

namespace multicut::report {

/// Three significant digits, or more where it takes more to tell the value from 1.
std::string rounded(const Real& probability);
/// The number of digits that rounded() gives.
int telling_digits(const Real& probability);
/// A share of 1, such as "12.3%". Only all and none are 100% and 0%.
std::string percent(const Real& share);
/// "P(Y ≥ 3)".
std::string tail_text(const Integer& level);
/// "minimal cut" for level 1, and "minimal 2-multicut" for level 2.
std::string set_noun(const SystemSummary& system, const Integer& level);
/// Whether the figures are those of a top that a further failure can make false.
inline bool is_not_coherent(const SystemSummary& system) {
  return system.not_coherent && !system.monotone_hull;
}
/// A name or a number as a JSON string, with its control characters made visible.
std::string json_label(std::string_view text);
/// A name, and beside it the model's description, if there is one.
Html described_html(std::string_view name, std::string_view description, std::uint64_t damage = 1);
/// The members of a set, from described_html(): one to a line if any has a description.
Html set_html(const std::vector<Html>& members, std::size_t total, bool has_descriptions);
/// "pump, valve and tank (damage level 2)".
Html members_html(const Monomial& members, const System& system, bool with_descriptions = false);

}  // namespace multicut::report
