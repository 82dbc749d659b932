#include "network/rough_bounds.hpp"

#include <algorithm>

#include "network/chance.hpp"

namespace multicut::network {
namespace {

using model::Chance;

// Each costs a search, and beyond this many the first terminals, which have the fewest short paths,
// decide the bound anyway.
constexpr int most_disjoint_paths = 8;
constexpr std::uint32_t unreached = ~0U;
const Chance surely_failed = {1, 0};

bool leads_from(const model::Link& link, std::uint32_t node) {
  return !link.one_way || link.from == node;
}

struct Layers {
  /// Breadth first from the root.
  std::vector<std::uint32_t> nodes;
  /// By node.
  std::vector<std::uint32_t> distances;
};

Layers layers_of(const Block& block) {
  const auto exits = block.exits();
  Layers layers = {{0}, std::vector(block.nodes.size(), unreached)};
  layers.distances[0] = 0;
  for (std::size_t done = 0; done < layers.nodes.size(); ++done) {
    const std::uint32_t node = layers.nodes[done];
    for (const auto [link, to] : exits[node]) {
      if (layers.distances[to] != unreached || !leads_from(block.links[link], node)) continue;
      layers.distances[to] = layers.distances[node] + 1;
      layers.nodes.push_back(to);
    }
  }
  return layers;
}

// The links from each distance to the next, as far as there are terminals.
std::vector<Chance> cuts_between_layers(const Block& block, std::span<const Chance> chances) {
  const std::vector<std::uint32_t> distances = layers_of(block).distances;
  std::uint32_t farthest = 0;
  for (std::size_t node = 0; node < block.nodes.size(); ++node) {
    if (block.nodes[node].is_terminal) farthest = std::max(farthest, distances[node]);
  }
  std::vector<Chance> cuts(farthest, surely_failed);
  for (std::size_t j = 0; j < block.links.size(); ++j) {
    const std::uint32_t from = distances[block.links[j].from];
    const std::uint32_t to = distances[block.links[j].to];
    const std::uint32_t nearer = std::min(from, to);
    if (from == to || nearer >= farthest || (block.links[j].one_way && from > to)) continue;
    cuts[nearer] = in_parallel(cuts[nearer], chances[block.parts[j]]);
  }
  return cuts;
}

// The links out of the root, or into another terminal; the likeliest to fail first.
std::vector<Chance> cuts_round_terminals(const Block& block, std::span<const Chance> chances) {
  struct Star {
    Chance chance = surely_failed;
    std::vector<std::uint32_t> links;
  };
  const auto exits = block.exits();
  std::vector<Star> stars;
  for (std::uint32_t node = 0; node < exits.size(); ++node) {
    if (!block.nodes[node].is_terminal) continue;
    Star& star = stars.emplace_back();
    for (const auto [link, other] : exits[node]) {
      if (!leads_from(block.links[link], node == 0 ? node : other)) continue;
      star.chance = in_parallel(star.chance, chances[block.parts[link]]);
      star.links.push_back(link);
    }
  }
  std::ranges::stable_sort(
      stars, [](const Star& a, const Star& b) { return a.chance.failed > b.chance.failed; });
  std::vector<bool> used(block.links.size());
  std::vector<Chance> cuts;
  for (const Star& star : stars) {
    if (std::ranges::any_of(star.links, [&](std::uint32_t link) { return used[link]; })) continue;
    for (const std::uint32_t link : star.links) used[link] = true;
    cuts.push_back(star.chance);
  }
  return cuts;
}

/// Searches backwards from a terminal to any earlier one.
class PathFinder {
 public:
  PathFinder(const Block& block, std::span<const Chance> chances, const numeric::Context& context)
      : block_(&block),
        chances_(chances),
        pulse_(context),
        exits_(block.exits()),
        nodes_(exits_.size()),
        link_used_for_(block.links.size()) {
    nodes_[0].is_earlier = true;
  }

  /// The chance of some disjoint paths to it. It then counts as an earlier terminal.
  Chance connect(std::uint32_t terminal) {
    Chance paths = surely_failed;
    for (int found = 0; found < most_disjoint_paths; ++found) {
      std::uint32_t node = search(terminal);
      if (node == unreached) break;
      Chance path;
      for (; node != terminal; node = nodes_[node].onward.to) {
        const std::uint32_t link = nodes_[node].onward.link;
        link_used_for_[link] = terminal;
        path = in_series(path, chances_[block_->parts[link]]);
        if (block_->nodes[node].part == never_fails) continue;
        nodes_[node].used_for = terminal;
        path = in_series(path, chances_[block_->nodes[node].part]);
      }
      paths = in_parallel(paths, path);
    }
    nodes_[terminal].is_earlier = true;
    return paths;
  }

 private:
  struct Node {
    bool is_earlier = false;
    std::uint32_t used_for = 0;
    std::uint64_t seen_in = 0;
    /// Towards the terminal.
    model::Exit onward{};
  };

  std::uint32_t search(std::uint32_t terminal) {
    nodes_[terminal].seen_in = ++searches_;
    queue_.assign(1, terminal);
    for (std::size_t done = 0; done < queue_.size(); ++done) {
      for (const auto [link, from] : exits_[queue_[done]]) {
        pulse_();
        Node& node = nodes_[from];
        if (node.seen_in == searches_ || node.used_for == terminal ||
            link_used_for_[link] == terminal || !leads_from(block_->links[link], from) ||
            chances_[block_->parts[link]].working.is_zero()) {
          continue;
        }
        node.seen_in = searches_;
        node.onward = {link, queue_[done]};
        if (node.is_earlier) return from;
        queue_.push_back(from);
      }
    }
    return unreached;
  }

  const Block* block_;
  std::span<const Chance> chances_;
  numeric::Pulse pulse_;
  std::vector<std::vector<model::Exit>> exits_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> link_used_for_;
  std::vector<std::uint32_t> queue_;
  std::uint64_t searches_ = 0;
};

}  // namespace

std::vector<Chance> disjoint_cuts(const Block& block, std::span<const Chance> chances) {
  std::vector<Chance> layered = cuts_between_layers(block, chances);
  std::vector<Chance> stars = cuts_round_terminals(block, chances);
  return std::move(is_worse(all_in_series(layered), all_in_series(stars)) ? layered : stars);
}

Chance bound_by_paths(const Block& block, std::span<const Chance> chances,
                      const numeric::Context& context) {
  PathFinder finder(block, chances, context);
  Chance all;
  for (const std::uint32_t node : layers_of(block).nodes) {
    if (node != 0 && block.nodes[node].is_terminal) all = in_series(all, finder.connect(node));
  }
  return all;
}

}  // namespace multicut::network
