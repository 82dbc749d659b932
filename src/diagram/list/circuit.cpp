#include "diagram/list/circuit.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "diagram/fold/exact_counts.hpp"

namespace multicut::diagram {
namespace {

/// An empty circuit with the same leaves, and room for one more of the same size.
Circuit with_leaves_of(const Circuit& circuit, const numeric::Context& context) {
  context.admit(static_cast<double>(circuit.references()) * 3 * sizeof(Circuit::Node));
  Circuit result{circuit.components, {}, 0};
  result.nodes.reserve(circuit.nodes.size());
  return result;
}

/// Each of the circuit's references, mapped to itself; the first `leaves` leaves to nothing.
std::vector<std::uint32_t> images_without(const Circuit& circuit, std::size_t leaves) {
  std::vector<std::uint32_t> images(circuit.references());
  std::iota(images.begin(), images.begin() + circuit.first_node(), 0);
  std::fill_n(images.begin() + Circuit::first_leaf, leaves, 0);
  return images;
}

/// Hits(l * r + rest) = Hits(l) * r + Misses(l) * Hits(r) + Hits(rest). With `strip`, the
/// components that are hit are left out of the sets.
Circuit hitting(const Circuit& circuit, std::size_t leaves, bool strip,
                const numeric::Context& context) {
  numeric::Pulse pulse(context);
  Circuit result = with_leaves_of(circuit, context);
  result.nodes = circuit.nodes;
  std::vector<std::uint32_t> misses = images_without(circuit, leaves);
  std::vector<std::uint32_t> hits(circuit.references());
  for (std::uint32_t leaf = Circuit::first_leaf; leaf < Circuit::first_leaf + leaves; ++leaf) {
    hits[leaf] = strip ? 1 : leaf;
  }
  std::uint32_t reference = circuit.first_node();
  for (const auto [left, right, rest] : circuit.nodes) {
    pulse();
    if ((hits[left] | hits[right] | hits[rest]) == 0) {
      misses[reference] = reference;
    } else {
      misses[reference] = result.add(misses[left], misses[right], misses[rest], context);
      const std::uint32_t later = result.add(misses[left], hits[right], hits[rest], context);
      hits[reference] = result.add(hits[left], right, later, context);
    }
    ++reference;
  }
  result.root = hits[circuit.root];
  result.trim(context);
  return result;
}

}  // namespace

void Circuit::grow(const numeric::Context& context) {
  const std::size_t room = std::numeric_limits<std::uint32_t>::max() - references();
  if (room == 0) throw Stopped(StopReason::memory, "a list needs more than 2^32 nodes");
  const std::size_t capacity = nodes.size() + std::min(room, nodes.size() + 64);
  context.admit(static_cast<double>(capacity) * sizeof(Node));
  nodes.reserve(capacity);
}

void Circuit::trim(const numeric::Context& context) {
  numeric::Pulse pulse(context);
  const std::uint32_t old_first_node = first_node();
  context.admit(static_cast<double>(references()) * sizeof(std::uint32_t));
  // First a mark, then the new reference.
  std::vector<std::uint32_t> images(references());
  images[root] = 1;
  for (std::size_t index = nodes.size(); index-- > 0;) {
    pulse();
    if (images[old_first_node + index] == 0) continue;
    images[nodes[index].left] = images[nodes[index].right] = images[nodes[index].rest] = 1;
  }
  images[0] = 0;
  images[1] = 1;
  std::uint32_t next = first_leaf;
  for (std::uint32_t leaf = first_leaf; leaf < old_first_node; ++leaf) {
    if (images[leaf] == 0) continue;
    components[next - first_leaf] = components[leaf - first_leaf];
    images[leaf] = next++;
  }
  components.resize(next - first_leaf);
  const std::uint32_t new_first_node = next;
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    pulse();
    if (images[old_first_node + index] == 0) continue;
    const Node node = nodes[index];
    nodes[next - new_first_node] = {images[node.left], images[node.right], images[node.rest]};
    images[old_first_node + index] = next++;
  }
  nodes.resize(next - new_first_node);
  nodes.shrink_to_fit();
  root = images[root];
}

SetDiagram sets_of(const Circuit& circuit, const numeric::Context& context) {
  context.admit(static_cast<double>(circuit.references()) *
                (sizeof(SetDiagram::Node) + sizeof(SetDiagram::Element)));
  SetDiagram sets{{}, {}, circuit.root};
  sets.elements.resize(circuit.references() - Circuit::first_leaf);
  const auto add = [&](SetDiagram::Element element, std::uint32_t without, std::uint32_t with) {
    const auto position = static_cast<std::uint32_t>(sets.elements.size() - 1 - sets.nodes.size());
    sets.elements[position] = element;
    sets.nodes.push_back({position, without, with});
  };
  for (const model::Component component : circuit.components) add({component}, 0, 1);
  for (const auto [left, right, rest] : circuit.nodes) add({left, true}, rest, right);
  return sets;
}

Integer count_meeting(const Circuit& circuit, const Integer& total, std::size_t leaves,
                      const numeric::Context& context) {
  const Integer avoiding = with_counts_up_to(total, [&]<class Count>(const Count& one) {
    numeric::Pulse pulse(context);
    context.admit(static_cast<double>(circuit.references()) * sizeof(Count));
    std::vector<Count> counts(circuit.references());
    counts[1] = one;
    auto next = counts.begin() + circuit.first_node();
    std::fill(counts.begin() + Circuit::first_leaf + static_cast<std::ptrdiff_t>(leaves), next,
              one);
    for (const auto [left, right, rest] : circuit.nodes) {
      pulse();
      *next++ = counts[left] * counts[right] + counts[rest];
    }
    return widened(counts[circuit.root]);
  });
  return total - avoiding;
}

Circuit meeting(const Circuit& circuit, std::size_t leaves, const numeric::Context& context) {
  return hitting(circuit, leaves, false, context);
}

Circuit beyond_first(const Circuit& circuit, const numeric::Context& context) {
  return hitting(circuit, 1, true, context);
}

Circuit avoiding(const Circuit& circuit, std::size_t leaves, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  Circuit result = with_leaves_of(circuit, context);
  std::vector<std::uint32_t> images = images_without(circuit, leaves);
  std::uint32_t reference = circuit.first_node();
  for (const auto [left, right, rest] : circuit.nodes) {
    pulse();
    images[reference++] = result.add(images[left], images[right], images[rest], context);
  }
  result.root = images[circuit.root];
  result.trim(context);
  return result;
}

}  // namespace multicut::diagram
