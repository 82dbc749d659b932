#include "diagram/cutoff/witness.hpp"

#include <algorithm>

#include "diagram/cutoff/cutoff_builder.hpp"
#include "diagram/list/list.hpp"
#include "diagram/rewrite/passes.hpp"
#include "diagram/rewrite/tree_writer.hpp"

namespace multicut::diagram {
namespace {

// A minimal cut with more members than this is beyond any search by size.
constexpr int largest_sought_cut = 32;

bool is_top_true(const model::FaultTree& tree, std::span<const model::Component> failed) {
  std::vector<bool> components(component_range(tree));
  for (const model::Component component : failed) components[component] = true;
  std::vector<bool> gates;
  for (const model::Gate& gate : tree.gates) {
    const auto is_true = [&](const model::Input& input) {
      return (input.is_gate ? gates : components)[input.index] != input.negated;
    };
    gates.push_back(std::ranges::count_if(gate.inputs, is_true) >= gate.threshold);
  }
  return gates.back();
}

std::optional<model::ComponentSet> smallest_cut(const model::FaultTree& tree, std::uint64_t work,
                                                const numeric::Context& context) {
  const model::Chances even(Chance::of(0.5));
  for (int size = 1; size <= largest_sought_cut; ++size) {
    const auto cuts =
        CutoffBuilder(tree, even, {.cutoff = std::ldexp(1, -size), .spare_work = 0}, context)
            .advance(work, context);
    if (!cuts) break;
    if (cuts->sets.root == 0) continue;
    model::SetCollector first;
    list_of(cuts->sets)->walk(0, 1, first, context);
    return first.sets.front();
  }
  return {};
}

}  // namespace

std::optional<Witness> look_for_incoherence(const model::FaultTree& given, std::uint64_t work,
                                            const numeric::Context& context) {
  const model::FaultTree tree = normalise(given, context);
  if (!has_negations(tree)) return {};
  const std::optional<model::ComponentSet> cut = smallest_cut(tree, work, context);
  if (!cut) return {};
  std::vector<model::Component> failures = *cut;
  std::vector<bool> is_listed(component_range(tree));
  for (const model::Component member : *cut) is_listed[member] = true;
  for (const model::Gate& gate : tree.gates) {
    for (const model::Input& input : gate.inputs) {
      if (!input.negated || is_listed[input.index]) continue;
      is_listed[input.index] = true;
      failures.push_back(input.index);
    }
  }
  if (is_top_true(tree, failures)) return {};
  std::size_t failing = cut->size();
  for (std::size_t working = failures.size(); failing + 1 < working;) {
    context.check();
    const std::size_t middle = (failing + working) / 2;
    (is_top_true(tree, std::span(failures).first(middle)) ? failing : working) = middle;
  }
  // Most of the failures on the way play no part.
  const model::Component restoring = failures[failing];
  failures.resize(failing);
  for (std::size_t at = failing; at-- > cut->size();) {
    context.check();
    std::vector<model::Component> fewer = failures;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
    if (!is_top_true(tree, fewer)) continue;
    fewer.push_back(restoring);
    if (!is_top_true(tree, fewer))
      failures.erase(failures.begin() + static_cast<std::ptrdiff_t>(at));
  }
  std::ranges::sort(failures);
  return Witness{failures, restoring};
}

}  // namespace multicut::diagram
