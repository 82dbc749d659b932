// The passes that remove repeated inputs, by the distributive and absorption laws and their duals:
//
//     a b + a c = a (b + c),        x + g(x) = x + g(false).
//
// An input that is read less often is more likely to end up inside one module. Each pass is nearly
// linear in the inputs of all the gates.
#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <utility>

#include "diagram/rewrite/passes.hpp"
#include "diagram/rewrite/tree_writer.hpp"

namespace multicut::diagram {
namespace {

using Inputs = std::vector<model::Input>;

Inputs common_inputs(const Inputs& a, const Inputs& b) {
  Inputs common;
  std::ranges::set_intersection(a, b, std::back_inserter(common));
  return common;
}

// Puts each term with the others that share its most frequent factor.
class FactorGroups {
 public:
  std::vector<std::vector<Inputs>> operator()(std::vector<Inputs> terms) {
    ++call_;
    for (const Inputs& term : terms) {
      for (const model::Input& factor : term) ++use_of(factor).frequency;
    }
    std::vector<std::vector<Inputs>> groups;
    for (Inputs& term : terms) {
      Use& best = use_of(
          std::ranges::max(term, {}, [&](auto& factor) { return use_of(factor).frequency; }));
      if (!best.group) {
        best.group = static_cast<std::uint32_t>(groups.size());
        groups.emplace_back();
      }
      groups[*best.group].push_back(std::move(term));
    }
    return groups;
  }

 private:
  struct Use {
    std::uint32_t call = 0;
    std::uint32_t frequency = 0;
    std::optional<std::uint32_t> group;
  };

  Use& use_of(const model::Input& factor) {
    std::vector<Use>& uses = uses_[(factor.is_gate ? 2 : 0) + (factor.negated ? 1 : 0)];
    if (factor.index >= uses.size()) uses.resize(std::size_t{factor.index} + 1);
    Use& use = uses[factor.index];
    if (use.call != call_) use = {call_};
    return use;
  }

  std::uint32_t call_ = 0;
  std::array<std::vector<Use>, 4> uses_;
};

// a b + a c becomes a (b + c), where `outer` is the +.
model::Input write_factored(TreeWriter& writer, Connective outer, std::vector<Inputs> terms) {
  const Connective inner = dual_of(outer);
  if (terms.size() == 1) return writer.join(inner, std::move(terms[0]));
  Inputs common = terms[0];
  for (const Inputs& term : terms) common = common_inputs(common, term);
  Inputs rests;
  for (Inputs& term : terms) {
    std::erase_if(term, [&](auto& factor) { return std::ranges::binary_search(common, factor); });
    rests.push_back(writer.join(inner, std::move(term)));
  }
  common.push_back(writer.join(outer, std::move(rests)));
  return writer.join(inner, std::move(common));
}

// Components whose value is known wherever a gate matters, with that value.
using Given = std::vector<std::pair<model::Input, bool>>;
// Limits on what one gate is given, which keep the pass linear and quick: a share of the total,
// within the two limits for a gate. Knowing less only leaves some absorptions undone.
constexpr std::size_t most_given = 128;
constexpr std::size_t fewest_given = 8;
constexpr std::size_t most_given_in_all = 1'000'000;

}  // namespace

model::FaultTree factor_out(const model::FaultTree& tree, const numeric::Context& context) {
  const std::vector<std::uint32_t> readers = count_readers(tree);
  FactorGroups group_by_factor;
  TreeWriter writer(context);
  Inputs written;
  const auto rewritten = [&](Inputs inputs) {
    for (model::Input& input : inputs) input = renamed(input, written);
    std::ranges::sort(inputs);
    return inputs;
  };
  for (const model::Gate& gate : tree.gates) {
    const Connective outer = connective_of(gate);
    const auto opens = [&](const model::Input& input) {
      return input.is_gate && readers[input.index] == 1 &&
             connective_of(tree.gates[input.index]) == dual_of(outer);
    };
    if (outer == Connective::vote || std::ranges::none_of(gate.inputs, opens)) {
      written.push_back(writer.like(gate, rewritten(gate.inputs)));
      continue;
    }
    std::vector<Inputs> terms;
    terms.reserve(gate.inputs.size());
    for (const model::Input& input : gate.inputs) {
      terms.push_back(rewritten(opens(input) ? tree.gates[input.index].inputs : Inputs{input}));
    }
    Inputs inputs;
    for (std::vector<Inputs>& group : group_by_factor(std::move(terms))) {
      inputs.push_back(write_factored(writer, outer, std::move(group)));
    }
    written.push_back(writer.join(outer, std::move(inputs)));
  }
  return std::move(writer).finish(written.back());
}

model::FaultTree absorb(const model::FaultTree& tree, const numeric::Context& context) {
  std::vector<std::uint32_t> readers(component_range(tree));
  for (const model::Gate& gate : tree.gates) {
    for (const model::Input& input : gate.inputs) {
      if (!input.is_gate) ++readers[input.index];
    }
  }
  std::vector<model::Gate> gates = tree.gates;
  std::vector<std::optional<Given>> givens(gates.size());
  givens.back().emplace();
  const std::size_t room = std::clamp(most_given_in_all / gates.size(), fewest_given, most_given);
  numeric::Pulse pulse(context);
  for (std::size_t gate = gates.size(); gate-- > 0;) {
    Given given = std::move(*givens[gate]);
    const Connective connective = connective_of(gates[gate]);
    Given added;
    for (model::Input& input : gates[gate].inputs) {
      if (input.is_gate) continue;
      const model::Input component{input.index};
      const auto known = std::ranges::lower_bound(given, std::pair(component, false));
      if (known != given.end() && known->first == component) {
        input = known->second != input.negated ? TreeWriter::always : TreeWriter::never;
      } else if (connective != Connective::vote && readers[input.index] > 1 &&
                 given.size() + added.size() < room) {
        added.emplace_back(component, (connective == Connective::all) != input.negated);
      }
    }
    given.insert(given.end(), added.begin(), added.end());
    std::ranges::sort(given);
    for (const model::Input& input : tree.gates[gate].inputs) {
      if (!input.is_gate) continue;
      pulse(static_cast<std::int64_t>(1 + given.size()));
      std::optional<Given>& below = givens[input.index];
      if (!below) below = given;
      std::erase_if(*below, [&](auto& entry) { return !std::ranges::binary_search(given, entry); });
    }
  }
  TreeWriter writer(context);
  Inputs written;
  for (model::Gate& gate : gates) {
    for (model::Input& input : gate.inputs) {
      if (input.index != TreeWriter::never.index) input = renamed(input, written);
    }
    written.push_back(writer.at_least(gate.threshold, std::move(gate.inputs)));
  }
  return std::move(writer).finish(written.back());
}

}  // namespace multicut::diagram
