#include "diagram/interval/elimination/netlist.hpp"

#include <algorithm>
#include <utility>

#include "diagram/interval/elimination/shared_inputs.hpp"
#include "diagram/rewrite/passes.hpp"
#include "diagram/rewrite/tree_writer.hpp"

namespace multicut::diagram {
namespace {

constexpr int untangling_rounds = 3;

// With T_j for "at least j of the inputs so far", one more input x gives T_j + x T_{j-1}.
model::FaultTree without_votes(const model::FaultTree& tree, const numeric::Context& context) {
  TreeWriter writer;
  numeric::Pulse pulse(context);
  std::vector<model::Input> written;
  for (const model::Gate& gate : tree.gates) {
    std::vector<model::Input> inputs = gate.inputs;
    for (model::Input& input : inputs) input = renamed(input, written);
    if (connective_of(gate) != Connective::vote) {
      written.push_back(writer.like(gate, std::move(inputs)));
      continue;
    }
    std::vector<model::Input> reached(gate.threshold + 1, TreeWriter::never);
    reached[0] = TreeWriter::always;
    for (const model::Input& input : inputs) {
      for (std::size_t j = gate.threshold; j > 0; --j) {
        pulse();
        const model::Input now = writer.join(Connective::all, {input, reached[j - 1]});
        reached[j] = writer.join(Connective::any, {reached[j], now});
      }
    }
    written.push_back(reached.back());
  }
  return std::move(writer).finish(written.back());
}

// An OR needs no input that implies another, and an AND none that another implies.
model::FaultTree without_idle_inputs(const model::FaultTree& tree, std::uint32_t sources,
                                     const numeric::Context& context) {
  const Netlist netlist(tree, sources, context);
  TreeWriter writer;
  numeric::Pulse pulse(context);
  std::vector<model::Input> written;
  for (const model::Gate& gate : tree.gates) {
    const Connective connective = connective_of(gate);
    const auto is_idle = [&](const model::Input& input, const model::Input& other) {
      const Wire a = wire_of(input, sources);
      const Wire b = wire_of(other, sources);
      return connective == Connective::any ? netlist.implies(a, b) : netlist.implies(b, a);
    };
    std::vector<model::Input> kept;
    for (const model::Input& input : gate.inputs) {
      pulse(static_cast<std::int64_t>(kept.size()) + 1);
      if (std::ranges::any_of(kept, [&](auto& other) { return is_idle(input, other); })) continue;
      std::erase_if(kept, [&](auto& other) { return is_idle(other, input); });
      kept.push_back(input);
    }
    for (model::Input& input : kept) input = renamed(input, written);
    written.push_back(writer.join(connective, std::move(kept)));
  }
  return std::move(writer).finish(written.back());
}

}  // namespace

Netlist::Netlist(const model::FaultTree& tree, std::uint32_t sources,
                 const numeric::Context& context)
    : inputs_(sources),
      readers_(sources + tree.gates.size()),
      is_and_(sources),
      row_(readers_.size() / 64 + 1) {
  for (const model::Gate& gate : tree.gates) {
    is_and_.push_back(connective_of(gate) == Connective::all);
    auto& inputs = inputs_.emplace_back();
    for (const model::Input& input : gate.inputs) {
      inputs.push_back(wire_of(input, sources));
      ++readers_[inputs.back()];
    }
  }
  readers_.back() = 1;
  context.admit(static_cast<double>(wires() * row_ * sizeof(std::uint64_t)));
  implied_.resize(wires() * row_);
  for (Wire cause = 0; cause < wires(); ++cause) {
    context.check();
    find_effects(cause);
  }
}

// An AND implies what any input does, and an OR what all do. Then truth spreads upwards.
void Netlist::find_effects(Wire cause) {
  std::uint64_t* const row = &implied_[cause * row_];
  const bool is_or = !is_and_[cause] && !inputs_[cause].empty();
  std::fill_n(row, row_, is_or ? ~std::uint64_t{0} : 0);
  for (const Wire input : inputs_[cause]) {
    for (std::size_t word = 0; word < row_; ++word) {
      const std::uint64_t theirs = implied_[input * row_ + word];
      row[word] = is_or ? row[word] & theirs : row[word] | theirs;
    }
  }
  const auto is_true = [&](Wire wire) { return implies(cause, wire); };
  for (Wire effect = 0; effect < wires(); ++effect) {
    if (effect == cause || (is_and_[effect] ? std::ranges::all_of(inputs_[effect], is_true)
                                            : std::ranges::any_of(inputs_[effect], is_true))) {
      row[effect / 64] |= std::uint64_t{1} << effect % 64;
    }
  }
}

model::FaultTree untangle(const model::FaultTree& tree, std::uint32_t sources,
                          const numeric::Context& context) {
  model::FaultTree result = without_votes(tree, context);
  for (int round = 0; round < untangling_rounds; ++round) {
    result = without_idle_inputs(coalesce(result, context), sources, context);
    result = with_shared_inputs(result, sources, context);
  }
  return result;
}

}  // namespace multicut::diagram
