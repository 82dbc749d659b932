// The lists here are long, so their entries are arrays and not objects:
//
//   component  [name, description, probability as text, criticality, criticality as text]
//   member     [component, damage level]
//   gate       [name, description, threshold, inputs]
//   input      4 * index + 2 * is a gate + is negated
//   link       [from, to, is one-way]
#include "report/drawing.hpp"

#include <set>
#include <unordered_map>

#include "analysis/portrait.hpp"
#include "output/json.hpp"
#include "output/words.hpp"
#include "report/phrases.hpp"

namespace multicut::report {
namespace {

using output::json_array;
using output::JsonObject;

// Gates, inputs, links and components together. So many take some megabytes of the page.
constexpr std::uint64_t most_drawn_parts = 200'000;
// A family with more components is drawn without colours.
constexpr std::uint64_t most_coloured_cells = 2000;
constexpr std::size_t most_drawn_cuts = 24;

std::string json_members(const Monomial& members) {
  const auto member = [](const Damage& x) { return fmt::format("[{},{}]", x.component, x.level); };
  return json_array(members, member, ",");
}

std::string json_number(std::uint64_t number) {
  return std::to_string(number);
}

// Adds the members that describe each kind of structure.
class Outline {
 public:
  Outline(const model::Model& model, const Findings& found, JsonObject& object)
      : model_(model), found_(found), object_(object) {}

  void operator()(const model::FaultTree& tree) {
    const auto input = [](const model::Input& x) {
      return json_number(4 * std::uint64_t{x.index} + (x.is_gate ? 2 : 0) + (x.negated ? 1 : 0));
    };
    const auto gate = [&](const model::Gate& x) {
      const auto [name, label] = name_of_gate(model_, &x - tree.gates.data());
      return fmt::format("[{},{},{},{}]", json_label(name), json_label(label), x.threshold,
                         json_array(x.inputs, input, ","));
    };
    object_.text("kind", "tree").raw("gates", json_array(tree.gates, gate, ","));
    show_all_components();
  }

  void operator()(const model::Network& network) {
    std::vector<std::string> nodes(network.nodes);
    for (std::uint32_t node = 0; node < network.nodes; ++node)
      nodes[node] = name_of_node(model_, node);
    const auto link = [](const model::Link& x) {
      return fmt::format("[{},{},{:d}]", x.from, x.to, x.one_way);
    };
    object_.text("kind", "network").raw("nodes", json_array(nodes, json_label, ","));
    object_.raw("links", json_array(network.links, link, ","));
    object_.raw("terminals", json_array(network.terminals, json_number, ","));
    object_.flag("nodesFail", network.nodes_fail);
    show_all_components();
  }

  // The leaders of level 1 come first.
  void operator()(const model::CutList& list) {
    std::vector<Monomial> rows;
    const SystemSummary& system = found_.headline.system;
    if (!output::is_altered(system) && !found_.shortlists.empty()) {
      for (const ListedMulticut& cut : found_.shortlists[0].multicuts) rows.push_back(cut.members);
    }
    for (const Monomial& cut : list.cuts) {
      if (rows.size() >= most_drawn_cuts) break;
      if (std::ranges::find(rows, cut) == rows.end()) rows.push_back(cut);
    }
    for (const Monomial& cut : rows) show(cut);
    object_.text("kind", "cuts").raw("cuts", json_array(rows, json_members, ","));
    object_.whole("allCuts", list.cuts.size());
  }

  void operator()(const model::Lattice& grid) { add_cells("cells", grid.m, grid.n); }
  void operator()(const model::Circular& ring) { add_cells("ring", 1, ring.n); }
  template <class Line>
  void operator()(const Line& line) {
    add_cells("cells", 1, line.n);
  }

  void show(const Monomial& members) {
    for (const Damage& member : members) shown_.insert(member.component);
  }

  // By number. A family's components that are absent have their numbers for names, and no colour.
  [[nodiscard]] std::string json_components() const {
    const model::System& system = model_.system;
    if (system.names.empty() && system.components > most_coloured_cells) return "{}";
    std::unordered_map<std::string_view, const Importance*> measures;
    for (const Importance& row : found_.ranking()) measures.emplace(row.component, &row);
    JsonObject components(",");
    for (const model::Component component : shown_) {
      const std::string name = model::name_of(system, component);
      std::string entry =
          fmt::format("[{},{}", json_label(name),
                      json_label(system.labels.empty() ? "" : system.labels[component]));
      const auto row = measures.find(name);
      if (row != measures.end() && row->second->criticality.kind == Ratio::Kind::finite) {
        const Real& criticality = row->second->criticality.value;
        entry += fmt::format(",{},{},{}", json_label(rounded(row->second->probability)),
                             criticality.to_string(4), json_label(percent(criticality)));
      }
      components.raw(json_number(component), entry + ']');
    }
    return components.str();
  }

 private:
  void add_cells(std::string_view kind, std::int64_t rows, std::int64_t columns) {
    object_.text("kind", kind).whole("rows", rows).whole("columns", columns);
    if (model_.system.components <= most_coloured_cells) show_all_components();
  }

  void show_all_components() {
    for (model::Component component = 0; component < model_.system.components; ++component)
      shown_.insert(shown_.end(), component);
  }

  const model::Model& model_;
  const Findings& found_;
  JsonObject& object_;
  std::set<model::Component> shown_;
};

std::string json_choices(const Findings& found, Outline& outline) {
  const auto choice = [&](const ListedMulticut& multicut) {
    const std::span<const Monomial> all = multicut.cuts;
    const auto cuts = all.first(std::min<std::size_t>(all.size(), most_lit_cuts));
    outline.show(multicut.members);
    for (const Monomial& cut : cuts) outline.show(cut);
    return JsonObject(",")
        .raw("members", json_members(multicut.members))
        .text("probability", multicut.probability ? rounded(*multicut.probability) : "")
        .raw("cuts", json_array(cuts, json_members, ","))
        .flag("hasMore", cuts.size() < all.size())
        .str();
  };
  return json_array(found.shortlists, [&](const Shortlist& list) {
    return JsonObject()
        .text("level", output::levels_text(list.level))
        .raw("multicuts", json_array(list.multicuts, choice, ","))
        .str();
  });
}

}  // namespace

bool can_be_drawn(const System& system) {
  const model::Structure& structure = analysis::model_behind(system).system.structure;
  std::uint64_t parts = system.components();
  if (const auto* tree = std::get_if<model::FaultTree>(&structure)) {
    for (const model::Gate& gate : tree->gates) parts += 1 + gate.inputs.size();
  } else if (const auto* network = std::get_if<model::Network>(&structure)) {
    parts += network->nodes + network->links.size();
  } else {
    return true;
  }
  return parts <= most_drawn_parts;
}

Html drawing_html(const Findings& found, const System& system, std::string_view id) {
  if (!can_be_drawn(system)) {
    return Html::of(
        "<p>The system is too large to draw here; <code>multicut export --to dot</code> writes all "
        "of it.</p>\n");
  }
  const model::Model& model = analysis::model_behind(system);
  const output::Terms& terms = output::terms_of(found.headline.system);
  JsonObject object;
  Outline outline(model, found, object);
  std::visit(outline, model.system.structure);
  object.raw("shortlists", json_choices(found, outline));
  object.raw("components", outline.json_components());
  JsonObject known;
  for (const auto& [component, failed] : analysis::known_states(system))
    known.flag(json_number(component), failed);
  object.raw("known", known.str()).flag("paths", found.headline.system.paths);
  object.text("set", terms.set).text("multiset", terms.multiset).text("state", terms.state);
  return Html::of(
      "<figure class=\"drawing\" id=\"{}\" data-system=\"{}\"></figure>\n<noscript><p>The drawing "
      "needs JavaScript.</p></noscript>\n",
      id, object.str());
}

}  // namespace multicut::report
