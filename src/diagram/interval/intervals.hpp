// Proven intervals for P(Y >= i), for systems whose exact diagrams are too big.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "diagram/engine/structure.hpp"
#include "diagram/interval/best_limits.hpp"
#include "diagram/interval/module_limits.hpp"
#include "model/chances.hpp"
#include "multicut/error.hpp"
#include "multicut/numbers.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

struct IntervalRequest {
  /// 1 <= first_level <= last_level.
  std::uint32_t first_level = 1;
  std::uint32_t last_level = 1;
  /// Refining ends once high - low <= tolerance * low at each level. Without a tolerance it goes
  /// on until only rounding is left, or the budget ends.
  std::optional<double> tolerance;
  /// P(Y >= 1), P(Y >= 2), ... as far as they are known exactly; may be empty.
  std::vector<Real> exact;
  /// The work, as a Store counts it, that a module's BDD gets before other methods join in.
  std::uint64_t patience = 4'000'000;
  /// Refining pauses once a round has had this effort (see Round).
  std::uint64_t most_effort = UINT64_MAX;
};

struct IntervalAnswer {
  /// Entry j is for level first_level + j. Rounding errors are allowed for.
  std::vector<Interval> levels;
  /// Set when the budget ended the refining.
  std::optional<Stopped> stop;
  /// P(Y >= 1), if it was computed with nothing left out: like any exact probability, it is off by
  /// rounding alone. This can succeed where the BDD is too big.
  std::optional<Real> exact_first;
};

/// Refines intervals in rounds of doubling effort, and can be paused and asked again. Level i of a
/// top that is not coherent is "the top is true and Y >= i", or just Y >= i for its monotone hull.
/// A component known to be failed or working is given the chance 1 or 0.
class Prover {
 public:
  Prover(Structure structure, model::Chances chances, bool monotone_hull = false)
      : structure_(std::move(structure)),
        chances_(std::move(chances)),
        monotone_hull_(monotone_hull) {}

  /// The best intervals so far: at worst [0, 1]. It never throws Stopped, but after a stop it does
  /// no more work. Unless it was stopped, the answer does not depend on the threads. The last level
  /// never falls from one request to the next.
  IntervalAnswer refine(const IntervalRequest& request, const numeric::Context& context);

 private:
  void run(const IntervalRequest& request, const numeric::Context& context);
  /// Goes over to the BDD of each module that now has one.
  void adopt(const Parts& parts);
  void run_round(const Round& round);
  [[nodiscard]] bool meets(const IntervalRequest& request) const;

  Structure structure_;
  model::Chances chances_;
  bool monotone_hull_;
  Hierarchy modules_;
  std::vector<bool> is_built_;
  BestLimits best_;
  std::optional<Real> exact_first_;
  std::optional<Stopped> stop_;
  /// Of the next round.
  std::uint64_t effort_ = 0;
};

}  // namespace multicut::diagram
