// Proven intervals for a network under one law, from sweeps that drop the least likely states.
// Level 1 is exact once what is dropped is less than rounding.
#pragma once

#include <optional>

#include "diagram/interval/intervals.hpp"
#include "network/first_level.hpp"
#include "network/higher_levels.hpp"

namespace multicut::analysis {

class NetworkProver {
 public:
  /// With `counts_paths`, Y counts the working paths, and `chances` are those of working. The
  /// network must outlive this.
  NetworkProver(const model::Network& network, bool counts_paths, const model::Chances& chances);

  [[nodiscard]] bool has_law(const model::Chances& chances) const;
  [[nodiscard]] bool knows_first_level() const { return exact_first_.has_value(); }

  /// As diagram::Prover::refine. Effort is counted in states.
  diagram::IntervalAnswer refine(const diagram::IntervalRequest& request,
                                 const numeric::Context& context);

 private:
  void run(const diagram::IntervalRequest& request, const numeric::Context& context);
  void refine_first(const numeric::Context& context);
  void learn_first();
  void learn_higher(const numeric::Context& context);
  [[nodiscard]] bool is_first_within(double tolerance) const;

  const model::Network* network_;
  bool counts_paths_;
  /// Of failing.
  model::Chances chances_;
  std::optional<network::FirstLevel> first_;
  std::optional<network::HigherLevels> higher_;
  diagram::BestLimits best_;
  std::optional<Real> exact_first_;
  /// Why level 1 can be refined no further.
  std::optional<Stopped> first_stop_;
};

}  // namespace multicut::analysis
