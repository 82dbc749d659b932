// The end of the page: what it left out, and how it was made.
#include <algorithm>

#include "multicut/output.hpp"
#include "output/words.hpp"
#include "report/sections.hpp"

namespace multicut::report {
namespace {

// Later sources override earlier ones, as in Probabilities.
Html sources_html(const Probabilities& given, Html text) {
  if (given.all) text = Html::of("{} for every component", output::shown(given.all->failed));
  if (given.table) text += Html::of(", then the table {}", name_html(*given.table));
  std::vector<Html> named;
  for (const auto& [name, chance] : given.components) {
    if (named.size() < longest_list)
      named.push_back(name_html(name) + " = " + output::shown(chance.failed));
  }
  if (!named.empty()) text += ", then " + list_html(named, given.components.size());
  if (!given.damage.empty())
    text += ", then damage levels for " + output::counted(given.damage.size(), "component");
  return text;
}

Html law_html(const Law& law) {
  if (law.joint) return "a joint law, given as a function";
  if (law.markov) {
    const auto& step = law.markov->transitions;
    return Html::of(
        "a Markov chain: a component fails with probability {} after a working one and {} after a "
        "failed one; the first with {}",
        output::shown(step[0][1]), output::shown(step[1][1]),
        law.markov->first ? output::shown(*law.markov->first) : "the stationary probability");
  }
  Html text = sources_html(law.probabilities, "the model’s own");
  if (law.environments.empty()) return text + "; components fail independently";
  for (const Environment& environment : law.environments) {
    text += Html::of("; with weight {}, an environment with {}", output::shown(environment.weight),
                     sources_html(environment.probabilities, "those"));
  }
  return text;
}

Html model_html(const Findings& found) {
  const SystemSummary& system = found.headline.system;
  Html text = name_html(system.name);
  if (found.description && !found.description->format.empty())
    text += Html::of(" ({})", found.description->format);
  text += Html::of("; components: {}", system.components);
  if (!found.description) return text;
  for (const auto& [what, number] : found.description->sizes)
    text += Html::of(", {}: {}", what, number);
  return text;
}

std::string asked_levels_text(const std::optional<Levels>& levels) {
  if (!levels) return "the default";
  return levels->first.get_str() + " to " + (levels->last ? levels->last->get_str() : "the last");
}

}  // namespace

std::vector<std::string> notes_of(const Findings& found) {
  std::vector<std::string> notes = found.headline.notes;
  for (const std::string& note : found.table.notes) {
    if (std::ranges::find(notes, note) == notes.end()) notes.push_back(note);
  }
  return notes;
}

Html omissions_section(const Findings& found) {
  Html items;
  for (const auto& [what, why] : found.omissions)
    items += Html::of("<li><b>{}:</b> {}.</li>\n", what, why);
  Html body = items.empty() ? Html::of("<p>No part of the report had to be left out.</p>\n")
                            : Html::of("<ul>\n{}</ul>\n", items);
  for (const std::string& note : notes_of(found)) body += Html::of("<p>Note: {}.</p>\n", note);
  return section("omissions", "What is left out, and why", body);
}

Html record_section(const Findings& found, const Law& law, const Options& options,
                    const std::string& invocation) {
  const Result& headline = found.headline;
  Html entries;
  const auto add = [&](const Html& name, const Html& value) {
    if (!value.empty()) entries += Html::of("<dt>{}</dt><dd>{}</dd>\n", name, value);
  };
  if (!invocation.empty()) add("Command", Html::of("<code>{}</code>", invocation));
  add("Model", model_html(found));
  add("Top event", name_html(headline.system.top.value_or("")));
  if (headline.system.monotone_hull) add("Analysed as", "its monotone hull");
  if (headline.system.paths) add("Y counts", "working minimal paths");
  add("Known to be failed", names_html(headline.system.failed));
  add("Known to work", names_html(headline.system.working));
  if (!headline.levels.empty())
    add("Probabilities", found.has_probabilities() ? law_html(law) : "none given");
  if (headline.hours) add("Mission time", output::shown(*headline.hours) + " hours");
  add("Levels asked for", asked_levels_text(options.levels));
  if (headline.method) add("Method", output::name_of(*headline.method));
  if (options.order != 0) add("Variable order", options.order);
  if (const auto& limit = options.budget.seconds) {
    add("Time limit", fmt::format("{:.3g} s, shared among the parts", *limit));
  }
  if (options.budget.bytes) add("Memory limit", output::counted(*options.budget.bytes, "byte"));
  add("Program", "multicut " + version());
  return section("record", "How this report was made", Html::of("<dl>\n{}</dl>\n", entries));
}

}  // namespace multicut::report
