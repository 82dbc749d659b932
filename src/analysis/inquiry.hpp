// One question put to one system: its budget, its engine, and the result as far as it has come.
#pragma once

#include <functional>

#include "analysis/level_plan.hpp"

namespace multicut::analysis {

class Inquiry {
 public:
  /// Fills `result`. All the arguments must outlive the inquiry.
  Inquiry(const System& system, const Law& law, const Options& options, const Context& context,
          Result& result);

  [[nodiscard]] const Context& context() const { return *context_; }
  [[nodiscard]] const Options& options() const { return *options_; }
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] Engine& engine() const { return *engine_; }
  [[nodiscard]] Result& result() const { return *result_; }

  /// Also records the mission time, if it is used.
  LawBinder binder(bool sweeping_p = false);
  [[nodiscard]] algebra::Resolution resolution() const;

  struct Batch {
    std::span<Level> entries;
    LevelSpan levels;
    bool is_last;
  };
  /// Plans the result's entries and has them filled, a batch at a time and in order, so that a stop
  /// keeps the finished ones. `past_last` fills those that no state reaches. Finding the last level
  /// is charged to `planning`.
  void answer(const std::function<void(const Batch&)>& fill,
              const std::function<void(Level&)>& past_last, const Context& planning);
  /// The same, one level at a time.
  void answer_each(const std::function<void(Level&, const Integer& level)>& fill,
                   const std::function<void(Level&)>& past_last);

  /// Blank entries for the levels asked for, or the first few of them if they have no end.
  void plan_without_engine();

 private:
  void note_coherence(const Context& context);
  std::size_t fill_batch(std::size_t done, LevelSpan levels,
                         const std::function<void(const Batch&)>& fill, const Context& planning);

  const Law* law_;
  const Options* options_;
  const Context* context_;
  Result* result_;
  Problem problem_;
  std::unique_ptr<Engine> engine_;
};

/// Runs `work`, and returns the stop that ended it early, if one did.
std::optional<Stop> until_stopped(const std::function<void()>& work);

/// A result with no levels yet.
Result blank_result(const System& system, Question question);

/// Runs `work` on a new inquiry. After a stop, the entries of which nothing is known are dropped.
Result inquire(const System& system, Question question, const Law& law, const Options& options,
               const std::function<void(Inquiry&)>& work);

/// The same for a question about one level that has no result. A stop is thrown.
void inquire_of_level(const System& system, Question question, const Integer& level,
                      const Options& options, const std::function<void(Inquiry&)>& work,
                      const Law& law = {});

}  // namespace multicut::analysis
