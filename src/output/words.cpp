#include "output/words.hpp"

#include <fmt/core.h>

#include <cfloat>

#include "multicut/output.hpp"
#include "numeric/integer.hpp"
#include "numeric/precise.hpp"
#include "text/escape.hpp"

namespace multicut {

std::string version() {
  return MULTICUT_VERSION;
}

namespace output {
namespace {

std::string directed(const Real& value, int digits, mpfr_rnd_t rounding) {
  std::array<char, 64> text{};
  mpfr_snprintf(text.data(), text.size(), "%.*R*g", digits, rounding,
                numeric::Precise(value, DBL_MANT_DIG).get());
  return text.data();
}

std::string states_text(const std::vector<std::string>& names, std::string_view state) {
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "" : ", ") + name;
  return fmt::format("{} {}", text, state);
}

}  // namespace

const Terms& terms_of(const SystemSummary& system) {
  static constexpr Terms cuts{"cut", "multicut", "failed", "brings the system down",
                              "unreliability"};
  static constexpr Terms paths{"path", "multipath", "working", "keeps the system up",
                               "reliability"};
  return system.paths ? paths : cuts;
}

std::string title_of(const SystemSummary& system) {
  std::string title = system.name;
  if (system.monotone_hull) title = "monotone hull of " + title;
  if (system.paths) title = "paths of " + title;
  if (!system.failed.empty()) title += ", given " + states_text(system.failed, "failed");
  if (!system.working.empty()) {
    title +=
        (system.failed.empty() ? ", given " : " and ") + states_text(system.working, "working");
  }
  return text::printable(title);
}

bool is_altered(const SystemSummary& system) {
  return system.monotone_hull || system.paths || !system.failed.empty() || !system.working.empty();
}

std::string levels_text(const Level& entry) {
  const bool is_range = entry.i_last && *entry.i_last != entry.i;
  return entry.i.get_str() + (is_range ? "-" + entry.i_last->get_str() : "");
}

std::string counted(const Integer& count, std::string_view noun) {
  return fmt::format("{} {}{}", numeric::readable(count), noun, count == 1 ? "" : "s");
}

std::string shown(const Real& value) {
  return value.to_string(shown_digits);
}

std::string shown_down(const Real& value, int digits) {
  return directed(value, digits, MPFR_RNDD);
}

std::string shown_up(const Real& value, int digits) {
  return directed(value, digits, MPFR_RNDU);
}

std::string shown(const Interval& interval) {
  int digits = shown_digits;
  while (digits < DBL_DIG &&
         interval.low.to_string(digits - 1) == interval.high.to_string(digits - 1)) {
    ++digits;
  }
  return fmt::format("[{}, {}]", shown_down(interval.low, digits), shown_up(interval.high, digits));
}

}  // namespace output
}  // namespace multicut
