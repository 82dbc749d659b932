#include "diagram/interval/elimination/border_table.hpp"

#include "containment.hpp"
#include "diagram/interval/elimination/row_counter.hpp"
#include "diagram/interval/elimination/shared_inputs.hpp"
#include "diagram/rewrite/passes.hpp"
#include "support/every_state.hpp"

namespace multicut::diagram {
namespace {

// The top is true if one of each two neighbours in a ring is, or if any of them and one more source
// are. The first gate reads the whole ring, so its table has a row for each state of that.
model::FaultTree ring_with_hub(std::uint32_t ring) {
  const auto source = [](std::uint32_t index) { return model::Input{index, false, false}; };
  model::FaultTree tree;
  const auto gate = [&](std::size_t threshold, std::vector<model::Input> inputs) {
    tree.gates.push_back({static_cast<std::uint32_t>(threshold), std::move(inputs)});
    return model::Input{static_cast<std::uint32_t>(tree.gates.size() - 1), true, false};
  };
  std::vector<model::Input> all;
  all.reserve(ring);
  for (std::uint32_t index = 0; index < ring; ++index) all.push_back(source(index));
  const model::Input hub = gate(1, all);
  model::Input chain = gate(1, {source(0), source(ring - 1)});
  for (std::uint32_t index = 1; index < ring; ++index) {
    chain = gate(2, {chain, gate(1, {source(index - 1), source(index)})});
  }
  gate(1, {chain, gate(2, {source(ring), hub})});
  return tree;
}

struct Joined {
  Real failed;
  std::size_t most_batches = 0;
};

Joined join_link_by_link(const Netlist& netlist, const model::Chances& chances, unsigned threads) {
  const numeric::Context context(Budget{.threads = threads});
  std::vector<bool> is_weighed(netlist.wires());
  std::optional<BorderTable> table;
  Joined joined;
  for (Wire gate = 0; gate < netlist.wires(); ++gate) {
    for (const Wire input : netlist.inputs(gate)) {
      const bool is_new = netlist.inputs(input).empty() && !is_weighed[input];
      is_weighed[input] = true;
      BorderTable link =
          table_of_link(netlist, input, gate, is_new ? chances[input] : Chance{1, 1});
      table = table ? join(netlist, *table, link, context) : std::move(link);
      joined.most_batches = std::max(joined.most_batches, table->batches.size());
    }
  }
  for (const auto& batch : table.value().batches) {
    for (const BorderTable::Row& row : batch) {
      if (row.values != 0) joined.failed += row.weight;
    }
  }
  return joined;
}

TEST(BorderTable, JoinsInSeveralBatchesAlikeOnAnyThreads) {
  constexpr unsigned ring = 14;
  testing::Random random(1);
  std::vector<Chance> odds;
  for (unsigned source = 0; source <= ring; ++source) {
    odds.push_back(Chance::of(testing::between(random, 1, 99) / 100.0));
  }
  const model::Chances chances(odds);
  const model::FaultTree tree = ring_with_hub(ring);
  const Netlist netlist(tree, ring + 1, numeric::Context());
  const Joined alone = join_link_by_link(netlist, chances, 1);
  EXPECT_GE(alone.most_batches, 4U);
  EXPECT_TRUE(testing::close(alone.failed, testing::EveryState(tree, ring + 1).at_least(1, chances),
                             1e-12));
  EXPECT_EQ(join_link_by_link(netlist, chances, 4).failed, alone.failed);
}

TEST(RowCounter, CountsTheValuesThatBreakNoImplication) {
  testing::Random random(2);
  const numeric::Context context;
  constexpr unsigned sources = 8;
  for (int trial = 0; trial < 30; ++trial) {
    const model::FaultTree tree = normalise(tangled_tree(random, sources, 12), context);
    if (tree.gates.back().inputs.empty()) continue;
    const Netlist netlist(untangle(tree, sources, context), sources, context);
    // Of gates that say the same, one is taken.
    std::vector<RowCounter::Bit> bits;
    for (Wire wire = 0; wire < netlist.wires() && bits.size() < 9; ++wire) {
      const auto is_same = [&](const RowCounter::Bit& bit) {
        return netlist.implies(bit.wire, wire) && netlist.implies(wire, bit.wire);
      };
      if (random() % 2 == 0 && std::ranges::none_of(bits, is_same)) {
        bits.push_back({wire, RowCounter::Bit::Kind::value});
      }
    }
    double count = 0;
    for (unsigned values = 0; values < 1U << bits.size(); ++values) {
      bool is_sound = true;
      for (std::size_t a = 0; a < bits.size(); ++a) {
        for (std::size_t b = 0; b < bits.size(); ++b) {
          if ((values >> a & 1) > (values >> b & 1) && netlist.implies(bits[a].wire, bits[b].wire))
            is_sound = false;
        }
      }
      count += is_sound ? 1 : 0;
    }
    EXPECT_EQ(RowCounter(netlist, context).count(bits), count) << trial;
  }
}

TEST(SharedInputs, GetOneGate) {
  const auto source = [](std::uint32_t index) { return model::Input{index, false, false}; };
  model::FaultTree tree;
  model::Gate top{3, {}};
  for (std::uint32_t gate = 0; gate < 3; ++gate) {
    tree.gates.push_back({1, {source(0), source(1), source(2), source(3 + gate)}});
    top.inputs.push_back({gate, true, false});
  }
  tree.gates.push_back(top);
  const model::FaultTree shared = with_shared_inputs(tree, 6, numeric::Context());
  const Netlist netlist(shared, 6, numeric::Context());
  for (Wire wire = 0; wire < 6; ++wire) EXPECT_EQ(netlist.readers(wire), 1U);
  const model::Chances chances(Chance::of(0.25));
  EXPECT_EQ(testing::EveryState(shared, 6).at_least(1, chances),
            testing::EveryState(tree, 6).at_least(1, chances));
}

}  // namespace
}  // namespace multicut::diagram
