#include "sampling/proposal.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "support/every_state.hpp"

namespace multicut::sampling {
namespace {

TEST(Proposal, WeightsMatchWhatIsDrawn) {
  using model::Chance;
  const model::Chances chances(
      {Chance::of(0.1), Chance::of(1e-30), Chance::of(0.5), Chance::of(0.02), Chance::of(0.9)});
  Proposal proposal(std::vector<model::Component>{0, 1, 2, 3, 4}, chances);
  proposal.add_even_rate(0.2);
  proposal.add_even_rate(0.6);
  const std::vector<Example> examples{{{1, 2}, 3}, {{1, 4, 5}, 1}, {{2, 4}, 1e-3}, {{}, 0.5}};
  proposal.set_chains({Chain(5, examples), Chain(5, std::span(examples).first(1))});

  constexpr int draws = 100'000;
  Stream stream(1, 2, 3);
  std::map<Places, int> seen;
  for (int draw = 0; draw < draws; ++draw) ++seen[proposal.draw(stream)];

  const testing::EveryState states(model::KOutOfN{1, 5}, 5);
  Real total;
  for (testing::State state = 0; state < states.states(); ++state) {
    Places places = testing::members_of(state);
    for (std::uint32_t& place : places) ++place;
    const Real weight = proposal.weight_of(places);
    const Real chance = states.probability_of(state, chances) / weight;
    const double expected = draws * chance.to_double();
    EXPECT_NEAR(seen[places], expected, 4 * std::sqrt(expected) + 1);
    EXPECT_LE(weight.to_double(), 1 / Proposal::unforced_share);
    total += chance;
  }
  EXPECT_TRUE(testing::close(total, 1));
}

}  // namespace
}  // namespace multicut::sampling
