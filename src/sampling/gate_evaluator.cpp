// Incremental evaluation of a fault tree. Each gate keeps its number of true inputs, and changes at
// most once for each flip. Without negations that holds in any order; with them, changes are passed
// on in the order of the gates.
#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

#include "sampling/evaluator.hpp"

namespace multicut::sampling {
namespace {

class GateEvaluator final : public Evaluator {
 public:
  GateEvaluator(const model::FaultTree& tree, std::uint32_t components,
                const numeric::Context& context)
      : tree_(&tree),
        components_(components),
        surplus_(tree.gates.size()),
        value_(components + tree.gates.size()),
        changed_(tree.gates.size() + 2) {
    numeric::Pulse pulse(context);
    auto readers = std::make_shared<Readers>(value_.size());
    for (std::uint32_t gate = 0; gate < tree.gates.size(); ++gate) {
      surplus_[gate] = -std::int64_t{tree.gates[gate].threshold};
      for (const model::Input input : tree.gates[gate].inputs) {
        pulse();
        (*readers)[signal_of(input)].push_back({gate, input.negated});
        has_negations_ = has_negations_ || input.negated;
        surplus_[gate] += (value_[signal_of(input)] != 0) != input.negated ? 1 : 0;
      }
      value_[components_ + gate] = surplus_[gate] >= 0 ? 1 : 0;
    }
    readers_ = std::move(readers);
  }

  [[nodiscard]] std::unique_ptr<Evaluator> clone() const override {
    return std::make_unique<GateEvaluator>(*this);
  }

  void flip(model::Component component) override {
    if (has_negations_) {
      flip_signal(component);
    } else {
      spread(component);
    }
  }

  bool is_failed(numeric::Pulse& pulse) override {
    pulse(1 + std::exchange(changes_, 0));
    while (!unsettled_.empty()) {
      pulse();
      const std::uint32_t gate = unsettled_.top();
      unsettled_.pop();
      if ((surplus_[gate] >= 0) != (value_[components_ + gate] != 0)) {
        flip_signal(components_ + gate);
      }
    }
    return value_.back() != 0;
  }

  /// Depth first from the top.
  [[nodiscard]] std::vector<model::Component> line_up() const override {
    std::vector<model::Component> line;
    std::vector<bool> seen(value_.size());
    std::vector<std::size_t> waiting{value_.size() - 1};
    while (!waiting.empty()) {
      const std::size_t signal = waiting.back();
      waiting.pop_back();
      if (seen[signal]) continue;
      seen[signal] = true;
      if (signal < components_) {
        line.push_back(static_cast<model::Component>(signal));
        continue;
      }
      for (const model::Input input : tree_->gates[signal - components_].inputs) {
        waiting.push_back(signal_of(input));
      }
    }
    return line;
  }

 private:
  struct Reader {
    std::uint32_t gate;
    bool negated;
  };
  using Readers = std::vector<std::vector<Reader>>;

  /// The signals are the components and then the gates.
  [[nodiscard]] std::size_t signal_of(model::Input input) const {
    return input.is_gate ? components_ + input.index : input.index;
  }

  void flip_signal(std::size_t signal) {
    const bool now_true = (value_[signal] ^= 1) != 0;
    for (const auto [gate, negated] : (*readers_)[signal]) {
      const bool crossed = now_true != negated ? ++surplus_[gate] == 0 : surplus_[gate]-- == 0;
      if (crossed) unsettled_.push(gate);
    }
  }

  void spread(std::size_t component) {
    const std::uint8_t now = value_[component] ^ 1;
    const std::int64_t step = now != 0 ? 1 : -1;
    const std::int64_t crossing = now != 0 ? 0 : -1;
    std::size_t count = 1;
    changed_[0] = component;
    for (std::size_t next = 0; next < count; ++next) {
      value_[changed_[next]] = now;
      for (const Reader& reader : (*readers_)[changed_[next]]) {
        // Written always and kept only on a crossing, as a branch here is hard to predict.
        changed_[count] = components_ + reader.gate;
        count += (surplus_[reader.gate] += step) == crossing ? 1 : 0;
      }
    }
    changes_ += static_cast<std::int64_t>(count);
  }

  const model::FaultTree* tree_;
  std::size_t components_;
  std::shared_ptr<const Readers> readers_;
  /// For each gate, its true inputs less its threshold.
  std::vector<std::int64_t> surplus_;
  std::vector<std::uint8_t> value_;
  bool has_negations_ = false;
  std::vector<std::size_t> changed_;
  /// Since the last question.
  std::int64_t changes_ = 0;
  std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> unsettled_;
};

}  // namespace

std::unique_ptr<Evaluator> evaluator_of(const model::FaultTree& tree, std::uint32_t components,
                                        const numeric::Context& context) {
  // A list of readers, with the least block that the allocator gives.
  constexpr double bytes_of_a_signal = 64;
  context.admit(bytes_of_a_signal * static_cast<double>(components + tree.gates.size()));
  return std::make_unique<GateEvaluator>(tree, components, context);
}

}  // namespace multicut::sampling
