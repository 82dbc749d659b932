// The shape of a k-d tree (Bentley) over points in a few dimensions. Each box is halved along the
// axis on which its points spread most. Users keep what they need of each box, such as its corner.
//
// Building takes n log n looks at each coordinate.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "numeric/context.hpp"

namespace multicut::numeric {

struct BoxTree {
  struct Box {
    /// Its points are order[first ... last - 1].
    std::uint32_t first, last;
    /// The box of its lower half, which that of the upper follows. 0 for a leaf.
    std::uint32_t halves = 0;
    /// The upper half's points have at least `middle` on this axis, and the lower's at most.
    std::uint32_t axis = 0;
    std::uint64_t middle = 0;
  };

  /// `points` holds `axes` >= 1 coordinates for each of one or more points.
  BoxTree(std::span<const std::uint64_t> points, std::size_t axes, Pulse& pulse);

  std::vector<std::uint32_t> order;
  /// The first is the root, and halves come after their box.
  std::vector<Box> boxes;
};

}  // namespace multicut::numeric
