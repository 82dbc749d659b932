#include "network/schedule.hpp"

#include <algorithm>
#include <cmath>

namespace multicut::network {

Schedule::Schedule(const Block& block, const LinkOrder& order) {
  const auto node_at = [&](std::uint32_t time) {
    const model::Link& link = block.links[order[time / 2]];
    return time % 2 == 0 ? link.from : link.to;
  };
  std::vector<std::uint32_t> leaves_at(block.nodes.size());
  std::vector<std::uint32_t> sealed_at(block.nodes.size());
  for (std::uint32_t time = 0; time < 2 * order.size(); ++time) {
    leaves_at[node_at(time)] = time;
    if (time % 2 == 1 || !block.links[order[time / 2]].one_way) sealed_at[node_at(time)] = time;
  }

  std::vector<std::size_t> slot_of(block.nodes.size(), most_slots);
  std::vector<std::uint32_t> holders_leave_at;
  std::vector<std::vector<std::uint32_t>> by_step;
  auto terminals_to_come = std::ranges::count(block.nodes, true, &BlockNode::is_terminal);
  for (std::uint32_t first = 0; first < 2 * order.size(); first += 2) {
    Step link = {.part = block.parts[order[first / 2]],
                 .one_way = block.links[order[first / 2]].one_way};
    for (const std::uint32_t time : {first, first + 1}) {
      const std::uint32_t node = node_at(time);
      const auto [is_terminal, part] = block.nodes[node];
      const bool enters = slot_of[node] == most_slots;
      if (enters) {
        slot_of[node] =
            std::ranges::find_if(holders_leave_at, [&](auto at) { return at < first; }) -
            holders_leave_at.begin();
        if (slot_of[node] == most_slots) {
          steps_.clear();
          return;
        }
        holders_leave_at.resize(std::max(holders_leave_at.size(), slot_of[node] + 1));
        holders_leave_at[slot_of[node]] = leaves_at[node];
        terminals_to_come -= is_terminal ? 1 : 0;
      }
      const auto slot = static_cast<std::uint8_t>(slot_of[node]);
      if (enters && part != never_fails) {
        const End end = {.slot = slot, .enters = true};
        steps_.push_back({.part = part, .is_node = true, .ends = {end, end}});
      }
      link.ends[time % 2] = {.slot = slot,
                             .enters = enters && part == never_fails,
                             .leaves = leaves_at[node] == time,
                             .is_sealed = sealed_at[node] <= time,
                             .is_terminal = is_terminal,
                             .is_root = node == 0};
    }
    link.all_terminals_seen = terminals_to_come == 0;
    steps_.push_back(link);
    by_step.resize(steps_.size(), holders_leave_at);
  }
  slots_ = holders_leave_at.size();
  for (std::vector<std::uint32_t>& times : by_step) {
    times.resize(slots_);
    leaves_at_.insert(leaves_at_.end(), times.begin(), times.end());
  }
}

double catalan(std::size_t n) {
  // 4^400 is 1e241, which leaves room for sums.
  constexpr std::size_t last = 400;
  static const auto numbers = [] {
    std::array<double, last + 1> table = {1};
    for (std::size_t k = 1; k <= last; ++k) {
      const auto size = static_cast<long double>(k);
      table[k] = static_cast<double>(std::round(table[k - 1] * (4 * size - 2) / (size + 1)));
    }
    return table;
  }();
  return numbers[std::min(n, last)];
}

ExpectedStates expected_states(const Block& block, const LinkOrder& order) {
  std::vector<std::uint32_t> to_come(block.nodes.size());
  for (const model::Link& link : block.links) {
    ++to_come[link.from];
    ++to_come[link.to];
  }
  std::vector<bool> seen(block.nodes.size());
  std::size_t frontier = 0;
  ExpectedStates states;
  for (const std::uint32_t link : order) {
    for (const std::uint32_t node : {block.links[link].from, block.links[link].to}) {
      if (!seen[node]) ++frontier;
      seen[node] = true;
      if (--to_come[node] == 0) --frontier;
    }
    states.total += catalan(frontier);
    states.peak = std::max(states.peak, catalan(frontier));
  }
  return states;
}

}  // namespace multicut::network
