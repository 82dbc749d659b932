// The second half of NetworkBuilder: names the components, gives them their law, and says what is
// odd about the network.
#include "formats/networks/network_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "formats/text/basics.hpp"
#include "formats/text/look_alikes.hpp"
#include "model/path_search.hpp"

namespace multicut::formats {
namespace {

// Equal for links in parallel.
std::tuple<std::uint32_t, std::uint32_t, bool> course_of(const model::Link& link) {
  if (link.one_way || link.from < link.to) return {link.from, link.to, link.one_way};
  return {link.to, link.from, false};
}

// For each link, 0 if no other is in parallel with it; else its number among those, from 1.
std::vector<std::uint32_t> parallel_numbers(const std::vector<model::Link>& links) {
  std::vector<std::pair<decltype(course_of({})), std::size_t>> sorted;
  sorted.reserve(links.size());
  for (const model::Link& link : links) sorted.emplace_back(course_of(link), sorted.size());
  std::ranges::stable_sort(sorted);
  std::vector<std::uint32_t> numbers(links.size());
  for (std::size_t j = 1; j < sorted.size(); ++j) {
    if (sorted[j].first != sorted[j - 1].first) continue;
    std::uint32_t& before = numbers[sorted[j - 1].second];
    before = std::max(before, 1U);
    numbers[sorted[j].second] = before + 1;
  }
  return numbers;
}

// As in the list of a graph that gives each two-way link from both its ends.
bool all_have_opposites(const std::vector<model::Link>& links) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> up, down;
  for (const auto& [from, to, one_way] : links) {
    if (from != to) (from < to ? up : down).emplace_back(std::minmax(from, to));
  }
  if (up.empty() || up.size() != down.size()) return false;
  std::ranges::sort(up);
  std::ranges::sort(down);
  return up == down;
}

void note_oddities(const model::Network& network, const std::vector<std::string>& nodes,
                   const std::vector<std::uint32_t>& parallel, Reading& reading) {
  const auto extra = std::ranges::count_if(parallel, [](auto number) { return number > 1; });
  if (extra > 0) {
    reading.note(counted(extra, "link") +
                 " in parallel with another; each is a component of its own");
  }
  const auto loops = std::ranges::count_if(
      network.links, [](const model::Link& link) { return link.from == link.to; });
  if (loops > 0)
    reading.note(counted(loops, "link") + " from a node to itself; such a link is in no cut");
  const std::string first = cited(nodes[network.terminals[0]]);
  if (network.is_directed()) {
    reading.note(fmt::format(
        "the network is directed, and works when the first terminal, {}, reaches the others",
        first));
  }
  model::PathSearch reach(network);
  if (reach.works()) return;
  std::vector<std::string> cut_off;
  for (const std::uint32_t terminal : network.terminals) {
    if (!reach.reached(terminal)) cut_off.push_back(nodes[terminal]);
  }
  reading.note(fmt::format(
      "the terminals are not connected even when every link works, so the system is always "
      "failed: {} {} cut off from {}",
      cited_list(cut_off, 3), cut_off.size() == 1 ? "is" : "are", first));
}

}  // namespace

std::vector<std::string> NetworkBuilder::component_names(
    const model::Network& network, const std::vector<std::string>& nodes,
    const std::vector<std::uint32_t>& parallel) {
  const std::vector<model::Link>& links = network.links;
  NameTable taken(network.components());
  std::vector<std::string> names(links.size());
  for (std::size_t j = 0; j < links.size(); ++j) {
    names[j] = links_[j].name;
    if (names[j].empty() || taken.insert(names[j]).is_new) continue;
    reading_->fault(links_[j].place,
                    fmt::format("two links are called {}; rename one", cited(names[j])));
  }
  for (std::size_t j = 0; j < links.size(); ++j) {
    if (!names[j].empty()) continue;
    const std::string ends =
        nodes[links[j].from] + (links[j].one_way ? "->" : "--") + nodes[links[j].to];
    reading_->pulse(ends.size());
    names[j] =
        taken.insert_distinct(parallel[j] == 0 ? ends : fmt::format("{}:{}", ends, parallel[j]));
  }
  if (!network.nodes_fail) return names;
  // Tables often number both their links and their nodes from 1.
  const bool clash = std::ranges::any_of(nodes, [&](auto& name) { return !!taken.find(name); });
  if (clash) reading_->note("a link has the name of a node, so each node is called node:NAME");
  for (const std::string& name : nodes)
    names.push_back(taken.insert_distinct(clash ? "node:" + name : name));
  return names;
}

model::StatedLaw NetworkBuilder::stated_law(const model::Network& network,
                                            const std::vector<std::string>& names,
                                            const std::string& file) {
  if (!of_links_.chosen().empty() && !of_links_.has_met_chosen()) {
    reading_->fail(file, fmt::format("no link has the attribute or column {}; check its spelling",
                                     cited(options_->link_probability)));
  }
  LawBuilder law;
  std::vector<std::optional<model::StatedChance>> chances(names.size());
  for (std::size_t j = 0; j < links_.size(); ++j) {
    reading_->pulse();
    chances[j] = of_links_.chance_of(links_[j].attributes, names[j], links_[j].place, law);
  }
  for (const auto& [node, place, figures] : node_figures_) {
    reading_->pulse();
    const model::Component component = network.component_of(node);
    if (network.nodes_fail)
      chances[component] = of_nodes_.chance_of(figures, names[component], place, law);
  }
  of_links_.add_notes();
  of_nodes_.add_notes();
  if (std::ranges::none_of(chances, [](const auto& chance) { return chance.has_value(); }))
    return {};
  return std::move(law).finish(std::move(chances), *reading_);
}

model::Model NetworkBuilder::finish(const std::string& file) {
  model::Network network = {.nodes = nodes_.ids().size(),
                            .links = resolved_links(),
                            .nodes_fail = options_->nodes_fail || of_nodes_.has_chances()};
  reading_->throw_faults();
  if (links_.empty()) {
    reading_->fail(file, out_of_service_ > 0 ? "every link is out of service; put some in"
                                             : "the network has no links; add some");
  }
  if (options_->undirected) {
    join_opposite_arcs(network.links);
  } else if ((directed_ != false || network.is_directed()) && all_have_opposites(network.links)) {
    reading_->note(
        fmt::format("each link has an opposite, and is a component of its own; {} makes "
                    "each pair one link",
                    setting::undirected));
  }
  if (out_of_service_ > 0)
    reading_->note("left out " + counted(out_of_service_, "link") + " not in service");

  std::vector<std::string> nodes = nodes_.names();
  const std::vector<std::uint32_t> parallel = parallel_numbers(network.links);
  model::Model model;
  model.system.components = network.components();
  model.system.names = component_names(network, nodes, parallel);
  model.law = stated_law(network, model.system.names, file);
  if (options_->terminals.empty()) {
    reading_->note(
        fmt::format("all nodes must stay connected; {} chooses fewer", setting::terminals));
  }
  network.terminals = nodes_.terminals(options_->terminals, file, *reading_);
  // Only in a directed network does it matter which is first.
  std::sort(network.terminals.begin() + (network.is_directed() ? 1 : 0), network.terminals.end());
  reading_->throw_faults();
  note_look_alikes(nodes_.ids(), *reading_);
  note_oddities(network, nodes, parallel, *reading_);

  model.inventory.nodes = network.nodes;
  if (network.terminals.size() < network.nodes) {
    for (const std::uint32_t node : network.terminals)
      model.inventory.terminals.push_back(nodes[node]);
  }
  model.inventory.node_names = std::move(nodes);
  model.system.structure = std::move(network);
  return model;
}

}  // namespace multicut::formats
