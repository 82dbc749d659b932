// The monotone hull of a tree with negations: is the top true in some subset of the failed
// components? The minimal cuts of the two are the same.
//
// Most states are settled by the top itself being true, or by its being false even with every
// negation granted. For the others, the failed components are left open and the gates evaluated in
// three values. A reason for the top to be true is then traced down from it. Unless the reason
// needs some component both failed and working, it is a subset that will do; otherwise both states
// of that component are tried (Davis, Logemann and Loveland, 1962). Each try is two passes over the
// gates, and their number is exponential at worst.
#include <algorithm>
#include <optional>

#include "sampling/evaluator.hpp"

namespace multicut::sampling {
namespace {

/// A set of truth values.
using Truths = std::uint8_t;
constexpr Truths only_false = 1;
constexpr Truths only_true = 2;
constexpr Truths either = only_false | only_true;

Truths seen_through(const model::Input& input, Truths truths) {
  return input.negated && truths != either ? truths ^ either : truths;
}

// A monotone tree that is true wherever the hull is. Gate 2g is true if gate g can be true, and
// gate 2g + 1 if it can be false, when each failed component may count as either.
model::FaultTree with_negations_granted(const model::FaultTree& tree) {
  model::FaultTree granted;
  for (const model::Gate& gate : tree.gates) {
    const auto beyond = static_cast<std::uint32_t>(gate.inputs.size() + 1);
    for (const bool is_dual : {false, true}) {
      model::Gate written{is_dual ? beyond - std::min(beyond, gate.threshold) : gate.threshold};
      for (const model::Input& input : gate.inputs) {
        const bool negated = input.negated != is_dual;
        if (input.is_gate) {
          written.inputs.push_back({2 * input.index + (negated ? 1 : 0), true});
        } else if (!negated) {
          written.inputs.push_back({input.index});
        } else if (written.threshold > 0) {
          --written.threshold;
        }
      }
      granted.gates.push_back(std::move(written));
    }
  }
  granted.gates.pop_back();
  return granted;
}

class HullEvaluator final : public Evaluator {
 public:
  HullEvaluator(const model::FaultTree& tree, std::uint32_t components,
                const numeric::Context& context)
      : tree_(&tree),
        granted_tree_(std::make_shared<const model::FaultTree>(with_negations_granted(tree))),
        top_(evaluator_of(tree, components, context)),
        granted_(evaluator_of(*granted_tree_, components, context)),
        components_(components, only_false) {}

  HullEvaluator(const HullEvaluator& other)
      : tree_(other.tree_),
        granted_tree_(other.granted_tree_),
        top_(other.top_->clone()),
        granted_(other.granted_->clone()),
        components_(other.components_) {}

  [[nodiscard]] std::unique_ptr<Evaluator> clone() const override {
    return std::make_unique<HullEvaluator>(*this);
  }
  [[nodiscard]] std::vector<model::Component> line_up() const override { return top_->line_up(); }

  void flip(model::Component component) override {
    top_->flip(component);
    granted_->flip(component);
    components_[component] ^= only_true;
  }

  bool is_failed(numeric::Pulse& pulse) override {
    return granted_->is_failed(pulse) && (top_->is_failed(pulse) || search(pulse));
  }

 private:
  bool search(numeric::Pulse& pulse) {
    // Each was tried as working first, and is now being tried as its entry says.
    std::vector<model::Component> tried;
    while (true) {
      if (evaluate(pulse) != only_false) {
        const auto contested = trace_a_reason();
        if (!contested) break;
        components_[*contested] = only_false;
        tried.push_back(*contested);
        continue;
      }
      for (; !tried.empty() && components_[tried.back()] == only_true; tried.pop_back()) {
        components_[tried.back()] = either;
      }
      if (tried.empty()) return false;
      components_[tried.back()] = only_true;
    }
    for (const model::Component component : tried) components_[component] = either;
    return true;
  }

  [[nodiscard]] Truths truths_of(const model::Input& input) const {
    return seen_through(input, input.is_gate ? gates_[input.index] : components_[input.index]);
  }

  Truths evaluate(numeric::Pulse& pulse) {
    gates_.clear();
    for (const model::Gate& gate : tree_->gates) {
      pulse(1 + std::ssize(gate.inputs));
      std::uint32_t sure = 0;
      std::uint32_t possible = 0;
      for (const model::Input& input : gate.inputs) {
        sure += truths_of(input) == only_true ? 1 : 0;
        possible += truths_of(input) != only_false ? 1 : 0;
      }
      gates_.push_back(sure >= gate.threshold      ? only_true
                       : possible < gate.threshold ? only_false
                                                   : either);
    }
    return gates_.back();
  }

  // The first component that the reason needs in both states, if there is one.
  [[nodiscard]] std::optional<model::Component> trace_a_reason() const {
    std::vector<Truths> needed_of_gates(gates_.size());
    std::vector<Truths> needed_of_components(components_.size());
    needed_of_gates.back() = only_true;
    for (std::size_t index = gates_.size(); index-- > 0;) {
      const model::Gate& gate = tree_->gates[index];
      for (const Truths wanted : {only_true, only_false}) {
        if ((needed_of_gates[index] & wanted) == 0 || gates_[index] != either) continue;
        std::int64_t missing =
            wanted == only_true ? gate.threshold : std::ssize(gate.inputs) - gate.threshold + 1;
        missing -= std::ranges::count_if(
            gate.inputs, [&](const auto& input) { return truths_of(input) == wanted; });
        for (const model::Input& input : gate.inputs) {
          if (truths_of(input) != either || missing-- <= 0) continue;
          Truths& needed = (input.is_gate ? needed_of_gates : needed_of_components)[input.index];
          needed |= seen_through(input, wanted);
          if (needed == either && !input.is_gate) return input.index;
        }
      }
    }
    return {};
  }

  const model::FaultTree* tree_;
  std::shared_ptr<const model::FaultTree> granted_tree_;
  std::unique_ptr<Evaluator> top_, granted_;
  /// A failed component may count as either.
  std::vector<Truths> components_;
  std::vector<Truths> gates_;
};

}  // namespace

std::unique_ptr<Evaluator> hull_evaluator_of(const model::FaultTree& tree, std::uint32_t components,
                                             const numeric::Context& context) {
  return std::make_unique<HullEvaluator>(tree, components, context);
}

}  // namespace multicut::sampling
