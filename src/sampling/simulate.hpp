// Seeded estimates of P(Y >= i) by importance sampling. No decision diagram is involved: Y is found
// for each sampled state from the structure alone, so an estimate is an independent check.
//
// With states x drawn from a proposal law g, P(Y >= i) = E_g[1(Y(x) >= i) P(x) / g(x)] for any g
// that can reach every state. So the estimate is unbiased however well or badly g is tuned.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/chances.hpp"
#include "model/structure.hpp"
#include "multicut/error.hpp"
#include "multicut/numbers.hpp"
#include "numeric/context.hpp"

namespace multicut::sampling {

/// The highest level that can be simulated. The search for cuts recurses this deep.
constexpr std::uint32_t max_simulated_level = 1000;

/// With this many hits of equal weight, the standard error is a tenth of the estimate.
constexpr double least_effective_hits = 100;

/// With fewer samples than this, the few in which little is forced to fail, and which carry the
/// large weights, are too few to show the variance: confidence intervals then miss too often.
constexpr std::uint64_t least_telling_samples = 1000;

struct SimulationRequest {
  /// Levels 1 ... cap are estimated, all from the same samples.
  std::uint32_t cap = 3;
  /// At least 2. A pilot run of up to as many again, which only tunes the sampling, comes on top.
  std::uint64_t samples = 100'000;
  std::uint64_t seed = 1;
  /// Strictly between 0 and 1.
  double confidence = 0.95;
  /// For a tree with negations: whether Y counts in every state, or only where the top is true.
  bool monotone_hull = false;
};

struct Estimate {
  Real value;
  Real standard_error;
  /// The confidence interval, within [0, 1]. Without hits it runs from 0 to a positive limit.
  Real low;
  Real high = 1;
  /// How many samples had Y >= i.
  std::uint64_t hits = 0;
  /// How many hits of equal weight would be as precise: (sum of weights)^2 / (sum of squares).
  double effective_hits = 0;

  /// Whether so few weights decide the estimate that larger ones may well have gone unseen. It is
  /// then likely to be too low, and its interval too.
  [[nodiscard]] bool is_doubtful() const {
    return effective_hits < std::min(least_effective_hits, static_cast<double>(hits) / 4);
  }
};

struct Simulation {
  /// Entry i - 1 is for level i.
  std::vector<Estimate> levels;
  /// Fewer than were asked for, perhaps none, only after a stop.
  std::uint64_t samples = 0;
  /// Set when the budget cut the sampling or the pilot run short.
  std::optional<Stopped> stop;
};

/// Which minimal sets of links Y counts among those that the law calls failed.
enum class LinkSets {
  /// Those whose loss parts the terminals: the minimal cuts.
  separating,
  /// Those that join the terminals: the minimal cuts of the dual, which are the minimal paths.
  connecting,
};

/// A component known to be failed or working is given the chance 1 or 0. The result depends on the
/// request alone, not on the threads. Throws InputError for a request out of range, and Stopped
/// only while the tree is being prepared.
/// A sample costs one pass over the components, and a search for up to `cap` cuts if it is failed.
Simulation simulate(const model::FaultTree& tree, std::uint32_t components,
                    const model::Mixture& law, const SimulationRequest& request,
                    const numeric::Context& context);

Simulation simulate(const model::Network& network, LinkSets counted, const model::Mixture& law,
                    const SimulationRequest& request, const numeric::Context& context);

}  // namespace multicut::sampling
