// Limits for a module without negations whose BDD may be out of reach. Three methods share each
// round, since each has trees on which the others fail, and the closest of their limits hold.
//
// Truncated diagrams (truncated_limits.hpp) give all levels where few states carry the probability.
// Level 1 comes from elimination, once a cheap enough plan is found. All levels get lower limits
// from a subsystem (subsystem.hpp), which grows as far as each round allows, and in the end is the
// whole. What it misses of level 1 limits what it misses of the others.
#pragma once

#include <optional>

#include "diagram/interval/elimination/elimination.hpp"
#include "diagram/interval/subsystem.hpp"
#include "diagram/interval/truncated_limits.hpp"
#include "diagram/rewrite/modules.hpp"

namespace multicut::diagram {

class UnbuiltLimits : public ModuleLimits {
 public:
  /// For a module that has no negations and is not constant.
  explicit UnbuiltLimits(const GateModule& gates);

  CountLaw refine(std::span<const CountLaw> laws, const Round& round) override;
  [[nodiscard]] bool is_final() const override { return is_final_; }
  [[nodiscard]] bool is_first_whole() const override {
    return is_final_ || first_ || truncated_.is_first_whole();
  }

 private:
  /// `ceiling` is an upper limit on level 1.
  Tails tails_by_subsystem(std::span<const CountLaw> laws, const Real& ceiling, const Round& round);
  /// Returns whether level 1 has just been found.
  bool try_elimination(std::span<const CountLaw> laws, const Round& round);
  void grow_subsystem(std::span<const CountLaw> laws, const Round& round);

  model::FaultTree tree_;
  TruncatedLimits truncated_;
  std::optional<Elimination> elimination_;
  std::optional<Interval> first_;

  std::optional<Subsystem> subsystem_;
  /// For the last BDD of the subsystem, if there is one.
  Hierarchy kept_;
  std::vector<bool> left_out_;
  /// Whether level 1 was known in the last round, and the subsystem gave the closer limits.
  bool subsystem_leads_ = false;
  bool is_final_ = false;
};

}  // namespace multicut::diagram
