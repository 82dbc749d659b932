// Which levels a result has entries for.
#pragma once

#include "analysis/engine/engine.hpp"
#include "multicut/analysis.hpp"

namespace multicut::analysis {

/// The levels given by default when all of them would be a long table.
constexpr unsigned default_levels = 3;

/// Throws InputError unless 1 <= first <= last.
void require_levels(const Levels& levels);

/// The default levels, with a note that there may be more.
Levels first_few_levels(std::vector<std::string>& notes);

/// Empty entries for first ... last. Throws InputError if they are too many for one table.
std::vector<Level> level_range(const Integer& first, const Integer& last, const Context& context);

/// Whether the levels start at 1 and name no end: the default, or all.
bool starts_open(const std::optional<Levels>& asked);

/// Empty entries for the levels asked for. Unless they are a closed range, this needs the last
/// level.
std::vector<Level> plan_levels(const Problem& problem, Engine& engine,
                               const std::optional<Levels>& asked, std::vector<std::string>& notes,
                               const Context& context);

/// The level that stands for an entry. Of a step it is the last, which is the value that Y takes.
inline const Integer& level_of(const Level& entry) {
  return entry.i_last ? *entry.i_last : entry.i;
}

std::vector<Integer> levels_of(const std::vector<Level>& entries);

}  // namespace multicut::analysis
