// The minimal cuts of a network are those of its blocks and its vital parts, with a cut of each
// group put in for the group. A block of bonds is swept straight into a ZDD. For any other, the
// cuts are the minimal states of its BDD.
//
// With a cut-off, a state that no likely set of failures leads to is not followed. The diagram is
// then right for all likely sets, and whether a set is a minimal cut depends only on its subsets,
// which are likely too. What else it holds is below the cut-off, and is filtered out.
#include <algorithm>

#include "diagram/direct/block_sweep.hpp"
#include "diagram/direct/frontier.hpp"
#include "diagram/direct/network.hpp"
#include "diagram/engine/cuts.hpp"
#include "diagram/engine/module.hpp"
#include "diagram/fold/exact_counts.hpp"
#include "diagram/interval/tails.hpp"
#include "network/carry.hpp"
#include "network/reduction.hpp"

namespace multicut::diagram {
namespace {

// A sweep above a cut-off has few states whatever the order, so the search is kept short.
constexpr double states_above_a_cutoff = 4e6;

bool has_only_bonds(const network::Block& block) {
  return !block.is_directed() && !block.has_failing_nodes();
}

class CutWriter {
 public:
  CutWriter(const model::Network& network, const numeric::Context& context)
      : reduced_(network::reduce(network, context)), context_(&context) {
    for (model::Component part = 0; part < reduced_.first_group; ++part)
      elements_.push_back({part});
  }

  /// Before write(): only the cuts that reach this cut-off are needed.
  void limit_to(const model::Chances& chances, const Cutoff& cutoff) {
    cutoff_ = cutoff;
    for (model::Component part = 0; part < reduced_.first_group; ++part)
      odds_.push_back({cutoff.rarity_of(chances[part].failed), chances[part].failed});
    for (const auto& [in_series, members] : reduced_.groups) {
      FailureOdds group = in_series ? FailureOdds{cutoff.too_rare(), 0} : FailureOdds{0, 1};
      for (const network::Part member : members) {
        const auto [rarity, sum] = odds_[member];
        group = in_series ? FailureOdds{std::min(group.rarity, rarity), group.sum + sum}
                          : FailureOdds{cutoff.joint(group.rarity, rarity), group.sum * sum};
      }
      odds_.push_back(group);
    }
  }

  FilteredSets write() && {
    if (reduced_.is_cut_off) return {{.root = 1}, 0};
    for (const auto& [in_series, members] : reduced_.groups)
      elements_.push_back({add_chain(elements_of(members), in_series), true});
    std::vector<SetDiagram::Element> top = elements_of(reduced_.vital);
    for (const network::Block& block : reduced_.blocks) {
      if (const std::uint32_t family = add_block(block); family != 0) top.push_back({family, true});
    }
    sets_.root = top.size() == 1 && top[0].is_family ? top[0].index : add_chain(top, true);
    return {std::move(sets_), unfollowed_};
  }

 private:
  [[nodiscard]] std::vector<SetDiagram::Element> elements_of(
      const std::vector<network::Part>& parts) const {
    std::vector<SetDiagram::Element> elements;
    elements.reserve(parts.size());
    for (const network::Part part : parts) elements.push_back(elements_[part]);
    return elements;
  }

  // Returns the number of the first.
  std::uint32_t add_elements(const std::vector<SetDiagram::Element>& elements) {
    sets_.elements.insert(sets_.elements.end(), elements.begin(), elements.end());
    return static_cast<std::uint32_t>(sets_.elements.size() - elements.size());
  }

  // The sets of any one of the elements, or else of all of them together.
  std::uint32_t add_chain(const std::vector<SetDiagram::Element>& elements, bool any) {
    const std::uint32_t first = add_elements(elements);
    std::uint32_t family = any ? 0 : 1;
    for (auto j = static_cast<std::uint32_t>(elements.size()); j-- > 0;) {
      sets_.nodes.push_back({first + j, any ? family : 0, any ? 1 : family});
      family = static_cast<std::uint32_t>(sets_.nodes.size() + 1);
    }
    return family;
  }

  std::uint32_t add_block(const network::Block& block) {
    const bool bonds = has_only_bonds(block);
    const auto machine =
        machine_for(block, bonds ? network::bond_machine : network::structure_machine,
                    cutoff_ ? states_above_a_cutoff : most_sweep_nodes, *context_);
    const std::vector<model::Component> parts = parts_in_order(*machine);
    SweepOptions options = {.makes_family = bonds, .cutoff = cutoff_, .unfollowed = &unfollowed_};
    for (std::size_t j = 0; cutoff_ && j < parts.size(); ++j)
      options.odds.push_back(odds_[parts[j]]);
    const StructureDiagram swept = build_by_sweep(*machine, parts, *context_, options);

    const std::uint32_t first = add_elements(elements_of(parts));
    const auto before = static_cast<std::uint32_t>(sets_.nodes.size());
    const auto moved = [&](std::uint32_t reference) {
      return reference < 2 ? reference : reference + before;
    };
    const auto add_nodes = [&](const auto& nodes) {
      if (before + nodes.size() > most_sweep_nodes)
        throw Stopped(StopReason::memory, "a diagram outgrew 2^31 nodes");
      context_->admit(static_cast<double>(before + nodes.size()) * sizeof(SetDiagram::Node));
      for (const auto& [position, without, with] : nodes)
        sets_.nodes.push_back({first + position, moved(without), moved(with)});
    };
    if (bonds) {
      add_nodes(swept.nodes);
      return moved(swept.root);
    }
    const Diagram cuts = minimal_cuts(module_of(swept, 0, *context_).diagram, *context_);
    add_nodes(std::span(cuts.nodes).subspan(2));
    return moved(cuts.root);
  }

  network::GroupedNetwork reduced_;
  const numeric::Context* context_;
  std::optional<Cutoff> cutoff_;
  /// These two are by Part.
  std::vector<FailureOdds> odds_;
  std::vector<SetDiagram::Element> elements_;
  SetDiagram sets_;
  Real unfollowed_;
};

}  // namespace

SetDiagram cuts_of(const model::Network& network, const numeric::Context& context) {
  return CutWriter(network, context).write().sets;
}

FilteredSets cuts_above(const model::Network& network, const model::Chances& chances,
                        const Real& cutoff, const numeric::Context& context) {
  CutWriter writer(network, context);
  writer.limit_to(chances, Cutoff(cutoff));
  const FilteredSets swept = std::move(writer).write();
  FilteredSets filtered = above_cutoff(swept.sets, chances, cutoff, context);
  // Each state takes part in a few roundings, and there are no more states than 2^31.
  filtered.left_out = widened({0, filtered.left_out + swept.left_out}, 4 * most_sweep_nodes).high;
  return filtered;
}

std::optional<Integer> count_bonds(const model::Network& network, const numeric::Context& context) {
  const network::GroupedNetwork reduced = network::reduce(network, context);
  if (reduced.is_cut_off) return 1;
  if (!std::ranges::all_of(reduced.blocks, has_only_bonds)) return {};
  // The number of cuts of each part.
  std::vector<numeric::DoubleWord> ways(reduced.first_group, 1);
  for (const auto& [in_series, members] : reduced.groups) {
    numeric::DoubleWord own = in_series ? 0 : 1;
    for (const network::Part member : members) {
      if (in_series ? __builtin_add_overflow(own, ways[member], &own)
                    : __builtin_mul_overflow(own, ways[member], &own)) {
        return {};
      }
    }
    ways.push_back(own);
  }
  Integer count;
  for (const network::Part part : reduced.vital) count += widened(ways[part]);
  for (const network::Block& block : reduced.blocks) {
    const auto machine = machine_for(block, network::bond_machine, most_sweep_nodes, context);
    const auto bonds = network::count_failing_runs(*machine, ways, context);
    if (!bonds) return {};
    count += widened(*bonds);
  }
  return count;
}

}  // namespace multicut::diagram
