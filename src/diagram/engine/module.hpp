// The BDD of one independent module, from its gates or from a diagram that is given.
#pragma once

#include <memory>
#include <vector>

#include "diagram/frozen.hpp"
#include "diagram/kernel/program.hpp"
#include "diagram/order/race.hpp"
#include "diagram/rewrite/modules.hpp"

namespace multicut::diagram {

struct Module {
  /// Variable j of the diagram is sources[j].
  std::vector<Source> sources;
  Diagram diagram;
  /// Whether sifting the diagram has stopped paying.
  bool sifted = false;
  /// Where the diagram is just that of some gates: those, to build it again in another order.
  std::shared_ptr<const GateModule> gates;
  /// How many other orders have been tried (see reordering.hpp).
  std::size_t trials = 0;
  /// What its first sifting has taken, which tells what another trial will.
  std::uint64_t sifting_work = 0;
};

std::uint64_t bytes_of(const Module& module);

/// The BDD of a tree in normal form, whose component order[j] becomes variable j. `ends`, if
/// given, gets for each gate the number of steps up to its last.
Program gate_program(const model::FaultTree& tree, const Order& order,
                     const numeric::Context& context, std::vector<std::size_t>* ends = nullptr);

/// The race of orders for these gates. An order variant other than 0 disturbs every guess.
std::unique_ptr<Race> race_for(const std::shared_ptr<const GateModule>& gates,
                               unsigned order_variant);

Module module_of(const StructureDiagram& given, unsigned order_variant,
                 const numeric::Context& context);

/// The least monotone function above the module's.
Module monotone_hull(const Module& module, const numeric::Context& context);

/// Where each of the sources stands in `listed`, which has the same ones.
Order places_among(const std::vector<Source>& listed, const std::vector<Source>& sources);

/// The function of a module that has gates, with the same sources in this other order.
Diagram function_in_order(const Module& module, const std::vector<Source>& sources,
                          const numeric::Context& context);

}  // namespace multicut::diagram
