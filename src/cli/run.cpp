#include "cli/run.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/destination.hpp"
#include "cli/request.hpp"
#include "cli/signals.hpp"
#include "text/escape.hpp"

namespace multicut::cli {
namespace {

class Job {
 public:
  Job(const Arguments& arguments, Console& console)
      : arguments_(arguments),
        console_(console),
        request_(read_request(arguments)),
        time_limit_(request_.options.budget.seconds),
        destination_(arguments.text("--output")) {
    Budget& budget = request_.options.budget;
    budget.interrupted = was_interrupted;
    if (destination_.is_terminal()) {
      if (is("report"))
        throw InputError("a report is a page for a browser; name a file with -o report.html");
      request_.selection.announce = [this](const Integer& lines) {
        streaming_to_terminal_ = true;
        console_.clear_progress();
        console_.warn_of_long_list(lines);
      };
      streaming_to_terminal_ = is_stream() && !is("list");
    }
    if (Console::is_terminal()) {
      budget.progress = [this](std::string_view activity) {
        if (!streaming_to_terminal_) console_.show_progress(activity);
      };
    }
  }

  ExitStatus run(const std::string& invocation) {
    note_unused_probabilities();
    Outcome outcome;
    try {
      outcome = is("check") ? print(check(arguments_.sources, request_.reading, request_.law,
                                          request_.options.budget))
                            : answer(load(), invocation);
    } catch (const Stopped& stop) {
      outcome.stopped = {stop.reason(), stop.what()};
      has_answer_ = false;
      if (request_.format == Format::json) {
        print(
            Result{.system = {text::printable(arguments_.sources[0])}, .stopped = outcome.stopped});
      }
    }
    // A list that was cut short would pass for a whole one, so it does not become a file.
    const bool withheld =
        outcome.stopped && destination_.is_atomic() && (is_stream() || !has_answer_);
    if (!withheld) destination_.commit();
    for (const std::string& note : outcome.notes) console_.say("note", note);
    if (!outcome.stopped) return done;
    console_.say("stopped", explain(*outcome.stopped, withheld));
    return outcome.stopped->reason == StopReason::interrupt ? interrupted : out_of_budget;
  }

 private:
  [[nodiscard]] bool is(std::string_view command) const { return arguments_.command == command; }
  [[nodiscard]] bool is_stream() const {
    return is("list") || is("export") || arguments_.has("--multigraded");
  }

  System load() {
    Budget& budget = request_.options.budget;
    System system = System::load_all(arguments_.sources, request_.reading, budget);
    if (time_limit_) budget.seconds = std::max(0.0, *time_limit_ - console_.seconds_running());
    if (arguments_.has("--monotone-hull")) system = system.monotone_hull();
    if (arguments_.has("--paths")) system = system.paths();
    if (request_.failed.empty() && request_.working.empty()) return system;
    return system.given(request_.failed, request_.working);
  }

  Outcome answer(const System& system, const std::string& invocation) {
    std::ostream& out = destination_.stream();
    const Law& law = request_.law;
    const Options& options = request_.options;
    if (is("list"))
      return write_multicuts(out, system, request_.format, request_.selection, law, options);
    if (is("export")) return export_to(out, system, request_.target, law, options);
    if (is("report")) return write_report(out, system, law, options, invocation);
    if (arguments_.has("--multigraded")) {
      return (is("betti") ? write_multigraded_betti : write_numerators)(out, system,
                                                                        request_.format, options);
    }
    Result result = compute(system, law, options);
    has_answer_ = !result.levels.empty();
    if (result.stopped) result.stopped->message = message_of(*result.stopped);
    return print(result);
  }

  [[nodiscard]] Result compute(const System& system, const Law& law, const Options& options) const {
    if (request_.sweep) return sweep(system, *request_.sweep, law, options);
    if (is("count")) return count(system, options);
    if (is("probability")) return probability(system, law, options);
    if (is("importance")) return importance(system, law, options);
    if (is("simulate")) return simulate(system, law, request_.simulation, options);
    if (is("signature")) return signature(system, options);
    if (is("polynomial")) return polynomial(system, options);
    if (is("betti")) return betti(system, options);
    if (is("bounds")) return bounds(system, law, options);
    return analyze(system, law, options);
  }

  template <class Answer>
  Outcome print(const Answer& answer) {
    console_.clear_progress();
    write(destination_.stream(), answer, request_.format);
    return {answer.notes, answer.stopped};
  }

  void note_unused_probabilities() {
    const bool unused = is("count") || is("signature") || is("polynomial") || is("betti") ||
                        (is("list") && !request_.selection.most_likely) ||
                        (is("export") && request_.target != Target::open_psa);
    const bool given = std::ranges::any_of(options(), [&](const Option& option) {
      return option.group == "Probabilities" && arguments_.has(option.name);
    });
    if (unused && given)
      console_.say("note", "this answer does not depend on the probabilities given");
  }

  // The library is given only the time that is left after reading.
  [[nodiscard]] std::string message_of(const Stop& stop) const {
    if (stop.reason != StopReason::time || !time_limit_) return stop.message;
    return fmt::format("the time limit of {} s was reached", *time_limit_);
  }

  [[nodiscard]] std::string explain(const Stop& stop, bool withheld) const {
    std::string text = message_of(stop);
    text += withheld      ? "; the output file was not written"
            : has_answer_ ? "; what was finished is in the output"
                          : " before any level was finished";
    if (stop.reason == StopReason::interrupt) return text;
    text += fmt::format(". Try a higher {}, or lower levels (-i)",
                        stop.reason == StopReason::time ? "--time-limit" : "--memory-limit");
    if ((is("analyze") || is("probability")) && !arguments_.has("--monotone-hull")) {
      text +=
          ", `probability --tolerance 0.01` for proven intervals, or `simulate` for an estimate";
    }
    if (is("list")) text += ", or a part of the list (--limit, --max-size, --most-likely, --shard)";
    if (is("bounds")) text += ", or a small --depth";
    return text;
  }

  const Arguments& arguments_;
  Console& console_;
  Request request_;
  std::optional<double> time_limit_;
  Destination destination_;
  bool streaming_to_terminal_ = false;
  bool has_answer_ = true;
};

}  // namespace

ExitStatus run(const Arguments& arguments, const std::string& invocation, Console& console) {
  return Job(arguments, console).run(invocation);
}

}  // namespace multicut::cli
