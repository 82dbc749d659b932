// Ranks the sources of a module without negations by their shares in its minimal cuts.
//
// States are drawn with each chance p raised to p^a, where a is tuned so that about half of them
// fail. Each failed one is shrunk to a random minimal cut, which counts with the product of p / p^a
// over its members. So rare cuts are met often, and still weigh little. The draws are seeded, and
// the ranking only steers: no limit depends on its being right.
#pragma once

#include <cstdint>
#include <random>
#include <span>
#include <vector>

#include "diagram/interval/tails.hpp"
#include "model/structure.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

class CutSampler {
 public:
  /// For a tree in normal form that is not constant; it must outlive this.
  CutSampler(const model::FaultTree& tree, std::span<const CountLaw> laws);

  /// Draws for as long as the work on all draws (see Store::work) seems to stay within the limit.
  void advance(std::uint64_t work_limit, const numeric::Context& context);
  /// For each source, a number that grows with its share. It is 0 if no cut held it.
  [[nodiscard]] const std::vector<Real>& shares() const { return shares_; }

 private:
  /// One bit for each of 64 states.
  using Lanes = std::uint64_t;

  Lanes evaluate(numeric::Pulse& pulse);
  void draw_and_shrink(numeric::Pulse& pulse);

  const model::FaultTree* tree_;
  std::vector<double> log_chances_;
  double power_ = 0.5;
  std::mt19937_64 random_;
  std::vector<Real> shares_;
  std::vector<Lanes> sources_, gates_, reached_;
  std::uint64_t inputs_read_ = 0;
  /// By the last draw; before that, a guess.
  std::uint64_t read_by_draw_ = 0;
};

}  // namespace multicut::diagram
