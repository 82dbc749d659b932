// Follows a machine through all its runs at once, and keeps only the probabilities of the current
// states. Memory follows the widest step, where a diagram would keep every step.
//
// States that are too unlikely are dropped and their probability is counted, so each verdict has at
// least its sum, and at most that and the dropped together. All sums have non-negative terms.
//
// The states are dealt by their hash into buckets that fit the cache. A task merges the equal
// states of its buckets, and deals out their successors. How the work is divided depends only on
// the number of states, so no sum depends on the number of threads.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/chances.hpp"
#include "network/machines.hpp"
#include "numeric/context.hpp"
#include "numeric/wide.hpp"

namespace multicut::network {

struct CarryLimits {
  /// Of each step's states, about this many of the likeliest are kept.
  std::uint64_t states = UINT64_MAX;
  /// Less likely states are dropped in any case.
  Real least;
};

struct Carried {
  /// Entry y is the probability of the verdict for y failed cuts.
  std::vector<Real> by_cuts;
  Real dropped;
  /// The states met, over all steps.
  std::uint64_t work = 0;
  /// Whether CarryLimits::states dropped any.
  bool was_crowded = false;
};

/// `chances` is by Part, and the machine counts up to `cap` cuts.
Carried carry(const Machine& machine, std::span<const model::Chance> chances, std::uint32_t cap,
              const CarryLimits& limits, const numeric::Context& context);

/// How many states the machine makes, over all steps. Nothing if that is more than `most`.
std::optional<std::uint64_t> count_states(const Machine& machine, std::uint64_t most,
                                          const numeric::Context& context);

/// The sum, over the machine's runs that end in `failed`, of the product of the ways in which their
/// failed parts can fail. Nothing if that does not fit in 128 bits.
std::optional<numeric::DoubleWord> count_failing_runs(const Machine& machine,
                                                      std::span<const numeric::DoubleWord> ways,
                                                      const numeric::Context& context);

}  // namespace multicut::network
