#include "numeric/memory.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "numeric/control_groups.hpp"
#include "numeric/gmp_memory.hpp"
#include "numeric/precise.hpp"

namespace multicut::numeric {
namespace {

std::uint64_t limit_among(std::initializer_list<std::pair<const char*, const char*>> files) {
  const std::string root = ::testing::TempDir() + "groups-" + std::to_string(getpid());
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories(std::filesystem::path(root + name).parent_path());
    std::ofstream(root + name) << text << '\n';
  }
  const std::uint64_t limit = control_group_limit(root);
  std::filesystem::remove_all(root);
  return limit;
}

TEST(ControlGroups, AJobsLimitHoldsForItsSteps) {
  EXPECT_EQ(limit_among({{"/proc/self/cgroup", "5:cpu,cpuacct:/\n4:memory:/batch/job/step\n0::/"},
                         {"/proc/self/mountinfo",
                          "30 25 0:26 / /groups/cpu rw - cgroup cgroup rw,cpu,cpuacct\n"
                          "31 25 0:27 / /groups/memory rw shared:9 - cgroup cgroup rw,memory"},
                         {"/groups/memory/memory.limit_in_bytes", "9223372036854771712"},
                         {"/groups/memory/batch/job/memory.limit_in_bytes", "1000"},
                         {"/groups/memory/batch/job/step/memory.limit_in_bytes", "2000"},
                         {"/groups/memory/batch/other/memory.limit_in_bytes", "10"}}),
            1000U);
  EXPECT_EQ(limit_among({{"/proc/self/cgroup", "0::/job/step"},
                         {"/proc/self/mountinfo", "31 25 0:27 / /groups rw - cgroup2 none rw"},
                         {"/groups/job/memory.max", "3000"},
                         {"/groups/job/step/memory.max", "max"}}),
            3000U);
}

TEST(ControlGroups, AContainerSeesOnlyItsBranch) {
  EXPECT_EQ(limit_among({{"/proc/self/cgroup", "4:memory:/box/1/inner"},
                         {"/proc/self/mountinfo", "31 25 0:27 /box/1 /m ro - cgroup x rw,memory"},
                         {"/m/memory.limit_in_bytes", "5000"},
                         {"/m/inner/memory.limit_in_bytes", "4000"}}),
            4000U);
  EXPECT_EQ(limit_among({}), UINT64_MAX);
}

// The sanitizers cannot run under a limit on data.
#ifndef MULTICUT_SANITIZED
constexpr rlim_t data_limit = 96 << 20;

void limit_data() {
  const rlimit limit{data_limit, data_limit};
  setrlimit(RLIMIT_DATA, &limit);
}

[[noreturn]] void measure_under_a_limit() {
  limit_data();
  std::_Exit(affordable_bytes() < data_limit ? 0 : 1);
}

// Exits with the number of allocations that failed.
[[noreturn]] void outgrow_the_limit() {
  make_gmp_throw_bad_alloc();
  limit_data();
  int failures = 0;
  const auto attempt = [&](auto step) {
    try {
      step();
    } catch (const std::bad_alloc&) {
      ++failures;
    }
  };
  attempt([] { const Integer huge = Integer(1) << 8 * data_limit; });
  attempt([] { const Precise huge(8 * data_limit); });
  attempt([] {
    // A product frees its old limbs before it asks for more.
    const Integer factor = Integer(1) << 3 * data_limit;
    Integer product = 12345;
    mpz_mul(product.get_mpz_t(), factor.get_mpz_t(), factor.get_mpz_t());
  });
  std::_Exit(failures);
}

TEST(MemoryDeathTest, TheDefaultBudgetHeedsTheLimitOnData) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(measure_under_a_limit(), ::testing::ExitedWithCode(0), "");
}

TEST(MemoryDeathTest, AFailedAllocationInGmpThrows) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(outgrow_the_limit(), ::testing::ExitedWithCode(3), "");
}
#endif

}  // namespace
}  // namespace multicut::numeric
