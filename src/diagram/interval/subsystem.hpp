// BDDs of ever larger subsystems of a module without negations. In a subsystem the least important
// sources never fail, so its minimal cuts are just those of the module that avoid them.
//
// The sources join a few at a time, each beside the one that it has most to do with, and each BDD
// is sifted before the next is built in its order. So the order is settled while sifting is cheap,
// and the BDDs can be hundreds of times smaller than in an order that is guessed for them.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "diagram/engine/module.hpp"
#include "diagram/interval/cut_sampler.hpp"

namespace multicut::diagram {

class Subsystem {
 public:
  /// For a tree in normal form that is not constant; it must outlive this. The laws of its sources
  /// only steer.
  Subsystem(const model::FaultTree& tree, std::span<const CountLaw> laws);
  Subsystem(const Subsystem&) = delete;
  Subsystem& operator=(const Subsystem&) = delete;

  /// Goes on until all the work so far (see Store::work) has passed the limit. Returns the last BDD
  /// that this has finished, if any. Its sources are components of the tree.
  std::shared_ptr<const Module> grow(std::uint64_t work_limit, const numeric::Context& context);

 private:
  void add_sources(std::size_t count);
  [[nodiscard]] Order::iterator place_for(std::uint32_t source);
  void start_building();
  std::shared_ptr<const Module> finish_building();

  const model::FaultTree* tree_;
  std::uint64_t links_ = 0;
  /// The evaluation points here, so that each call can give it its own budget.
  numeric::Context context_;
  CutSampler sampler_;
  /// The sources that have not joined, the most important first.
  std::vector<std::uint32_t> waiting_;
  /// Those that have.
  Order order_;
  std::optional<Evaluation> evaluation_;
  /// Without that of the evaluation in hand.
  std::uint64_t work_ = 0;
};

/// For each level i up to the cap, an upper limit on the probability that a module reaches it and
/// the subsystem does not. `missed_first` is one for level 1, but for one rounding.
std::vector<Real> missed_levels(std::span<const CountLaw> laws, const std::vector<bool>& left_out,
                                const Real& missed_first, std::uint32_t cap);

}  // namespace multicut::diagram
