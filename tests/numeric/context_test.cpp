#include "numeric/context.hpp"

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>

#include "numeric/parallel.hpp"

namespace multicut::testing {
namespace {

std::optional<StopReason> stop_of(const numeric::Context& context) {
  try {
    context.check();
  } catch (const Stopped& stop) {
    return stop.reason();
  }
  return {};
}

}  // namespace

TEST(Context, StopsForEachReason) {
  EXPECT_EQ(stop_of(numeric::Context()), std::nullopt);
  EXPECT_EQ(stop_of(numeric::Context({.seconds = 0})), StopReason::time);
  EXPECT_EQ(stop_of(numeric::Context({.bytes = 1})), StopReason::memory);
  EXPECT_EQ(stop_of(numeric::Context({.interrupted = [] { return true; }})), StopReason::interrupt);
  EXPECT_THROW(numeric::Context().admit(1e18), Stopped);
}

TEST(Context, AShareEndsBeforeTheWhole) {
  const numeric::Context whole({.seconds = 1000});
  EXPECT_EQ(stop_of(whole.share(0)), StopReason::time);
  EXPECT_EQ(stop_of(whole), std::nullopt);
}

TEST(ParallelFor, RunsNestedTasksOnceAndRethrowsTheFirstFailure) {
  const numeric::Context context({.threads = 4});
  std::vector<int> runs(100);
  numeric::parallel_for(context, 10, [&](std::size_t row) {
    numeric::parallel_for(context, 10, [&](std::size_t column) { ++runs[row * 10 + column]; });
  });
  EXPECT_EQ(std::ranges::count(runs, 1), 100);
  try {
    numeric::parallel_for(context, 50, [](std::size_t index) {
      if (index >= 7) throw InputError(std::to_string(index));
    });
    FAIL();
  } catch (const InputError& error) {
    EXPECT_STREQ(error.what(), "7");
  }
}

TEST(ParallelFor, RunsInAChildThatIsForkedWhileTheWorkersAreAwake) {
  const auto runs_each_once = [] {
    std::vector<int> runs(64);
    numeric::parallel_for(numeric::Context({.threads = 2}), runs.size(),
                          [&](std::size_t index) { ++runs[index]; });
    return std::ranges::count(runs, 1) == 64;
  };
  for (int trial = 0; trial < 20; ++trial) {
    ASSERT_TRUE(runs_each_once());
    const pid_t child = fork();
    if (child == 0) {
      alarm(20);
      _exit(runs_each_once() ? 0 : 1);
    }
    int status = -1;
    ASSERT_EQ(waitpid(child, &status, 0), child);
    ASSERT_EQ(status, 0);
  }
}

}  // namespace multicut::testing
