// Everything that goes to standard error: notes, errors, and progress on a terminal.
#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <string_view>

#include "multicut/results.hpp"

namespace multicut::cli {

class Console {
 public:
  Console() = default;
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { end_progress(); }

  static bool is_terminal();

  /// Each line of `text` becomes "multicut: kind: line".
  void say(std::string_view kind, std::string_view text);
  void show_progress(std::string_view activity);
  /// Prints a finished level with the next line of progress, so a quick run shows just its answer.
  void show_level(const Level& level);
  /// Clears the line of progress for good, so that the answer has the terminal to itself.
  void end_progress();
  /// Warns of a list too long to read, and leaves a moment to stop it.
  void warn_of_long_list(const Integer& lines);

 private:
  void clear_progress();

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex showing_;  // guards what follows, as progress comes from any thread
  std::string waiting_levels_;
  unsigned levels_ = 0;
  bool shows_progress_ = false;
  bool progress_ended_ = false;
};

}  // namespace multicut::cli
