#include "families/list/likeliest_runs.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "families/list/layout_list.hpp"
#include "families/sliding.hpp"

namespace multicut::families {
namespace {

constexpr double no_path = std::numeric_limits<double>::infinity();

// A set of probability zero is still a multicut, so its cost is finite, but beyond any other.
double cost_of(const Real& probability) {
  return probability.is_zero() ? 1e200 : -probability.log10();
}

// The costs of each component, and of the window that starts with it, going round the ring.
struct RunCosts {
  RunCosts(const RunShape& shape, const model::Chances& chances, const numeric::Context& context) {
    context.admit(2.0 * sizeof(double) * static_cast<double>(shape.n + shape.k));
    Sliding products(shape.k, Real(1), [&](std::int64_t j) { return chances[j % shape.n].failed; });
    numeric::Pulse pulse(context);
    for (std::int64_t j = 0; j < shape.n; ++j, pulse()) {
      component.push_back(cost_of(chances[j].failed));
      window.push_back(cost_of(products.next()));
    }
  }
  std::vector<double> component, window;
};

// The `length` components from `first` on, of which the last `forced` must be members.
struct Stretch {
  std::int64_t first, length, forced;
};

class RunPaths {
 public:
  RunPaths(const RunShape& shape, std::optional<std::int64_t> most_runs, const Stretch& stretch,
           const RunCosts& costs, const numeric::Context& context)
      : shape_(shape),
        stretch_(stretch),
        costs_(costs),
        limited_(most_runs.has_value()),
        most_runs_(most_runs.value_or(0)),
        spare_(stretch.length - shape.windows),
        pulse_(context) {
    context.admit(2.0 * sizeof(double) * static_cast<double>(shape.windows) *
                  static_cast<double>(spare_ + 1) * static_cast<double>(most_runs_ + 1));
    cheapest_.resize(index({shape.windows, 0, 0, false}));
    for (std::int64_t windows = shape.windows; windows-- > 0;) {
      for (std::int64_t others = spare_; others >= 0; --others) {
        pulse_(most_runs_ + 1);
        for (std::int64_t runs = 0; runs <= most_runs_; ++runs) {
          for (const bool in_run : {false, true}) {
            const Node node{windows, others, runs, in_run};
            cheapest_[index(node)] = std::min(by_taking(node), by_skipping(node));
          }
        }
      }
    }
  }

  // A path takes the cheaper edge at each node but for its detours. Its successors have one more
  // detour, after the last.
  std::vector<model::ComponentSet> cheapest(std::size_t how_many) {
    std::vector<model::ComponentSet> sets;
    std::vector<Detour> found;
    std::multimap<double, Detour> open;
    if (onward({}) < no_path) open.emplace(onward({}), Detour{0, -1});
    while (!open.empty() && sets.size() < how_many) {
      const double cost = open.begin()->first;
      found.push_back(open.extract(open.begin()).mapped());
      const std::size_t room = how_many - found.size();
      sets.push_back(follow(found, [&](std::int64_t at, double dearer) {
        if (open.size() >= room && (room == 0 || cost + dearer >= open.rbegin()->first)) return;
        open.emplace(cost + dearer, Detour{found.size() - 1, at});
        if (open.size() > room) open.erase(std::prev(open.end()));
      }));
    }
    return sets;
  }

  // Depth first, for one number of runs after another, and taking before skipping: that is the
  // order of the list. Fewer runs are allowed by starting with some already counted.
  void append_first_within(double most_cost, std::size_t how_many,
                           std::vector<model::ComponentSet>& sets) {
    struct Choice {
      Node node;
      double cost;
      std::size_t members;
    };
    std::vector<Choice> open;
    for (std::int64_t counted = 0; counted < std::max<std::int64_t>(most_runs_, 1); ++counted) {
      open.push_back({{.runs = counted}, 0, 0});
    }
    model::ComponentSet members;
    for (const std::size_t end = sets.size() + how_many; !open.empty() && sets.size() < end;) {
      auto [node, cost, kept] = open.back();
      open.pop_back();
      members.resize(kept);
      for (; node.windows < shape_.windows; pulse_()) {
        if (cost + by_skipping(node) <= most_cost)
          open.push_back({skipped(node), cost, members.size()});
        if (cost + by_taking(node) > most_cost) break;
        cost += (node.in_run ? costs_.component : costs_.window)[component(node.position())];
        const Node next = taken(node);
        for (std::int64_t j = node.position(); j < next.position(); ++j)
          members.push_back(component(j));
        node = next;
      }
      pulse_();
      if (node.windows < shape_.windows || node.runs < most_runs_) continue;
      std::ranges::sort(sets.emplace_back(members));
    }
  }

 private:
  // Before the component at windows + others. `runs` stays 0 unless it is limited.
  struct Node {
    std::int64_t windows = 0, others = 0, runs = 0;
    bool in_run = false;
    [[nodiscard]] std::int64_t position() const { return windows + others; }
  };

  struct Detour {
    std::size_t parent;
    std::int64_t position;
  };

  [[nodiscard]] std::size_t index(const Node& node) const {
    return ((node.windows * (spare_ + 1) + node.others) * (most_runs_ + 1) + node.runs) * 2 +
           node.in_run;
  }

  [[nodiscard]] model::Component component(std::int64_t position) const {
    const std::int64_t j = stretch_.first + position;
    return j < shape_.n ? j : j - shape_.n;
  }

  [[nodiscard]] double onward(const Node& node) const {
    if (node.others > spare_ || node.runs > most_runs_) return no_path;
    if (node.windows < shape_.windows) return cheapest_[index(node)];
    return stretch_.forced == 0 || node.others == spare_ ? 0 : no_path;
  }

  [[nodiscard]] Node taken(const Node& node) const {
    if (node.in_run) return {node.windows + 1, node.others, node.runs, true};
    return {node.windows + 1, node.others + shape_.k - 1, node.runs + limited_, true};
  }

  static Node skipped(const Node& node) {
    return {node.windows, node.others + 1, node.runs, false};
  }

  [[nodiscard]] double by_taking(const Node& node) const {
    const auto& costs = node.in_run ? costs_.component : costs_.window;
    return costs[component(node.position())] + onward(taken(node));
  }

  [[nodiscard]] double by_skipping(const Node& node) const {
    return node.position() < stretch_.length - stretch_.forced ? onward(skipped(node)) : no_path;
  }

  // The members of the last path found. Each further detour is offered, with what it adds.
  template <class Offer>
  model::ComponentSet follow(const std::vector<Detour>& found, Offer offer) {
    std::vector<std::int64_t> detours;
    for (std::size_t path = found.size() - 1; path != 0; path = found[path].parent) {
      detours.push_back(found[path].position);
    }
    model::ComponentSet members;
    for (Node node; node.windows < shape_.windows; pulse_()) {
      const double taking = by_taking(node);
      const double skipping = by_skipping(node);
      bool takes = taking <= skipping;
      if (detours.empty()) {
        if (std::max(taking, skipping) < no_path)
          offer(node.position(), std::fabs(taking - skipping));
      } else if (detours.back() == node.position()) {
        detours.pop_back();
        takes = !takes;
      }
      const Node next = takes ? taken(node) : skipped(node);
      for (std::int64_t j = node.position(); takes && j < next.position(); ++j) {
        members.push_back(component(j));
      }
      node = next;
    }
    std::ranges::sort(members);
    return members;
  }

  RunShape shape_;
  Stretch stretch_;
  const RunCosts& costs_;
  bool limited_;
  std::int64_t most_runs_, spare_;
  numeric::Pulse pulse_;
  std::vector<double> cheapest_;
};

}  // namespace

std::vector<model::ComponentSet> likeliest_runs(const RunShape& shape,
                                                std::optional<std::int64_t> most_runs,
                                                std::size_t how_many, const model::Chances& chances,
                                                const numeric::Context& context) {
  const RunCosts costs(shape, chances, context);
  const auto cheapest_in = [&](const Stretch& stretch) {
    return RunPaths(shape, most_runs, stretch, costs, context).cheapest(how_many);
  };
  if (!shape.ring) return cheapest_in({0, shape.n, 0});

  std::vector<model::WeighedSet> best;
  Real head_probability = 1;
  for (std::int64_t head = 0; head <= shape.size(1); ++head) {
    if (best.size() == how_many && head_probability <= best.back().probability) break;
    for (model::ComponentSet& members : cheapest_in({head + 1, shape.n - 1, head})) {
      const Real probability = probability_of(members, chances);
      best.push_back({std::move(members), probability});
    }
    std::ranges::sort(best, more_likely);
    best.resize(std::min(best.size(), how_many));
    head_probability *= chances[head].failed;
  }
  std::vector<model::ComponentSet> sets(best.size());
  std::ranges::transform(best, sets.begin(), [](auto& set) { return std::move(set.members); });
  return sets;
}

std::vector<model::ComponentSet> first_runs_above(const RunShape& shape,
                                                  std::optional<std::int64_t> most_runs,
                                                  const Real& least, std::size_t how_many,
                                                  const model::Chances& chances,
                                                  const numeric::Context& context) {
  const RunCosts costs(shape, chances, context);
  std::vector<model::ComponentSet> sets;
  const auto append_from = [&](const Stretch& stretch) {
    RunPaths(shape, most_runs, stretch, costs, context)
        .append_first_within(cost_of(least), how_many, sets);
  };
  if (!shape.ring) append_from({0, shape.n, 0});
  Real head_probability = 1;
  for (std::int64_t head = 0; shape.ring && head <= shape.size(1) && head_probability >= least;
       ++head) {
    append_from({head + 1, shape.n - 1, head});
    std::ranges::sort(sets, model::listed_before);
    sets.resize(std::min(sets.size(), how_many));
    head_probability *= chances[head].failed;
  }
  return sets;
}

}  // namespace multicut::families
