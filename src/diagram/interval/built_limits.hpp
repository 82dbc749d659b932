// Limits for a module whose BDD has been built: level 1 from that, the others from sweeps over its
// cuts with a falling threshold. Dear sweeps take turns with the search for a better order, which
// can make them hundreds of times cheaper.
#pragma once

#include <optional>

#include "diagram/cutoff/least_states.hpp"
#include "diagram/engine/module.hpp"
#include "diagram/interval/module_limits.hpp"
#include "diagram/interval/pruned_count.hpp"

namespace multicut::diagram {

class BuiltLimits : public ModuleLimits {
 public:
  /// `is_monotone` says that the BDD is known to be, which makes its cuts cheaper.
  explicit BuiltLimits(std::shared_ptr<const Module> module, Reading reading = Reading::coherent,
                       bool is_monotone = true)
      : ModuleLimits(module->sources),
        module_(std::move(module)),
        reading_(reading),
        is_monotone_(is_monotone) {}

  CountLaw refine(std::span<const CountLaw> given, const Round& round) override;
  [[nodiscard]] bool is_final() const override { return is_final_; }
  [[nodiscard]] bool is_first_whole() const override {
    return reading_ != Reading::hull || is_final_;
  }

 private:
  /// Returns whether the cuts are known.
  bool find_cuts(const Round& round);
  void improve_order(const Round& round);
  void refine_sweep(const Round& round);
  /// For a sweep of about this effort; but `enough`, if that is within reach.
  [[nodiscard]] Real next_threshold(const Real& enough, std::uint64_t effort) const;

  std::shared_ptr<const Module> module_;
  /// For each variable of the module, its place among sources(). Empty while they are the same.
  Order places_;
  Reading reading_;
  bool is_monotone_;
  std::optional<LeastStates> finding_cuts_;
  std::optional<Diagram> cuts_;
  /// What the results below were computed for.
  std::vector<CountLaw> laws_;
  std::uint32_t cap_ = 0;
  Real threshold_ = 0x1p-6;
  /// The power of 1 / threshold by which the work last grew.
  double steepness_ = 0.5;

  /// That the BDD is true, and false.
  Interval failed_, working_;
  Swept swept_;
  bool is_sweep_stale_ = true;
  bool is_order_new_ = false;
  bool is_final_ = false;
};

}  // namespace multicut::diagram
