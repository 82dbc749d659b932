// The sections of the pages. Each is empty if its findings were left out.
#pragma once

#include "report/findings.hpp"
#include "report/html.hpp"

namespace multicut::report {

// Of a system's page, in its order.

/// The title, the finding in plain words, and what it rests on.
Html opening_section(const Findings& found, const System& system, const Law& law);
Html drawing_section(const Findings& found, const System& system);
Html shortlists_section(const Findings& found, const System& system);
Html importance_section(const Findings& found);
Html uncertainty_section(const Findings& found);
Html distribution_section(const Findings& found);
Html risk_section(const Findings& found, const std::vector<double>& costs);
Html curves_section(const Findings& found, const Law& law);
Html counts_section(const Findings& found);
/// The bounds and the Betti tables. They are folded, except for a family or an ideal.
Html algebra_sections(const Findings& found, const System& system);
/// The system's entries in the record.
Html model_entries(const Findings& found);

/// All of a plant's page that comes before the omissions.
Html plant_sections(const PlantFindings& found, const Model& model, const Law& law);

// Of both pages.

/// `points` are the items of a list, and `premises` are definitions.
Html opening(const SystemSummary& system, const Html& about, const Html& finding,
             const Html& points, const Html& premises);
Html omissions_point(const Account& account);
/// A sentence on the spread of this quantity, such as "probability".
Html spread_html(const Uncertainty& spread, std::string_view quantity);
/// The chart and the table of the leading components, for an answer of `importance`.
Html importance_html(const Result& importance);
/// The definitions that go with one or more of those.
Html importance_terms(const Result& importance);
/// The chart and the tables for an answer of `uncertainty`.
Html uncertainty_html(const Result& sampled);
Html omissions_section(const Account& account);
/// `model` holds the definitions that describe the model.
Html record_section(const Account& account, const SystemSummary& system,
                    const std::optional<double>& hours, const Html& model, const Options& options,
                    const std::string& invocation);

}  // namespace multicut::report
