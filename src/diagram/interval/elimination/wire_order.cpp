#include "diagram/interval/elimination/wire_order.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "diagram/interval/elimination/border.hpp"

namespace multicut::diagram {
namespace {

constexpr int wire_order_tries = 2;
// Tables are sparse, so one more wire less than doubles them.
constexpr double growth_per_wire = 1.7;
constexpr double no_score = std::numeric_limits<double>::infinity();

/// Eliminating a wire links all its neighbours. Its fill is the number of links that this adds.
class FillGraph {
 public:
  FillGraph(const Netlist& netlist, std::mt19937_64& random, const numeric::Context& context)
      : random_(random), pulse_(context), neighbours_(netlist.wires()), scores_(netlist.wires()) {
    const std::size_t cells = scores_.size() * scores_.size();
    context.admit(static_cast<double>(cells) / 8);
    linked_.resize(cells);
    for (Wire gate = 0; gate < netlist.wires(); ++gate) {
      for (const Wire input : netlist.inputs(gate)) link(gate, input);
    }
    for (Wire wire = 0; wire < netlist.wires(); ++wire) score(wire);
  }

  /// Appends all the wires to `order`, and returns its cost; gives up at `limit`.
  double eliminate_all(std::vector<Wire>& order, double limit) {
    double cost = 0;
    while (order.size() < scores_.size() && cost < limit) {
      pulse_(static_cast<std::int64_t>(scores_.size()));
      const auto wire = static_cast<Wire>(std::ranges::min_element(scores_) - scores_.begin());
      if (scores_[wire] == no_score) return no_score;
      cost += std::pow(growth_per_wire, neighbours_[wire].size());
      order.push_back(wire);
      eliminate(wire);
    }
    return cost;
  }

 private:
  [[nodiscard]] bool are_linked(Wire a, Wire b) const { return linked_[a * scores_.size() + b]; }

  void link(Wire a, Wire b) {
    linked_[a * scores_.size() + b] = linked_[b * scores_.size() + a] = true;
    neighbours_[a].push_back(b);
    neighbours_[b].push_back(a);
  }

  void score(Wire wire) {
    const std::vector<Wire>& around = neighbours_[wire];
    scores_[wire] = no_score;
    if (around.size() >= most_ports) return;
    pulse_(static_cast<std::int64_t>(around.size() * around.size()));
    double fill = 0.5;
    for (std::size_t i = 0; i < around.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) fill += are_linked(around[i], around[j]) ? 0 : 1;
    }
    scores_[wire] = fill * static_cast<double>(1000 + random_() % 300);
  }

  void eliminate(Wire wire) {
    const std::vector<Wire> around = std::exchange(neighbours_[wire], {});
    scores_[wire] = no_score;
    std::vector<Wire> changed = around;
    for (const Wire a : around) std::erase(neighbours_[a], wire);
    for (const Wire a : around) {
      const std::size_t before = neighbours_[a].size();
      for (const Wire b : around) {
        if (a != b && !are_linked(a, b)) link(a, b);
      }
      if (neighbours_[a].size() == before) continue;
      changed.insert(changed.end(), neighbours_[a].begin(), neighbours_[a].end());
    }
    std::ranges::sort(changed);
    changed.erase(std::ranges::unique(changed).begin(), changed.end());
    for (const Wire other : changed) score(other);
  }

  std::mt19937_64& random_;
  numeric::Pulse pulse_;
  std::vector<std::vector<Wire>> neighbours_;
  std::vector<double> scores_;
  std::vector<bool> linked_;
};

}  // namespace

std::optional<std::vector<Wire>> order_wires(const Netlist& netlist, std::mt19937_64& random,
                                             const numeric::Context& context) {
  std::optional<std::vector<Wire>> best;
  double least_cost = no_score;
  for (int attempt = 0; attempt < wire_order_tries; ++attempt) {
    std::vector<Wire> order;
    const double cost = FillGraph(netlist, random, context).eliminate_all(order, least_cost);
    if (cost >= least_cost) continue;
    least_cost = cost;
    best = std::move(order);
  }
  return best;
}

}  // namespace multicut::diagram
