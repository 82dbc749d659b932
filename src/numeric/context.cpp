#include "numeric/context.hpp"

#include <fmt/core.h>
#include <tbb/info.h>

#include <algorithm>
#include <atomic>
#include <mutex>

#include "numeric/memory.hpp"
#include "numeric/shelf.hpp"

namespace multicut::numeric {
namespace {

constexpr auto poll_period = std::chrono::milliseconds(2);
constexpr auto progress_period = std::chrono::milliseconds(200);
// Smaller allocations are left to the next poll.
constexpr double smallest_admitted = 1 << 20;

thread_local unsigned open_callbacks = 0;

struct OpenCallback {
  OpenCallback() { ++open_callbacks; }
  OpenCallback(const OpenCallback&) = delete;
  OpenCallback& operator=(const OpenCallback&) = delete;
  ~OpenCallback() { --open_callbacks; }
};

}  // namespace

struct Context::Shared {
  Budget budget;
  std::atomic<Clock::time_point> next_poll;
  std::atomic<bool> interrupted = false;
  std::once_flag memory_measured;

  std::mutex polling;  // guards what follows
  Clock::time_point next_progress;
  std::string activity;
  Clock::time_point first_memory_poll;
};

Context::Context(Budget budget) : shared_(std::make_shared<Shared>()) {
  shared_->budget = std::move(budget);
  shared_->next_poll = Clock::now();
  shared_->next_progress = Clock::now() + progress_period;
  // Finding the default limit takes longer than a small question does, which cannot get far in
  // one period. Large allocations are admitted from the start.
  if (!shared_->budget.bytes) shared_->first_memory_poll = Clock::now() + poll_period;
  if (shared_->budget.seconds) *this = within(*shared_->budget.seconds);
  if (shared_->budget.steps) *this = within_steps(*shared_->budget.steps);
}

void Context::check(std::uint64_t steps) const {
  if (steps_) {
    *steps_ += steps;
    if (*steps_ > last_step_) throw Stopped(StopReason::time, "the limit of steps was reached");
  }
  const auto now = Clock::now();
  if (now >= shared_->next_poll.load(std::memory_order_relaxed)) poll(now);
  if (shared_->interrupted.load(std::memory_order_relaxed)) {
    throw Stopped(StopReason::interrupt, "interrupted");
  }
  if (now >= deadline_) {
    const auto& limit = shared_->budget.seconds;
    throw Stopped(StopReason::time, limit
                                        ? fmt::format("the time limit of {} s was reached", *limit)
                                        : "the time allowed for this step ran out");
  }
}

void Context::poll(Clock::time_point now) const {
  const std::unique_lock lock(shared_->polling, std::try_to_lock);
  if (!lock.owns_lock()) return;
  const Budget& budget = shared_->budget;
  const OpenCallback open;
  if (budget.interrupted && budget.interrupted()) shared_->interrupted = true;
  if (budget.progress && now >= shared_->next_progress) {
    shared_->next_progress = now + progress_period;
    budget.progress(shared_->activity);
  }
  // next_poll stays in the past while memory is short, so that every thread sees the stop.
  if (!shared_->interrupted && now >= shared_->first_memory_poll) make_room(0);
  shared_->next_poll = now + poll_period;
}

void Context::make_room(double bytes) const {
  const auto limit = static_cast<double>(memory_limit());
  while (static_cast<double>(resident_bytes()) + bytes > limit) {
    if (bytes < limit && drop_a_shelved_value()) continue;
    throw Stopped(StopReason::memory, fmt::format("the memory limit of {} was reached",
                                                  readable_bytes(memory_limit())));
  }
}

void Context::admit(double bytes) const {
  if (bytes >= smallest_admitted) make_room(bytes);
}

void Context::report(std::string activity) const {
  if (!shared_->budget.progress) return;
  const std::scoped_lock lock(shared_->polling);
  shared_->activity = std::move(activity);
}

Context Context::share(double fraction) const {
  const auto left = seconds_left();
  Context part = left ? within(*left * fraction) : *this;
  if (!steps_ || *steps_ >= last_step_ || fraction >= 1) return part;
  return part.within_steps(static_cast<std::uint64_t>(fraction * (last_step_ - *steps_)));
}

Context Context::within_steps(std::uint64_t steps) const {
  Context part = *this;
  if (!steps_) part.steps_ = std::make_shared<std::uint64_t>(0);
  const std::uint64_t done = std::min(*part.steps_, last_step_);
  part.last_step_ = done + std::min(steps, last_step_ - done);
  return part;
}

Context Context::within(double seconds) const {
  constexpr double century = 3e9;
  const std::chrono::duration<double> span(std::min(seconds, century));
  Context part = *this;
  part.deadline_ =
      std::min(deadline_, Clock::now() + std::chrono::duration_cast<Clock::duration>(span));
  return part;
}

bool Context::has_deadline() const {
  return deadline_ != Clock::time_point::max() || steps_;
}

bool Context::is_in_callback() {
  return open_callbacks > 0;
}

std::optional<double> Context::seconds_left() const {
  if (deadline_ == Clock::time_point::max()) return {};
  return std::max(0.0, std::chrono::duration<double>(deadline_ - Clock::now()).count());
}

std::uint64_t Context::memory_limit() const {
  auto& bytes = shared_->budget.bytes;
  std::call_once(shared_->memory_measured, [&] {
    if (!bytes) bytes = affordable_bytes();
  });
  return *bytes;
}

unsigned Context::threads() const {
  if (steps_) return 1;
  const unsigned asked = shared_->budget.threads;
  return asked != 0 ? asked : static_cast<unsigned>(tbb::info::default_concurrency());
}

}  // namespace multicut::numeric
