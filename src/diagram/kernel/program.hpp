// A straight-line program of diagram operations. Knowing all the steps ahead lets an evaluation
// free each result after its last use, and pause to let a rival order try.
//
// Each step is one operation of a Store. Nodes are collected when they have tripled since the last
// time, so collecting costs a constant for each node made.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "diagram/kernel/store.hpp"

namespace multicut::diagram {

class Program {
 public:
  /// The result of a step. Steps 0 and 1 are those constants.
  using Value = std::uint32_t;

  /// Sums saturate at `cap`. The context must outlive the writing of the program.
  explicit Program(const numeric::Context& context, std::uint32_t cap = 1)
      : context_(&context), pulse_(context), cap_(cap) {}

  // These mean what they do in a Store.
  Value branch(Variable variable, Value low, Value high);
  Value sum(Value f, Value g);
  Value both(Value f, Value g);
  Value add_terms(Value f, Value g);
  /// min(factor * f, cap).
  Value times(std::uint32_t factor, Value f);

  void set_result(Value result) { result_ = result; }

  [[nodiscard]] std::uint32_t cap() const { return cap_; }
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  [[nodiscard]] Value result() const { return result_; }
  /// For each step, the last that needs its diagram; 0 if none does.
  [[nodiscard]] std::vector<Value> last_readers() const;

 private:
  Value add(const Step& step);

  const numeric::Context* context_;
  numeric::Pulse pulse_;
  std::uint32_t cap_;
  std::vector<Step> steps_ = std::vector<Step>(2);
  Value result_ = 0;
};

class Evaluation {
 public:
  /// The context must outlive the evaluation.
  Evaluation(Program program, const numeric::Context& context);

  /// Goes on until the program ends, which returns true, or until work() reaches the limit.
  bool advance(std::uint64_t work_limit);
  [[nodiscard]] std::uint64_t work() const { return store_.work(); }
  [[nodiscard]] std::size_t steps() const { return program_.steps().size(); }
  /// About how much memory it holds.
  [[nodiscard]] std::uint64_t bytes() const {
    return store_.bytes() + steps() * (sizeof(Step) + 2 * sizeof(Ref));
  }
  /// The share of the steps that are done.
  [[nodiscard]] double progress() const;
  /// The nodes that later steps need. Drops the others.
  std::size_t live_nodes();
  /// Lets `reorder` change the order of the variables in those nodes, and renumber their roots. It
  /// returns the new position of each variable. For cap 1, where the low side of every branch
  /// implies the high side or both are constant.
  void reorder(const std::function<std::vector<Variable>(Nodes&, std::span<Ref>)>& reorder);
  /// Runs whatever is left.
  Diagram finish() &&;

 private:
  Ref perform(const Step& step);
  void collect_if_due();
  void forget_dead_results();

  Program program_;
  const numeric::Context* context_;
  numeric::Pulse pulse_;
  Store store_;
  /// For each step, the last that needs its diagram; 0 if none does.
  std::vector<Program::Value> last_readers_;
  std::vector<Ref> results_{0, 1};
  /// Of the program's variables. Empty until they are reordered.
  std::vector<Variable> positions_;
  std::size_t collect_at_;
};

inline Diagram evaluate(Program program, const numeric::Context& context) {
  return Evaluation(std::move(program), context).finish();
}

}  // namespace multicut::diagram
