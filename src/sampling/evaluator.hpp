// The structure function of a system, asked again and again as single components change.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "model/structure.hpp"
#include "numeric/context.hpp"
#include "sampling/simulate.hpp"

namespace multicut::sampling {

/// It starts with every component working. One for each thread.
class Evaluator {
 public:
  virtual ~Evaluator() = default;
  [[nodiscard]] virtual std::unique_ptr<Evaluator> clone() const = 0;

  /// Changes a component from working to failed, or back.
  virtual void flip(model::Component component) = 0;
  virtual bool is_failed(numeric::Pulse& pulse) = 0;

  /// The components that can matter, with those that are close in the structure close together.
  [[nodiscard]] virtual std::vector<model::Component> line_up() const = 0;
};

/// A question costs the gates that change. The tree must outlive the evaluator.
std::unique_ptr<Evaluator> evaluator_of(const model::FaultTree& tree, std::uint32_t components,
                                        const numeric::Context& context = numeric::Context());

/// That of the tree's monotone hull. The tree must outlive the evaluator.
std::unique_ptr<Evaluator> hull_evaluator_of(const model::FaultTree& tree, std::uint32_t components,
                                             const numeric::Context& context);

/// A question costs one pass over the links. The network must outlive the evaluator.
std::unique_ptr<Evaluator> evaluator_of(const model::Network& network, LinkSets counted);

}  // namespace multicut::sampling
