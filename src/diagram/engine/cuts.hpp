// From the BDD of a module to its minimal cuts, and from those to the diagram of its Y.
//
// At a node g = (v ? g1 : g0) of a monotone BDD, the minimal cuts are those of g0, and v joined to
// each cut of g1 that is not a cut of g0 (Rauzy, 1993). For a family of cuts F = F0 + v F1, the
// number that are failed is
//
//     Y_F = Y_F0 + y_v Y_F1,
//
// where y_v is 0 or 1 for a component, and its own Y for a module. Each node costs a few operations
// of a Store, each of which costs at most the product of its operands' sizes.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "diagram/frozen.hpp"
#include "diagram/kernel/program.hpp"

namespace multicut::diagram {

/// The ZDD of the minimal states of a monotone BDD.
Diagram minimal_cuts(const Diagram& function, const numeric::Context& context);

/// The values that each source of a module can take: 0 and 1 for a component, just one of them
/// for a known one, and those of its own Y for a module.
///
/// A source with the values y_0 < ... < y_m becomes m adjacent variables, and has the value y_r
/// when just the first r of them are true. So binary nodes serve for all.
class Ranges {
 public:
  /// For sources that are all components of unknown state.
  static Ranges of_components(std::size_t sources);

  void add_source(std::span<const std::uint32_t> values);

  [[nodiscard]] std::size_t sources() const { return starts_.size() - 1; }
  [[nodiscard]] std::span<const std::uint32_t> values(std::size_t source) const {
    return std::span(values_).subspan(starts_[source], starts_[source + 1] - starts_[source]);
  }
  [[nodiscard]] Variable first_variable(std::size_t source) const {
    return static_cast<Variable>(starts_[source] - source);
  }
  /// Whether every source has just the values 0 and 1.
  [[nodiscard]] bool binary() const { return binary_; }

 private:
  std::vector<std::uint32_t> values_;
  std::vector<std::size_t> starts_{0};
  bool binary_ = true;
};

/// min(Y, cap) from a monotone BDD.
Program count_program(const Diagram& function, const Ranges& ranges, std::uint32_t cap,
                      const numeric::Context& context);

/// The BDD of the least monotone function above any BDD, built from its minimal states.
Program hull_program(const Diagram& function, std::size_t variables,
                     const numeric::Context& context);

/// min(Y, 1) from the BDD, for ranges within 0 and 1: it just fixes the known sources.
Program restriction_program(const Diagram& function, const Ranges& ranges,
                            const numeric::Context& context);

}  // namespace multicut::diagram
