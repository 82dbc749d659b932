// A request under way: what a command's function works with, whether the command line or Python
// made it.
#pragma once

#include <chrono>
#include <iosfwd>

#include "commands/request.hpp"

namespace multicut::commands {

class Call : public Request {
 public:
  /// The time limit runs from here. Without a system or a model, the request's sources are read.
  Call(Request request, std::ostream& out, std::optional<System> system = {},
       std::optional<Model> model = {});

  /// These read the sources at the first use, and leave in `options` the time that remains.
  const Model& model();
  const System& system();
  [[nodiscard]] bool has_system() const { return system_.has_value(); }
  /// A top of any model, or with no name its own, with the known states and the side asked for.
  System view_of(const Model& whole, const std::string& top);

  /// Whether each top event is asked about.
  bool asks_all_tops();
  /// Whether the model has several tops or sequences, and none is named.
  bool lacks_top();

  /// Puts a question to the system, or to each top event, and prints the answer.
  using Ask = std::function<Result(const System&, const Options&)>;
  Outcome answer(const Ask& question);
  Outcome answer_for_all_tops(const Ask& question);

  /// Writes the levels in the format asked for, within what is left of the budget.
  Outcome print(Result result);
  /// For any other answer that `write` takes.
  template <class Answer>
  Outcome print(Answer answer) {
    if (answer.stopped) answer.stopped = as_asked(*answer.stopped);
    write(document(), answer, format);
    return {std::move(answer.notes), std::move(answer.stopped)};
  }
  /// For a stop that left no answer. A script that asked for JSON is given the stop as JSON.
  Outcome print_nothing(const Stop& stop, const std::string& system_name);
  /// For an answer that is written as it is found, and would pass for whole if it were cut short.
  std::ostream& stream();
  /// For a document that says itself what it lacks.
  std::ostream& document();

  /// After a stop: whether any of the answer was written, and whether that deserves a file.
  [[nodiscard]] bool has_answer() const { return has_answer_; }
  [[nodiscard]] bool is_worth_keeping() const { return is_worth_keeping_; }

  /// The stop, with the time limit that was asked for in place of what remained of it.
  [[nodiscard]] Stop as_asked(Stop stop) const;

  /// Whether the output is shown to a person as it is written.
  bool to_terminal = false;
  /// Whether the caller gave a whole model, and not files or one system.
  bool is_about_model;

 private:
  [[nodiscard]] double seconds_spent() const;
  void charge_time();

  std::ostream* out_;
  std::optional<System> system_;
  std::optional<Model> model_;
  std::optional<double> time_limit_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool has_answer_ = false;
  bool is_worth_keeping_ = false;
};

}  // namespace multicut::commands
