#include "diagram/order/supports.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace multicut::diagram {
namespace {

class SupportWalk {
 public:
  SupportWalk(const model::FaultTree& tree, std::size_t variables, const numeric::Context& context)
      : tree_(&tree),
        pulse_(context),
        variable_readers_(variables),
        gate_readers_(tree.gates.size()),
        met_(tree.gates.size()),
        supports_(tree.gates.size()),
        placed_(variables) {
    for (std::uint32_t gate = 0; gate < tree.gates.size(); ++gate) {
      for (const model::Input& input : tree.gates[gate].inputs) {
        (input.is_gate ? gate_readers_ : variable_readers_)[input.index].push_back(gate);
      }
    }
    for (std::uint32_t variable = 0; variable < variables; ++variable) {
      for (const std::uint32_t gate : gates_above(variable)) ++supports_[gate];
    }
    unknown_ = supports_;
  }

  Order run(Pursuit pursuit) && {
    const auto gates = static_cast<std::uint32_t>(tree_->gates.size());
    if (pursuit == Pursuit::depth_first) {
      complete(gates - 1, [&](auto gate) { return unknown_[gate] / (supports_[gate] + 0.5); });
    }
    while (unknown_.back() > 0) {
      pulse_(gates);
      Choice next;
      for (std::uint32_t gate = 0; gate < gates; ++gate) {
        // The half keeps a gate with no known variable from dividing by zero.
        const double known = supports_[gate] - unknown_[gate] + 0.5;
        if (unknown_[gate] == 0) continue;
        next.offer(gate,
                   unknown_[gate] / (pursuit == Pursuit::soon_known ? std::sqrt(known) : known));
      }
      complete(*next.gate, [&](auto gate) { return unknown_[gate]; });
    }
    return std::move(order_);
  }

 private:
  struct Choice {
    std::optional<std::uint32_t> gate;
    double cost = 0;

    void offer(std::uint32_t candidate, double its_cost) {
      if (!gate || its_cost < cost) *this = {candidate, its_cost};
    }
  };

  const std::vector<std::uint32_t>& gates_above(std::uint32_t variable) {
    ++search_;
    above_.clear();
    const auto meet = [&](const std::vector<std::uint32_t>& readers) {
      pulse_(static_cast<std::int64_t>(readers.size()));
      for (const std::uint32_t gate : readers) {
        if (std::exchange(met_[gate], search_) != search_) above_.push_back(gate);
      }
    };
    meet(variable_readers_[variable]);
    for (std::size_t next = 0; next < above_.size();) meet(gate_readers_[above_[next++]]);
    return above_;
  }

  // Places those of the gate's own variables that just it reads, or else the most read first.
  void place_inputs(std::uint32_t gate, bool shared) {
    std::vector<std::uint32_t> variables;
    for (const model::Input& input : tree_->gates[gate].inputs) {
      if (input.is_gate || placed_[input.index]) continue;
      if (!shared && variable_readers_[input.index].size() > 1) continue;
      placed_[input.index] = true;
      variables.push_back(input.index);
    }
    std::ranges::stable_sort(variables, std::greater(),
                             [&](auto variable) { return variable_readers_[variable].size(); });
    for (const std::uint32_t variable : variables) {
      order_.push_back(variable);
      for (const std::uint32_t above : gates_above(variable)) --unknown_[above];
    }
  }

  // Places all the variables below a gate, taking the cheapest input first.
  template <class Cost>
  void complete(std::uint32_t top, const Cost& cost) {
    place_inputs(top, false);
    for (std::vector<std::uint32_t> open{top}; !open.empty();) {
      const std::vector<model::Input>& inputs = tree_->gates[open.back()].inputs;
      pulse_(static_cast<std::int64_t>(inputs.size()));
      Choice next;
      for (const model::Input& input : inputs) {
        if (input.is_gate && unknown_[input.index] > 0) next.offer(input.index, cost(input.index));
      }
      place_inputs(next.gate.value_or(open.back()), !next.gate);
      if (next.gate) {
        open.push_back(*next.gate);
      } else {
        open.pop_back();
      }
    }
  }

  const model::FaultTree* tree_;
  numeric::Pulse pulse_;
  std::vector<std::vector<std::uint32_t>> variable_readers_, gate_readers_;
  /// For each gate: the last search that met it, its variables, and those not yet placed.
  std::vector<std::uint32_t> met_, supports_, unknown_;
  std::uint32_t search_ = 0;
  std::vector<std::uint32_t> above_;
  std::vector<bool> placed_;
  Order order_;
};

}  // namespace

Order follow_supports(const model::FaultTree& tree, std::size_t variables, Pursuit pursuit,
                      const numeric::Context& context) {
  return SupportWalk(tree, variables, context).run(pursuit);
}

}  // namespace multicut::diagram
