// What a report's figures rest on, in words.
#pragma once

#include "report/findings.hpp"
#include "report/html.hpp"

namespace multicut::report {

/// Sentences that say when the system is failed.
Html failure_html(const System& system);

/// Sentences that say where the probabilities come from, and how they depend on each other.
/// `hours` is the mission time, if any of them depends on it.
Html probabilities_html(const Account& account, const Law& law, bool model_states_any,
                        const std::optional<double>& hours);

/// A box for each condition that changes how the figures are to be read.
Html conditions_html(const SystemSummary& system);

}  // namespace multicut::report
