// Limits on the probability that a network fails, narrowed round by round until only rounding is
// left. No diagram is built.
//
// The network is reduced to blocks in series. Each starts from its rough bounds, and is then swept
// again and again, keeping four times as many of the likeliest states each time. Once a sweep of
// all its states is expected to cost only a few rounds more, that one is made. Every choice goes by
// counted states.
#pragma once

#include <optional>
#include <vector>

#include "network/plane_plan.hpp"
#include "network/reduction.hpp"

namespace multicut::network {

/// Rounding is not allowed for.
struct ChanceLimits {
  /// The least and the greatest chance of failure.
  model::Chance best, worst;
  /// At least the difference between them. It is kept apart, since subtracting would cancel.
  Real doubt;
};

class FirstLevel {
 public:
  FirstLevel(const model::Network& network, const model::Chances& chances,
             const numeric::Context& context);

  [[nodiscard]] ChanceLimits limits() const;
  /// One round on the blocks that are most in doubt. States are dropped in any case if all of them
  /// together cannot add `negligible` to the doubt. False if nothing more can be done.
  bool refine(const Real& negligible, const numeric::Context& context);

  /// The states met so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  /// At least the longest chain of roundings behind the limits.
  [[nodiscard]] std::uint64_t roundings() const;
  /// The work that the blocks in doubt are expected to take if no state is dropped.
  [[nodiscard]] double work_to_finish() const;

 private:
  struct Progress {
    ChanceLimits limits;
    /// How many states the last round kept at each step.
    std::uint64_t states = 0;
    LinkOrder order;
    /// What the search for that order was allowed.
    double order_allowance = 0;
    std::optional<PlanePlan> plan;
    ExpectedStates expected;
    bool is_final = false;
  };

  static double cost_of_all_states(const Progress& progress);
  void improve_order(const Block& block, Progress& progress, const numeric::Context& context);
  void refine_block(const Block& block, Progress& progress, const Real& negligible,
                    const numeric::Context& context);

  WeighedNetwork network_;
  model::Chance vital_;
  /// One for each block.
  std::vector<Progress> progress_;
  std::uint64_t work_ = 0;
};

}  // namespace multicut::network
