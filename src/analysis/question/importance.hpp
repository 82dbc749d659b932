// The importance measures, from each component's influence on a probability or a frequency.
#pragma once

#include "analysis/inquiry.hpp"

namespace multicut::analysis {

/// With p a component's probability, and P1 and P0 the whole when it is failed and working. But for
/// `probability`, each member is linear in the whole, so those of a plant's sequences add up.
struct Sensitivity {
  Real probability;
  /// P1, P0 and P1 - P0.
  Real if_failed, if_working, birnbaum;
  /// p (P1 - P0), and p P1.
  Real critical, while_failed;
  /// False for a component whose state is known, or that nothing reads.
  bool is_ranked = false;
};

/// The whole, which is weight * P(level), and each component's part in it.
std::pair<Real, std::vector<Sensitivity>> sensitivities(Inquiry& inquiry, const Integer& level,
                                                        const model::Chances& chances,
                                                        const Real& weight);

/// By descending criticality, then by descending Birnbaum importance.
std::vector<Importance> ranked_measures(const model::System& system, const Real& whole,
                                        const std::vector<Sensitivity>& components,
                                        const Context& context);

}  // namespace multicut::analysis
