#include "network/reduction.hpp"

#include <functional>
#include <map>
#include <tuple>
#include <utility>

namespace multicut::network {
namespace {

/// Each makes one Part of two.
struct Joiners {
  std::function<Part(Part, Part)> series, parallel;
  /// For the links of a terminal. Empty where they must stay.
  std::function<Part(Part, Part)> through_terminal;
};

class BlockReducer {
 public:
  BlockReducer(const Block& block, const Joiners& join)
      : nodes_(block.nodes), join_(&join), links_at_(nodes_.size()), degrees_(nodes_.size()) {
    for (std::size_t j = 0; j < block.links.size(); ++j) add(block.links[j], block.parts[j]);
  }

  Block run(numeric::Pulse& pulse) && {
    for (auto node = static_cast<std::uint32_t>(nodes_.size()); node-- > 0;)
      waiting_.push_back(node);
    while (!waiting_.empty()) {
      pulse();
      const std::uint32_t node = waiting_.back();
      waiting_.pop_back();
      if (node != 0 && degrees_[node] == 2) bypass(node);
    }
    Block block;
    std::vector<std::uint32_t> numbers;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      numbers.push_back(static_cast<std::uint32_t>(block.nodes.size()));
      if (degrees_[node] > 0) block.nodes.push_back(nodes_[node]);
    }
    for (std::size_t j = 0; j < links_.size(); ++j) {
      if (parts_[j] == never_fails) continue;
      block.links.push_back({numbers[links_[j].from], numbers[links_[j].to], links_[j].one_way});
      block.parts.push_back(parts_[j]);
    }
    return block;
  }

 private:
  void add(model::Link link, Part part) {
    if (!link.one_way && link.from > link.to) std::swap(link.from, link.to);
    const auto [entry, is_new] =
        by_ends_.try_emplace({link.from, link.to, link.one_way}, links_.size());
    if (!is_new) {
      parts_[entry->second] = join_->parallel(parts_[entry->second], part);
      return;
    }
    for (const std::uint32_t end : {link.from, link.to}) {
      links_at_[end].push_back(links_.size());
      ++degrees_[end];
    }
    links_.push_back(link);
    parts_.push_back(part);
  }

  void bypass(std::uint32_t node) {
    std::vector<std::size_t>& pair = links_at_[node];
    std::erase_if(pair, [&](std::size_t link) { return parts_[link] == never_fails; });
    const model::Link a = links_[pair[0]];
    const model::Link b = links_[pair[1]];
    const std::uint32_t before = a.from == node ? a.to : a.from;
    const std::uint32_t after = b.from == node ? b.to : b.from;
    const auto leads = [](model::Link link, std::uint32_t from) {
      return !link.one_way || link.from == from;
    };
    const bool forward = leads(a, before) && leads(b, node);
    const bool backward = leads(b, after) && leads(a, node);
    if (before == after || (!forward && !backward)) return;

    Part part = never_fails;
    if (!nodes_[node].is_terminal) {
      part = join_->series(parts_[pair[0]], parts_[pair[1]]);
      if (nodes_[node].part != never_fails) part = join_->series(part, nodes_[node].part);
    } else if (join_->through_terminal && forward && backward && nodes_[before].is_terminal &&
               nodes_[after].is_terminal) {
      part = join_->through_terminal(parts_[pair[0]], parts_[pair[1]]);
    } else {
      return;
    }
    parts_[pair[0]] = parts_[pair[1]] = never_fails;
    degrees_[node] = 0;
    for (const std::uint32_t end : {before, after}) {
      --degrees_[end];
      waiting_.push_back(end);
    }
    add({forward ? before : after, forward ? after : before, forward != backward}, part);
  }

  std::vector<BlockNode> nodes_;
  const Joiners* join_;
  /// A link that is gone has the part never_fails.
  std::vector<model::Link> links_;
  std::vector<Part> parts_;
  std::vector<std::vector<std::size_t>> links_at_;
  std::vector<std::uint32_t> degrees_;
  std::map<std::tuple<std::uint32_t, std::uint32_t, bool>, std::size_t> by_ends_;
  std::vector<std::uint32_t> waiting_;
};

void reduce_blocks(Blocks& network, const Joiners& join, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  std::vector<Block> left;
  for (const Block& block : network.blocks) {
    Block reduced = BlockReducer(block, join).run(pulse);
    if (reduced.links.size() == 1) {
      network.vital.push_back(reduced.parts[0]);
    } else {
      left.push_back(std::move(reduced));
    }
  }
  network.blocks = std::move(left);
}

}  // namespace

GroupedNetwork reduce(const model::Network& network, const numeric::Context& context) {
  GroupedNetwork reduced = {split_into_blocks(network, context), network.components()};
  // A group takes over the members of one of its own kind, so that a chain is one group.
  const auto joiner = [&](bool in_series) {
    return [&reduced, in_series](Part a, Part b) {
      std::vector<Part> members;
      for (const Part part : {a, b}) {
        std::vector<Part> more = {part};
        if (part >= reduced.first_group) {
          Group& group = reduced.groups[part - reduced.first_group];
          if (group.in_series == in_series) more = std::exchange(group.members, {});
        }
        if (more.size() > members.size()) std::swap(more, members);
        members.insert(members.end(), more.begin(), more.end());
      }
      reduced.groups.push_back({in_series, std::move(members)});
      return static_cast<Part>(reduced.first_group + reduced.groups.size() - 1);
    };
  };
  reduce_blocks(reduced, {joiner(true), joiner(false)}, context);
  return reduced;
}

WeighedNetwork reduce(const model::Network& network, const model::Chances& chances,
                      const numeric::Context& context) {
  WeighedNetwork reduced = {split_into_blocks(network, context)};
  std::vector<model::Chance>& of = reduced.chances;
  for (Part part = 0; part < network.components(); ++part) of.push_back(chances[part]);
  const auto add = [&](const model::Chance& chance) {
    of.push_back(chance);
    return static_cast<Part>(of.size() - 1);
  };
  const auto through_terminal = [&](Part first, Part second) {
    const model::Chance a = of[first];
    const model::Chance b = of[second];
    const model::Chance either = in_parallel(a, b);
    reduced.vital.push_back(add(either));
    if (either.working.is_zero()) return add(either);
    return add({(a.failed * b.working + a.working * b.failed) / either.working,
                a.working * b.working / either.working});
  };
  reduce_blocks(reduced,
                {[&](Part a, Part b) { return add(in_series(of[a], of[b])); },
                 [&](Part a, Part b) { return add(in_parallel(of[a], of[b])); }, through_terminal},
                context);
  return reduced;
}

}  // namespace multicut::network
