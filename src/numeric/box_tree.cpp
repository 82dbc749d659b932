#include "numeric/box_tree.hpp"

#include <algorithm>
#include <numeric>

namespace multicut::numeric {

BoxTree::BoxTree(std::span<const std::uint64_t> points, std::size_t axes, Pulse& pulse)
    : order(points.size() / axes), boxes{{0, static_cast<std::uint32_t>(order.size())}} {
  // So few points are compared sooner than two more boxes are.
  constexpr std::uint32_t largest_leaf = 8;
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t index = 0; index < boxes.size(); ++index) {
    Box box = boxes[index];
    const auto members = std::span(order).subspan(box.first, box.last - box.first);
    if (members.size() <= largest_leaf) continue;
    const auto along = [&](std::size_t axis) {
      return [&, axis](std::uint32_t point) { return points[point * axes + axis]; };
    };
    std::uint64_t widest = 0;
    for (std::uint32_t axis = 0; axis < axes; ++axis) {
      pulse(std::ssize(members));
      const auto [low, high] = std::ranges::minmax(members, {}, along(axis));
      const std::uint64_t spread = along(axis)(high) - along(axis)(low);
      if (spread > widest) box.axis = axis;
      widest = std::max(widest, spread);
    }
    const auto half = static_cast<std::uint32_t>(members.size() / 2);
    std::ranges::nth_element(members, members.begin() + half, {}, along(box.axis));
    box.middle = along(box.axis)(members[half]);
    box.halves = static_cast<std::uint32_t>(boxes.size());
    boxes[index] = box;
    boxes.push_back({box.first, box.first + half});
    boxes.push_back({box.first + half, box.last});
  }
}

}  // namespace multicut::numeric
