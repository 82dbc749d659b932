// The minimal cuts inside one state, from the structure function alone. A failed state shrinks to
// a minimal cut. Any other cut misses a member of each cut found so far, so the search branches on
// which member to repair. For cuts of s members that is at most s^(cap - 1) branches, and one
// evaluation for each failed component whenever a cut is found.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "sampling/evaluator.hpp"

namespace multicut::sampling {

/// One for each thread. It cannot be used again after it has thrown Stopped.
class CutSearch {
 public:
  using Cut = std::vector<model::Component>;

  CutSearch(const Evaluator& evaluator, std::uint32_t components, const numeric::Context& context);

  /// min(Y, cap) distinct minimal cuts among the failed components, valid until the next call.
  /// Shrinking tries to do without the earlier components first. With cuts of s members it asks at
  /// most s^(cap - 1) questions besides those of shrinking.
  const std::vector<Cut>& cuts_in(std::span<const model::Component> failed, std::uint32_t cap);

 private:
  enum class Mark : std::uint8_t { free, repaired, kept };

  void search();
  [[nodiscard]] std::size_t first_intact_cut();
  Cut shrink();

  std::unique_ptr<Evaluator> evaluator_;
  numeric::Pulse pulse_;
  std::vector<Mark> marks_;
  std::span<const model::Component> failed_;
  std::uint32_t cap_ = 0;
  std::vector<Cut> cuts_;
};

}  // namespace multicut::sampling
