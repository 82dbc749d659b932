// How much each part of a report may cost. Under a time limit the parts share it. Without one, each
// has an allowance of counted steps, so that the page is the same on every machine.
#pragma once

#include <chrono>
#include <functional>

#include "multicut/analysis.hpp"

namespace multicut::report {

enum class Allowance {
  /// What the user asked for by name. Only a time limit ends it.
  asked,
  /// Level 1, and then the table.
  main,
  /// A pass over the diagrams that the table has built, or work of a like size.
  pass,
  /// Work that is usually either quick or hopeless.
  brief,
};

class Schedule {
 public:
  /// The study must outlive the schedule. A plant has none.
  Schedule(const Study* study, Options options) : study_(study), options_(std::move(options)) {}

  /// The caller's options but for the costs, for these levels and this allowance.
  [[nodiscard]] Options options(const std::optional<Levels>& levels, Allowance allowance) const;

  /// Returns the stop that ended the work early, if one did.
  using Work = std::function<std::optional<Stop>()>;
  /// Runs `work` unless the report was interrupted. Returns why it did not finish, if it did not.
  /// A refusal counts as a reason: a part may make no sense for a system that is itself sound.
  std::optional<std::string> attempt(const Work& work);
  /// The reason in words. An interrupt also ends all later attempts.
  std::string explain(const Stop& stop);

  [[nodiscard]] const std::optional<Stop>& interrupt() const { return interrupt_; }
  /// The stop of the whole report: an interrupt, or else this stop of a part that it needed.
  [[nodiscard]] std::optional<Stop> final_stop(std::optional<Stop> stop) const;

 private:
  [[nodiscard]] double seconds_for(Allowance allowance) const;
  [[nodiscard]] std::optional<std::uint64_t> steps_for(Allowance allowance) const;

  const Study* study_;
  Options options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<Stop> interrupt_;
};

}  // namespace multicut::report
