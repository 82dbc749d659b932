#include "sampling/estimate.hpp"

#include <gtest/gtest.h>

namespace multicut::sampling {
namespace {

TEST(Tally, DoubtsAnEstimateThatFewWeightsDecide) {
  Tally tally;
  const auto estimate = [&] { return tally.estimate(10'000, 7, 0.95); };
  EXPECT_FALSE(estimate().is_doubtful());
  for (int hit = 0; hit < 90; ++hit) tally.add_hit(1e-30);
  EXPECT_NEAR(estimate().effective_hits, 90, 1e-9);
  EXPECT_FALSE(estimate().is_doubtful());
  tally.add_hit(30e-30);
  EXPECT_NEAR(estimate().effective_hits, 120.0 * 120 / 990, 1e-9);
  EXPECT_TRUE(estimate().is_doubtful());
}

// A gamma law of shape 2 and scale s has the tail (1 + x / s) e^(-x / s).
TEST(Tally, OneHitHasTheLimitsOfAGammaLaw) {
  Tally tally;
  tally.add_hit(1);
  const Estimate found = tally.estimate(1'000'000, 7, 0.95);
  const double x = (found.high / found.value).to_double();
  EXPECT_NEAR((1 + x) * std::exp(-x), 0.025, 1e-12);
  EXPECT_EQ(found.low, 0);
}

TEST(Tally, AnIntervalIsFoundWhenEverySampleHitsAlike) {
  Tally tally;
  tally.add_hit(0.5);
  for (std::uint64_t hits = 2; hits < 1ULL << 40; hits *= 2) {
    tally += Tally(tally);
    const Estimate found = tally.estimate(hits, 7, 1 - 1e-12);
    EXPECT_TRUE(found.low < 0.5 && found.high > 0.5) << hits;
  }
}

}  // namespace
}  // namespace multicut::sampling
