#include "diagram/order/portfolio.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "diagram/order/supports.hpp"

namespace multicut::diagram {
namespace {

// The variables as a depth-first walk meets them, when it takes the inputs of least key first.
template <class Key>
Order depth_first(const model::FaultTree& tree, std::size_t variables, const Key& key) {
  Order order;
  std::vector<bool> met(variables + tree.gates.size());
  std::vector<model::Input> waiting{{static_cast<std::uint32_t>(tree.gates.size() - 1), true}};
  while (!waiting.empty()) {
    const model::Input input = waiting.back();
    waiting.pop_back();
    const std::size_t slot = input.index + (input.is_gate ? variables : 0);
    if (met[slot]) continue;
    met[slot] = true;
    if (!input.is_gate) {
      order.push_back(input.index);
      continue;
    }
    const auto& inputs = tree.gates[input.index].inputs;
    const auto added = waiting.insert(waiting.end(), inputs.rbegin(), inputs.rend());
    std::stable_sort(added, waiting.end(), [&](auto& a, auto& b) { return key(a) > key(b); });
  }
  return order;
}

// The variables of later gates come first, which suits long chains.
Order top_down(const model::FaultTree& tree, std::size_t variables) {
  Order order;
  std::vector<bool> met(variables);
  for (const model::Gate& gate : tree.gates) {
    for (const model::Input& input : gate.inputs) {
      if (input.is_gate || met[input.index]) continue;
      met[input.index] = true;
      order.push_back(input.index);
    }
  }
  std::ranges::reverse(order);
  return order;
}

// The sum over the gates of the distance from their first variable to their last.
double total_span(const model::FaultTree& tree, const Order& order) {
  using Span = std::pair<std::uint32_t, std::uint32_t>;
  const Order positions = inverse(order);
  std::vector<Span> spans;
  double total = 0;
  for (const model::Gate& gate : tree.gates) {
    Span span(order.size(), 0);
    for (const model::Input& input : gate.inputs) {
      const auto [first, last] =
          input.is_gate ? spans[input.index] : Span(positions[input.index], positions[input.index]);
      span = {std::min(span.first, first), std::max(span.second, last)};
    }
    spans.push_back(span);
    total += span.second - span.first;
  }
  return total;
}

}  // namespace

Order inverse(const Order& order) {
  Order positions(order.size());
  for (std::uint32_t position = 0; position < order.size(); ++position) {
    positions[order[position]] = position;
  }
  return positions;
}

Order guess_order(const model::FaultTree& tree, std::size_t variables, std::size_t guess,
                  const numeric::Context& context) {
  double inputs = 0;
  std::vector<double> weights;
  std::vector<double> readers(variables + tree.gates.size());
  const auto weight = [&](const model::Input& in) { return in.is_gate ? weights[in.index] : 1.0; };
  const auto fanout = [&](const model::Input& in) -> double& {
    return readers[in.index + (in.is_gate ? variables : 0)];
  };
  for (const model::Gate& gate : tree.gates) {
    double total = 0;
    for (const model::Input& input : gate.inputs) {
      total += weight(input);
      ++fanout(input);
      ++inputs;
    }
    weights.push_back(total);
  }
  // Where following the supports would take too long, more plain walks take their places. It
  // costs the inputs times the variables, and this many steps take about a second.
  constexpr double most_support_work = 2e8;
  if (guess >= 1 && guess <= 3 && inputs * static_cast<double>(variables) <= most_support_work) {
    constexpr std::array pursuits{Pursuit::soon_known, Pursuit::depth_first, Pursuit::nearly_known};
    return follow_supports(tree, variables, pursuits[guess - 1], context);
  }
  if (guess == 1) return top_down(tree, variables);
  if (guess == 2) return depth_first(tree, variables, [&](auto& in) { return in.is_gate ? 1 : 0; });
  if (guess == 3) return depth_first(tree, variables, [&](auto& in) { return in.is_gate ? 0 : 1; });
  if (guess == 4) return depth_first(tree, variables, [&](auto& in) { return -fanout(in); });
  if (guess == 5) return depth_first(tree, variables, [&](auto& in) { return -weight(in); });

  // The first and the last guess. The model's own order goes first if it is plainly the tighter.
  Order natural(variables);
  std::iota(natural.begin(), natural.end(), 0);
  Order light_first = depth_first(tree, variables, weight);
  const bool natural_first = 2 * total_span(tree, natural) < total_span(tree, light_first);
  return natural_first == (guess == 0) ? std::move(natural) : std::move(light_first);
}

}  // namespace multicut::diagram
