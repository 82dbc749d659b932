#include "model/path_search.hpp"

#include <algorithm>
#include <numeric>

namespace multicut::model {

PathSearch::PathSearch(const Network& network)
    : network_(&network), first_exit_(std::size_t{network.nodes} + 1), reached_(network.nodes) {
  for (const Link& link : network.links) {
    ++first_exit_[link.from];
    if (!link.one_way) ++first_exit_[link.to];
  }
  std::partial_sum(first_exit_.begin(), first_exit_.end(), first_exit_.begin());
  exits_.resize(first_exit_.back());
  for (Component j = 0; j < network.links.size(); ++j) {
    const Link& link = network.links[j];
    exits_[--first_exit_[link.from]] = {j, link.to};
    if (!link.one_way) exits_[--first_exit_[link.to]] = {j, link.from};
  }
}

bool PathSearch::works(std::span<const std::uint8_t> working) {
  std::ranges::fill(reached_, 0);
  queue_.clear();
  const auto arrive = [&](std::uint32_t node) {
    if (reached(node)) return;
    if (network_->nodes_fail && working[network_->component_of(node)] == 0) return;
    reached_[node] = 1;
    queue_.push_back(node);
  };
  if (!network_->terminals.empty()) arrive(network_->terminals.front());
  for (std::size_t next = 0; next < queue_.size();) {
    const std::uint32_t node = queue_[next++];
    for (std::size_t exit = first_exit_[node]; exit < first_exit_[node + 1]; ++exit) {
      if (working[exits_[exit].link] != 0) arrive(exits_[exit].to);
    }
  }
  return std::ranges::all_of(network_->terminals,
                             [&](std::uint32_t terminal) { return reached(terminal); });
}

bool PathSearch::works() {
  return works(std::vector<std::uint8_t>(network_->components(), 1));
}

}  // namespace multicut::model
