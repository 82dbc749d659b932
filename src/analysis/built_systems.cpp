// Systems given as values. They pass through the builders that the file readers use.
#include <algorithm>

#include "analysis/system_data.hpp"
#include "formats/cuts/cut_collector.hpp"
#include "formats/networks/network_builder.hpp"
#include "formats/trees/flat_graph.hpp"
#include "formats/trees/top_event.hpp"
#include "text/escape.hpp"
#include "text/strings.hpp"

namespace multicut {
namespace {

bool is_plain_text(std::string_view text) {
  while (!text.empty()) {
    const auto [value, length] = text::first_code_point(text);
    if (length == 0 || value == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

// Stands for a file with one entry on each line, so that a fault in the third cut is at "cuts:3".
class Entries {
 public:
  Entries(std::string_view name, std::size_t count) : source_(name, std::string(count, '\n')) {
    if (count == 0) reading.fail(name, "there are none; give at least one");
  }

  [[nodiscard]] const std::string& name() const { return source_.name(); }
  [[nodiscard]] formats::Place at(std::size_t entry) const { return {&source_, entry}; }

  std::string_view checked(const std::string& name, std::size_t entry) {
    if (name.empty()) reading.fault(at(entry), "a name is empty; give it one");
    if (!is_plain_text(name)) {
      reading.fault(at(entry), text::cited(name) + " is not UTF-8 text without NUL; rename it");
    }
    return name;
  }

  System finish(model::Model model, std::string format) {
    model.system.name = name();
    model.inventory.format = std::move(format);
    model.notes = reading.take_notes();
    return analysis::SystemData::wrap(std::move(model));
  }

  const numeric::Context context{Budget{}};
  formats::Reading reading{context};

 private:
  formats::Source source_;
};

}  // namespace

System System::from_cuts(const std::vector<std::vector<std::string>>& cuts) {
  Entries entries("cuts", cuts.size());
  formats::CutCollector collector("cut", entries.reading);
  for (std::size_t j = 0; j < cuts.size(); ++j) {
    if (cuts[j].empty()) entries.reading.fault(entries.at(j), "the cut is empty; remove it");
    formats::Cut cut;
    for (const std::string& name : cuts[j]) {
      cut.push_back({collector.component(entries.checked(name, j), entries.at(j))});
    }
    std::ranges::sort(cut);
    cut.erase(std::unique(cut.begin(), cut.end()), cut.end());
    collector.add(cut);
  }
  return entries.finish(collector.finish(), "cut list");
}

System System::from_gates(const std::vector<GateDefinition>& gates, const std::string& top) {
  Entries entries("gates", gates.size());
  formats::FlatGraph flat(entries.reading);
  for (std::size_t j = 0; j < gates.size(); ++j) {
    const auto& [name, at_least, inputs] = gates[j];
    const formats::Place place = entries.at(j);
    const auto gate = flat.define(entries.checked(name, j), formats::GraphNode::Kind::gate, place);
    if (!gate) continue;
    for (const std::string& input : inputs) {
      const formats::NodeId node = flat.mention(entries.checked(input, j), place);
      flat.graph().nodes[*gate].inputs.push_back({node});
    }
    if (inputs.empty()) {
      entries.reading.fault(place, text::cited(name) + " has no inputs; give it some");
    } else if (at_least == 0) {
      entries.reading.fault(place, text::cited(name) + " needs 0 inputs; give a number from 1");
    } else if (at_least == 1 || at_least == inputs.size()) {
      flat.graph().nodes[*gate].threshold = at_least;
    } else {
      flat.set_vote(*gate, at_least);
    }
  }
  const auto logic = std::make_shared<const model::Logic>(
      formats::logic_of(std::move(flat).finish(), entries.name(), entries.reading));
  model::Model model = formats::chosen_model({logic}, {.top = top}, entries.context);
  for (std::string& note : model.notes) entries.reading.note(std::move(note));
  return entries.finish(std::move(model), "fault tree");
}

System System::from_links(const std::vector<std::pair<std::string, std::string>>& links,
                          const std::vector<std::string>& terminals) {
  return from_network(links, {.terminals = terminals});
}

System System::from_network(const std::vector<std::pair<std::string, std::string>>& links,
                            const NetworkOptions& network) {
  Entries entries("links", links.size());
  formats::ReadOptions options{.terminals = network.terminals, .nodes_fail = network.nodes_fail};
  if (options.terminals.empty()) options.terminals = {"all"};
  formats::NetworkBuilder builder(options, entries.reading);
  builder.set_directed(network.directed);
  for (std::size_t j = 0; j < links.size(); ++j) {
    const auto& [from, to] = links[j];
    for (const std::string& node : {from, to}) {
      if (entries.checked(node, j).empty() || builder.has_node(node)) continue;
      // Terminals are looked up without the spaces around them.
      if (text::trim(node) != node) {
        entries.reading.fault(entries.at(j),
                              text::cited(node) + " begins or ends with a space; remove it");
      }
      builder.mention_node(node);
    }
    builder.add_link({.place = entries.at(j), .from = from, .to = to});
  }
  return entries.finish(builder.finish(entries.name()), "edge list");
}

}  // namespace multicut
