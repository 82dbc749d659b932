#include "output/words.hpp"

#include <fmt/core.h>

#include <cfloat>

#include "multicut/output.hpp"
#include "numeric/integer.hpp"
#include "numeric/memory.hpp"
#include "numeric/precise.hpp"
#include "output/grid.hpp"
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

std::string heading_of(const SystemSummary& system, std::optional<double> hours) {
  std::string heading = title_of(system) + ": " + counted(system.components, "component");
  if (system.top) heading += ", top event " + text::printable(*system.top);
  if (system.top_label) heading += " (" + text::printable(*system.top_label) + ')';
  if (hours) heading += ", mission time " + shown(*hours) + " h";
  heading += '\n';
  if (system.monotone_hull) {
    heading += paragraph(
        "These figures are those of the smallest coherent system that fails whenever the "
        "model does. Its P(Y~>=~1) is an upper bound on the model's unreliability.");
  }
  if (system.not_coherent)
    heading += "Not coherent: Y >= i counts only where the top event is true.\n";
  return heading + '\n';
}

std::string probability_cell(const Level& entry) {
  if (entry.at_least_between) return "in " + shown(*entry.at_least_between);
  return entry.at_least ? shown(*entry.at_least) : "";
}

Stop stop_under(const Budget& budget, Stop stop) {
  if (stop.reason == StopReason::time && budget.seconds) {
    stop.message = fmt::format("the time limit of {} s was reached", *budget.seconds);
  } else if (stop.reason == StopReason::memory && budget.bytes &&
             stop.message != numeric::out_of_memory().message) {
    stop.message =
        fmt::format("the memory limit of {} was reached", numeric::readable_bytes(*budget.bytes));
  }
  return stop;
}

std::string resolution_text(const Result& result) {
  if (result.resolution == Resolution::mvt) return "the Mayer-Vietoris resolution";
  if (result.resolution == Resolution::taylor) return "Taylor's resolution";
  if (result.field == 0U) return "the minimal resolution over QQ";
  return fmt::format("the minimal resolution over GF({})", result.field.value_or(0));
}

std::string levels_text(const Level& entry) {
  const bool is_range = entry.i_last && *entry.i_last != entry.i;
  return entry.i.get_str() + (is_range ? "-" + entry.i_last->get_str() : "");
}

std::string counted(const Integer& count, std::string_view noun) {
  return fmt::format("{} {}{}", numeric::readable(count), noun, count == 1 ? "" : "s");
}

std::string count_cell(const std::optional<Integer>& count) {
  if (!count) return "";
  const std::string grouped = numeric::readable(*count);
  return grouped.starts_with("about") ? count->get_str() : grouped;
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
