#include "sampling/chain.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace multicut::sampling {
namespace {

/// How often a chain strays in all, even where the examples are plentiful.
constexpr double least_strays = 0.3;
/// Below 1, so that a straying chain can pass even a component that is in every example.
constexpr double greatest_hazard = 0.9;
/// An example of less weight than this would never be drawn, and only lengthen the lists.
constexpr double negligible_weight = 0x1p-40;

/// The weights of n examples, cut down so that none has more than 1 / sqrt(n) of the total: no
/// handful may decide the chain. They are scaled to sum to the effective number of examples.
std::vector<double> clipped_weights(std::span<const Example> examples) {
  std::vector<Real> ascending;
  ascending.reserve(examples.size());
  for (const Example& example : examples) ascending.push_back(example.weight);
  std::sort(ascending.begin(), ascending.end());
  const auto count = static_cast<double>(examples.size());
  Real limit;
  Real below;
  double room = std::sqrt(count) - count;
  for (const Real& weight : ascending) {
    below += weight;
    if (++room <= 0) continue;
    if (weight * room > below) break;
    limit = below / room;
  }
  std::vector<double> weights;
  weights.reserve(examples.size());
  for (const Example& example : examples) {
    weights.push_back((std::min(example.weight, limit) / limit).to_double());
  }
  const double scale = std::accumulate(weights.begin(), weights.end(), 0.0) /
                       std::inner_product(weights.begin(), weights.end(), weights.begin(), 0.0);
  for (double& weight : weights) weight *= scale;
  return weights;
}

}  // namespace

Chain::Chain(std::uint32_t length, std::span<const Example> examples) : places_(length + 2) {
  const std::uint32_t end = length + 1;
  const std::vector<double> weights = clipped_weights(examples);
  std::vector<std::map<std::uint32_t, double>> followers(end);
  std::vector<double> visits(end);
  for (std::size_t index = 0; index < examples.size(); ++index) {
    if (weights[index] < negligible_weight) continue;
    std::uint32_t from = 0;
    const auto step = [&](std::uint32_t to) {
      followers[from][to] += weights[index];
      visits[from] += weights[index];
      from = to;
    };
    std::ranges::for_each(examples[index].places, step);
    step(end);
  }

  const double mean_steps = std::accumulate(visits.begin(), visits.end(), 0.0) / visits[0];
  for (std::uint32_t at = 0; at < end; ++at) {
    Place& place = places_[at];
    place.hazard = std::min(greatest_hazard, visits[at] / visits[0] + mean_steps / (2 * end));
    places_[at + 1].passed = place.passed * (1 - place.hazard);
    // As in Witten-Bell smoothing, the more kinds of follower were seen, the more are still unseen.
    double kinds = 0;
    for (const auto& [next, weight] : followers[at]) kinds += std::min(weight, 1.0);
    if (kinds == 0) continue;
    place.stray = std::max(least_strays / mean_steps, kinds / (kinds + 2 * visits[at]));
    double sum = 0;
    for (const auto& [next, weight] : followers[at]) {
      place.next.push_back(next);
      place.chances.push_back((1 - place.stray) * weight / visits[at]);
      place.running_sums.push_back(sum += weight);
    }
  }
}

Places Chain::draw(Stream& stream) const {
  Places drawn;
  for (std::uint32_t at = 0;;) {
    const Place& place = places_[at];
    if (stream.happens(place.stray)) {
      ++at;
      while (!stream.happens(places_[at].hazard)) ++at;
    } else {
      at = place.next[stream.pick(place.running_sums)];
    }
    if (at + 1 == places_.size()) return drawn;
    drawn.push_back(at);
  }
}

Real Chain::likelihood_ratio(const Places& state, std::span<const Real> rarity) const {
  Places stops{0};
  stops.insert(stops.end(), state.begin(), state.end());
  stops.push_back(static_cast<std::uint32_t>(places_.size() - 1));
  // For each stop, the sum over the chains through earlier stops that step to it without straying.
  std::vector<Real> arriving(stops.size());
  arriving[0] = 1;
  Real straying;
  for (std::size_t stop = 0;; ++stop) {
    const Place& place = places_[stops[stop]];
    Real here = arriving[stop] + straying * place.passed * place.hazard;
    if (stop + 1 == stops.size()) return here;
    here *= rarity[stops[stop]];
    straying += here * place.stray / places_[stops[stop] + 1].passed;
    auto later = stops.begin() + static_cast<std::ptrdiff_t>(stop);
    for (std::size_t step = 0; step < place.next.size(); ++step) {
      if (*later < place.next[step]) later = std::lower_bound(later, stops.end(), place.next[step]);
      if (*later == place.next[step]) arriving[later - stops.begin()] += here * place.chances[step];
    }
  }
}

}  // namespace multicut::sampling
