// The frontier method. The frontier is the nodes that have links both read and still to come, and
// a state says which of them the working links so far connect, and which of those blocks hold a
// terminal.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "diagram/direct/direct.hpp"
#include "diagram/direct/frontier.hpp"
#include "diagram/direct/link_order.hpp"

namespace multicut::diagram {
namespace {

/// Each node keeps one byte of the state, its slot, while it is on the frontier. The byte is its
/// block's label: 1 + the slot of the member that leaves last, plus `holds_terminal`. So equal
/// partitions have equal bytes, and a block ends when the node that it is named after leaves.
class FrontierSweep final : public Sweep {
 public:
  /// `links` connect all the terminals, and none is a loop.
  FrontierSweep(const model::Network& network, std::span<const model::Component> links,
                const std::vector<bool>& is_terminal) {
    std::vector<std::uint32_t> leaves_at(network.nodes);
    for (std::uint32_t end = 0; end < 2 * links.size(); ++end) {
      leaves_at[node_at(network.links[links[end / 2]], end)] = end;
    }
    std::vector<std::optional<Label>> slots(network.nodes);
    std::vector<std::uint32_t> holders_leave_at;  // by slot
    auto terminals_to_come = std::ranges::count(is_terminal, true);
    for (std::uint32_t end = 0; end < 2 * links.size(); ++end) {
      const std::uint32_t node = node_at(network.links[links[end / 2]], end);
      if (end % 2 == 0) steps_.emplace_back();
      Step& step = steps_.back();
      End& here = step.ends[end % 2];
      if (!slots[node]) {
        slots[node] = take_slot(holders_leave_at, end / 2 * 2, leaves_at[node]);
        here.first_label = *slots[node] + 1 + (is_terminal[node] ? holds_terminal : 0);
        terminals_to_come -= is_terminal[node] ? 1 : 0;
      }
      here.slot = *slots[node];
      here.leaves = leaves_at[node] == end;
      step.holders_leave_at = holders_leave_at;
      step.all_terminals_seen = terminals_to_come == 0;
    }
    bytes_ = (holders_leave_at.size() + vector_bytes - 1) / vector_bytes * vector_bytes;
  }

  [[nodiscard]] std::size_t state_words() const override { return bytes_ / sizeof(std::uint32_t); }

  Verdict read(std::uint32_t position, bool failed, std::span<std::uint32_t> state) const override {
    auto* const labels = reinterpret_cast<Label*>(state.data());
    const Step& step = steps_[position];
    for (const End& end : step.ends) labels[end.slot] |= end.first_label;
    const Label a = labels[step.ends[0].slot];
    const Label b = labels[step.ends[1].slot];
    if (!failed && a != b) {
      const bool a_lasts = step.holders_leave_at[slot_of(a)] > step.holders_leave_at[slot_of(b)];
      const Label merged = (a_lasts ? a : b) | ((a | b) & holds_terminal);
      relabel(labels, a, b, merged);
      const auto apart = [&](Label label) { return label >= holds_terminal && label != merged; };
      if (step.all_terminals_seen && std::none_of(labels, labels + bytes_, apart)) {
        return Verdict::works;
      }
    }
    for (const End& end : step.ends) {
      if (!end.leaves) continue;
      if (labels[end.slot] == end.slot + 1 + holds_terminal) return Verdict::failed;
      labels[end.slot] = 0;
    }
    return Verdict::open;
  }

 private:
  using Label = unsigned char;
  static constexpr Label holds_terminal = 128;
  static constexpr std::size_t vector_bytes = 16;

  struct End {
    Label slot = 0;
    /// Zero unless this is the node's first link.
    Label first_label = 0;
    bool leaves = false;
  };
  struct Step {
    std::array<End, 2> ends;
    bool all_terminals_seen = false;
    /// By slot. Time is counted in ends of links.
    std::vector<std::uint32_t> holders_leave_at;
  };

  static std::uint32_t node_at(model::Link link, std::uint32_t end) {
    return end % 2 == 0 ? link.from : link.to;
  }
  static std::size_t slot_of(Label label) { return label % holds_terminal - 1; }

  static Label take_slot(std::vector<std::uint32_t>& holders_leave_at, std::uint32_t now,
                         std::uint32_t until) {
    const auto slot = static_cast<std::size_t>(
        std::ranges::find_if(holders_leave_at, [&](auto time) { return time < now; }) -
        holders_leave_at.begin());
    if (slot + 1 == holds_terminal) {
      throw InputError(fmt::format(
          "the network is too tightly meshed for an exact answer: the best sweep found has to "
          "keep more than {} nodes open at once; analyse a part of it",
          slot));
    }
    if (slot == holders_leave_at.size()) holders_leave_at.emplace_back();
    holders_leave_at[slot] = until;
    return static_cast<Label>(slot);
  }

  void relabel(Label* labels, Label a, Label b, Label merged) const {
    for (Label* const last = labels + bytes_; labels != last; labels += vector_bytes) {
      for (std::size_t j = 0; j < vector_bytes; ++j) {
        labels[j] = labels[j] == a || labels[j] == b ? merged : labels[j];
      }
    }
  }

  std::vector<Step> steps_;
  std::size_t bytes_ = 0;
};

}  // namespace

StructureDiagram structure_of(const model::Network& network, const numeric::Context& context) {
  std::vector<bool> is_terminal(network.nodes);
  for (const std::uint32_t terminal : network.terminals) is_terminal[terminal] = true;
  StructureDiagram diagram;
  if (std::ranges::count(is_terminal, true) >= 2) {
    const std::vector<model::Component> links = link_order(network, network.terminals[0], context);
    std::vector<bool> reached(network.nodes);
    for (const model::Component link : links) {
      reached[network.links[link].from] = reached[network.links[link].to] = true;
    }
    if (std::ranges::all_of(network.terminals, [&](std::uint32_t node) { return reached[node]; })) {
      diagram = build_by_sweep(FrontierSweep(network, links, is_terminal), links, context);
    } else {
      diagram.root = static_cast<std::uint32_t>(Verdict::failed);
    }
  }
  std::vector<bool> swept(network.links.size());
  for (const model::Component link : diagram.order) swept[link] = true;
  for (model::Component link = 0; link < swept.size(); ++link) {
    if (!swept[link]) diagram.order.push_back(link);
  }
  return diagram;
}

}  // namespace multicut::diagram
