// The page: its sections, inside a frame that carries all it needs and may ask for nothing.
#include <ostream>

#include "analysis/portrait.hpp"
#include "output/words.hpp"
#include "report/assets.hpp"
#include "report/common_parts.hpp"
#include "report/sections.hpp"

namespace multicut {
namespace report {
namespace {

Html licence_html(std::string_view project, std::string_view licence) {
  Html text;
  for (std::size_t start = 0; start < licence.size();) {
    const std::string_view line = licence.substr(start, licence.find('\n', start) - start);
    text += Html::of("{}\n", line);
    start += line.size() + 1;
  }
  return Html::of("<h3>{}</h3>\n<pre>{}</pre>\n", project, text);
}

void write_page(std::ostream& out, const Html& title, const Html& content) {
  // Only the page's own style and scripts may run, each known by its digest.
  out << fmt::format(
      R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-{}'; script-src 'sha256-{}' 'sha256-{}' 'sha256-{}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{} · multicut report</title>
<style>{}</style>
</head>
<body>
<main>
{}</main>
<footer><details><summary>The charts are drawn by Chart.js and the system is laid out by dagre, both under the MIT licence</summary>
{}</details></footer>
<script>{}</script>
<script>{}</script>
<script>{}</script>
</body>
</html>
)",
      page_style.sha256, chart_library.sha256, layout_library.sha256, page_script.sha256,
      title.markup(), page_style.text, content.markup(),
      (licence_html("Chart.js", chart_licence.text) +
       licence_html("@kurkle/color", color_licence.text) +
       licence_html("dagre and graphlib", layout_licence.text))
          .markup(),
      chart_library.text, layout_library.text, page_script.text);
}

Outcome outcome_of_page(const Account& account) {
  Outcome outcome{account.notes, account.stopped};
  if (!account.omissions.empty()) {
    outcome.notes.push_back(fmt::format("the report leaves out {}; its end says which and why",
                                        output::counted(account.omissions.size(), "part")));
  }
  return outcome;
}

// A lone fault tree can be a sequence too, but one with no initiator.
bool is_plant(const Model& model) {
  if (analysis::has_chosen_top(model)) return false;
  return std::ranges::any_of(analysis::logics_behind(model), [&](const auto& logic) {
    return std::ranges::any_of(logic->sequences, [&](const model::Sequence& sequence) {
      return !sequence.initiator.empty() || model.needs_top();
    });
  });
}

}  // namespace
}  // namespace report

Outcome write_report(std::ostream& out, const System& system, const Law& law,
                     const Options& options, const std::string& invocation,
                     const ReportSettings& settings) {
  using namespace report;
  const Findings found = gather(system, law, options, settings);
  const Result& headline = found.headline;
  write_page(out, output::title_of(headline.system),
             opening_section(found, system, law) + drawing_section(found, system) +
                 shortlists_section(found, system) + importance_section(found) +
                 uncertainty_section(found) + distribution_section(found) +
                 risk_section(found, options.costs) + curves_section(found, law) +
                 counts_section(found) + algebra_sections(found, system) +
                 omissions_section(found) +
                 record_section(found, headline.system, headline.hours, model_entries(found),
                                options, invocation));
  return outcome_of_page(found);
}

Outcome write_report(std::ostream& out, const Model& model, const Law& law, const Options& options,
                     const Scope& scope, const std::string& invocation,
                     const ReportSettings& settings) {
  using namespace report;
  if (!scope.end_state && !is_plant(model)) {
    const System system = within_scope(model.system("", options.budget), scope);
    return write_report(out, system, law, options, invocation, settings);
  }
  const PlantFindings found = gather(model, law, options, scope, settings);
  const PlantResult& plant = found.plant;
  const Html entries = definition("Model", name_html(plant.system.name)) +
                       definition("End state", name_html(plant.end_state.value_or("")));
  write_page(out, output::title_of(plant.system),
             plant_sections(found, model, law) + omissions_section(found) +
                 record_section(found, plant.system, plant.hours, entries, options, invocation));
  return outcome_of_page(found);
}

}  // namespace multicut
