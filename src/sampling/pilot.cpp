#include "sampling/pilot.hpp"

#include <algorithm>
#include <iterator>
#include <numbers>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include "numeric/parallel.hpp"
#include "numeric/real.hpp"
#include "sampling/cut_search.hpp"

namespace multicut::sampling {
namespace {

// Each round samples from the chains of the one before, so a chain can climb a few levels in turn.
constexpr std::uint64_t pilot_rounds = 10;
// The samples of one task: small, so that even the least pilot run has work for two threads.
constexpr std::uint64_t pilot_block = 100;
// Enough to tell whether most states at a rate reach the level; a wrong guess costs one more rate.
constexpr int probes_per_rate = 8;
// The exploring chain weighs a multicut by this power of its probability: nearly evenly, so that
// 100,000 times less likely is only ten times less weight.
constexpr double exploring_power = 0.2;

/// The levels that get a chain: 1, 2, 3, 4, 6, 9, ... and the last.
std::vector<std::uint32_t> levels_to_tune(std::uint32_t last) {
  std::vector<std::uint32_t> levels;
  for (std::uint32_t level = 1; level < last; level += std::max(1U, level / 2)) {
    levels.push_back(level);
  }
  levels.push_back(last);
  return levels;
}

class Tuner {
 public:
  Tuner(Proposal& proposal, const Pilot& pilot, const numeric::Context& context)
      : proposal_(proposal), pilot_(pilot), context_(context), place_of_(pilot.components) {
    for (std::uint32_t place = 1; place <= proposal.length(); ++place) {
      place_of_[proposal.component_at(place)] = place;
    }
  }

  void run() {
    CutSearch search(*pilot_.evaluator, pilot_.components, context_);
    Places all(proposal_.length());
    std::iota(all.begin(), all.end(), 1);
    const auto reachable = search.cuts_in(proposal_.failed_in(all), pilot_.cap).size();
    if (all.empty() || reachable == 0) return;
    levels_ = levels_to_tune(static_cast<std::uint32_t>(reachable));
    choose_even_rates(search);

    Examples examples(levels_.size());
    for (std::uint64_t round = 0; round < pilot_rounds; ++round) {
      std::vector<Examples> found(blocks_);
      numeric::parallel_for(context_, blocks_, [&](std::size_t block) {
        found[block] = sample_block(1 + round * blocks_ + block);
      });
      std::vector<Chain> chains;
      for (std::size_t index = 0; index < levels_.size(); ++index) {
        context_.check();
        for (Examples& more : found) {
          std::ranges::move(more[index], std::back_inserter(examples[index]));
        }
        if (!examples[index].empty()) chains.emplace_back(proposal_.length(), examples[index]);
      }
      gather_distinct(examples.back());
      if (!distinct_.empty()) chains.emplace_back(proposal_.length(), distinct_);
      proposal_.set_chains(std::move(chains));
    }
  }

 private:
  /// For each tuned level.
  using Examples = std::vector<std::vector<Example>>;

  /// A way of failing that has very many multicuts, each unlikely, never gains the weight to be
  /// learnt. One more chain explores: it follows distinct multicuts almost evenly, so that the
  /// more of them it finds, the more it seeks.
  void gather_distinct(const std::vector<Example>& examples) {
    std::set<Places> seen;
    distinct_.clear();
    for (const Example& example : examples) {
      if (!seen.insert(example.places).second) continue;
      const double logarithm = rarity_of(example.places).log10() * std::numbers::ln10;
      distinct_.push_back({example.places, numeric::exponential(-exploring_power * logarithm)});
    }
  }

  /// The likelier of two of them, drawn at random.
  [[nodiscard]] const Places& pick_distinct(Stream& stream) const {
    const Example& one = distinct_[stream.below(distinct_.size())];
    const Example& other = distinct_[stream.below(distinct_.size())];
    return (one.weight < other.weight ? other : one).places;
  }

  /// Doubles the odds of being forced until most states reach the last level.
  void choose_even_rates(CutSearch& search) {
    Stream stream(pilot_.seed, pilot_.stage, 0);
    int hits = 0;
    for (double odds = 1.0 / proposal_.length(); 2 * hits <= probes_per_rate;) {
      const double rate = odds / (1 + odds);
      proposal_.add_even_rate(rate);
      rates_.push_back(rate);
      hits = 0;
      for (int probe = 0; probe < probes_per_rate; ++probe) {
        const auto failed = proposal_.failed_in(proposal_.scatter(rate, stream));
        hits += search.cuts_in(failed, levels_.back()).size() == levels_.back() ? 1 : 0;
      }
      odds *= 2;
    }
  }

  [[nodiscard]] Examples sample_block(std::uint64_t block) const {
    Stream stream(pilot_.seed, pilot_.stage, block);
    CutSearch search(*pilot_.evaluator, pilot_.components, context_);
    Examples examples(levels_.size());
    for (std::uint64_t sample = 0; sample < pilot_block; ++sample) {
      context_.check();
      const Places state = proposal_.draw(stream);
      const auto multicuts = multicuts_in(rare_first(state, stream), levels_.back(), search);
      if (multicuts.empty()) continue;
      const Real weight = proposal_.weight_of(state);
      for (std::size_t index = 0; index < multicuts.size(); ++index) {
        examples[index].push_back({multicuts[index], weight});
      }
      const bool explores = !distinct_.empty() && stream.happens(0.5);
      const std::size_t index = explores ? levels_.size() - 1 : stream.below(multicuts.size());
      const Example known = explores ? Example{pick_distinct(stream), 0} : examples[index].back();
      if (auto variant = vary(known, levels_[index], search, stream)) {
        examples[index].push_back(*std::move(variant));
      }
    }
    return examples;
  }

  /// One for each tuned level up to `cap` that the state reaches.
  std::vector<Places> multicuts_in(const Places& state, std::uint32_t cap,
                                   CutSearch& search) const {
    std::vector<Places> multicuts;
    std::set<std::uint32_t> members;
    std::uint32_t level = 0;
    for (const CutSearch::Cut& cut : search.cuts_in(proposal_.failed_in(state), cap)) {
      for (const model::Component member : cut) {
        if (place_of_[member] != 0) members.insert(place_of_[member]);
      }
      if (++level == levels_[multicuts.size()]) {
        multicuts.emplace_back(members.begin(), members.end());
      }
    }
    return multicuts;
  }

  /// Looks for a way of failing that the chains overlook: a multicut like a known one, but with
  /// something else in place of one member. It is weighed by its probability beside the known one,
  /// or on its own, as far as the proposal does not draw it often enough already.
  std::optional<Example> vary(const Example& known, std::uint32_t level, CutSearch& search,
                              Stream& stream) const {
    if (known.places.empty()) return {};
    Places state = proposal_.scatter(rates_[stream.below(rates_.size())], stream);
    std::erase_if(state,
                  [&](auto place) { return std::ranges::binary_search(known.places, place); });
    state = rare_first(state, stream);
    state.insert(state.end(), known.places.begin(), known.places.end());
    state.erase(state.end() - 1 - static_cast<std::ptrdiff_t>(stream.below(known.places.size())));
    const auto multicuts = multicuts_in(state, level, search);
    if (multicuts.empty() || levels_[multicuts.size() - 1] != level) return {};

    const Places& variant = multicuts.back();
    const auto tries = static_cast<double>(known.places.size() * rates_.size());
    const Real worth = std::max(known.weight * rarity_of(known.places) * tries,
                                Real(static_cast<double>(pilot_.samples)));
    return Example{variant, std::min(worth / rarity_of(variant), proposal_.weight_of(variant))};
  }

  [[nodiscard]] Real rarity_of(const Places& places) const {
    Real rarity = 1;
    for (const std::uint32_t place : places) rarity *= proposal_.rarity_at(place);
    return rarity;
  }

  /// A random order in which shrinking tends to keep the likelier components.
  [[nodiscard]] Places rare_first(const Places& state, Stream& stream) const {
    std::vector<std::pair<Real, std::uint32_t>> keyed;
    keyed.reserve(state.size());
    for (const std::uint32_t place : state) {
      keyed.emplace_back(-proposal_.rarity_at(place) * stream.uniform(), place);
    }
    std::sort(keyed.begin(), keyed.end());
    Places places;
    places.reserve(state.size());
    for (const auto& [key, place] : keyed) places.push_back(place);
    return places;
  }

  Proposal& proposal_;
  const Pilot& pilot_;
  const numeric::Context& context_;
  /// In each round.
  std::uint64_t blocks_ = pilot_.samples / (pilot_rounds * pilot_block) + 1;
  /// 0 for a component that is not left to chance.
  std::vector<std::uint32_t> place_of_;
  std::vector<std::uint32_t> levels_;
  std::vector<double> rates_;
  /// The distinct multicuts of the last level, with the exploring chain's weights.
  std::vector<Example> distinct_;
};

}  // namespace

void tune(Proposal& proposal, const Pilot& pilot, const numeric::Context& context) {
  Tuner(proposal, pilot, context).run();
}

}  // namespace multicut::sampling
