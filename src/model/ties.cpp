#include "model/ties.hpp"

#include <algorithm>
#include <utility>

namespace multicut::model {

WeighedSet weighed(ComponentSet members, const Chances& chances) {
  Real probability = 1;
  for (const Component member : members) probability *= chances[member].failed;
  return {std::move(members), probability};
}

// Some searches add logarithms, whose rounding grows with their size. The margin is a few hundred
// times that rounding.
Real least_tied_with(const Real& probability) {
  if (probability.is_zero()) return 0;
  return probability * std::exp(-1e-13 * (10 - probability.log10()));
}

std::vector<WeighedSet> settle_ties(std::vector<WeighedSet> likeliest, std::size_t how_many,
                                    const Chances& chances, const FirstAbove& first_above) {
  if (how_many == 0) return {};
  const auto sort_by_probability = [&] {
    std::ranges::sort(likeliest, [](auto& a, auto& b) { return a.probability > b.probability; });
  };
  sort_by_probability();
  if (likeliest.size() > how_many) {
    const Real last = likeliest[how_many - 1].probability;
    const bool is_tied = likeliest[how_many].probability >= least_tied_with(last);
    likeliest.resize(how_many);
    if (is_tied) {
      const auto is_ahead = [&](const WeighedSet& set) {
        return least_tied_with(set.probability) > last;
      };
      std::size_t max_size = 0;
      for (const WeighedSet& set : likeliest) {
        if (!is_ahead(set)) max_size = std::max(max_size, set.members.size());
      }
      std::erase_if(likeliest, std::not_fn(is_ahead));
      for (ComponentSet& members : first_above(least_tied_with(last), how_many, max_size)) {
        WeighedSet set = weighed(std::move(members), chances);
        if (likeliest.size() < how_many && !is_ahead(set)) likeliest.push_back(std::move(set));
      }
      sort_by_probability();
    }
  }
  for (auto first = likeliest.begin(); first != likeliest.end();) {
    const Real least = least_tied_with(first->probability);
    const auto end = std::find_if(first + 1, likeliest.end(),
                                  [&](auto& set) { return set.probability < least; });
    std::ranges::sort(std::exchange(first, end), end, listed_before, &WeighedSet::members);
  }
  return likeliest;
}

}  // namespace multicut::model
