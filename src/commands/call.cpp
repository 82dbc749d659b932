#include "commands/call.hpp"

#include "output/words.hpp"
#include "output/write_result.hpp"

namespace multicut::commands {

Call::Call(Request request, std::ostream& out, std::optional<System> system)
    : Request(std::move(request)),
      out_(&out),
      system_(std::move(system)),
      time_limit_(options.budget.seconds) {}

const System& Call::system() {
  if (system_) return *system_;
  System read = System::load_all(sources, reading, options.budget);
  if (monotone_hull) read = read.monotone_hull();
  if (paths) read = read.paths();
  if (!failed.empty() || !working.empty()) read = read.given(failed, working);
  if (time_limit_) options.budget.seconds = std::max(0.0, *time_limit_ - seconds_spent());
  return system_.emplace(std::move(read));
}

Outcome Call::print(Result result) {
  if (result.stopped) result.stopped = as_asked(*result.stopped);
  Budget budget = options.budget;
  budget.seconds = time_limit_;
  auto [outcome, levels] = output::write_within(*out_, result, format, budget, seconds_spent());
  has_answer_ = is_worth_keeping_ = levels > 0;
  return std::move(outcome);
}

Outcome Call::print_nothing(const Stop& stop, const std::string& system_name) {
  has_answer_ = is_worth_keeping_ = false;
  if (format == Format::json) return print(Result{.system = {system_name}, .stopped = stop});
  return {.stopped = stop};
}

std::ostream& Call::stream() {
  has_answer_ = true;
  return *out_;
}

std::ostream& Call::document() {
  is_worth_keeping_ = true;
  return stream();
}

Stop Call::as_asked(Stop stop) const {
  return output::stop_under({.seconds = time_limit_}, std::move(stop));
}

double Call::seconds_spent() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

}  // namespace multicut::commands
