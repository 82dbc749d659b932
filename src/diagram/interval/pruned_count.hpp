// Limits on the law of a module's Y, from the ZDD of its cuts, without the diagram of Y.
//
// The sources are decided one by one, from the top. What is left of Y is then the number of cuts
// that have failed, plus the Ys of some nodes of the ZDD, and residuals with the same nodes merge,
// with a probability for each number of failed cuts. A node is dropped from a residual when
// P(reaching the residual) * P(a set of the node fails) is below a threshold. That can only lower
// Y, which gives the lower limits; adding those products gives the upper ones. The nodes that a
// source's failure brings are judged before the others, so that an unlikely failure loses only
// those, and joins the residual in which the source works. Y grows with the Y of each source, so
// limits on their laws carry over. docs/intervals.md has the proof.
//
// For a top that is not coherent, a residual also holds the node of the top's BDD that it has
// reached, its guard, and counts only where that is true. The time follows the number of residuals.
#pragma once

#include <cstdint>
#include <span>

#include "diagram/interval/tails.hpp"
#include "diagram/kernel/diagram.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

struct Swept {
  Tails tails;
  /// At least half of the greatest product that was dropped; zero if none was.
  Real greatest_dropped;
  /// A measure of time that is the same on every run, in the unit of Round::effort.
  std::uint64_t work = 0;
};

/// No set of `cuts` may hold another. `sources` has the law of each variable, and `guard` may be
/// null. Time and memory grow as the threshold falls, which must be above 0. Residuals are merged
/// in shards of about `shard_size`; the default fits a core's own cache. The result does not depend
/// on the number of threads.
Swept sweep(const Diagram& cuts, const Diagram* guard, std::span<const CountLaw> sources,
            std::uint32_t cap, const Real& threshold, const numeric::Context& context,
            std::size_t shard_size = 1024);

}  // namespace multicut::diagram
