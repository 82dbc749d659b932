// A list of multicuts that are all held in memory.
#include <algorithm>

#include "algebra/algebra.hpp"
#include "model/ties.hpp"

namespace multicut::algebra {
namespace {

class ExplicitList final : public model::MulticutList {
 public:
  explicit ExplicitList(std::vector<model::ComponentSet> sets) : sets_(std::move(sets)) {
    if (!std::ranges::is_sorted(sets_, model::listed_before)) {
      std::ranges::sort(sets_, model::listed_before);
    }
  }

  [[nodiscard]] Integer count(const numeric::Context& /*context*/) const override {
    return sets_.size();
  }

  [[nodiscard]] std::vector<model::SizeCount> count_by_size(
      const numeric::Context& /*context*/) const override {
    std::vector<model::SizeCount> counts;
    for (const auto& set : sets_) {
      if (counts.empty() || counts.back().size != set.size()) counts.push_back({set.size(), 0});
      ++counts.back().count;
    }
    return counts;
  }

  void walk(const Integer& first, const Integer& last, model::SetSink& sink,
            const numeric::Context& context) const override {
    numeric::Pulse pulse(context);
    for (std::size_t rank = first.get_ui(); rank < last; ++rank) {
      pulse();
      sink.take(sets_[rank], 0);
    }
  }

  void pick(std::span<const Integer> ranks, model::SetSink& sink,
            const numeric::Context& context) const override {
    numeric::Pulse pulse(context);
    for (const Integer& rank : ranks) {
      pulse();
      sink.take(sets_[rank.get_ui()], 0);
    }
  }

  [[nodiscard]] std::vector<model::WeighedSet> most_likely(
      std::size_t how_many, std::uint64_t max_size, const model::Chances& chances,
      const numeric::Context& context) const override {
    numeric::Pulse pulse(context);
    const auto weighed = [&](std::size_t rank) {
      pulse(std::ssize(sets_[rank]));
      return model::weighed(sets_[rank], chances);
    };
    // Negated, so that the most probable sort first.
    std::vector<std::pair<Real, std::size_t>> order;
    for (std::size_t rank = 0; rank < sets_.size() && sets_[rank].size() <= max_size; ++rank) {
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
        if (weighed(rank).probability >= least) first.push_back(sets_[rank]);
      }
      return first;
    };
    return model::settle_ties(std::move(sets), how_many, chances, first_above);
  }

 private:
  std::vector<model::ComponentSet> sets_;
};

}  // namespace

std::unique_ptr<model::MulticutList> list_of(std::vector<model::ComponentSet> sets) {
  return std::make_unique<ExplicitList>(std::move(sets));
}

}  // namespace multicut::algebra
