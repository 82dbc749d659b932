#include "formats/networks/network_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "formats/text/basics.hpp"
#include "formats/text/look_alikes.hpp"
#include "formats/text/rows.hpp"
#include "formats/trees/law_builder.hpp"
#include "text/nearest.hpp"

namespace multicut::formats {
namespace {

// A longer label would be repeated in the name of every link at its node.
constexpr std::size_t longest_node_label = 100;

bool terminals_are_joined(const model::Network& network) {
  std::vector<std::uint32_t> parent(network.nodes);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](std::uint32_t node) {
    while (parent[node] != node) node = parent[node] = parent[parent[node]];
    return node;
  };
  for (const model::Link& link : network.links) parent[root(link.from)] = root(link.to);
  return std::all_of(network.terminals.begin(), network.terminals.end(),
                     [&](std::uint32_t node) { return root(node) == root(network.terminals[0]); });
}

// For each link, 0 if no other has the same ends; else its number among those that do, from 1.
std::vector<std::uint32_t> parallel_numbers(const std::vector<model::Link>& links) {
  std::vector<std::pair<std::pair<std::uint32_t, std::uint32_t>, std::size_t>> sorted;
  sorted.reserve(links.size());
  for (const model::Link& link : links)
    sorted.emplace_back(std::minmax(link.from, link.to), sorted.size());
  std::sort(sorted.begin(), sorted.end());
  std::vector<std::uint32_t> numbers(links.size());
  for (std::size_t j = 1; j < sorted.size(); ++j) {
    if (sorted[j].first != sorted[j - 1].first) continue;
    std::uint32_t& before = numbers[sorted[j - 1].second];
    before = std::max(before, 1U);
    numbers[sorted[j].second] = before + 1;
  }
  return numbers;
}

void note_oddities(const model::Network& network, const std::vector<std::uint32_t>& parallel,
                   Reading& reading) {
  const auto extra =
      std::count_if(parallel.begin(), parallel.end(), [](auto number) { return number > 1; });
  const auto loops = std::count_if(network.links.begin(), network.links.end(),
                                   [](const model::Link& link) { return link.from == link.to; });
  if (extra > 0)
    reading.note(counted(extra, "link") +
                 " in parallel with another; each is a component of its own");
  if (loops > 0)
    reading.note(counted(loops, "link") + " from a node to itself; such a link is in no cut");
  if (!terminals_are_joined(network)) {
    reading.note(
        "the terminals are not connected even when every link works, so the system is always "
        "failed");
  }
}

}  // namespace

bool NetworkBuilder::holds_probability(std::string_view attribute, const Place& place) {
  const std::string key = heading_key(attribute);
  const std::string& wanted = options_->link_probability;
  const bool holds = wanted.empty() ? is_one_of(key, {"probability", "failureprobability"})
                                    : lower_case(attribute) == lower_case(wanted);
  if (!holds) return false;
  if (probability_attribute_ && *probability_attribute_ != attribute) {
    reading_->fail(place,
                   fmt::format("both {} and {} could be the failure probability of a link; choose "
                               "one with --link-probability",
                               cited(*probability_attribute_), cited(attribute)));
  }
  use_probability(attribute);
  return true;
}

void NetworkBuilder::add_node(std::string_view id, std::string_view label, const Place& place) {
  reading_->pulse();
  if (id.empty()) return reading_->fault(place, "a node has no id; give it one");
  const auto [node, is_new] = ids_.insert(id);
  if (!is_new)
    return reading_->fault(place,
                           fmt::format("the node id {} is used twice; change one", cited(id)));
  label_of_.push_back(
      labels_.insert(label.empty() || label.size() > longest_node_label ? id : label).index);
  labelled_.resize(labels_.size());
  labelled_[label_of_.back()].push_back(node);
}

std::uint32_t NetworkBuilder::mention_node(std::string_view id, const Place& place) {
  if (const auto node = ids_.find(id)) return *node;
  add_node(id, "", place);
  return ids_.size() - 1;
}

void NetworkBuilder::refuse_directed(const Place& place) const {
  reading_->fail(place,
                 "directed links are not supported; if each carries traffic both ways, mark "
                 "the graph as undirected");
}

std::vector<model::Link> NetworkBuilder::resolved_links() {
  std::vector<model::Link> links;
  for (const LinkEntry& link : links_) {
    reading_->pulse();
    const auto end_at = [&](const std::string& id) {
      const auto node = ids_.find(id);
      if (!node) {
        reading_->fault(
            link.place,
            id.empty() ? "a link lacks one of its ends; add it"
                       : fmt::format("no node has the id {}; add the node, or correct the link",
                                     cited(id)));
      }
      return node.value_or(0);
    };
    links.push_back(link.ends ? *link.ends : model::Link{end_at(link.from), end_at(link.to)});
  }
  return links;
}

std::vector<std::string> NetworkBuilder::node_names() const {
  std::vector<std::string> names;
  for (std::uint32_t node = 0; node < ids_.size(); ++node) {
    names.emplace_back(labels_[label_of_[node]]);
    if (labelled_[label_of_[node]].size() > 1) names.back() += fmt::format("@{}", ids_[node]);
  }
  return names;
}

std::vector<std::string> NetworkBuilder::link_names(const std::vector<model::Link>& links,
                                                    const std::vector<std::uint32_t>& parallel,
                                                    const std::vector<std::string>& nodes) const {
  NameTable taken(links.size());
  std::vector<std::string> names(links.size());
  for (std::size_t j = 0; j < links.size(); ++j) {
    names[j] = links_[j].name;
    if (names[j].empty() || taken.insert(names[j]).is_new) continue;
    reading_->fault(links_[j].place,
                    fmt::format("two links are called {}; rename one", cited(names[j])));
  }
  for (std::size_t j = 0; j < links.size(); ++j) {
    reading_->pulse();
    if (!names[j].empty()) continue;
    const std::string ends = nodes[links[j].from] + "--" + nodes[links[j].to];
    names[j] =
        taken.insert_distinct(parallel[j] == 0 ? ends : fmt::format("{}:{}", ends, parallel[j]));
  }
  return names;
}

std::uint32_t NetworkBuilder::node_called(const std::string& name, const std::string& file) const {
  const auto label = labels_.find(name);
  if (const auto node = ids_.find(name)) {
    if (label && label_of_[*node] != *label) {
      reading_->note(fmt::format(
          "the terminal {} is the node with that id, not the one with that label", cited(name)));
    }
    return *node;
  }
  if (!label) {
    Nearest nearest(name);
    for (const NameTable* names : {&ids_, &labels_}) {
      for (std::uint32_t j = 0; j < names->size(); ++j) nearest.consider((*names)[j]);
    }
    if (!nearest.question().empty()) {
      reading_->fail(
          file, fmt::format("no node has the id or label {}{}", cited(name), nearest.question()));
    }
    reading_->fail(
        file,
        fmt::format("no node has the id or label {}; the first has the id {} and the label {}",
                    cited(name), cited(ids_[0]), cited(labels_[0])));
  }
  if (labelled_[*label].size() == 1) return labelled_[*label][0];
  std::vector<std::string> ids;
  for (const std::uint32_t node : labelled_[*label]) ids.emplace_back(ids_[node]);
  reading_->fail(file, fmt::format("several nodes have the label {}; give one of the ids {}",
                                   cited(name), cited_list(ids, 10)));
}

std::vector<std::uint32_t> NetworkBuilder::terminals(const std::string& file) const {
  const std::vector<std::string>& names = options_->terminals;
  std::vector<std::uint32_t> nodes;
  if (names.empty()) reading_->note("all nodes must stay connected; --terminals chooses fewer");
  if (names.empty() || (names.size() == 1 && names[0] == "all")) {
    nodes.resize(ids_.size());
    std::iota(nodes.begin(), nodes.end(), 0);
    return nodes;
  }
  for (const std::string& name : names) nodes.push_back(node_called(std::string(trim(name)), file));
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  if (nodes.size() < 2)
    reading_->fail(file, "one terminal is always connected; give two or more, or all");
  return nodes;
}

model::StatedLaw NetworkBuilder::stated_law(const std::vector<std::string>& names,
                                            const std::string& file) {
  const bool asked = !options_->link_probability.empty();
  if (!probability_attribute_) {
    if (!asked) return {};
    reading_->fail(file, fmt::format("no link has the attribute or column {}; check its spelling",
                                     cited(options_->link_probability)));
  }
  if (!asked)
    reading_->note(cited(*probability_attribute_) +
                   " is read as the probability that a link fails");
  const bool percentages = heads_percentages(*probability_attribute_);
  LawBuilder law;
  std::vector<std::optional<model::StatedChance>> chances(links_.size());
  for (std::size_t j = 0; j < links_.size(); ++j) {
    reading_->pulse();
    const LinkEntry& link = links_[j];
    if (link.probability.empty()) continue;
    if (const auto chance =
            probability_in_cell(link.probability, percentages, names[j], link.place, *reading_)) {
      chances[j] = {law.constant(*chance), place_of_chance(link.place, names[j])};
    }
  }
  return std::move(law).finish(std::move(chances), *reading_);
}

model::Model NetworkBuilder::finish(const std::string& file) {
  model::Network network = {ids_.size(), resolved_links()};
  reading_->throw_faults();
  if (links_.empty()) reading_->fail(file, "the network has no links; add some");

  const std::vector<std::string> nodes = node_names();
  const std::vector<std::uint32_t> parallel = parallel_numbers(network.links);
  model::Model model;
  model.system.components = links_.size();
  model.system.names = link_names(network.links, parallel, nodes);
  model.law = stated_law(model.system.names, file);
  network.terminals = terminals(file);
  reading_->throw_faults();
  note_look_alikes(ids_, *reading_);
  note_oddities(network, parallel, *reading_);

  model.inventory.nodes = network.nodes;
  if (network.terminals.size() < network.nodes) {
    for (const std::uint32_t node : network.terminals)
      model.inventory.terminals.push_back(nodes[node]);
  }
  model.system.structure = std::move(network);
  return model;
}

}  // namespace multicut::formats
