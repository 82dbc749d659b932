// Draws from the distributions of model/deviate.hpp, by Boost's generators. A lognormal with a mean
// m and an error factor F at the level c is m exp(s Z - s^2 / 2), where s = ln F / z_c, z_c is the
// normal quantile of c, and Z is standard normal. Each draw takes constant time.
#pragma once

#include <span>
#include <vector>

#include "model/expression.hpp"
#include "sampling/stream.hpp"

namespace multicut::sampling {

class Variate {
 public:
  /// Throws std::domain_error for arguments outside the distribution's domain.
  Variate(model::Operation deviate, std::span<const Chance> arguments);

  /// Fills `values` with independent draws.
  void draw(Stream& stream, std::span<Chance> values) const;

 private:
  [[nodiscard]] Chance draw_one(Stream& stream) const;

  model::Operation deviate_;
  std::vector<Chance> arguments_;
  Chance mean_;
  /// Of a lognormal.
  double sigma_ = 0;
  /// Of a histogram's weights.
  std::vector<double> running_sums_;
};

}  // namespace multicut::sampling
