// Topological order without recursion, for gates and for expressions.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "numeric/context.hpp"

namespace multicut::model {

/// The nodes that `roots` reach, each after its children, except along the edges that close a
/// cycle. `child(node, j)` is the j-th child or nothing. `on_cycle` gets the nodes of each cycle,
/// in order.
template <class Child, class OnCycle>
std::vector<std::uint32_t> children_first(std::size_t nodes, std::span<const std::uint32_t> roots,
                                          Child child, OnCycle on_cycle,
                                          const numeric::Context& context) {
  numeric::Pulse pulse(context);
  constexpr std::uint32_t unseen = UINT32_MAX;
  constexpr std::uint32_t finished = UINT32_MAX - 1;
  std::vector<std::uint32_t> depth(nodes, unseen);
  std::vector<std::uint32_t> order;
  std::vector<std::uint32_t> path;
  std::vector<std::size_t> children_done;
  const auto enter = [&](std::uint32_t node) {
    if (depth[node] == unseen) {
      depth[node] = static_cast<std::uint32_t>(path.size());
      path.push_back(node);
      children_done.push_back(0);
    } else if (depth[node] != finished) {
      on_cycle(std::span<const std::uint32_t>(path).subspan(depth[node]));
    }
  };
  for (const std::uint32_t root : roots) {
    for (enter(root); !path.empty(); pulse()) {
      if (const std::optional<std::uint32_t> next = child(path.back(), children_done.back()++)) {
        enter(*next);
        continue;
      }
      depth[path.back()] = finished;
      order.push_back(path.back());
      path.pop_back();
      children_done.pop_back();
    }
  }
  return order;
}

}  // namespace multicut::model
