// Random numbers that are the same with every standard library: the generator and its seeding are
// fixed by the standard, and none of its distributions is used.
#pragma once

#include <algorithm>
#include <cstdint>
#include <random>
#include <span>

namespace multicut::sampling {

class Stream {
 public:
  /// Streams that differ in any of the three numbers are independent.
  Stream(std::uint64_t seed, std::uint64_t stage, std::uint64_t block) {
    std::seed_seq words{seed, seed >> 32, stage, stage >> 32, block, block >> 32};
    engine_.seed(words);
  }

  /// In [0, 1).
  double uniform() { return static_cast<double>(engine_() >> 11) * 0x1p-53; }
  bool happens(double chance) { return uniform() < chance; }
  /// Uniform in 0 ... limit - 1, for a limit far below 2^64.
  std::size_t below(std::size_t limit) { return engine_() % limit; }

  /// An index, drawn by the running sums of the weights.
  std::size_t pick(std::span<const double> running_sums) {
    const double point = uniform() * running_sums.back();
    return std::upper_bound(running_sums.begin(), running_sums.end() - 1, point) -
           running_sums.begin();
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace multicut::sampling
