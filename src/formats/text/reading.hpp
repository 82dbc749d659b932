// What every reader carries along: the budget, the faults found so far, and notes for the user.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/basics.hpp"
#include "formats/text/source.hpp"
#include "numeric/context.hpp"

namespace multicut::formats {

/// Messages must be terminal-safe: pass text from the file through cited(). A fault that names
/// a setting is made with message().
class Reading {
 public:
  explicit Reading(const numeric::Context& context) : context_(&context), pulse_(context) {}

  [[nodiscard]] const numeric::Context& context() const { return *context_; }
  void pulse(std::size_t work = 1) { pulse_(static_cast<std::int64_t>(work)); }

  /// Records a fault so that reading can go on. Throws once there are too many.
  void fault(const Place& place, const Message& message);
  /// Throws InputError with the faults so far and this one.
  [[noreturn]] void fail(const Place& place, const Message& message);
  /// The same, for a fault of a whole file.
  [[noreturn]] void fail(std::string_view file, const Message& message) const;
  /// Throws InputError if any fault has been recorded.
  void throw_faults() const;
  [[nodiscard]] bool has_faults() const { return !faults_.empty(); }
  /// Whether no more faults are wanted.
  [[nodiscard]] bool is_full() const;

  void note(std::string text) { notes_.push_back(std::move(text)); }
  void note(const Place& place, std::string_view text);
  /// Only at the first place where this text, a literal, applies.
  void note_once(const Place& place, std::string_view text);
  std::vector<std::string> take_notes() { return std::move(notes_); }

 private:
  struct Fault {
    std::string file;
    std::size_t line;
    Message message;
  };

  void record(const Place& place, const Message& message);
  [[nodiscard]] Message listed_faults() const;

  const numeric::Context* context_;
  numeric::Pulse pulse_;
  /// Those of each file are in the order of their lines.
  std::vector<Fault> faults_;
  std::vector<std::string> notes_;
  std::vector<std::string_view> noted_once_;
};

/// "1 line", "3 lines".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace multicut::formats
