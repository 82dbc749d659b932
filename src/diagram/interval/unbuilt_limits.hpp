// Limits for a module whose BDD may be out of reach.
//
// Level 1 comes from elimination, once a cheap enough plan is found. All levels get lower limits
// from a subsystem, in which the least important sources never fail: its minimal cuts are minimal
// cuts of the module. The subsystem grows as far as each round allows, and in the end is the whole.
#pragma once

#include <optional>

#include "diagram/engine/structure.hpp"
#include "diagram/interval/elimination/elimination.hpp"
#include "diagram/interval/module_limits.hpp"
#include "diagram/rewrite/modules.hpp"

namespace multicut::diagram {

class UnbuiltLimits : public ModuleLimits {
 public:
  /// For a module that has no negations and is not constant.
  explicit UnbuiltLimits(const GateModule& gates);

  Tails refine(std::span<const Tails> laws, const Round& round) override;
  [[nodiscard]] bool is_final() const override { return is_final_; }

 private:
  /// Returns whether level 1 has just been found.
  bool try_elimination(std::span<const Tails> laws, const Round& round);
  /// Returns whether the subsystem has grown.
  bool try_growing(std::span<const Tails> laws, const Round& round);

  model::FaultTree tree_;
  std::optional<Elimination> elimination_;
  std::optional<Interval> first_;

  std::vector<std::uint32_t> ranking_;
  std::size_t kept_ = 0;
  std::vector<bool> left_out_;
  /// The next subsystem, while its BDDs are unfinished.
  std::optional<Structure> next_;
  Hierarchy subsystem_;
  Tails subsystem_tails_;
  bool is_final_ = false;
};

}  // namespace multicut::diagram
