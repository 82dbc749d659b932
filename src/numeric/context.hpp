// The one way to stop, limit and watch a computation. Every long loop calls check(), usually
// through a Pulse, and every large allocation calls admit() first.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "multicut/budget.hpp"
#include "multicut/error.hpp"

namespace multicut::numeric {

/// A budget whose clock is running. Copies share it, and any thread may use it.
class Context {
 public:
  explicit Context(Budget budget = {});

  /// Throws Stopped if time or memory has run out or the caller has asked for a stop. About 30 ns.
  /// `steps` is the work since the last check; the default suits the body of a plain loop.
  void check(std::uint64_t steps = 64) const;
  /// Throws Stopped unless `bytes` more fit in the memory budget, if need be after dropping what
  /// the shelves keep.
  void admit(double bytes) const;
  /// Says what is being worked on, for the progress display.
  void report(std::string activity) const;

  /// The same budget, but with only this fraction of the time and the steps that are left.
  [[nodiscard]] Context share(double fraction) const;
  /// The same budget, but ending within `seconds` at the latest.
  [[nodiscard]] Context within(double seconds) const;

  /// The same budget, but ending within this many steps at the latest, and so on one thread.
  [[nodiscard]] Context within_steps(std::uint64_t steps) const;

  /// Whether time or steps can run out.
  [[nodiscard]] bool has_deadline() const;
  /// Nothing when there is no time limit.
  [[nodiscard]] std::optional<double> seconds_left() const;
  [[nodiscard]] std::uint64_t memory_limit() const;
  [[nodiscard]] unsigned threads() const;
  /// Whether this thread is inside a budget's `interrupted` or `progress`.
  static bool is_in_callback();

 private:
  using Clock = std::chrono::steady_clock;
  struct Shared;

  void poll(Clock::time_point now) const;
  void make_room(double bytes) const;

  std::shared_ptr<Shared> shared_;
  Clock::time_point deadline_ = Clock::time_point::max();
  /// Null unless steps are limited, which allows one thread only.
  std::shared_ptr<std::uint64_t> steps_;
  std::uint64_t last_step_ = UINT64_MAX;
};

/// Checks a context once in every few thousand units of work. One for each thread.
class Pulse {
 public:
  explicit Pulse(const Context& context) : context_(&context) {}

  void operator()(std::int64_t work = 1) {
    left_ -= work;
    if (left_ > 0) return;
    context_->check(period - std::exchange(left_, period));
  }

 private:
  static constexpr std::int64_t period = 4096;
  const Context* context_;
  std::int64_t left_ = period;
};

}  // namespace multicut::numeric
