// The end of the page: what it left out, and how it was made.
#include "output/words.hpp"
#include "report/phrases.hpp"
#include "report/sections.hpp"

namespace multicut::report {
namespace {

std::string asked_levels_text(const std::optional<Levels>& levels) {
  if (!levels) return "the default";
  return levels->first.get_str() + " to " + (levels->last ? levels->last->get_str() : "the last");
}

Html files_html(const std::vector<InputFile>& files) {
  constexpr std::size_t most_open_files = 6;
  Html list;
  for (const auto& [path, checksum] : files) {
    list += name_html(path) + (checksum.empty()
                                   ? Html::of("<small>a pipe, which has no checksum</small>")
                                   : Html::of("<small>SHA-256 <code>{}</code></small>", checksum));
  }
  if (files.size() <= most_open_files) return list;
  return Html::of("<details class=\"numbers\"><summary>{} files</summary>{}</details>",
                  files.size(), list);
}

}  // namespace

Html omissions_section(const Account& account) {
  Html items;
  for (const auto& [what, why] : account.omissions)
    items += Html::of("<li><b>{}:</b> {}.</li>\n", what, why);
  Html body = items.empty() ? Html::of("<p>No part of the report had to be left out.</p>\n")
                            : Html::of("<ul>\n{}</ul>\n", items);
  for (const std::string& note : account.notes) body += Html::of("<p>Note: {}.</p>\n", note);
  return section("omissions", "What is left out, and why", body);
}

Html model_entries(const Findings& found) {
  const Result& headline = found.headline;
  Html text = name_html(headline.system.name);
  if (found.description && !found.description->format.empty())
    text += Html::of(" ({})", found.description->format);
  text += Html::of("; components: {}", headline.system.components);
  if (found.description) {
    for (const auto& [what, number] : found.description->sizes)
      text += Html::of(", {}: {}", what, number);
  }
  return definition("Model", text) +
         definition("Top event", name_html(headline.system.top.value_or(""))) +
         definition("Method", headline.method ? output::name_of(*headline.method) : "");
}

Html record_section(const Account& account, const SystemSummary& system,
                    const std::optional<double>& hours, const Html& model, const Options& options,
                    const std::string& invocation) {
  Html entries;
  const auto add = [&](const Html& name, const Html& value) { entries += definition(name, value); };
  if (!invocation.empty()) add("Command", Html::of("<code>{}</code>", invocation));
  add("Read from", files_html(account.model_files));
  add("Tables", files_html(account.tables));
  entries += model;
  if (!account.checksum.empty()) {
    add("Model checksum",
        Html::of("<code id=\"checksum\">{}</code><small>SHA-256 of the logic, names and "
                 "probabilities that the model states, whatever its file’s name and layout</small>",
                 account.checksum));
  }
  if (system.monotone_hull) add("Analysed as", "its monotone hull");
  if (system.paths) add("Y counts", "working minimal paths");
  add("Known to be failed", names_html(system.failed));
  add("Known to work", names_html(system.working));
  if (hours) add("Mission time", output::shown(*hours) + " hours");
  add("Levels asked for", asked_levels_text(options.levels));
  if (options.order != 0) add("Variable order", options.order);
  if (const auto& limit = options.budget.seconds) {
    add("Time limit", fmt::format("{:.3g} s, shared among the parts", *limit));
  }
  if (options.budget.bytes) add("Memory limit", output::counted(*options.budget.bytes, "byte"));
  add("Program", "multicut " + version());
  return section("record", "How this report was made", Html::of("<dl>\n{}</dl>\n", entries));
}

}  // namespace multicut::report
