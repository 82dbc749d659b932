#include "numeric/memory.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "numeric/control_groups.hpp"

#ifdef __APPLE__
#include <mach/mach.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace multicut::numeric {
namespace {

std::uint64_t page_bytes() {
  return static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

std::uint64_t machine_room() {
  std::ifstream table("/proc/meminfo");
  for (std::string word; table >> word;) {
    std::uint64_t kilobytes = 0;
    if (word == "MemAvailable:" && table >> kilobytes) return kilobytes * 1024 + resident_bytes();
  }
  return static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * page_bytes();
}

}  // namespace

std::uint64_t resident_bytes() {
#ifdef __APPLE__
  mach_task_basic_info info{};
  mach_msg_type_number_t size = MACH_TASK_BASIC_INFO_COUNT;
  task_info(mach_task_self(), MACH_TASK_BASIC_INFO, reinterpret_cast<task_info_t>(&info), &size);
  return info.resident_size;
#else
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return resident * page_bytes();
#endif
}

std::uint64_t affordable_bytes() {
  static const std::uint64_t group_limit = control_group_limit();  // It reads a dozen files.
  std::uint64_t room = std::min(machine_room(), group_limit);
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) room = std::min<std::uint64_t>(room, limit.rlim_cur);
  }
  // A run may pass its budget by a fifth before it notices, which this leaves room for.
  return room / 4 * 3;
}

void return_free_memory() {
#ifdef __GLIBC__
  // Where another allocator serves the program, the first call sets glibc's up, which two threads
  // must not do at once.
  [[maybe_unused]] static const int first_call = malloc_trim(0);
  malloc_trim(0);
#endif
}

Stop out_of_memory() {
  return {StopReason::memory, "the machine ran out of memory"};
}

std::string readable_bytes(std::uint64_t bytes) {
  const double megabytes = static_cast<double>(bytes) / (1 << 20);
  return megabytes < 1024 ? fmt::format("{:.4g} MB", megabytes)
                          : fmt::format("{:.3g} GB", megabytes / 1024);
}

}  // namespace multicut::numeric
