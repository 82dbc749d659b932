// One run of sifting on a module's BDD, from one of many starts. Sifting ends in a local minimum,
// and those differ severalfold.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "diagram/engine/module.hpp"
#include "diagram/order/narrowing.hpp"

namespace multicut::diagram {

/// Whether the diagram's edges skip so little that its strata are worth making.
bool suits_strata(const Diagram& diagram, std::size_t variables);

/// The module whose function is "the value is not 0", for strata over these sources.
Module reordered(const Module& module, const std::vector<Source>& sources, const Strata& strata,
                 const numeric::Context& context);

class Trial {
 public:
  /// Starts from the module's own order. The module and the context must outlive the trial.
  Trial(const Module& module, const numeric::Context& context);
  /// The first numbers start from the guessed orders, and the others from the module's own with a
  /// stretch reversed.
  Trial(const Module& module, std::size_t number, const numeric::Context& context);

  /// Goes on until sifting stops paying, which returns true, or until work() passes the limit.
  bool advance(std::uint64_t work_limit);
  /// See Store::work.
  [[nodiscard]] std::uint64_t work() const;
  /// The sum of the widths of the strata, or the greatest number while there are none.
  [[nodiscard]] std::uint64_t size() const { return narrower_ ? narrower_->size() : UINT64_MAX; }
  /// In the order that has been reached, once there are strata.
  [[nodiscard]] Module module() const;

 private:
  void start_sifting(const Diagram& diagram);

  const Module* module_;
  const numeric::Context* context_;
  std::vector<Source> sources_;
  /// Of the BDD in a guessed order.
  std::optional<Evaluation> building_;
  std::uint64_t building_work_ = 0;
  /// The positions that are still to be reversed.
  std::size_t first_reversed_ = 0, end_reversed_ = 0;
  std::optional<Narrower> narrower_;
};

}  // namespace multicut::diagram
