// The top-down builder. A structure function is given as a machine that reads the components in
// order; equal states share a node, and a pass from the bottom merges the nodes that still agree.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "diagram/frozen.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// The first two are a StructureDiagram's references.
enum class Verdict : std::uint32_t { works, failed, open };

class Sweep {
 public:
  virtual ~Sweep() = default;

  /// The length of a state. The first state is all zeros.
  [[nodiscard]] virtual std::size_t state_words() const = 0;
  /// Changes `state` by the component at this position. A state still open at the end works.
  virtual Verdict read(std::uint32_t position, bool failed,
                       std::span<std::uint32_t> state) const = 0;
};

StructureDiagram build_by_sweep(const Sweep& sweep, std::vector<model::Component> order,
                                const numeric::Context& context);

/// Throws InputError if a diagram that has at least 2^bits nodes cannot be built.
void refuse_hopeless_sweep(double bits, std::string_view remedy);

}  // namespace multicut::diagram
