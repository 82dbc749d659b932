// Limits for a module without negations whose BDD may be out of reach. Three methods share each
// round, since each has trees on which the others fail, and the closest of their limits hold.
//
// Truncated diagrams (truncated_limits.hpp) give all levels where few states carry the probability.
// Level 1 comes from elimination, once a cheap enough plan is found. All levels get lower limits
// from a subsystem, in which the least important sources never fail: its minimal cuts are minimal
// cuts of the module. The subsystem grows as far as each round allows, and in the end is the whole.
#pragma once

#include <optional>

#include "diagram/engine/structure.hpp"
#include "diagram/interval/elimination/elimination.hpp"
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
  /// From the subsystem as it stands, and the gates.
  Tails tails_by_subsystem(std::span<const CountLaw> laws, const Round& round);
  /// Returns whether level 1 has just been found.
  bool try_elimination(std::span<const CountLaw> laws, const Round& round);
  /// Returns whether the subsystem has grown.
  bool try_growing(std::span<const CountLaw> laws, const Round& round);

  model::FaultTree tree_;
  TruncatedLimits truncated_;
  std::optional<Elimination> elimination_;
  std::optional<Interval> first_;

  std::vector<std::uint32_t> ranking_;
  std::size_t kept_ = 0;
  std::vector<bool> left_out_;
  /// The next subsystem, while its BDDs are unfinished.
  std::optional<Structure> next_;
  Hierarchy subsystem_;
  bool is_final_ = false;
};

}  // namespace multicut::diagram
