// Looks for an order in which a module's diagram of Y is small, by many trials (trial.hpp). They
// run in waves of a fixed size, each within counted work, so the result does not depend on the
// number of threads.
#pragma once

#include <cstdint>
#include <optional>

#include "diagram/engine/trial.hpp"

namespace multicut::diagram {

/// The work for a trial, as a multiple of what sifting took. It starts from a worse order than the
/// winner of the race, and must build its BDD too.
constexpr std::uint64_t trial_per_sifting = 3;

/// The first sifting of a module, in instalments. Once it is long enough to repay a second thread,
/// a trial from another start runs beside it.
class FirstSifting {
 public:
  /// The context must outlive this.
  FirstSifting(Module module, const numeric::Context& context)
      : start_(std::move(module)), context_(&context), own_(start_, context) {}
  FirstSifting(const FirstSifting&) = delete;
  FirstSifting& operator=(const FirstSifting&) = delete;

  /// Goes on until each trial has done about this much work in all, and updates the module.
  /// Returns whether that has a new order.
  bool advance(Module& module, std::uint64_t work_limit);

 private:
  Module start_;
  const numeric::Context* context_;
  Trial own_;
  std::optional<Trial> rival_;
  std::uint64_t size_taken_ = own_.size();
};

/// Runs one more wave of trials, each within about `work`, and takes the order with the narrowest
/// BDD. Returns whether the order has changed.
bool try_more_orders(Module& module, std::uint64_t work, const numeric::Context& context);

/// For a cap above 2. It spends a share of the work that the cap is expected to take, and judges
/// the orders by the diagram of min(Y, 2), which foretells the higher ones far better than the BDD.
void reorder_for_cap(Module& module, std::uint32_t cap, const numeric::Context& context);

}  // namespace multicut::diagram
