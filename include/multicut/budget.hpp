// Limits on one computation, and the way to watch or stop it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

namespace multicut {

struct Budget {
  /// Wall-clock time, from the start of the call.
  std::optional<double> seconds;
  /// Resident memory of the whole process. The default is most of what the machine has free.
  std::optional<std::uint64_t> bytes;
  /// 0 means one for each core. No result depends on it.
  unsigned threads = 0;
  /// Polled every few milliseconds, by one thread at a time; true stops the computation.
  std::function<bool()> interrupted;
  /// Told what is being worked on a few times a second, by one thread at a time.
  std::function<void(std::string_view activity)> progress;
  /// A limit like `seconds`, but in counted steps, so that every run stops at the same place. A
  /// step takes some tens of nanoseconds. Counting them keeps the call on one thread.
  std::optional<std::uint64_t> steps;
};

}  // namespace multicut
