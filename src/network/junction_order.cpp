#include "network/junction_order.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <set>
#include <span>
#include <tuple>
#include <utility>

namespace multicut::network {
namespace {

// Each further junction on the frontier multiplies the number of states by about this.
constexpr double states_per_junction = 2.5;
// Of two frontiers of one size, the one with fewer chains to come is likelier to shrink.
constexpr double penalty_per_arc = 0.2;

class JunctionBeam {
 public:
  JunctionBeam(const JunctionGraph& graph, const numeric::Context& context)
      : graph_(graph), pulse_(context), arriving_(graph.size()), degrees_(graph.size()) {
    std::mt19937_64 random;
    for (std::uint32_t junction = 0; junction < graph.size(); ++junction) {
      keys_.push_back(random());
      for (const std::uint32_t to : graph[junction]) degrees_[junction] += to != junction ? 1 : 0;
    }
    for (std::size_t frontier = 0; frontier <= graph.size(); ++frontier) {
      const double capped = std::min(static_cast<double>(frontier), 200.0);
      states_.push_back(std::pow(states_per_junction, capped));
    }
  }

  BeamOrder search(std::size_t width, std::optional<std::uint32_t> first) && {
    beam_.assign(1, {});
    for (std::size_t step = 0; step < graph_.size(); ++step) {
      moves_.clear();
      for (std::uint32_t parent = 0; parent < beam_.size(); ++parent) add_moves(parent);
      for (std::uint32_t junction = 0; step == 0 && junction < graph_.size(); ++junction) {
        if (junction == first.value_or(junction)) add_move(0, junction);
      }
      keep_best_moves(width);
    }
    std::vector<std::uint32_t> order(graph_.size());
    std::uint32_t mark = beam_[0].mark;
    for (std::size_t step = graph_.size(); step-- > 0; mark = trail_[mark].previous) {
      order[step] = trail_[mark].junction;
    }
    return {std::move(order), work_};
  }

 private:
  /// A chain from a junction that has been taken to one that has not.
  struct Arc {
    std::uint32_t from;
    std::uint32_t to;
  };
  /// The start of an order.
  struct Prefix {
    double penalty = 0;
    /// Identifies the set of junctions taken.
    std::uint64_t key = 0;
    std::uint32_t frontier = 0;
    std::uint32_t mark = 0;  // into trail_
    std::size_t first_arc = 0, arcs = 0;
  };
  struct Move {
    double penalty;
    std::uint64_t key;
    std::uint32_t parent, junction, frontier;
  };
  struct Mark {
    std::uint32_t previous, junction;
  };
  /// What taking a junction would do.
  struct Arrival {
    std::uint32_t arcs = 0, closed = 0;
  };

  [[nodiscard]] std::span<const Arc> arcs_of(const Prefix& prefix) const {
    return std::span(arcs_).subspan(prefix.first_arc, prefix.arcs);
  }

  void add_move(std::uint32_t parent, std::uint32_t junction) {
    const Prefix& prefix = beam_[parent];
    const Arrival arrival = std::exchange(arriving_[junction], {});
    const std::uint32_t leaving = degrees_[junction] - arrival.arcs;
    const std::uint32_t frontier = prefix.frontier - arrival.closed + (leaving > 0 ? 1 : 0);
    const auto arcs = static_cast<double>(prefix.arcs - arrival.arcs + leaving);
    const double penalty = states_[frontier] * (1 + penalty_per_arc * arcs / (frontier + 1));
    moves_.push_back(
        {prefix.penalty + penalty, prefix.key ^ keys_[junction], parent, junction, frontier});
  }

  void add_moves(std::uint32_t parent) {
    const std::span<const Arc> arcs = arcs_of(beam_[parent]);
    pulse_(4 * std::ssize(arcs));
    work_ += arcs.size();
    // The arcs of one junction are together. It leaves the frontier if they all lead one way.
    for (auto arc = arcs.begin(); arc != arcs.end();) {
      const Arc first = *arc;
      bool one_way = true;
      for (; arc != arcs.end() && arc->from == first.from; ++arc) {
        ++arriving_[arc->to].arcs;
        one_way = one_way && arc->to == first.to;
      }
      if (one_way) ++arriving_[first.to].closed;
    }
    for (const Arc& arc : arcs) {
      if (arriving_[arc.to].arcs > 0) add_move(parent, arc.to);
    }
  }

  void keep_best_moves(std::size_t width) {
    const auto better = [](const Move& a, const Move& b) {
      return std::tie(a.penalty, a.key, a.parent) < std::tie(b.penalty, b.key, b.parent);
    };
    // Several moves may reach one set of junctions, so more are sorted than will be kept.
    const auto sorted =
        moves_.begin() + static_cast<std::ptrdiff_t>(std::min(3 * width, moves_.size()));
    std::nth_element(moves_.begin(), sorted, moves_.end(), better);
    std::sort(moves_.begin(), sorted, better);
    std::vector<Prefix> beam;
    std::vector<Arc> arcs;
    std::vector<std::uint64_t> seen(8 * width);
    for (auto move = moves_.begin(); move != sorted && beam.size() < width; ++move) {
      if (std::exchange(seen[move->key % seen.size()], move->key) == move->key) continue;
      beam.push_back(after(*move, arcs));
    }
    beam_ = std::move(beam);
    arcs_ = std::move(arcs);
  }

  Prefix after(const Move& move, std::vector<Arc>& arcs) {
    const Prefix& parent = beam_[move.parent];
    const std::size_t first_arc = arcs.size();
    taken_.assign(1, move.junction);
    for (const Arc& arc : arcs_of(parent)) {
      if (arc.to == move.junction) {
        taken_.push_back(arc.from);
      } else {
        arcs.push_back(arc);
      }
    }
    for (const std::uint32_t to : graph_[move.junction]) {
      if (std::ranges::find(taken_, to) == taken_.end()) arcs.push_back({move.junction, to});
    }
    trail_.push_back({parent.mark, move.junction});
    return {move.penalty,  move.key,
            move.frontier, static_cast<std::uint32_t>(trail_.size() - 1),
            first_arc,     arcs.size() - first_arc};
  }

  const JunctionGraph& graph_;
  numeric::Pulse pulse_;
  std::uint64_t work_ = 0;
  std::vector<Arrival> arriving_;
  std::vector<std::uint32_t> degrees_;
  std::vector<std::uint64_t> keys_;
  std::vector<double> states_;  // by size of the frontier
  std::vector<Prefix> beam_;
  std::vector<Arc> arcs_;
  std::vector<Move> moves_;
  std::vector<Mark> trail_;
  std::vector<std::uint32_t> taken_;
};

}  // namespace

BeamOrder beam_order(const JunctionGraph& graph, std::size_t width,
                     std::optional<std::uint32_t> first, const numeric::Context& context) {
  return JunctionBeam(graph, context).search(width, first);
}

std::vector<std::uint32_t> finishing_order(const JunctionGraph& graph, std::uint32_t first,
                                           const numeric::Context& context) {
  numeric::Pulse pulse(context);
  std::vector<std::uint32_t> order;
  std::vector<bool> taken(graph.size());
  // How much finishing the junction would grow the frontier, when it was first met, and itself.
  using Key = std::tuple<std::int64_t, std::size_t, std::uint32_t>;
  std::vector<Key> keys;
  keys.reserve(graph.size());
  for (std::uint32_t junction = 0; junction < graph.size(); ++junction)
    keys.emplace_back(std::ssize(graph[junction]), SIZE_MAX, junction);
  std::set<Key> waiting;
  const auto lower = [&](std::uint32_t junction) {
    pulse();
    auto& [growth, met, itself] = keys[junction];
    if (met != SIZE_MAX && waiting.erase(keys[junction]) == 0) return;
    --growth;
    met = std::min(met, order.size());
    waiting.insert(keys[junction]);
  };
  const auto take = [&](std::uint32_t junction) {
    if (taken[junction]) return;
    taken[junction] = true;
    order.push_back(junction);
    lower(junction);
    for (const std::uint32_t to : graph[junction]) lower(to);
  };
  for (take(first); !waiting.empty();) {
    const std::uint32_t junction = std::get<2>(waiting.extract(waiting.begin()).value());
    take(junction);
    for (const std::uint32_t to : graph[junction]) take(to);
  }
  return order;
}

}  // namespace multicut::network
