// Diagrams laid out by variable, so that neighbours in the order can be swapped in place
// (Rudell, 1993). A swap costs the sizes of its two layers.
//
// Each reference keeps its function through a swap, so that no parent has to change.
#pragma once

#include <span>
#include <vector>

#include "diagram/kernel/diagram.hpp"
#include "diagram/order/portfolio.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

class Layers {
 public:
  /// For BDDs or counting diagrams, not ZDDs. The roots reach all the nodes.
  Layers(const Nodes& nodes, std::span<const Ref> roots, std::size_t variables,
         const numeric::Context& context);

  /// Lists the variables by the numbers that they came with.
  [[nodiscard]] const Order& order() const { return order_; }
  [[nodiscard]] std::size_t width(std::size_t position) const {
    return layers_[order_[position]].size();
  }
  [[nodiscard]] std::size_t position_of(Variable variable) const { return positions_[variable]; }
  /// The number of nodes.
  [[nodiscard]] std::size_t size() const { return cells_.size() - unused_.size(); }
  /// The nodes that swaps have looked at.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Exchanges the variables at `position` and the one after.
  void exchange_at(std::size_t position);

  /// The nodes, with each variable renamed to its position. Renumbers the roots.
  Nodes nodes(std::span<Ref> roots) const;

 private:
  struct Cell {
    Node node;
    std::uint32_t parents;
  };

  Ref& slot_of(Ref low, Ref high);
  Ref lowered(Variable variable, Ref low, Ref high);

  const numeric::Context* context_;
  numeric::Pulse pulse_;
  PageVector<Cell> cells_;
  std::vector<Ref> unused_;
  std::vector<std::vector<Ref>> layers_;
  Order order_, positions_;
  std::uint64_t work_ = 0;

  // For one swap: the nodes that read both variables, and the unique table of the sinking layer.
  std::vector<Ref> tangled_, slots_;
  unsigned shift_ = 0;
};

}  // namespace multicut::diagram
