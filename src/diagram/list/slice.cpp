// From a SetDiagram to a Circuit of some sizes only. Each node becomes one family for each size
// that it has and that the root can use:
//     F[s] = without[s] + sum over t of element[t] * with[s - t].
// So the circuit has at most (nodes x sizes) parts, times the sizes of any nested family.
#include <algorithm>
#include <limits>

#include "diagram/fold/set_fold.hpp"
#include "diagram/list/circuit.hpp"

namespace multicut::diagram {
namespace {

/// The sizes fewest ... most; none by default.
struct SizeRange {
  std::uint32_t fewest = std::numeric_limits<std::uint32_t>::max();
  std::uint32_t most = 0;

  [[nodiscard]] bool empty() const { return fewest > most; }
  [[nodiscard]] SizeRange clipped(std::int64_t low, std::int64_t high) const {
    low = std::max<std::int64_t>(low, fewest);
    high = std::min<std::int64_t>(high, most);
    if (low > high) return {};
    return {static_cast<std::uint32_t>(low), static_cast<std::uint32_t>(high)};
  }
  void include(SizeRange other) {
    fewest = std::min(fewest, other.fewest);
    most = std::max(most, other.most);
  }
  /// The sizes here that make one of `sums` with one of `others`.
  [[nodiscard]] SizeRange completing(SizeRange others, SizeRange sums) const {
    return clipped(std::int64_t{sums.fewest} - others.most,
                   std::int64_t{sums.most} - others.fewest);
  }
};

constexpr SizeRange size_of_component{1, 1};

std::vector<SizeRange> sizes_by_reference(const SetDiagram& sets, const numeric::Context& context) {
  return fold_sets(
      sets, SizeRange{0, 0}, [](model::Component) { return size_of_component; },
      [](SizeRange sizes, SizeRange element, SizeRange with) {
        if (element.empty() || with.empty()) return sizes;
        sizes.include({element.fewest + with.fewest, element.most + with.most});
        return sizes;
      },
      context);
}

/// Narrows each reference's sizes to those that can be part of a set with one of `wanted`.
std::vector<SizeRange> sizes_needed(const SetDiagram& sets, const std::vector<SizeRange>& sizes,
                                    SizeRange wanted, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  context.admit(static_cast<double>(sizes.size()) * sizeof(SizeRange));
  std::vector<SizeRange> needed(sizes.size());
  needed[sets.root] = wanted;
  for (std::size_t reference = sizes.size(); reference-- > 2;) {
    pulse();
    const SizeRange here = needed[reference];
    if (here.empty()) continue;
    const SetDiagram::Node node = sets.nodes[reference - 2];
    const auto [index, is_family] = sets.elements[node.element];
    needed[node.without].include(sizes[node.without].clipped(here.fewest, here.most));
    needed[node.with].include(
        sizes[node.with].completing(is_family ? sizes[index] : size_of_component, here));
    if (is_family) needed[index].include(sizes[index].completing(sizes[node.with], here));
  }
  return needed;
}

class Slicer {
 public:
  Slicer(const SetDiagram& sets, const numeric::Context& context)
      : sets_(sets), context_(context), pulse_(context), leaves_(sets.elements.size()) {
    auto& components = circuit_.components;
    for (const auto element : sets.elements) {
      if (!element.is_family) components.push_back(element.index);
    }
    std::ranges::sort(components);
    components.erase(std::unique(components.begin(), components.end()), components.end());
    for (std::size_t j = 0; j < leaves_.size(); ++j) {
      const auto found = std::ranges::lower_bound(components, sets.elements[j].index);
      leaves_[j] = Circuit::first_leaf + static_cast<std::uint32_t>(found - components.begin());
    }
  }

  Circuit all_sizes() && {
    std::vector<std::uint32_t> images{0, 1};
    for (const SetDiagram::Node node : sets_.nodes) {
      const auto [index, is_family] = sets_.elements[node.element];
      const std::uint32_t element = is_family ? images[index] : leaves_[node.element];
      images.push_back(add(element, images[node.with], images[node.without]));
    }
    return finished(images[sets_.root]);
  }

  Circuit some_sizes(std::vector<SizeRange> needed) && {
    needed_ = std::move(needed);
    context_.admit(static_cast<double>(needed_.size()) * sizeof(std::size_t));
    starts_.reserve(needed_.size());
    std::size_t total = 0;
    for (const SizeRange range : needed_) {
      starts_.push_back(total);
      if (!range.empty()) total += range.most - range.fewest + 1;
    }
    context_.admit(static_cast<double>(total) * sizeof(std::uint32_t));
    images_.reserve(total);
    if (!needed_[1].empty()) images_.push_back(1);
    for (std::size_t reference = 2; reference < needed_.size(); ++reference) {
      pulse_();
      for (auto size = needed_[reference].fewest; size <= needed_[reference].most; ++size) {
        images_.push_back(family_of_size(sets_.nodes[reference - 2], size));
      }
    }
    std::uint32_t root = 0;
    for (auto size = needed_[sets_.root].fewest; size <= needed_[sets_.root].most; ++size) {
      root = add(image(sets_.root, size), 1, root);
    }
    return finished(root);
  }

 private:
  std::uint32_t add(std::uint32_t left, std::uint32_t right, std::uint32_t rest) {
    pulse_();
    return circuit_.add(left, right, rest, context_);
  }

  [[nodiscard]] std::uint32_t image(std::uint32_t reference, std::uint32_t size) const {
    const SizeRange range = needed_[reference];
    if (size < range.fewest || size > range.most) return 0;
    return images_[starts_[reference] + size - range.fewest];
  }

  std::uint32_t family_of_size(SetDiagram::Node node, std::uint32_t size) {
    const auto [index, is_family] = sets_.elements[node.element];
    const SizeRange parts = (is_family ? needed_[index] : size_of_component)
                                .completing(needed_[node.with], {size, size});
    std::uint32_t family = image(node.without, size);
    for (std::uint32_t part = parts.fewest; part <= parts.most; ++part) {
      const std::uint32_t element = is_family ? image(index, part) : leaves_[node.element];
      family = add(element, image(node.with, size - part), family);
    }
    return family;
  }

  Circuit finished(std::uint32_t root) {
    circuit_.root = root;
    circuit_.trim(context_);
    return std::move(circuit_);
  }

  const SetDiagram& sets_;
  const numeric::Context& context_;
  numeric::Pulse pulse_;
  Circuit circuit_;
  std::vector<std::uint32_t> leaves_;  // by element, where it is a component
  std::vector<SizeRange> needed_;
  std::vector<std::size_t> starts_;    // into images_
  std::vector<std::uint32_t> images_;  // by reference, then size
};

}  // namespace

Circuit slice(const SetDiagram& sets, std::uint64_t fewest, std::uint64_t most,
              const numeric::Context& context) {
  const std::vector<SizeRange> sizes = sizes_by_reference(sets, context);
  const SizeRange all = sizes[sets.root];
  if (fewest <= all.fewest && all.most <= most) return Slicer(sets, context).all_sizes();
  const SizeRange wanted =
      all.clipped(static_cast<std::int64_t>(fewest),
                  static_cast<std::int64_t>(std::min<std::uint64_t>(most, all.most)));
  return Slicer(sets, context).some_sizes(sizes_needed(sets, sizes, wanted, context));
}

}  // namespace multicut::diagram
