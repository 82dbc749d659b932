#include "report/schedule.hpp"

#include <algorithm>

#include "text/message.hpp"

namespace multicut::report {
namespace {

// A person waits about this long for a page: some tens of seconds for its figures, and a second or
// so for each extra.
constexpr std::uint64_t main_steps = 1'000'000'000;
constexpr std::uint64_t brief_steps = main_steps / 30;
// A pass over a plant goes through the diagrams of all its sequences.
constexpr std::uint64_t plant_pass_steps = main_steps / 4;
// The passes take a few steps for each node, and a node has more than ten bytes.
constexpr std::uint64_t steps_per_kept_byte = 2;

// Each part leaves some time for those after it, which need less.
constexpr double main_share = 0.75;
constexpr double pass_share = 0.5;
constexpr double brief_share = 1.0 / 30;

}  // namespace

double Schedule::seconds_for(Allowance allowance) const {
  const double limit = *options_.budget.seconds;
  const double spent =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  const double left = std::max(0.0, limit - spent);
  switch (allowance) {
    case Allowance::asked:
    case Allowance::main:
      return main_share * left;
    case Allowance::pass:
      return std::min(pass_share * left, 2 * brief_share * limit + spent);
    case Allowance::brief:
      break;
  }
  return std::min(brief_share * limit, left);
}

// Levels that were asked for by name take as long as they take, as in `analyze`.
std::optional<std::uint64_t> Schedule::steps_for(Allowance allowance) const {
  switch (allowance) {
    case Allowance::asked:
      return {};
    case Allowance::main:
      return options_.levels ? std::nullopt : std::optional(main_steps);
    case Allowance::pass:
      if (study_ == nullptr) return plant_pass_steps;
      return 2 * brief_steps + steps_per_kept_byte * study_->bytes();
    case Allowance::brief:
      break;
  }
  return brief_steps;
}

Options Schedule::options(const std::optional<Levels>& levels, Allowance allowance) const {
  Options options = options_;
  options.levels = levels;
  options.costs.clear();
  if (options.budget.seconds) {
    options.budget.seconds = seconds_for(allowance);
  } else if (!options.budget.steps) {
    options.budget.steps = steps_for(allowance);
  }
  return options;
}

std::optional<std::string> Schedule::attempt(const Work& work) {
  if (interrupt_) return explain(*interrupt_);
  try {
    const std::optional<Stop> stop = work();
    return stop ? std::optional(explain(*stop)) : std::nullopt;
  } catch (const InputError& refusal) {
    return refusal.what();
  } catch (const Stopped& stop) {
    return explain({stop.reason(), stop.what()});
  } catch (const std::bad_alloc&) {
    return explain({StopReason::memory});
  }
}

std::optional<Stop> Schedule::final_stop(std::optional<Stop> stop) const {
  if (interrupt_) return interrupt_;
  if (stop && stop->reason == StopReason::time) {
    const std::optional<double>& limit = options_.budget.seconds;
    stop->message = limit ? fmt::format("the report's time limit of {:.3g} s was too short", *limit)
                          : "level 1 needs more work than a report does unasked";
  }
  return stop;
}

std::string Schedule::explain(const Stop& stop) {
  if (stop.reason == StopReason::time) {
    return options_.budget.seconds
               ? fmt::format("it needs more than its share of the time; a higher {} gives it more",
                             setting::time_limit)
               : fmt::format(
                     "it needs more work than a report does unasked; a generous {} gives it more",
                     setting::time_limit);
  }
  if (stop.reason == StopReason::memory) {
    return fmt::format("it needs more memory than {} allows", setting::memory_limit);
  }
  interrupt_ = stop;
  return "the run was interrupted";
}

}  // namespace multicut::report
