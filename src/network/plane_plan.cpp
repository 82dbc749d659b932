#include "network/plane_plan.hpp"

#include <algorithm>
#include <utility>

#include "network/non_crossing.hpp"

namespace multicut::network {
namespace {

// A wrong side shows within a row of the grid, so a search that needs more than this many tries
// for each link will not succeed.
constexpr std::size_t tries_per_link = 200;
// The links of one new node come in no particular order, so this many may overtake each other.
constexpr std::size_t links_in_view = 6;

class PlanePlanner {
 public:
  PlanePlanner(const Block& block, const LinkOrder& order)
      : block_(&block), order_(&order), last_place_(block.nodes.size()) {
    for (std::size_t place = 0; place < order.size(); ++place) {
      const model::Link& link = block.links[order[place]];
      last_place_[link.from] = last_place_[link.to] = place;
    }
  }

  std::optional<PlanePlan> plan() && {
    Progress now = {.circle = {block_->links[order_->front()].from}};
    for (std::size_t tries = tries_per_link * order_->size(); tries > 0; --tries) {
      if (now.next == order_->size() && now.pending.empty()) return finished();
      if (take_link(now) && now.circle.size() <= widest_non_crossing) continue;
      if (other_sides_.empty()) break;
      now = std::move(other_sides_.back());
      other_sides_.pop_back();
      steps_.resize(now.steps);
    }
    return {};
  }

 private:
  using Kind = PlaneStep::Kind;
  struct Progress {
    std::vector<std::uint32_t> circle;
    /// The links before `next` in the order that are not taken yet.
    std::vector<std::uint32_t> pending;
    std::size_t next = 0;
    /// Where the search takes this up again: how many steps there were, and the side still to try.
    std::size_t steps = 0;
    bool goes_before = false;
  };

  [[nodiscard]] std::size_t links_left(const Progress& now, std::uint32_t node) const {
    const auto touches = [&](std::uint32_t link) {
      return block_->links[link].from == node || block_->links[link].to == node;
    };
    // One more stands for any beyond the view.
    return std::ranges::count_if(now.pending, touches) + (last_place_[node] >= now.next ? 1 : 0);
  }

  bool take_link(Progress& now) {
    while (now.pending.size() < links_in_view && now.next < order_->size())
      now.pending.push_back((*order_)[now.next++]);
    const std::size_t size = now.circle.size();
    for (std::size_t j = 0; j < now.pending.size(); ++j) {
      const model::Link& link = block_->links[now.pending[j]];
      const auto place_of = [&](std::uint32_t node) {
        return static_cast<std::size_t>(std::ranges::find(now.circle, node) - now.circle.begin());
      };
      const std::size_t from = place_of(link.from);
      const std::size_t to = place_of(link.to);
      const auto [low, high] = std::minmax(from, to);
      if (high < size && (high == low + 1 || (low == 0 && high == size - 1))) {
        join(now, j, high == low + 1 ? low : high);
        return true;
      }
      if (j == 0 && high == size && low < size) {
        bring_in(now, low, from == size ? link.from : link.to);
        return true;
      }
    }
    return false;
  }

  void bring_in(Progress& now, std::size_t place, std::uint32_t node) {
    if (links_left(now, now.circle[place]) == 1) {
      add(Kind::replace, place, block_->parts[now.pending[0]]);
      now.circle[place] = node;
      now.pending.erase(now.pending.begin());
      return;
    }
    const bool goes_before = std::exchange(now.goes_before, false);
    // Beside a single node, both sides are the same.
    if (!goes_before && now.circle.size() > 1) {
      other_sides_.push_back(now);
      other_sides_.back().steps = steps_.size();
      other_sides_.back().goes_before = true;
    }
    const std::size_t own = goes_before ? place : place + 1;
    add(Kind::insert, own);
    now.circle.insert(now.circle.begin() + static_cast<std::ptrdiff_t>(own), node);
    join(now, 0, place);
  }

  void join(Progress& now, std::size_t index, std::size_t place) {
    add(Kind::join, place, block_->parts[now.pending[index]]);
    now.pending.erase(now.pending.begin() + static_cast<std::ptrdiff_t>(index));
    for (std::size_t at = now.circle.size(); at-- > 0 && now.circle.size() > 1;) {
      if (links_left(now, now.circle[at]) > 0) continue;
      add(Kind::remove, at);
      now.circle.erase(now.circle.begin() + static_cast<std::ptrdiff_t>(at));
    }
  }

  void add(Kind kind, std::size_t place, Part part = never_fails) {
    steps_.push_back({kind, static_cast<std::uint32_t>(place), part});
  }

  std::optional<PlanePlan> finished() {
    PlanePlan plan = {std::move(steps_)};
    std::size_t width = 1;
    for (const PlaneStep& step : plan.steps) {
      if (step.kind == Kind::insert) ++width;
      if (width > widest_non_crossing) return {};
      plan.states.total += catalan(width);
      plan.states.peak = std::max(plan.states.peak, catalan(width));
      if (step.kind == Kind::remove) --width;
    }
    return plan;
  }

  const Block* block_;
  const LinkOrder* order_;
  /// By node: where its last link is in the order.
  std::vector<std::size_t> last_place_;
  std::vector<PlaneStep> steps_;
  std::vector<Progress> other_sides_;
};

}  // namespace

std::optional<PlanePlan> plan_in_plane(const Block& block, const LinkOrder& order) {
  if (block.is_directed() || !std::ranges::all_of(block.nodes, &BlockNode::is_terminal)) return {};
  return PlanePlanner(block, order).plan();
}

}  // namespace multicut::network
