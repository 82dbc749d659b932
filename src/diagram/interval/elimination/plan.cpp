#include "diagram/interval/elimination/plan.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "diagram/interval/elimination/border.hpp"
#include "diagram/interval/elimination/row_counter.hpp"
#include "diagram/interval/elimination/wire_order.hpp"

namespace multicut::diagram {
namespace {

// Writing, sorting and reading a row costs as much as this many pairs of rows.
constexpr double cost_of_row = 25;
// A move that multiplies the cost of its two joins by r is taken with the chance r^-coldness.
constexpr double first_coldness = 4;
constexpr double last_coldness = 30;
// Most joins cost next to nothing. Those below this share of the dearest get a move only in one
// pass of every few.
constexpr double trifling_share = 1e-4;
constexpr std::uint64_t passes_per_trifle = 16;

class Planner {
 public:
  Planner(const Netlist& netlist, const numeric::Context& context)
      : netlist_(netlist), pulse_(context), counter_(netlist, context) {
    for (Wire gate = 0; gate < netlist.wires(); ++gate) {
      for (const Wire input : netlist.inputs(gate)) {
        regions_.push_back({input, gate, {{input, 0, 1}, {gate, 1, 0}}, 2, 0});
        std::erase_if(regions_.back().border, [&](auto& port) { return port.is_inner(netlist); });
      }
    }
    links_ = regions_.size();
  }

  /// For each wire, joins the regions that touch it, the one with the narrowest border first.
  void follow(const std::vector<Wire>& order) {
    std::vector<std::size_t> loose(links_);
    for (std::size_t link = 0; link < links_; ++link) loose[link] = link;
    for (const Wire wire : order) {
      pulse_(static_cast<std::int64_t>(loose.size()));
      const auto rest = std::ranges::stable_partition(loose, [&](std::size_t region) {
        return !std::ranges::binary_search(regions_[region].border, wire, {}, &Port::wire);
      });
      std::vector<std::size_t> bucket(rest.begin(), rest.end());
      loose.erase(rest.begin(), rest.end());
      if (!bucket.empty()) loose.push_back(join_all(std::move(bucket)));
    }
  }

  void anneal(std::uint64_t moves, std::mt19937_64& random) {
    double dearest = 0;
    for (std::uint64_t pass = 0, done = 0; done < moves && regions_.size() > links_; ++pass) {
      const double progress = static_cast<double>(done) / static_cast<double>(moves);
      const double coldness = first_coldness * std::pow(last_coldness / first_coldness, progress);
      const double trifling = trifling_share * std::exchange(dearest, 0);
      pulse_(static_cast<std::int64_t>(links_));
      for (std::size_t region = regions_.size(); region-- > links_;) {
        dearest = std::max(dearest, regions_[region].cost);
        if (regions_[region].cost < trifling && (pass + region) % passes_per_trifle != 0) continue;
        try_move(regions_[region], coldness, random());
        ++done;
      }
    }
  }

  [[nodiscard]] std::optional<JoinPlan> finish() const {
    JoinPlan plan{{}, 0};
    for (std::vector<std::size_t> waiting{regions_.size() - 1}; !waiting.empty();) {
      const bool is_join = waiting.back() >= links_;
      const Region& region = regions_[waiting.back()];
      waiting.pop_back();
      plan.steps.push_back(
          {is_join, static_cast<Wire>(region.left), static_cast<Wire>(region.right)});
      if (!is_join) continue;
      std::size_t ports = 0;
      for_each_port(regions_[region.left].border, regions_[region.right].border,
                    [&](const Port&, const Port*, const Port*) { ++ports; });
      if (ports > most_ports) return {};
      plan.cost += region.cost;
      waiting.insert(waiting.end(), {region.left, region.right});
    }
    std::ranges::reverse(plan.steps);
    return plan;
  }

 private:
  using Kind = RowCounter::Bit::Kind;

  struct Region {
    /// The two regions that it joins; of a link, its input and its gate.
    std::size_t left, right;
    Border border;
    double rows;
    double cost;
  };

  std::size_t join_all(std::vector<std::size_t> bucket) {
    while (bucket.size() > 1) {
      std::ranges::stable_sort(bucket, std::greater(), [&](auto at) { return regions_[at].rows; });
      Region best{bucket.back(), 0, {}, HUGE_VAL, 0};
      bucket.pop_back();
      for (const std::size_t other : bucket) {
        describe_union(regions_[best.left], regions_[other], trial_);
        const double growth = trial_.rows / regions_[other].rows;
        if (growth < best.rows) best = {best.left, other, {}, growth, 0};
      }
      describe_union(regions_[best.left], regions_[best.right], best);
      *std::ranges::find(bucket, best.right) = regions_.size();
      regions_.push_back(std::move(best));
    }
    return bucket.front();
  }

  void try_move(Region& outer, double coldness, std::uint64_t dice) {
    if ((dice & 1) != 0) std::swap(outer.left, outer.right);
    if (outer.left < links_) std::swap(outer.left, outer.right);
    if (outer.left < links_) return;
    Region& inner = regions_[outer.left];
    if ((dice & 2) != 0) std::swap(inner.left, inner.right);
    describe_union(regions_[inner.left], regions_[outer.right], trial_);
    const double outer_cost = cost_of_join(trial_, regions_[inner.right]);
    const double ratio = (trial_.cost + outer_cost) / (inner.cost + outer.cost);
    if (ratio > 1 && std::pow(ratio, -coldness) * 0x1p62 < static_cast<double>(dice >> 2)) return;
    std::swap(inner.right, outer.right);
    std::swap(inner.border, trial_.border);
    inner.rows = trial_.rows;
    inner.cost = trial_.cost;
    outer.cost = outer_cost;
  }

  void describe_union(const Region& a, const Region& b, Region& both) {
    both.cost = cost_of_join(a, b);
    both.border.clear();
    bits_.clear();
    for_each_port(a.border, b.border, [&](const Port& port, const Port*, const Port*) {
      if (port.is_inner(netlist_)) return;
      both.border.push_back(port);
      if (port.has_value(netlist_)) bits_.push_back({port.wire, Kind::value});
      if (!port.is_partial(netlist_)) return;
      bits_.push_back(
          {port.wire, netlist_.is_and(port.wire) ? Kind::upper_limit : Kind::lower_limit});
    });
    both.rows = counter_.count(bits_);
  }

  double cost_of_join(const Region& a, const Region& b) {
    bits_.clear();
    for_each_port(a.border, b.border, [&](const Port& port, const Port* in_a, const Port* in_b) {
      if (in_a && in_b && in_a->has_value(netlist_) && in_b->has_value(netlist_)) {
        bits_.push_back({port.wire, Kind::value});
      }
    });
    return a.rows * b.rows / counter_.count(bits_) + cost_of_row * (a.rows + b.rows);
  }

  const Netlist& netlist_;
  numeric::Pulse pulse_;
  /// The links, and then the joins. The last is the whole netlist.
  std::vector<Region> regions_;
  std::size_t links_;

  Region trial_{};
  RowCounter counter_;
  std::vector<RowCounter::Bit> bits_;
};

}  // namespace

std::optional<JoinPlan> plan_joins(const Netlist& netlist, std::uint64_t moves,
                                   std::mt19937_64& random, const numeric::Context& context) {
  const auto order = order_wires(netlist, random, context);
  if (!order) return {};
  Planner planner(netlist, context);
  planner.follow(*order);
  planner.anneal(moves, random);
  return planner.finish();
}

}  // namespace multicut::diagram
