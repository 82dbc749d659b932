// Walks the multidegrees in the minimal resolution of one level of a consecutive system.
//
// Such a multidegree is a run set with some of its neighbours (run_sets.hpp). A neighbour can join
// two runs, so each run of the multidegree is a chain of the run set's runs, here called blocks.
// If the multidegree has d members and its b blocks leave f of its runs without a neighbour at the
// end, the run set holds y = d + f - bk windows, and it counts for the levels y - b < i <= y.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/structure.hpp"
#include "numeric/context.hpp"

namespace multicut::families {

/// Those of one size, in lexicographic order. A run is placed only if the set can be completed.
class MultidegreeWalk {
 public:
  /// k >= 2 and level + k - 1 <= size <= n.
  MultidegreeWalk(const model::Consecutive& system, std::int64_t level, std::int64_t size,
                  const numeric::Context& context);

  /// Moves to the first multidegree, then to the next; false when there is no other.
  bool next();

  [[nodiscard]] std::span<const model::Component> members() const { return members_; }
  /// The lengths of the runs, from left to right.
  [[nodiscard]] const std::vector<std::int64_t>& lengths() const { return lengths_; }

 private:
  // All that matters of the runs so far.
  struct RunTotals {
    std::int64_t size = 0;
    std::int64_t runs = 0;
    std::int64_t most_blocks = 0;
    // The most blocks if each has its neighbour.
    std::int64_t whole_blocks = 0;
    // The runs of exactly k, which have no room for a neighbour.
    std::int64_t bare_runs = 0;
  };

  [[nodiscard]] RunTotals with_run(RunTotals totals, std::int64_t length) const;
  [[nodiscard]] bool can_complete(const RunTotals& totals, std::int64_t most_further_runs);
  bool place_run(std::int64_t start, std::int64_t longest);
  bool move_last_run();

  std::int64_t k_;
  std::int64_t n_;
  std::int64_t level_;
  std::int64_t size_;
  std::int64_t most_runs_;
  numeric::Pulse pulse_;
  model::ComponentSet members_;
  std::vector<std::int64_t> lengths_;
  // Before each run, and after the last.
  std::vector<RunTotals> totals_{RunTotals{}};
};

}  // namespace multicut::families
