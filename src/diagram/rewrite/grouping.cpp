// The passes that make new modules by grouping the inputs of a gate.
//
// AND and OR are associative, so any of their inputs may be given a gate of their own. That gate is
// a module if those inputs share nothing with the rest of the tree, which the dates of visits.hpp
// show, or if they are "twins": read by just the same gates, all of one kind. Each pass sorts the
// inputs of each gate once.
#include <algorithm>
#include <functional>
#include <utility>

#include "diagram/rewrite/passes.hpp"
#include "diagram/rewrite/tree_writer.hpp"
#include "diagram/rewrite/visits.hpp"

namespace multicut::diagram {
namespace {

struct InputGroup {
  Dates reach;
  std::vector<model::Input> inputs;
};

// Inputs in different groups have nothing in common below them.
std::vector<InputGroup> overlapping_groups(std::vector<model::Input> inputs, const Visits& visits) {
  std::ranges::stable_sort(inputs, {},
                           [&](const auto& input) { return visits.reach(input).first; });
  std::vector<InputGroup> groups;
  for (const model::Input& input : inputs) {
    const Dates reach = visits.reach(input);
    if (groups.empty() || groups.back().reach.last < reach.first) groups.emplace_back();
    groups.back().reach.include(reach);
    groups.back().inputs.push_back(input);
  }
  return groups;
}

// Numbers the components and modules so that twins, and only they, share a number. Each gate in
// turn splits every class into the members that it reads and the rest.
class TwinClasses {
 public:
  explicit TwinClasses(const model::FaultTree& tree)
      : components_(component_range(tree)), classes_(components_ + tree.gates.size()) {
    const Visits visits(tree);
    std::vector<Split> splits(1);
    for (std::size_t gate = 0; gate < tree.gates.size(); ++gate) {
      const Connective connective = connective_of(tree.gates[gate]);
      for (const model::Input& input : tree.gates[gate].inputs) {
        std::size_t& number = classes_[slot(input)];
        const Split split = splits[number];
        const bool alone = connective == Connective::vote || input.negated ||
                           (input.is_gate && !visits.is_module(input.index)) ||
                           (number != 0 && split.connective != connective);
        if (!alone && split.into != 0 && split.by_gate == gate) {
          number = split.into;
          continue;
        }
        if (!alone) splits[number] = {split.connective, gate, splits.size()};
        number = splits.size();
        splits.push_back({connective});
      }
    }
  }

  std::size_t operator()(const model::Input& input) const { return classes_[slot(input)]; }

 private:
  struct Split {
    /// Of the gates that read the class.
    Connective connective;
    std::size_t by_gate = 0;
    std::size_t into = 0;
  };
  [[nodiscard]] std::size_t slot(const model::Input& input) const {
    return input.index + (input.is_gate ? components_ : 0);
  }

  std::size_t components_;
  std::vector<std::size_t> classes_;
};

}  // namespace

model::FaultTree split_independent(const model::FaultTree& tree, const numeric::Context& context) {
  const Visits visits(tree);
  TreeWriter writer(context);
  std::vector<model::Input> written;
  for (const model::Gate& gate : tree.gates) {
    const Connective connective = connective_of(gate);
    std::vector<model::Input> inputs;
    for (InputGroup& group : overlapping_groups(gate.inputs, visits)) {
      for (model::Input& input : group.inputs) input = renamed(input, written);
      if (connective != Connective::vote && group.reach.inside(visits.stay(written.size()))) {
        inputs.push_back(writer.join(connective, std::move(group.inputs)));
      } else {
        inputs.insert(inputs.end(), group.inputs.begin(), group.inputs.end());
      }
    }
    written.push_back(writer.like(gate, std::move(inputs)));
  }
  return std::move(writer).finish(written.back());
}

model::FaultTree merge_twins(const model::FaultTree& tree, const numeric::Context& context) {
  const TwinClasses class_of(tree);
  TreeWriter writer(context);
  std::vector<model::Input> written;
  for (const model::Gate& gate : tree.gates) {
    std::vector<model::Input> sorted = gate.inputs;
    std::ranges::stable_sort(sorted, {}, std::cref(class_of));
    std::vector<model::Input> inputs;
    std::vector<model::Input> twins;
    for (std::size_t at = 0; at < sorted.size(); ++at) {
      twins.push_back(renamed(sorted[at], written));
      if (at + 1 < sorted.size() && class_of(sorted[at + 1]) == class_of(sorted[at]) &&
          connective_of(gate) != Connective::vote) {
        continue;
      }
      inputs.push_back(twins.size() == 1 ? twins[0] : writer.join(connective_of(gate), twins));
      twins.clear();
    }
    written.push_back(writer.like(gate, std::move(inputs)));
  }
  return std::move(writer).finish(written.back());
}

}  // namespace multicut::diagram
