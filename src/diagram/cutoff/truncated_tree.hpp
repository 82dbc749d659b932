// Truncated BDDs of one tree, each finer than the last, in the order of variables that suits them.
//
// The coarse diagrams are cheap, so they serve as trials. Before each finer one, the rival orders
// try the last truncation, with a little more work than the leader needed, and the quickest leads.
// Once that is dear, those that do not finish are dropped. Work is counted, so every run chooses
// alike.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "diagram/cutoff/truncated_evaluation.hpp"
#include "diagram/order/portfolio.hpp"

namespace multicut::diagram {

class TruncatedTree {
 public:
  /// For a tree in normal form that reads each of the components below `variables`.
  TruncatedTree(model::FaultTree tree, std::size_t variables);

  [[nodiscard]] bool is_busy() const { return wanted_.has_value(); }
  /// Starts a diagram. odds[j] has upper limits on both chances of component j.
  void start(std::vector<Chance> odds, const Truncation& truncation);
  /// The diagram, or nothing yet once work() has passed the limit. After it has thrown, the object
  /// can only be destroyed.
  std::optional<TruncatedDiagram> advance(std::uint64_t work_limit,
                                          const numeric::Context& context);

  /// Of the diagram that was just returned.
  [[nodiscard]] const Order& order() const { return entrants_.front().order; }
  /// On all diagrams and trials so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  struct Task {
    std::vector<Chance> odds;
    Truncation truncation;
  };
  struct Entrant {
    std::size_t guess;
    /// Empty until it is first tried.
    Order order;
    /// On the last task that it tried.
    std::uint64_t work = 0;
  };

  std::optional<TruncatedDiagram> run(Entrant& entrant, const Task& task, std::uint64_t work_limit,
                                      const numeric::Context& context);
  void hold_trials(const Task& task, const numeric::Context& context);

  model::FaultTree tree_;
  std::size_t variables_;
  /// The leader comes first.
  std::vector<Entrant> entrants_;
  std::optional<Task> finished_, wanted_;
  std::unique_ptr<TruncatedEvaluation> evaluation_;
  std::uint64_t work_ = 0;
};

}  // namespace multicut::diagram
