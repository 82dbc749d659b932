// Everything that goes to standard error: notes, errors, and progress on a terminal.
#pragma once

#include <chrono>
#include <mutex>
#include <string_view>

#include "multicut/numbers.hpp"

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
  /// Clears the line of progress for good, so that the answer has the terminal to itself.
  void end_progress();
  /// Warns of a list too long to read, and leaves a moment to stop it.
  void warn_of_long_list(const Integer& lines);

 private:
  void clear_progress();

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex showing_;  // guards what follows, as progress comes from any thread
  bool shows_progress_ = false;
  bool progress_ended_ = false;
};

}  // namespace multicut::cli
