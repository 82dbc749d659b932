// The flow of flow.hpp for many laws at once, as plain doubles side by side.
//
// The diagram is laid out once as a list of steps, source by source, over a few reused cells, so
// that a pass is a straight run of vector products within the cache. A pass costs one product for
// each edge and law. Masses are at most 1, so an underflow adds less than 2^-1074 to the error of a
// result. A law with a result so small that this could matter is done again with Reals.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "diagram/frozen.hpp"
#include "model/chances.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// Immutable, and independent of its diagram: several threads may run it at once.
class LaneFlow {
 public:
  /// Four cache lines of doubles, which share the cost of finding a node and fill whole vectors.
  static constexpr std::size_t width = 32;
  /// Sets a component's chance under each law of a pass.
  using Load = std::function<void(model::Component, std::span<model::Chance> by_law)>;
  /// A quicker way to the same, where the chances are doubles already: it sets them, none between 0
  /// and 1e-250, and returns true.
  using Row = std::array<double, width>;
  using QuickLoad = std::function<bool(model::Component, Row& working, Row& failed)>;

  LaneFlow(const CountDiagram& diagram, const numeric::Context& context);

  /// The law of Y under each of up to `width` laws. None depends on the others beside it.
  [[nodiscard]] std::vector<model::Distribution> run(std::size_t laws, const Load& load,
                                                     const numeric::Context& context,
                                                     const QuickLoad& quick_load = {}) const;

 private:
  /// The nodes of one module that branch on one source.
  struct Layer {
    /// The cell that gets a unit of mass first, where a module begins.
    std::optional<std::uint32_t> root;
    Source source{};
    /// For a module: the cell of each of its values.
    std::vector<std::uint32_t> weights;
    /// For each node its own cell, and then two for each child: the one with its mass so far, and
    /// the one for its new mass.
    std::vector<std::uint32_t> steps;
  };

  template <class Cell, class Weigh>
  std::vector<Cell> flow(const Cell& one, Weigh weigh, const numeric::Context& context) const;

  std::vector<Layer> layers_;
  /// The first is always zero, and stands for any node that has no mass yet.
  std::uint32_t cells_ = 1;
  /// The cell of each value of Y.
  std::vector<std::uint32_t> law_;
};

}  // namespace multicut::diagram
