#include "formats/cuts/steep_cuts.hpp"

#include "numeric/box_tree.hpp"

namespace multicut::formats {
namespace {

// Beyond this the boxes are halved along few of their axes, and tell little.
constexpr std::size_t most_steep_components = 12;

// Each box has the least level of each component among its cuts.
class SteepCuts {
 public:
  SteepCuts(std::vector<std::uint64_t> levels, std::size_t axes, const numeric::Context& context)
      : pulse_(context),
        axes_(axes),
        levels_(std::move(levels)),
        tree_(levels_, axes, pulse_),
        corners_(tree_.boxes.size() * axes, UINT64_MAX) {
    for (std::size_t index = tree_.boxes.size(); index-- > 0;) {
      const auto lower_to = [&](const std::uint64_t* point) {
        std::uint64_t* const corner = &corners_[index * axes];
        for (std::size_t axis = 0; axis < axes; ++axis) {
          corner[axis] = std::min(corner[axis], point[axis]);
        }
      };
      const numeric::BoxTree::Box& box = tree_.boxes[index];
      if (box.halves != 0) {
        lower_to(&corners_[box.halves * axes]);
        lower_to(&corners_[(box.halves + 1) * axes]);
        continue;
      }
      for (auto place = box.first; place < box.last; ++place) {
        lower_to(&levels_[tree_.order[place] * axes]);
      }
    }
  }

  bool has_divisor(std::size_t cut) {
    const auto divides = [&](const std::uint64_t* point) {
      return std::equal(point, point + axes_, &levels_[cut * axes_], std::less_equal());
    };
    for (open_.assign(1, 0); !open_.empty();) {
      const std::uint32_t index = open_.back();
      open_.pop_back();
      pulse_();
      if (!divides(&corners_[index * axes_])) continue;
      const numeric::BoxTree::Box& box = tree_.boxes[index];
      if (box.halves != 0) {
        open_.push_back(box.halves + 1);
        open_.push_back(box.halves);
        continue;
      }
      for (auto place = box.first; place < box.last; ++place) {
        const std::uint32_t other = tree_.order[place];
        if (other != cut && divides(&levels_[other * axes_])) return true;
      }
    }
    return false;
  }

 private:
  numeric::Pulse pulse_;
  std::size_t axes_;
  std::vector<std::uint64_t> levels_;
  numeric::BoxTree tree_;
  std::vector<std::uint64_t> corners_;
  std::vector<std::uint32_t> open_;
};

}  // namespace

std::optional<std::vector<char>> find_steep_multiples(const std::vector<Cut>& cuts,
                                                      const numeric::Context& context) {
  std::size_t axes = 0;
  for (const Cut& cut : cuts) {
    if (!cut.empty()) axes = std::max(axes, cut.back().component + std::size_t{1});
  }
  if (axes == 0 || axes > most_steep_components) return {};
  context.admit(static_cast<double>(cuts.size() * (axes + 2)) * 2 * sizeof(std::uint64_t));
  std::vector<std::uint64_t> levels(cuts.size() * axes);
  for (std::size_t cut = 0; cut < cuts.size(); ++cut) {
    for (const auto& [component, level] : cuts[cut]) levels[cut * axes + component] = level;
  }
  SteepCuts steep(std::move(levels), axes, context);
  std::vector<char> is_multiple(cuts.size());
  for (std::size_t cut = 0; cut < cuts.size(); ++cut) {
    is_multiple[cut] = static_cast<char>(steep.has_divisor(cut));
  }
  return is_multiple;
}

}  // namespace multicut::formats
