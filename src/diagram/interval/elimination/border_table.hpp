// The law of the border of a region, with a row only for what can occur.
//
// A row has a value for each wire that the region computes or reads. For a gate with some of its
// inputs in the region, it says whether one of them is a witness: true for an OR, false for an AND.
// Its weight is the probability, over the region's own sources, that all this holds when the wires
// that come from outside have the values assumed.
#pragma once

#include <cstdint>

#include "diagram/interval/elimination/border.hpp"
#include "diagram/kernel/pages.hpp"
#include "multicut/numbers.hpp"

namespace multicut::diagram {

struct BorderTable {
  struct Row {
    /// Bit j is for border[j].
    std::uint64_t values, witnesses;
    Real weight;
  };
  Border border;
  /// The rows, as the threads wrote them.
  std::vector<PageVector<Row>> batches;
  /// No term of a weight has been rounded more often than this.
  std::uint64_t roundings = 0;

  [[nodiscard]] std::size_t size() const {
    std::size_t rows = 0;
    for (const auto& batch : batches) rows += batch.size();
    return rows;
  }
};

/// The table of one link, whose input is false and true with these weights.
BorderTable table_of_link(const Netlist& netlist, Wire input, Wire gate, const Chance& weights);

/// The table of the union of two regions that share no link and have at most most_ports wires on
/// their borders. Rows that break an implication are left out, as no state gives them.
BorderTable join(const Netlist& netlist, const BorderTable& a, const BorderTable& b,
                 const numeric::Context& context);

}  // namespace multicut::diagram
