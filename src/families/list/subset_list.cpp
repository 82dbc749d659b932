// All sets of one size, as a layout whose runs have length 1. The likeliest come from a best-first
// search in which each set has one parent and at most two children, none likelier than itself:
// after sorting the components, a set costs a step of a heap and the sorting of its members.
#include <algorithm>
#include <numeric>
#include <queue>

#include "families/algebra/effort.hpp"
#include "families/list/layout_list.hpp"
#include "families/list/likeliest_runs.hpp"
#include "families/list/lists.hpp"
#include "model/ties.hpp"

namespace multicut::families {
namespace {

// With the components ranked by chance, every set comes from the best by moving members down the
// ranking, the last member first. A set is its parent with `member` moved to `place`.
struct SubsetMove {
  std::size_t parent;
  std::int64_t member, place;
  // The place of the next member.
  std::int64_t limit;
};

class SubsetList final : public LayoutList {
 public:
  SubsetList(std::int64_t n, std::int64_t size) : n_(n), size_(size) {}

 private:
  void for_each_size(const SizeVisitor& visit, const numeric::Context& context) const override {
    context.check();
    if (size_ <= n_) visit(size_, admitted_binomial(n_, size_, "the number of multicuts"));
  }

  void for_each_layout(std::int64_t size, const Integer& count,
                       const LayoutVisitor& visit) const override {
    visit({.runs = size, .slack = n_ - size}, count);
  }

  [[nodiscard]] std::vector<model::ComponentSet> search(
      std::size_t how_many, std::uint64_t /*max_size*/, const model::Chances& chances,
      const numeric::Context& context) const override {
    model::ComponentSet ranked(n_);
    std::iota(ranked.begin(), ranked.end(), 0);
    std::ranges::sort(ranked, [&](model::Component a, model::Component b) {
      return chances[a].failed != chances[b].failed ? chances[a].failed > chances[b].failed : a < b;
    });

    std::vector<SubsetMove> moves{{0, size_ - 1, size_ - 1, n_}};
    // The probability relative to that of the best set, and minus the index of the move.
    std::priority_queue<std::pair<Real, std::int64_t>> open;
    open.emplace(1, 0);
    std::vector<model::ComponentSet> sets;
    for (numeric::Pulse pulse(context); sets.size() < how_many; pulse(size_)) {
      const Real weight = open.top().first;
      const std::size_t index = -open.top().second;
      open.pop();
      sets.push_back(members_of(index, moves, ranked));
      const auto offer = [&](const SubsetMove& move) {
        if (move.place == move.limit) return;
        const Real& before = chances[ranked[move.place - 1]].failed;
        open.emplace(
            before.is_zero() ? before : weight * (chances[ranked[move.place]].failed / before),
            -std::ssize(moves));
        moves.push_back(move);
      };
      const SubsetMove move = moves[index];
      offer({move.parent, move.member, move.place + 1, move.limit});
      if (move.member > 0) offer({index, move.member - 1, move.member, move.place});
    }
    return sets;
  }

  // A set with a member that is not among the size + how_many likeliest, ties going to the first,
  // has `how_many` sets ahead of it.
  [[nodiscard]] std::vector<model::ComponentSet> first_above(
      const Real& least, std::size_t how_many, std::size_t /*max_size*/,
      const model::Chances& chances, const numeric::Context& context) const override {
    const std::size_t enough = std::min<std::size_t>(n_, size_ + how_many);
    context.admit(static_cast<double>(n_) * sizeof(Real));
    std::vector<Real> ranked;
    ranked.reserve(n_);
    for (model::Component member = 0; member < n_; ++member)
      ranked.push_back(chances[member].failed);
    const auto last = ranked.begin() + static_cast<std::ptrdiff_t>(enough - 1);
    std::nth_element(ranked.begin(), last, ranked.end(), [](auto& a, auto& b) { return a > b; });
    const Real least_tied = model::least_tied_with(*last);
    model::ComponentSet candidates;
    std::vector<Chance> theirs;
    numeric::Pulse pulse(context);
    for (std::size_t member = 0, tied = 0; member < ranked.size(); ++member, pulse()) {
      const Real& chance = chances[member].failed;
      if (chance < least_tied || (model::least_tied_with(chance) <= *last && ++tied > enough))
        continue;
      candidates.push_back(member);
      theirs.push_back(chances[member]);
    }
    auto sets = first_runs_above({1, std::ssize(candidates), size_, false}, {}, least, how_many,
                                 model::Chances(std::move(theirs)), context);
    for (model::ComponentSet& set : sets) {
      for (model::Component& member : set) member = candidates[member];
    }
    return sets;
  }

  [[nodiscard]] model::ComponentSet members_of(std::size_t index,
                                               const std::vector<SubsetMove>& moves,
                                               const model::ComponentSet& ranked) const {
    model::ComponentSet members(ranked.begin(), ranked.begin() + size_);
    for (; index != 0; index = moves[index].parent) {
      members[moves[index].member] = ranked[moves[index].place];
    }
    std::ranges::sort(members);
    return members;
  }

  std::int64_t n_, size_;
};

}  // namespace

std::unique_ptr<model::MulticutList> subset_list(std::int64_t n, std::int64_t size) {
  return std::make_unique<SubsetList>(n, size);
}

}  // namespace multicut::families
