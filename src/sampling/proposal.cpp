#include "sampling/proposal.hpp"

#include <algorithm>
#include <iterator>

#include "numeric/real.hpp"

namespace multicut::sampling {
namespace {

/// With the unforced samples, this leaves a tenth for the even rates.
constexpr double share_of_chains = 0.75;

}  // namespace

Proposal::Proposal(std::span<const model::Component> line, const model::Chances& chances) {
  for (const model::Component component : line) {
    const model::Chance& chance = chances[component];
    if (chance.working.is_zero()) {
      sure_.push_back(component);
    } else if (!chance.failed.is_zero()) {
      line_.push_back(component);
      chances_.push_back(chance.failed.to_double());
      rarity_.push_back(Real(1) / chance.failed);
    }
  }
}

std::vector<model::Component> Proposal::failed_in(const Places& state) const {
  std::vector<model::Component> failed = sure_;
  for (const std::uint32_t place : state) failed.push_back(line_[place]);
  return failed;
}

void Proposal::add_even_rate(double rate) {
  even_rates_.push_back({rate, numeric::power_of(1 - rate, length())});
}

double Proposal::chain_share() const {
  return chains_.empty() ? 0 : share_of_chains;
}

double Proposal::even_share() const {
  return even_rates_.empty() ? 0 : 1 - unforced_share - chain_share();
}

Places Proposal::scatter(double rate, Stream& stream) const {
  Places state;
  for (std::uint32_t place = 1; place < line_.size(); ++place) {
    if (stream.happens(rate + (1 - rate) * chances_[place])) state.push_back(place);
  }
  return state;
}

Places Proposal::draw(Stream& stream) const {
  const double kind = stream.uniform();
  if (kind < even_share())
    return scatter(even_rates_[stream.below(even_rates_.size())].rate, stream);
  Places unforced = scatter(0, stream);
  if (kind >= even_share() + chain_share()) return unforced;
  Places state;
  std::ranges::set_union(unforced, chains_[stream.below(chains_.size())].draw(stream),
                         std::back_inserter(state));
  return state;
}

Real Proposal::weight_of(const Places& state) const {
  Real ratio = 1 - even_share() - chain_share();
  for (const EvenRate& even : even_rates_) {
    const Real odds = even.rate / (1 - even.rate);
    Real term = even.idle * (even_share() / static_cast<double>(even_rates_.size()));
    for (const std::uint32_t place : state) term *= odds * rarity_[place] + 1;
    ratio += term;
  }
  for (const Chain& chain : chains_) {
    ratio += chain.likelihood_ratio(state, rarity_) *
             (chain_share() / static_cast<double>(chains_.size()));
  }
  return Real(1) / ratio;
}

}  // namespace multicut::sampling
