#include "diagram/interval/elimination/border_table.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <utility>

#include "diagram/interval/growth.hpp"
#include "numeric/parallel.hpp"

namespace multicut::diagram {
namespace {

using PortSet = std::uint64_t;

// Fewer rows are joined before a thread has started. Groups are uneven, so there are many batches.
constexpr std::size_t rows_worth_a_batch = 4096;
constexpr std::size_t most_join_batches = 64;

constexpr PortSet only_port(std::size_t port) {
  return PortSet{1} << port;
}

/// What a row says about the ports of a join. The inner ones have the highest bits, so that the
/// others are already in their places for the new table.
struct Facts {
  PortSet values = 0, witnesses = 0;
  /// With all that follows by implication.
  PortSet surely_true = 0, surely_false = 0;

  Facts operator|(const Facts& other) const {
    return {values | other.values, witnesses | other.witnesses, surely_true | other.surely_true,
            surely_false | other.surely_false};
  }
};

/// The union of the facts of the bits that are set in a word, a byte at a time.
class FactsOfBits {
 public:
  void add_bit(const Facts& facts) {
    if (bits_++ % 8 == 0) by_byte_.emplace_back();
    const std::size_t first = (bits_ - 1) / 8 * 256;
    const std::size_t last = by_byte_.size();
    for (std::size_t entry = first; entry < last; ++entry)
      by_byte_.push_back(by_byte_[entry] | facts);
  }
  Facts operator()(PortSet bits) const {
    Facts facts;
    for (std::size_t first = 0; bits != 0; first += 256, bits >>= 8) {
      facts = facts | by_byte_[first + bits % 256];
    }
    return facts;
  }

 private:
  std::size_t bits_ = 0;
  std::vector<Facts> by_byte_;
};

struct JoinRow {
  Facts facts;
  Real weight;
};

/// Sorts by some bits of the values: a radix sort in place, from the highest bit down.
void sort_by_values(std::span<JoinRow> rows, PortSet bits, numeric::Pulse& pulse) {
  constexpr std::size_t few_rows = 1024;
  for (; rows.size() > few_rows && bits != 0; bits ^= std::bit_floor(bits)) {
    const auto set = std::ranges::partition(rows, [&](const JoinRow& row) {
      pulse();
      return (row.facts.values & std::bit_floor(bits)) == 0;
    });
    sort_by_values(set, bits ^ std::bit_floor(bits), pulse);
    rows = rows.first(rows.size() - set.size());
  }
  if (bits != 0) std::ranges::sort(rows, {}, [&](auto& row) { return row.facts.values & bits; });
}

/// Adds up equal rows, which come only within one group.
class RowSums {
 public:
  explicit RowSums(const numeric::Context& context) : context_(&context) {}

  void start_group() { group_start_ = rows_.size(); }

  void add(const BorderTable::Row& row) {
    Slot& slot = slot_of(row);
    if (slot.number > group_start_) {
      rows_[slot.number - 1].weight += row.weight;
      most_terms_ = std::max(most_terms_, ++slot.terms);
      return;
    }
    make_room(rows_, 1, *context_);
    rows_.push_back(row);
    slot = {rows_.size(), 1};
    if (4 * (rows_.size() - group_start_) > slots_.size()) grow_slots();
  }

  /// In the longest of the sums.
  [[nodiscard]] std::uint64_t most_terms() const { return most_terms_; }
  PageVector<BorderTable::Row> release() && { return std::move(rows_); }

 private:
  /// A slot is free unless its row is in the current group.
  struct Slot {
    /// One more than the index of the row.
    std::size_t number = 0;
    std::uint64_t terms = 0;
  };

  Slot& slot_of(const BorderTable::Row& row) {
    const std::uint64_t hash =
        (row.values * 0x9e3779b97f4a7c15 + row.witnesses) * 0xd6e8feb86659fd93;
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t at = hash >> std::countl_zero(mask);; at = (at + 1) & mask) {
      if (slots_[at].number <= group_start_) return slots_[at];
      const BorderTable::Row& known = rows_[slots_[at].number - 1];
      if (known.values == row.values && known.witnesses == row.witnesses) return slots_[at];
    }
  }

  void grow_slots() {
    context_->admit(static_cast<double>(2 * slots_.size() * sizeof(Slot)));
    numeric::Pulse pulse(*context_);
    for (const Slot& old : std::exchange(slots_, PageVector<Slot>(2 * slots_.size()))) {
      pulse();
      if (old.number > group_start_) slot_of(rows_[old.number - 1]) = old;
    }
  }

  const numeric::Context* context_;
  PageVector<BorderTable::Row> rows_;
  PageVector<Slot> slots_ = PageVector<Slot>(16);
  std::size_t group_start_ = 0;
  std::uint64_t most_terms_ = 1;
};

class Joiner {
 public:
  Joiner(const Netlist& netlist, const Border& a, const Border& b, const numeric::Context& context)
      : netlist_(netlist), context_(context), pulse_(context) {
    for_each_port(a, b,
                  [&](const Port& port, const Port*, const Port*) { ports_.push_back(port); });
    const auto inner = std::ranges::stable_partition(
        ports_, [&](const Port& port) { return !port.is_inner(netlist); });
    result_.border.assign(ports_.begin(), inner.begin());
    for (std::size_t at = 0; at < ports_.size(); ++at) {
      if (netlist.is_and(ports_[at].wire)) ands_ |= only_port(at);
      if (ports_[at].is_partial(netlist)) partial_ |= only_port(at);
      if (ports_[at].has_all_inputs(netlist)) completed_ |= only_port(at);
      if (at < result_.border.size()) outer_ |= only_port(at);
    }
    for (const Border* border : {&a, &b}) {
      completed_ &= ~ports_where(*border, &Port::has_all_inputs);
    }
  }

  /// Rows of `a` that differ in a value that stays on the border give different rows, so that
  /// equal rows need only be sought in a small recent group.
  BorderTable run(BorderTable a, BorderTable b) && {
    const PortSet in_a = ports_where(a.border, &Port::has_value);
    const PortSet in_b = ports_where(b.border, &Port::has_value);
    const PortSet shared = in_a & in_b;
    const std::uint64_t roundings = a.roundings + b.roundings;
    const PageVector<JoinRow> left = operands_of(std::move(a), in_a & outer_);
    const PageVector<JoinRow> right = operands_of(std::move(b), shared);
    PageVector<PortSet> keys;
    make_room(keys, right.size(), context_);
    for (const JoinRow& row : right) keys.push_back(row.facts.values & shared);

    const auto batches = batches_of(left);
    std::vector<PageVector<BorderTable::Row>> rows(batches.size());
    std::vector<std::uint64_t> terms(batches.size());
    const auto join_batch = [&](std::size_t batch) {
      RowSums sums(context_);
      numeric::Pulse pulse(context_);
      for (PortSet group = 0; const JoinRow& row : batches[batch]) {
        if (std::exchange(group, group_of(row)) != group_of(row)) sums.start_group();
        const PortSet key = row.facts.values & shared;
        pulse();
        for (auto at = static_cast<std::size_t>(std::ranges::lower_bound(keys, key) - keys.begin());
             at < keys.size() && keys[at] == key; ++at) {
          pulse();
          combine(row, right[at], sums);
        }
      }
      terms[batch] = sums.most_terms();
      rows[batch] = std::move(sums).release();
    };
    numeric::parallel_for(context_, batches.size(), join_batch);
    std::size_t total = 0;
    for (const auto& some : rows) total += some.size();
    result_.rows.reserve(total);
    for (auto& some : rows) {
      context_.admit(static_cast<double>(some.size() * sizeof(BorderTable::Row)));
      result_.rows.insert(result_.rows.end(), some.begin(), some.end());
      some = PageVector<BorderTable::Row>();
    }
    result_.roundings = roundings + std::ranges::max(terms);
    return std::move(result_);
  }

 private:
  [[nodiscard]] PortSet group_of(const JoinRow& row) const { return row.facts.values & outer_; }

  /// One or more runs of whole groups, for the threads to share. No sum depends on where they end.
  [[nodiscard]] std::vector<std::span<const JoinRow>> batches_of(
      std::span<const JoinRow> rows) const {
    std::vector<std::span<const JoinRow>> batches;
    const std::size_t least = std::max(rows_worth_a_batch, rows.size() / most_join_batches);
    do {
      std::size_t end = std::min(least, rows.size());
      while (end < rows.size() && group_of(rows[end]) == group_of(rows[end - 1])) ++end;
      batches.push_back(rows.first(end));
      rows = rows.subspan(end);
    } while (!rows.empty());
    return batches;
  }

  [[nodiscard]] std::size_t place_of(Wire wire) const {
    return std::ranges::find(ports_, wire, &Port::wire) - ports_.begin();
  }

  [[nodiscard]] PortSet ports_where(const Border& border,
                                    bool (Port::*holds)(const Netlist&) const) const {
    PortSet ports = 0;
    for (const Port& port : border) {
      if ((port.*holds)(netlist_)) ports |= only_port(place_of(port.wire));
    }
    return ports;
  }

  /// A wire that decides a later gate counts as its witness, which merges rows. An earlier gate
  /// must not be decided so, as it could then be its own cause.
  [[nodiscard]] Facts consequences(Wire wire, bool value) const {
    Facts facts;
    for (std::size_t at = 0; at < ports_.size(); ++at) {
      const Wire other = ports_[at].wire;
      if (!(value ? netlist_.implies(wire, other) : netlist_.implies(other, wire))) continue;
      (value ? facts.surely_true : facts.surely_false) |= only_port(at);
      if (other > wire && netlist_.is_and(other) != value) facts.witnesses |= only_port(at);
    }
    return facts;
  }

  PageVector<JoinRow> operands_of(BorderTable table, PortSet sort_key) {
    FactsOfBits of_true;
    FactsOfBits of_false;
    FactsOfBits of_witness;
    PortSet valued = 0;
    for (std::size_t at = 0; at < table.border.size(); ++at) {
      const Wire wire = table.border[at].wire;
      const PortSet bit = only_port(place_of(wire));
      of_true.add_bit(consequences(wire, true) | Facts{.values = bit});
      of_false.add_bit(consequences(wire, false));
      of_witness.add_bit(consequences(wire, !netlist_.is_and(wire)) | Facts{.witnesses = bit});
      if (table.border[at].has_value(netlist_)) valued |= only_port(at);
    }
    PageVector<JoinRow> operands;
    context_.admit(static_cast<double>(table.rows.size() * sizeof(JoinRow)));
    operands.reserve(table.rows.size());
    for (const BorderTable::Row& row : table.rows) {
      pulse_();
      const Facts facts =
          of_true(row.values) | of_false(valued & ~row.values) | of_witness(row.witnesses);
      if ((facts.surely_true & facts.surely_false) == 0) operands.push_back({facts, row.weight});
    }
    sort_by_values(operands, sort_key, pulse_);
    return operands;
  }

  void combine(const JoinRow& a, const JoinRow& b, RowSums& sums) const {
    const Facts facts = a.facts | b.facts;
    const PortSet computed = (facts.witnesses ^ ands_) & completed_;
    const PortSet surely_true = facts.surely_true | computed;
    const PortSet surely_false = facts.surely_false | (completed_ ^ computed);
    // An assumed value is sure, so this also drops the rows whose assumption has proved wrong.
    if ((surely_true & surely_false) != 0) return;
    sums.add({(facts.values | computed) & outer_, facts.witnesses & partial_, a.weight * b.weight});
  }

  const Netlist& netlist_;
  const numeric::Context& context_;
  numeric::Pulse pulse_;
  std::vector<Port> ports_;
  PortSet ands_ = 0, partial_ = 0, outer_ = 0;
  /// The gates whose last inputs meet in this join.
  PortSet completed_ = 0;
  BorderTable result_;
};

}  // namespace

BorderTable table_of_link(const Netlist& netlist, Wire input, Wire gate, const Chance& weights) {
  BorderTable table{{{input, 0, 1}, {gate, 1, 0}}, {}, 1};
  const bool is_whole = table.border[1].has_all_inputs(netlist);
  for (const bool value : {false, true}) {
    const Real& weight = value ? weights.failed : weights.working;
    const PortSet values = value ? (is_whole ? 3 : 1) : 0;
    const PortSet witnesses = !is_whole && value != netlist.is_and(gate) ? 2 : 0;
    if (!weight.is_zero()) table.rows.push_back({values, witnesses, weight});
  }
  if (table.border[0].is_inner(netlist)) {
    table.border.erase(table.border.begin());
    for (BorderTable::Row& row : table.rows) row = {row.values / 2, row.witnesses / 2, row.weight};
  }
  return table;
}

BorderTable join(const Netlist& netlist, BorderTable a, BorderTable b,
                 const numeric::Context& context) {
  if (a.rows.size() < b.rows.size()) std::swap(a, b);
  Joiner joiner(netlist, a.border, b.border, context);
  return std::move(joiner).run(std::move(a), std::move(b));
}

}  // namespace multicut::diagram
