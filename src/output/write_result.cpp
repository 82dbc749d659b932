#include "output/write_result.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "numeric/memory.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"

namespace multicut {
namespace output {
namespace {

// A run ends within half a second and a fifth of its limits. Writing gets half of each margin.
constexpr double seconds_of_grace = 0.25;
constexpr double memory_with_grace = 1.1;
// After Ctrl-C, the user waits this long for what was finished.
constexpr double seconds_after_interrupt = 2;

Budget with_grace(Budget budget, const Result& result, double seconds_spent) {
  const auto is = [&](StopReason reason) {
    return result.stopped && result.stopped->reason == reason;
  };
  if (budget.seconds)
    budget.seconds = std::max(*budget.seconds - seconds_spent, 0.0) + seconds_of_grace;
  if (is(StopReason::memory) && !budget.bytes) budget.bytes = numeric::affordable_bytes();
  if (budget.bytes) {
    const double bytes = memory_with_grace * static_cast<double>(*budget.bytes);
    budget.bytes = static_cast<std::uint64_t>(std::min(bytes, 0x1p63));
  }
  if (is(StopReason::interrupt)) {
    budget.interrupted = nullptr;
    budget.seconds =
        std::min(budget.seconds.value_or(seconds_after_interrupt), seconds_after_interrupt);
  }
  return budget;
}

// A result may hold the members of any question, so each is given its turn.
void write_json_levels(Page& page) {
  std::vector<const Presentation*> all;
  for (int number = 0; const Presentation* one = presentation_of(Question{number}); ++number) {
    if (std::ranges::find(all, one) == all.end()) all.push_back(one);
  }
  page << json_opening(page.result);
  page.each_level([&](const Level& entry) {
    page << (page.levels().empty() ? "" : ",") << json_level_indent << "{"
         << json_level(entry).members();
    for (const Presentation* presentation : all) presentation->json(page, entry);
    page << "}";
  });
}

Outcome outcome_on(const Page& page, const Budget& budget) {
  const Result& result = page.result;
  Outcome outcome{result.notes, result.stopped};
  if (!page.stopped()) return outcome;
  if (!outcome.stopped) outcome.stopped = stop_under(budget, *page.stopped());
  outcome.notes.push_back(fmt::format("{} found, but the budget allowed only {} to be written",
                                      counted(result.levels.size(), "level"),
                                      page.levels().size()));
  return outcome;
}

Written write_page(std::ostream& out, const Result& result, Format format, const Budget& asked,
                   const numeric::Context& context) {
  Page page(out, result, context);
  const Presentation& presentation = *presentation_of(result.question);
  Outcome outcome;
  switch (format) {
    case Format::json:
      write_json_levels(page);
      outcome = outcome_on(page, asked);
      page << json_closing(result, outcome);
      break;
    case Format::csv:
      presentation.csv(page);
      outcome = outcome_on(page, asked);
      break;
    case Format::table:
      page << heading_of(result.system, result.hours);
      if (!result.levels.empty()) presentation.table(page);
      outcome = outcome_on(page, asked);
      if (!outcome.stopped) break;
      page << (page.levels().empty() ? "" : "\n") << "Incomplete: " << outcome.stopped->message
           << ".\n";
      break;
  }
  return {std::move(outcome), page.levels().size()};
}

}  // namespace

Written write_within(std::ostream& out, const Result& result, Format format, const Budget& budget,
                     double seconds_spent) {
  return write_page(out, result, format, budget,
                    numeric::Context(with_grace(budget, result, seconds_spent)));
}

}  // namespace output

void write(std::ostream& out, const Result& result, Format format) {
  const numeric::Context unlimited({.bytes = UINT64_MAX});
  // Only a failed allocation can leave a level out, and the caller has no other way to know.
  if (output::write_page(out, result, format, {}, unlimited).levels < result.levels.size()) {
    throw std::bad_alloc();
  }
}

Outcome write(std::ostream& out, const Result& result, Format format, const Budget& budget) {
  return output::write_within(out, result, format, budget, 0).outcome;
}

}  // namespace multicut
