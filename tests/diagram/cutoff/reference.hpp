// Cut-offs the slow way: one set at a time.
#pragma once

#include <cmath>
#include <vector>

#include "diagram/list/list.hpp"
#include "support/random_systems.hpp"

namespace multicut::diagram {

inline Real probability_of_set(const model::ComponentSet& set, const model::Chances& chances) {
  Real probability = 1;
  for (const model::Component member : set) probability *= chances[member].failed;
  return probability;
}

inline bool reaches(const Real& probability, const Real& cutoff) {
  return probability >= cutoff * (1 - 1e-13);
}

inline std::vector<model::ComponentSet> every_set_of(const SetDiagram& sets) {
  const numeric::Context context;
  const auto list = list_of(sets);
  model::SetCollector collector;
  list->walk(0, list->count(context), collector, context);
  return collector.sets;
}

/// Often the very probability of one of the sets, and sometimes 0 or above 1.
inline Real random_cutoff(testing::Random& random, const std::vector<model::ComponentSet>& sets,
                          const model::Chances& chances) {
  const unsigned kind = testing::between(random, 0, 11);
  if (kind < 3) return kind * 1.0;
  if (kind < 6 || sets.empty()) return std::pow(0.6, testing::between(random, 1, 20));
  const auto last = static_cast<unsigned>(sets.size() - 1);
  return probability_of_set(sets[testing::between(random, 0, last)], chances);
}

}  // namespace multicut::diagram
