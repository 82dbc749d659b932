// Limits for a module whose BDD has been built: level 1 from that, the others from sweeps over its
// cuts with a falling threshold.
#pragma once

#include <optional>

#include "diagram/engine/module.hpp"
#include "diagram/interval/module_limits.hpp"
#include "diagram/interval/pruned_count.hpp"

namespace multicut::diagram {

class BuiltLimits : public ModuleLimits {
 public:
  explicit BuiltLimits(std::shared_ptr<const Module> module)
      : ModuleLimits(module->sources), module_(std::move(module)) {}

  Tails refine(std::span<const Tails> laws, const Round& round) override;
  [[nodiscard]] bool is_final() const override { return swept_.greatest_dropped.is_zero(); }

 private:
  std::shared_ptr<const Module> module_;
  std::optional<Diagram> cuts_;
  /// What the results below were computed for.
  std::vector<Tails> laws_;
  std::uint32_t cap_ = 0;
  Real threshold_ = 0x1p-6;

  Interval first_;
  Swept swept_;
};

}  // namespace multicut::diagram
