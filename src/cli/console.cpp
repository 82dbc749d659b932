#include "cli/console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>

#include "commands/values.hpp"
#include "numeric/integer.hpp"
#include "numeric/memory.hpp"
#include "text/settings.hpp"

namespace multicut::cli {
namespace {

constexpr const char* erase_line = "\r\x1b[K";

}  // namespace

bool Console::is_terminal() {
  return isatty(STDERR_FILENO) != 0;
}

void Console::say(std::string_view kind, std::string_view text) {
  const std::scoped_lock lock(showing_);
  clear_progress();
  for (const std::string_view line : commands::split(text, '\n')) {
    std::fputs(fmt::format("multicut: {}: {}\n", kind, line).c_str(), stderr);
  }
}

void Console::show_progress(std::string_view activity) {
  const std::scoped_lock lock(showing_);
  if (progress_ended_) return;
  const std::chrono::duration<double> running = std::chrono::steady_clock::now() - start_;
  const std::string line = fmt::format("{:.0f} s, {}: {}", running.count(),
                                       numeric::readable_bytes(numeric::resident_bytes()),
                                       activity.empty() ? "working" : activity);
  std::fputs(fmt::format("{}{}{:.79}", erase_line, waiting_levels_, line).c_str(), stderr);
  waiting_levels_.clear();
  shows_progress_ = true;
}

void Console::show_level(const Level& level) {
  // A screenful, and the digits of a table.
  constexpr unsigned most_levels = 20;
  constexpr int digits = 7;
  const std::scoped_lock lock(showing_);
  if (!(level.multicuts || level.at_least) || levels_ == most_levels) return;
  ++levels_;
  const std::string i = numeric::readable(level.i);
  std::string facts = level.multicuts ? "count " + numeric::readable(*level.multicuts) : "";
  if (level.at_least) {
    facts += fmt::format("{}P(Y >= {}) = {}", facts.empty() ? "" : ", ", i,
                         level.at_least->to_string(digits));
  }
  waiting_levels_ += fmt::format("level {}: {}\n", i, facts);
}

void Console::end_progress() {
  const std::scoped_lock lock(showing_);
  clear_progress();
  progress_ended_ = true;
}

void Console::clear_progress() {
  if (shows_progress_) std::fputs(erase_line, stderr);
  shows_progress_ = false;
}

void Console::warn_of_long_list(const Integer& lines) {
  // More lines than a terminal keeps, and time enough to reach for Ctrl-C.
  constexpr unsigned long_list = 100'000;
  constexpr unsigned pause_seconds = 3;
  if (lines <= long_list) return;
  say("warning",
      fmt::format("{} lines follow in {} s. Press Ctrl-C to stop, and try {}, {}, {} or {} FILE",
                  numeric::readable(lines), pause_seconds, setting::limit, setting::max_size,
                  setting::most_likely, setting::output));
  sleep(pause_seconds);
}

}  // namespace multicut::cli
