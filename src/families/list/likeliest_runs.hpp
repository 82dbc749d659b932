// The most likely run sets, as the cheapest paths through (position, windows so far, runs so far).
#pragma once

#include <optional>
#include <vector>

#include "families/list/lists.hpp"

namespace multicut::families {

/// The `how_many` most likely sets with at most `most_runs` runs. On a line, one table of
/// windows * (n - windows) entries, times `most_runs` if that is given, and then O(n) for each set.
/// A ring is a line for each choice of its first working component.
std::vector<model::ComponentSet> likeliest_runs(const RunShape& shape,
                                                std::optional<std::int64_t> most_runs,
                                                std::size_t how_many, const model::Chances& chances,
                                                const numeric::Context& context);

/// The first `how_many` sets of at least this probability, which is above 0, in the order of the
/// list. `most_runs` is needed unless k is 1.
std::vector<model::ComponentSet> first_runs_above(const RunShape& shape,
                                                  std::optional<std::int64_t> most_runs,
                                                  const Real& least, std::size_t how_many,
                                                  const model::Chances& chances,
                                                  const numeric::Context& context);

}  // namespace multicut::families
