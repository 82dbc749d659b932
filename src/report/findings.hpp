// Everything that a report shows, as far as its budget allowed.
#pragma once

#include "multicut/analysis.hpp"

namespace multicut::report {

struct Omission {
  std::string what;
  std::string why;
};

/// The head of one level's list.
struct Shortlist {
  Level level;
  /// The most likely first. Without probabilities, the smallest first.
  std::vector<std::pair<Monomial, std::optional<Real>>> multicuts;
};

struct Findings {
  /// Level 1 alone, which has the first claim on the time.
  Result headline;
  /// The counts and probabilities of the levels on show.
  Result table;
  std::optional<Description> description;
  std::vector<Shortlist> shortlists;
  /// These have no levels if they were left out.
  Result importance, curves, betti, bounds;

  std::vector<Omission> omissions;
  /// Set after an interrupt, or if level 1 or a level that was asked for by name is unfinished.
  std::optional<Stop> stopped;

  /// The entry of the table or the headline for this level, if there is one.
  [[nodiscard]] const Level* level(const Integer& i) const;
  [[nodiscard]] bool has_probabilities() const;
};

/// Throws InputError if `analyze` would.
Findings gather(const System& system, const Law& law, const Options& options);

}  // namespace multicut::report
