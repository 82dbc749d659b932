// The top-down builder. A structure function is given as a machine that reads the components in
// order; equal states share a node, and a pass from the bottom merges the nodes that still agree.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "diagram/cutoff/rarity.hpp"
#include "diagram/frozen.hpp"
#include "model/sweep.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

using model::Sweep;
using model::Verdict;

constexpr std::size_t most_sweep_nodes = INT32_MAX;

/// Of something that can fail in one way or in several.
struct FailureOdds {
  /// Of the likeliest way.
  Rarity rarity;
  /// Of the probabilities of all the ways.
  Real sum;
};

struct SweepOptions {
  /// The diagram is a ZDD of the sets of failures that end in `failed`: a position that an edge
  /// skips is working, where otherwise it may be either.
  bool makes_family = false;
  /// A failure that takes even the likeliest run below this is not followed, but ends in `works`.
  std::optional<Cutoff> cutoff;
  /// With a cut-off: one for each position.
  std::vector<FailureOdds> odds;
  /// With a cut-off: gets added the probabilities of the sets of failures that were not followed.
  Real* unfollowed = nullptr;
};

StructureDiagram build_by_sweep(const Sweep& sweep, std::vector<model::Component> order,
                                const numeric::Context& context, const SweepOptions& options = {});

/// Throws InputError if a diagram that has at least 2^bits nodes cannot be built.
void refuse_hopeless_sweep(double bits, std::string_view remedy);

}  // namespace multicut::diagram
