// Two designs side by side, or one design under two laws. Components are matched by name.
#pragma once

#include "multicut/output.hpp"

namespace multicut {

struct Design {
  System system;
  Law law;
};

/// What a level of one design has. The probability needs a law.
struct Side {
  Integer multicuts;
  std::optional<Real> at_least;
};

/// The minimal multicuts that one design has and the other lacks.
struct CutChanges {
  /// A lower limit, where LevelComparison::compared_up_to_size is set.
  Integer count;
  struct Cut {
    /// Names, with their damage levels.
    std::vector<std::pair<std::string, std::uint64_t>> members;
    /// In the design that has it.
    std::optional<Real> probability;
  };
  /// The likeliest of them, or with no probabilities the smallest.
  std::vector<Cut> first;
};

struct ImportanceMove {
  std::string component;
  std::string label;
  /// Its criticality. Empty where the design lacks it, or never reaches the level.
  std::optional<Real> before, after;
};

struct LevelComparison {
  Integer i;
  Side before, after;
  /// P(Y >= i) after, over that before, unless that is 0.
  std::optional<Real> ratio;
  CutChanges gained, lost;
  /// Set where the multicuts are too many, and only those of up to this size were compared.
  std::optional<std::uint64_t> compared_up_to_size;
  /// The components whose criticality moved most, the furthest first.
  std::vector<ImportanceMove> importance;
};

struct Comparison {
  SystemSummary before, after;
  /// The mission times, where a probability depended on them.
  std::optional<double> hours_before, hours_after;
  std::vector<LevelComparison> levels;

  std::vector<std::string> notes;
  /// Set when a budget ran out. The later levels are then missing.
  std::optional<Stop> stopped;
};

/// The cuts gained, the cuts lost and the components that a comparison shows of each level.
constexpr std::size_t default_changes = 10;

/// Of the options it heeds `levels` (the default is the first three), `order` and the budget. It
/// costs `analyze` and `importance` of both designs, and a walk through their multicuts.
Comparison compare(const Design& before, const Design& after, const Options& options = {},
                   std::size_t most_shown = default_changes);

void write(std::ostream& out, const Comparison& comparison, Format format);

}  // namespace multicut
