// Runs a program of ANDs and ORs on a TruncatingStore, in as many instalments as the caller likes.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "diagram/cutoff/truncating_store.hpp"
#include "diagram/kernel/program.hpp"

namespace multicut::diagram {

struct TruncatedDiagram {
  Diagram diagram;
  /// At least the probability that the diagram is wrong.
  Real doubt;
};

class TruncatedEvaluation {
 public:
  /// For a program of cap 1, with a stake for each step.
  TruncatedEvaluation(Program program, std::vector<Stake> stakes, std::span<const Chance> odds,
                      const Truncation& truncation);
  TruncatedEvaluation(const TruncatedEvaluation&) = delete;
  TruncatedEvaluation& operator=(const TruncatedEvaluation&) = delete;

  /// Nothing yet once work() has passed the limit. After it has returned the diagram, or thrown,
  /// only work() may be asked.
  std::optional<TruncatedDiagram> advance(std::uint64_t work_limit,
                                          const numeric::Context& context);
  /// The pairs of nodes that have been met, and the steps.
  [[nodiscard]] std::uint64_t work() const { return store_.work() + results_.size(); }

 private:
  std::optional<Ref> perform(std::size_t index, std::uint64_t work_limit);

  /// The store points here, so that each advance can give it its own budget.
  numeric::Context context_;
  Program program_;
  std::vector<Stake> stakes_;
  TruncatingStore store_;
  /// For each step, the last that needs its diagram; 0 if none does.
  std::vector<Program::Value> last_readers_;
  std::vector<Ref> results_{0, 1};
  std::size_t collect_at_;
};

/// Lends a budget to an object that keeps a context between calls, but must not keep the caller's
/// callbacks alive.
class LentContext {
 public:
  LentContext(numeric::Context& kept, const numeric::Context& lent)
      : kept_(kept), own_(std::exchange(kept, lent)) {}
  LentContext(const LentContext&) = delete;
  LentContext& operator=(const LentContext&) = delete;
  ~LentContext() { kept_ = std::move(own_); }

 private:
  numeric::Context& kept_;
  numeric::Context own_;
};

}  // namespace multicut::diagram
