#include "network/link_order.hpp"

#include <algorithm>

#include "network/carry.hpp"
#include "network/junction_order.hpp"

namespace multicut::network {
namespace {

// A chain that the beam looks at takes about half as long as a state of a sweep, so that the widest
// beam costs at most a tenth of the sweep.
constexpr double search_work_per_state = 0.2;
// A few milliseconds, which any sweep of as many states is worth.
constexpr double modest_search_work = 2e5;
// A few seconds. Wider beams seldom find more.
constexpr double most_search_work = 2e8;
// A sweep of fewer states than this is over before a second order is found.
constexpr double few_states = 500;
// How often finishing_order starts afresh from a junction picked at even intervals.
constexpr std::size_t finishing_starts = 4;
// The trials of this many orders, of at most this many states each, take some milliseconds.
constexpr std::size_t most_trials = 4;
constexpr double most_trial_states = 100'000;

class LinkArranger {
 public:
  explicit LinkArranger(const Block& block)
      : exits_(block.exits()), junction_numbers_(exits_.size(), no_junction) {
    for (std::uint32_t node = 0; node < exits_.size(); ++node) {
      if (node > 0 && exits_[node].size() == 2) continue;
      junction_numbers_[node] = static_cast<std::uint32_t>(junctions_.size());
      junctions_.push_back(node);
    }
    for (const std::uint32_t node : junctions_) {
      std::vector<std::uint32_t>& ends = graph_.emplace_back();
      for (const Exit exit : exits_[node])
        ends.push_back(junction_numbers_[follow(exit, [](Exit) {}).to]);
    }
  }

  /// Junction 0 is the root.
  [[nodiscard]] const JunctionGraph& graph() const { return graph_; }

  /// A chain is swept from its earlier junction, when the later one's time comes.
  [[nodiscard]] LinkOrder arrange(const std::vector<std::uint32_t>& order) const {
    std::vector<std::uint32_t> times(order.size());
    for (std::uint32_t time = 0; time < order.size(); ++time) times[order[time]] = time;
    std::vector<std::vector<Departure>> arrivals(order.size());
    for (const std::uint32_t junction : order) plan_departures(junction, times, arrivals);

    LinkOrder links;
    const auto append = [&](Exit exit) { links.push_back(exit.link); };
    for (const std::uint32_t junction : order) {
      // Junctions that leave the frontier make room for the others' chains.
      std::ranges::stable_partition(arrivals[junction], &Departure::is_last);
      for (const Departure& departure : arrivals[junction]) append(follow(departure.exit, append));
      for (const Exit exit : exits_[junctions_[junction]]) {
        const Exit last = follow(exit, [](Exit) {});
        if (last.to == junctions_[junction] && exit.link < last.link) append(follow(exit, append));
      }
    }
    return links;
  }

 private:
  using Exit = model::Exit;
  struct Departure {
    Exit exit;
    /// No later chain starts where this one does.
    bool is_last;
  };
  static constexpr std::uint32_t no_junction = ~0U;

  /// Visits each step of a chain but the last, which reaches a junction and is returned.
  template <class Visit>
  Exit follow(Exit exit, Visit visit) const {
    while (junction_numbers_[exit.to] == no_junction) {
      visit(exit);
      const std::vector<Exit>& ways = exits_[exit.to];
      exit = ways[0].link == exit.link ? ways[1] : ways[0];
    }
    return exit;
  }

  void plan_departures(std::uint32_t junction, const std::vector<std::uint32_t>& times,
                       std::vector<std::vector<Departure>>& arrivals) const {
    const std::vector<std::uint32_t>& ends = graph_[junction];
    std::uint32_t last = 0;
    for (const std::uint32_t end : ends) last = std::max(last, times[end]);
    for (std::size_t way = 0; way < ends.size(); ++way) {
      const std::uint32_t time = times[ends[way]];
      if (time <= times[junction]) continue;
      arrivals[ends[way]].push_back({exits_[junctions_[junction]][way], time == last});
    }
  }

  std::vector<std::vector<Exit>> exits_;
  std::vector<std::uint32_t> junction_numbers_;
  std::vector<std::uint32_t> junctions_;
  JunctionGraph graph_;
};

struct Candidate {
  double expected;
  LinkOrder order;
  auto operator<=>(const Candidate&) const = default;
};

// Best first.
std::vector<Candidate> candidates_for(const Block& block, double most_states,
                                      const numeric::Context& context) {
  const LinkArranger arranger(block);
  const JunctionGraph& graph = arranger.graph();
  std::vector<Candidate> found;
  const auto add = [&](const std::vector<std::uint32_t>& junctions) {
    LinkOrder order = arranger.arrange(junctions);
    found.push_back({expected_states(block, order).total, std::move(order)});
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    found.resize(std::min(found.size(), most_trials));
  };
  const auto affordable_work = [&] {
    const double states = std::min(found[0].expected, most_states);
    return std::clamp(search_work_per_state * states, std::min(states, modest_search_work),
                      most_search_work);
  };
  // An order ends far from where it began, so that is a good place for another to begin.
  std::uint32_t far_end = 0;
  for (std::size_t start = 0; start < finishing_starts; ++start) {
    const auto first = static_cast<std::uint32_t>(graph.size() * start / finishing_starts);
    const std::vector<std::uint32_t> outward = finishing_order(graph, first, context);
    add(outward);
    if (found[0].expected < few_states) return found;
    far_end = outward.back();
    add(finishing_order(graph, far_end, context));
  }
  add(beam_order(graph, 1, far_end, context).junctions);
  for (std::size_t width = 1;; width *= 4) {
    const BeamOrder best = beam_order(graph, width, {}, context);
    add(best.junctions);
    // What the root reaches is all that matters, and that is known only once it has come.
    if (block.is_directed()) add(beam_order(graph, width, 0, context).junctions);
    // A small graph has too few beginnings to fill a wider beam.
    const auto work = static_cast<double>(std::max<std::uint64_t>(best.work, width * graph.size()));
    if (4 * work > affordable_work()) break;
  }
  return found;
}

}  // namespace

LinkOrder choose_order(const Block& block, const MakeMachine& make_machine, double most_states,
                       const numeric::Context& context) {
  if (block.links.size() > 1000) context.report("ordering the links");
  std::vector<Candidate> candidates = candidates_for(block, most_states, context);
  std::size_t best = 0;
  const double expected = candidates[0].expected;
  if (expected >= few_states && expected <= std::min(most_states, 10 * most_trial_states)) {
    auto fewest = static_cast<std::uint64_t>(most_trial_states);
    for (std::size_t trial = 0; candidates.size() > 1 && trial < candidates.size(); ++trial) {
      const auto machine = make_machine(block, candidates[trial].order);
      const auto states = machine ? count_states(*machine, fewest - 1, context) : std::nullopt;
      if (!states) continue;
      fewest = *states;
      best = trial;
    }
  }
  return std::move(candidates[best].order);
}

}  // namespace multicut::network
