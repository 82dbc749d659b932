// The names and phrases that all output formats share.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "multicut/results.hpp"
#include "text/choices.hpp"

namespace multicut::output {

using text::name_of;

/// What Y counts, in the words of the failed side or the working side.
struct Terms {
  std::string_view set;       // cut
  std::string_view multiset;  // multicut
  std::string_view state;     // failed
  std::string_view effect;    // brings the system down
  std::string_view fate;      // unreliability
};
const Terms& terms_of(const SystemSummary& system);

/// Such as "monotone hull of pumps, given A failed". Safe for a terminal.
std::string title_of(const SystemSummary& system);
/// Whether the results are about anything but the model as it stands.
bool is_altered(const SystemSummary& system);

/// The lines that open every table: the system, and the conditions that the results hold under.
std::string heading_of(const SystemSummary& system, std::optional<double> hours);
/// A stop of part of a call, in terms of the limits that the whole call was given.
Stop stop_under(const Budget& budget, Stop stop);
/// "Taylor's resolution", or "the minimal resolution over GF(2)".
std::string resolution_text(const Result& result);

/// "3", or "4-6" for a step.
std::string levels_text(const Level& entry);
/// "1 gate", "2 gates".
std::string counted(const Integer& count, std::string_view noun);
/// "1,234,567", or the plain digits of a very long count. Empty for none.
std::string count_cell(const std::optional<Integer>& count);

/// Decimal text for people, rounded so that a bound stays a bound.
constexpr int shown_digits = 7;
std::string shown(const Real& value);
std::string shown_down(const Real& value, int digits = shown_digits);
std::string shown_up(const Real& value, int digits = shown_digits);
/// "[low, high]", with enough digits to tell them apart.
std::string shown(const Interval& interval);

/// P(Y >= i), or "in [low, high]", or nothing.
std::string probability_cell(const Level& entry);
constexpr std::string_view interval_legend =
    "\n\"in [low, high]\" is a proven interval, not an exact value.\n";

struct Measure {
  std::string_view key;
  std::string_view heading;
  Ratio Importance::* member;
};
constexpr std::array<Measure, 5> ratio_measures{{
    {"criticality", "criticality", &Importance::criticality},
    {"fussell_vesely", "Fussell-Vesely", &Importance::fussell_vesely},
    {"diagnosis", "diagnosis", &Importance::diagnosis},
    {"risk_achievement_worth", "RAW", &Importance::risk_achievement_worth},
    {"risk_reduction_worth", "RRW", &Importance::risk_reduction_worth},
}};

}  // namespace multicut::output
