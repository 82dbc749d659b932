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

}  // namespace
}  // namespace multicut::sampling
