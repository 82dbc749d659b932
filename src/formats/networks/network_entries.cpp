// The first half of NetworkBuilder: takes in nodes and links, and reads those of their attributes
// that change the shape of the network.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "formats/networks/network_builder.hpp"
#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

// No corridor has more lines, and a short file must not make a huge network.
constexpr std::uint64_t most_parallel_lines = 100;

std::optional<Direction> direction_called(std::string_view value) {
  const std::string key = heading_key(value);
  if (value == "->" || is_one_of(key, {"directed", "forward", "oneway", "unidirectional"}))
    return Direction::forward;
  if (value == "<-" || is_one_of(key, {"backward", "back", "reverse"})) return Direction::backward;
  if (value == "<->" || is_one_of(key, {"undirected", "mutual", "both", "twoway", "bidirectional"}))
    return Direction::two_way;
  return {};
}

}  // namespace

// What is chosen for the links is read of the nodes too, but only if they are said to fail.
NetworkBuilder::NetworkBuilder(const ReadOptions& options, Reading& reading)
    : options_(&options),
      reading_(&reading),
      of_links_(options.link_probability, "link", reading),
      of_nodes_(options.nodes_fail ? options.link_probability : "", "node", reading) {}

bool NetworkBuilder::is_in_service(const Attribute& attribute, Role role, const Place& place) {
  if (attribute.value.empty()) return true;
  if (role == Role::in_service) return flag_in(attribute, place, *reading_);
  if (role != Role::status) return true;
  if (const auto flag = flag_of(attribute.value)) return *flag;
  const std::string key = heading_key(attribute.value);
  if (is_one_of(key, {"down", "inactive", "disabled", "offline", "outofservice"})) return false;
  if (!is_one_of(key, {"up", "active", "enabled", "online", "inservice", "ok"}))
    reading_->note_once(place, "this status is not known, and is taken for in service");
  return true;
}

void NetworkBuilder::add_node(const NodeEntry& node) {
  reading_->pulse();
  if (node.id.empty()) return reading_->fault(node.place, "a node has no id; give it one");
  if (!nodes_.add(node.id, node.label)) {
    return reading_->fault(node.place,
                           fmt::format("the node id {} is used twice; change one", cited(node.id)));
  }
  for (const Attribute& attribute : node.attributes) {
    if (is_in_service(attribute, of_nodes_.role_of(attribute.name), node.place)) continue;
    reading_->fault(node.place,
                    fmt::format("by its {}, the node {} is out of service; remove it and its links",
                                cited(attribute.name), cited(node.id)));
  }
  if (!options_->nodes_fail && !options_->link_probability.empty() &&
      std::ranges::count(node.attributes, options_->link_probability, &Attribute::name) > 0 &&
      of_nodes_.role_of(options_->link_probability) != Role::chance) {
    static const std::string advice = fmt::format(
        "nodes have the chosen attribute too; it is read only with {}", setting::nodes_fail);
    reading_->note_once(node.place, advice);
  }
  Attributes figures = of_nodes_.figures_among(node.attributes);
  if (!figures.empty())
    node_figures_.push_back({nodes_.ids().size() - 1, node.place, std::move(figures)});
}

void NetworkBuilder::read_direction(const Attribute& attribute, Role role, LinkEntry& link) {
  std::optional<Direction> said = direction_called(attribute.value);
  if (role == Role::type) {
    if (!is_one_of(lower_case(attribute.value),
                   {"directed", "undirected", "mutual", "true", "yes"}))
      return;
    said = said.value_or(Direction::forward);
  } else if (role == Role::direction && !said) {
    return reading_->fault(
        link.place, fmt::format("{} is no direction; write forward, backward or both, or rename {}",
                                cited(attribute.value), cited(attribute.name)));
  } else if (!said) {
    const bool one_way = flag_in(attribute, link.place, *reading_) == (role != Role::two_way);
    said = one_way ? Direction::forward : Direction::two_way;
  }
  // A directed map of streets gives a two-way street as two arcs, and marks both as not one-way.
  if (role == Role::one_way && said == Direction::two_way && directed_ == true) return;
  if (link.direction != Direction::unstated && link.direction != said)
    reading_->fault(link.place, "this link is given two different directions; keep one");
  link.direction = *said;
}

std::size_t NetworkBuilder::copies_in(const Attribute& attribute, const Place& place) {
  // What is no number, such as "false", counts nothing.
  const auto number = parse_local_number(attribute.value);
  if (!number) return 1;
  const double lines = number->failed.to_double();
  if (lines >= 0 && lines <= most_parallel_lines && lines == std::floor(lines))
    return std::max<std::size_t>(static_cast<std::size_t>(lines), 1);
  reading_->fault(place, fmt::format("{} counts equal links side by side, up to {}; correct or "
                                     "rename it",
                                     cited(attribute.name), most_parallel_lines));
  return 1;
}

void NetworkBuilder::add_link(LinkEntry link) {
  reading_->pulse(1 + link.from.size() + link.to.size());
  bool in_service = true;
  std::size_t copies = 1;
  for (const Attribute& attribute : link.attributes) {
    if (attribute.value.empty()) continue;
    switch (const Role role = of_links_.role_of(attribute.name)) {
      case Role::directed:
      case Role::one_way:
      case Role::two_way:
      case Role::direction:
      case Role::type:
        read_direction(attribute, role, link);
        break;
      case Role::in_service:
      case Role::status:
        in_service = is_in_service(attribute, role, link.place) && in_service;
        break;
      case Role::parallel:
        copies = copies_in(attribute, link.place);
        break;
      case Role::none:
      case Role::chance:
      case Role::upkeep:
        break;
    }
  }
  link.attributes = of_links_.figures_among(link.attributes);
  if (!in_service) return static_cast<void>(++out_of_service_);
  if (copies == 1) return links_.push_back(std::move(link));
  reading_->note_once(link.place, "'parallel' is read as a number of equal links side by side");
  for (std::size_t copy = 1; copy <= copies; ++copy) {
    links_.push_back(link);
    if (!link.name.empty()) links_.back().name += fmt::format(":{}", copy);
  }
}

// Leaves a link unstated only if the whole file says nothing.
void NetworkBuilder::settle_direction(LinkEntry& link) {
  if (link.direction == Direction::unstated && directed_)
    link.direction = *directed_ ? Direction::forward : Direction::two_way;
  if (link.direction == Direction::forward && link.drawn) {
    if (link.drawn->at_source == link.drawn->at_target) {
      link.direction = Direction::two_way;
      reading_->note_once(link.place,
                          "the graph is marked as directed, but a link that is drawn with no "
                          "arrowhead, or with two, is read as two-way");
    } else if (link.drawn->at_source) {
      link.direction = Direction::backward;
    }
  }
  if (link.direction == Direction::backward) {
    std::swap(link.from, link.to);
    link.direction = Direction::forward;
  }
}

std::vector<model::Link> NetworkBuilder::resolved_links() {
  std::vector<model::Link> links;
  for (LinkEntry& link : links_) {
    reading_->pulse();
    settle_direction(link);
    const auto end_at = [&](const std::string& id) {
      const auto node = nodes_.ids().find(id);
      if (!node) {
        reading_->fault(
            link.place,
            id.empty() ? "a link lacks one of its ends; add it"
                       : fmt::format("no node has the id {}; add the node, or correct the link",
                                     cited(id)));
      }
      return node.value_or(0);
    };
    links.push_back({end_at(link.from), end_at(link.to), link.direction == Direction::forward});
  }
  return links;
}

// Where several arcs join two nodes, sorting pairs those with the same figures.
void NetworkBuilder::join_opposite_arcs(std::vector<model::Link>& links) {
  std::vector<std::size_t> up, down;
  for (std::size_t j = 0; j < links.size(); ++j) {
    links[j].one_way = false;
    if (links_[j].direction == Direction::two_way || links[j].from == links[j].to) continue;
    (links[j].from < links[j].to ? up : down).push_back(j);
  }
  const auto ends = [&](std::size_t j) { return std::minmax(links[j].from, links[j].to); };
  const auto before = [&](std::size_t a, std::size_t b) {
    reading_->pulse();
    if (ends(a) != ends(b)) return ends(a) < ends(b);
    return std::tie(links_[a].attributes, a) < std::tie(links_[b].attributes, b);
  };
  std::ranges::sort(up, before);
  std::ranges::sort(down, before);
  std::vector<bool> joined(links.size());
  for (auto a = up.begin(), b = down.begin(); a != up.end() && b != down.end();) {
    if (ends(*a) != ends(*b)) {
      ++(ends(*a) < ends(*b) ? a : b);
      continue;
    }
    const std::size_t second = std::max(*a, *b);
    LinkEntry &kept = links_[std::min(*a++, *b++)], &other = links_[second];
    joined[second] = true;
    if (kept.attributes.empty()) kept.attributes = other.attributes;
    if (other.attributes.empty() || other.attributes == kept.attributes) continue;
    reading_->fault(other.place,
                    message("this arc and its opposite on line {} are one link under {}, but "
                            "their failure data differ; make them the same",
                            kept.place.line(), setting::undirected));
  }
  std::size_t left = 0;
  for (std::size_t j = 0; j < links.size(); ++j) {
    if (joined[j]) continue;
    std::swap(links_[left], links_[j]);
    links[left++] = links[j];
  }
  links.resize(left);
  links_.resize(left);
}

}  // namespace multicut::formats
