#include "diagram/cutoff/least_states.hpp"

#include "diagram/cutoff/truncated_evaluation.hpp"

namespace multicut::diagram {

// A pause falls between two nodes, so that it leaves no trace in the numbering of the result.
std::optional<Diagram> LeastStates::advance(std::uint64_t work_limit,
                                            const numeric::Context& context) {
  const LentContext lent(context_, context);
  numeric::Pulse pulse(context);
  while (families_.size() < function_->nodes.size()) {
    pulse();
    if (work() > work_limit) return {};
    const Node& node = function_->nodes[families_.size()];
    const Ref without = families_[node.low];
    families_.push_back(store_.family(node.variable, without,
                                      store_.without_supersets(families_[node.high], without)));
  }
  return std::move(store_).release(families_[function_->root]);
}

}  // namespace multicut::diagram
