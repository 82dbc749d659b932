// A list of multicuts that are all held in memory.
#include <algorithm>
#include <numeric>

#include "algebra/algebra.hpp"
#include "model/ties.hpp"

namespace multicut::algebra {
namespace {

class ExplicitList final : public model::MulticutList {
 public:
  // With `firsts`, a member v stands for firsts[v] ... v.
  explicit ExplicitList(std::vector<model::ComponentSet> sets, model::ComponentSet firsts = {})
      : sets_(std::move(sets)), firsts_(std::move(firsts)) {}

  [[nodiscard]] Integer count(const numeric::Context& /*context*/) const override {
    return sets_.size();
  }

  [[nodiscard]] std::vector<model::SizeCount> count_by_size(
      const numeric::Context& /*context*/) const override {
    std::vector<model::SizeCount> counts;
    for (const auto& set : sets_) {
      const std::size_t size = whole_size(set);
      if (counts.empty() || counts.back().size != size) counts.push_back({size, 0});
      ++counts.back().count;
    }
    return counts;
  }

  void walk(const Integer& first, const Integer& last, model::SetSink& sink,
            const numeric::Context& context) const override {
    numeric::Pulse pulse(context);
    model::ComponentSet room;
    for (std::size_t rank = first.get_ui(); rank < last; ++rank) {
      sink.take(whole(rank, room, pulse), 0);
    }
  }

  void pick(std::span<const Integer> ranks, model::SetSink& sink,
            const numeric::Context& context) const override {
    numeric::Pulse pulse(context);
    model::ComponentSet room;
    for (const Integer& rank : ranks) {
      sink.take(whole(rank.get_ui(), room, pulse), 0);
    }
  }

  [[nodiscard]] std::vector<model::WeighedSet> most_likely(
      std::size_t how_many, std::uint64_t max_size, const model::Chances& chances,
      const numeric::Context& context) const override {
    numeric::Pulse pulse(context);
    model::ComponentSet room;
    const auto weighed = [&](std::size_t rank) {
      return model::weighed(whole(rank, room, pulse), chances);
    };
    // Negated, so that the most probable sort first.
    std::vector<std::pair<Real, std::size_t>> order;
    for (std::size_t rank = 0; rank < sets_.size() && whole_size(sets_[rank]) <= max_size; ++rank) {
      order.emplace_back(-weighed(rank).probability, rank);
    }
    const auto best = std::span(order).first(how_many < order.size() ? how_many + 1 : order.size());
    std::partial_sort(order.begin(), order.begin() + std::ssize(best), order.end());
    std::vector<model::WeighedSet> sets;
    sets.reserve(best.size());
    for (const auto& [negated, rank] : best) sets.push_back(weighed(rank));
    const auto first_above = [&](const Real& least, std::size_t wanted, std::size_t /*max_size*/) {
      std::vector<model::ComponentSet> first;
      for (std::size_t rank = 0; rank < order.size() && first.size() < wanted; ++rank) {
        if (weighed(rank).probability >= least) first.push_back(whole(rank, room, pulse));
      }
      return first;
    };
    return model::settle_ties(std::move(sets), how_many, chances, first_above);
  }

 private:
  [[nodiscard]] std::size_t whole_size(const model::ComponentSet& set) const {
    if (firsts_.empty()) return set.size();
    std::size_t size = 0;
    for (const model::Component last : set) size += last - firsts_[last] + 1;
    return size;
  }

  // It may be made in `room`.
  const model::ComponentSet& whole(std::size_t rank, model::ComponentSet& room,
                                   numeric::Pulse& pulse) const {
    const std::size_t size = whole_size(sets_[rank]);
    pulse(1 + static_cast<std::int64_t>(size));
    if (firsts_.empty()) return sets_[rank];
    room.resize(size);
    auto next = room.begin();
    for (const model::Component last : sets_[rank]) {
      const auto prefix = std::exchange(next, next + (last - firsts_[last] + 1));
      std::iota(prefix, next, firsts_[last]);
    }
    return room;
  }

  std::vector<model::ComponentSet> sets_;
  model::ComponentSet firsts_;
};

}  // namespace

std::unique_ptr<model::MulticutList> list_of(std::vector<model::ComponentSet> sets) {
  if (!std::ranges::is_sorted(sets, model::listed_before)) {
    std::ranges::sort(sets, model::listed_before);
  }
  return std::make_unique<ExplicitList>(std::move(sets));
}

std::unique_ptr<model::MulticutList> list_of_prefixes(Ideal ideal) {
  model::ComponentSet firsts(ideal.polarisation.size());
  for (model::Component variable = 1; variable < firsts.size(); ++variable) {
    const bool goes_on =
        ideal.polarisation[variable].group == ideal.polarisation[variable - 1].group;
    firsts[variable] = goes_on ? firsts[variable - 1] : variable;
  }
  return std::make_unique<ExplicitList>(std::move(ideal.generators), std::move(firsts));
}

}  // namespace multicut::algebra
