// The description of a model, in each format.
#include <fmt/core.h>

#include <ostream>

#include "multicut/output.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"

namespace multicut {
namespace output {
namespace {

using Facts = std::vector<std::pair<std::string, std::string>>;

void describe_as_json(std::ostream& out, const Description& model) {
  JsonObject object(",\n ");
  object.raw("system", json_system(model.system)).text("format", model.format);
  object.raw("top_events", json_array(model.top_events, [](const Description::Top& top) {
               return JsonObject().text("name", top.name).text("label", top.label).str();
             }));
  for (const auto& [name, size] : model.sizes) object.whole(name, size);
  if (model.coherent) object.flag("coherent", *model.coherent);
  if (const auto& witness = model.witness) {
    JsonObject proof;
    proof.text("component", witness->component).raw("failed", json_strings(witness->failed));
    object.raw("witness", proof.str());
  }
  object.raw("unused_events", json_strings(model.unused_events))
      .flag("has_probabilities", model.has_probabilities)
      .raw("missing_probabilities", json_strings(model.missing_probabilities))
      .number_if("hours", model.hours);
  add_remarks(object, model.notes, model.stopped);
  out << object.str() << '\n';
}

// The facts that a table and a CSV file state alike.
Facts facts_of(const Description& model) {
  Facts facts{{"format", model.format}};
  for (const Description::Top& top : model.top_events) {
    facts.emplace_back("top event", top.name + (top.label.empty() ? "" : " (" + top.label + ")"));
  }
  for (const auto& [name, size] : model.sizes) facts.emplace_back(name, std::to_string(size));
  if (model.coherent) facts.emplace_back("coherent", *model.coherent ? "yes" : "no");
  if (const auto& witness = model.witness) {
    facts.emplace_back(
        "witness",
        fmt::format("with {} failed the system is failed, but it works if {} fails too",
                    witness->failed.empty() ? "nothing" : text::cited_list(witness->failed),
                    text::cited(witness->component)));
  }
  return facts;
}

void describe_as_csv(std::ostream& out, const Description& model) {
  Facts facts = facts_of(model);
  facts.insert(facts.begin(), {{"name", model.system.name},
                               {"components", std::to_string(model.system.components)}});
  for (const auto& name : model.unused_events) facts.emplace_back("unused event", name);
  for (const auto& name : model.missing_probabilities) facts.emplace_back("no probability", name);
  out << "property,value\n";
  for (const auto& [name, value] : facts) out << name << ',' << text::csv_cell(value) << '\n';
}

void describe_as_table(std::ostream& out, const Description& model) {
  Facts facts = facts_of(model);
  if (model.system.top) {
    const auto& unused = model.unused_events;
    facts.emplace_back("unused events", unused.empty() ? "none" : text::cited_list(unused));
  }
  if (!model.has_probabilities) {
    facts.emplace_back("probabilities", fmt::format("none; give them with {} or {}",
                                                    setting::probability, setting::probabilities));
  } else if (model.missing_probabilities.empty()) {
    facts.emplace_back("probabilities", "complete");
  } else {
    facts.emplace_back("probabilities",
                       "missing for " + text::cited_list(model.missing_probabilities));
  }
  const Result no_levels;
  const numeric::Context context;
  Page page(out, no_levels, context);
  page << heading_of(model.system, model.hours);
  Grid grid(page);
  grid.add("", facts, [](const auto& fact) { return fact.first; }, Grid::Align::left);
  grid.add(
      "", facts, [](const auto& fact) { return text::printable(fact.second); }, Grid::Align::left);
  grid.write();
}

}  // namespace
}  // namespace output

void write(std::ostream& out, const Description& description, Format format) {
  if (format == Format::json) return output::describe_as_json(out, description);
  if (format == Format::csv) return output::describe_as_csv(out, description);
  output::describe_as_table(out, description);
}

}  // namespace multicut
