// Draws from the distributions of model/deviate.hpp, by Boost's generators. A lognormal with a mean
// m and an error factor F at the level c is m exp(s Z - s^2 / 2), where s = ln F / z_c, z_c is the
// normal quantile of c, and Z is standard normal. Each draw takes constant time.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "model/expression.hpp"

namespace multicut::sampling {

/// Steele, Lea and Flood's SplitMix64. A block of samples is too short to repay seeding a Mersenne
/// twister, whose every draw also costs several times as much.
class QuickBits {
 public:
  using result_type = std::uint64_t;

  /// Each pair starts at an unrelated place in the period of 2^64.
  QuickBits(std::uint64_t seed, std::uint64_t block) : state_(seed) {
    state_ = (*this)() + block;
    state_ = (*this)();
  }

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }
  result_type operator()() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }
  /// In [0, 1).
  double uniform() { return static_cast<double>((*this)() >> 11) * 0x1p-53; }

 private:
  std::uint64_t state_;
};

/// The samples that are drawn, and then folded, side by side.
constexpr std::size_t samples_in_a_block = 32;
/// For each of them, about where its draw ranks among all draws, from 0 to 255.
using BlockRanks = std::array<std::uint8_t, samples_in_a_block>;

struct PlainDraws {
  std::array<double, samples_in_a_block> values;
  BlockRanks ranks;
};

class Variate {
 public:
  /// Throws std::domain_error for arguments outside the distribution's domain.
  Variate(model::Operation deviate, std::span<const Chance> arguments);

  [[nodiscard]] Chance draw(QuickBits& bits) const;

  /// Whether it is a lognormal whose draws lie between 1e-250 and 1e250, as nearly all do.
  [[nodiscard]] bool is_plain() const;
  /// Of such a one, in vectors, at a tenth of the cost.
  [[nodiscard]] PlainDraws draw_block(QuickBits& bits) const;

 private:
  model::Operation deviate_;
  std::vector<Chance> arguments_;
  Chance mean_;
  /// Of a lognormal.
  double sigma_ = 0;
  /// Of a histogram's weights.
  std::vector<double> running_sums_;
};

}  // namespace multicut::sampling
