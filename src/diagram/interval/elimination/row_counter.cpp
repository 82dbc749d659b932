#include "diagram/interval/elimination/row_counter.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace multicut::diagram {
namespace {

constexpr std::size_t known_counts_per_wire = 32;
// Borders that are narrow enough to be of use seldom need more.
constexpr int most_splits = 200;
// What each bit is taken to bring where they are not counted.
constexpr double rows_per_bit = 1.7;
// Products of two counts must stay finite.
constexpr double most_rows = 1e100;

}  // namespace

RowCounter::RowCounter(const Netlist& netlist, const numeric::Context& context)
    : netlist_(&netlist),
      pulse_(context),
      known_(std::bit_ceil(known_counts_per_wire * netlist.wires())) {}

double RowCounter::count(std::span<const Bit> bits) {
  pulse_(static_cast<std::int64_t>(bits.size()) + 1);
  if (bits.size() > most_bits) return std::min(std::pow(rows_per_bit, bits.size()), most_rows);
  std::uint64_t hash = 0;
  for (const auto& [wire, kind] : bits) {
    hash = (std::rotl(hash, 23) + 4 * std::uint64_t{wire} + static_cast<unsigned>(kind) + 1) *
           0x9e3779b97f4a7c15;
  }
  Known& known = known_[hash >> std::countl_zero(known_.size() - 1)];
  if (known.hash != hash) {
    pulse_(static_cast<std::int64_t>(bits.size() * bits.size()));
    relate(bits);
    splits_left_ = most_splits;
    known = {hash, count_among(bits.empty() ? 0 : ~BitSet{0} >> (most_bits - bits.size()))};
  }
  return known.count;
}

// A join drops a row in which a wire that is surely true implies one that is surely false. And it
// lets a sure wire move the limit of a later gate.
void RowCounter::relate(std::span<const Bit> bits) {
  using enum Bit::Kind;
  for (std::size_t late = 0; late < bits.size(); ++late) {
    const Bit& b = bits[late];
    effects_[late] = causes_[late] = 0;
    for (std::size_t early = 0; early < late; ++early) {
      const Bit& a = bits[early];
      const bool rises = netlist_->implies(a.wire, b.wire);
      const bool falls = netlist_->implies(b.wire, a.wire);
      if (!rises && !falls) continue;
      const bool is_same = a.wire == b.wire;
      if (rises && a.kind != upper_limit && !(is_same && b.kind == lower_limit)) {
        effects_[early] |= BitSet{1} << late;
        causes_[late] |= BitSet{1} << early;
      } else if (falls && a.kind != lower_limit) {
        effects_[late] |= BitSet{1} << early;
        causes_[early] |= BitSet{1} << late;
      }
    }
  }
}

double RowCounter::count_among(BitSet open) {
  double count = 1;
  while (open != 0) {
    BitSet group = open & -open;
    int hub = 0;
    int most_relations = 0;
    for (BitSet seen = 0; seen != group;) {
      const int bit = std::countr_zero(group & ~seen);
      seen |= BitSet{1} << bit;
      const BitSet related = (effects_[bit] | causes_[bit]) & open;
      group |= related;
      const int relations = std::popcount(related);
      if (relations > most_relations) {
        most_relations = relations;
        hub = bit;
      }
    }
    open &= ~group;
    if (most_relations <= 1) {
      count *= 2 + most_relations;
    } else if (--splits_left_ < 0) {
      count *= std::pow(rows_per_bit, std::popcount(group));
    } else {
      const BitSet rest = group ^ BitSet{1} << hub;
      const double if_true = count_among(rest & ~effects_[hub]);
      count *= if_true + count_among(rest & ~causes_[hub]);
    }
  }
  return count;
}

}  // namespace multicut::diagram
