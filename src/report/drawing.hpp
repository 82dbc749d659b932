// A system as data, which assets/drawing.js draws.
#pragma once

#include "report/findings.hpp"
#include "report/html.hpp"

namespace multicut::report {

/// The figure, with its caption. `id` names it for the buttons that light it. A system that is too
/// large to carry gives a sentence that says so.
Html drawing_html(const Findings& found, const System& system, std::string_view id);
/// Whether drawing_html() gives a figure.
bool can_be_drawn(const System& system);

}  // namespace multicut::report
