#include "diagram/interval/elimination/border_table.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <span>
#include <utility>

#include "diagram/interval/elimination/row_sums.hpp"
#include "numeric/parallel.hpp"
#include "numeric/prefetch.hpp"

namespace multicut::diagram {
namespace {

using PortSet = std::uint64_t;

// Fewer rows are joined before a thread has started. Groups are uneven, so there are many batches.
constexpr std::size_t rows_worth_a_batch = 4096;
constexpr std::size_t most_join_batches = 64;
// With more buckets than this, filling them leaves the cache.
constexpr std::size_t most_row_buckets = 1 << 16;
// Each group has a small cost of its own.
constexpr std::size_t rows_per_group = 8;
// Rows of the smaller table that merely share a bucket are tried in vain, so few may.
constexpr std::size_t buckets_per_partner = 16;
// A row that is asked for this many rows ahead has arrived when it is needed.
constexpr std::size_t rows_ahead = 8;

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

/// The union of the facts of all the bits of a word, a byte at a time.
class FactsOfBits {
 public:
  void add_bit(const Facts& if_clear, const Facts& if_set) {
    if (bits_++ % 8 == 0) by_byte_.emplace_back();
    const std::size_t last = by_byte_.size();
    for (std::size_t entry = (bits_ - 1) / 8 * 256; entry < last; ++entry) {
      by_byte_.push_back(by_byte_[entry] | if_set);
      by_byte_[entry] = by_byte_[entry] | if_clear;
    }
  }
  Facts operator()(PortSet bits) const {
    Facts facts;
    for (std::size_t first = 0; first < by_byte_.size(); first += 256, bits >>= 8) {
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

/// Reads the rows of one table in the terms of a join.
struct RowReader {
  FactsOfBits of_values, of_witnesses;

  JoinRow operator()(const BorderTable::Row& row) const {
    return {of_values(row.values) | of_witnesses(row.witnesses), row.weight};
  }
};

/// The rows of a table, sorted by a hash of a key. Those of a bucket keep their order.
class RowBuckets {
 public:
  template <class KeyOf>
  RowBuckets(const BorderTable& table, std::size_t buckets, const KeyOf& key_of,
             const numeric::Context& context)
      : shift_(std::countl_zero(std::max<std::size_t>(buckets, 2) - 1)) {
    const std::size_t count = std::size_t{1} << (64 - shift_);
    context.admit(static_cast<double>((table.size() + count) * sizeof(std::size_t)));
    starts_.resize(count + 2);
    rows_.resize(table.size());
    for (const auto& batch : table.batches) {
      context.check(batch.size());
      for (const BorderTable::Row& row : batch) ++starts_[bucket_of(key_of(row)) + 2];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (const auto& batch : table.batches) {
      context.check(batch.size());
      for (const BorderTable::Row& row : batch)
        rows_[starts_[bucket_of(key_of(row)) + 1]++] = {&row};
    }
    starts_.pop_back();
  }

  [[nodiscard]] std::size_t buckets() const { return starts_.size() - 1; }
  [[nodiscard]] std::size_t bucket_of(PortSet key) const {
    key *= 0x9e3779b97f4a7c15;
    return (key ^ key >> 32) * 0xd6e8feb86659fd93 >> shift_;
  }
  /// The place of its first row. The bucket after the last starts at the end.
  [[nodiscard]] std::size_t start(std::size_t bucket) const { return starts_[bucket]; }
  /// Quickest if the places are taken in order.
  const BorderTable::Row& operator[](std::size_t place) const {
    numeric::fetch_ahead(rows_[std::min(place + rows_ahead, rows_.size() - 1)].row);
    return *rows_[place].row;
  }

 private:
  struct Entry {
    const BorderTable::Row* row;
  };

  int shift_;
  PageVector<std::size_t> starts_;
  PageVector<Entry> rows_;
};

class Joiner {
 public:
  Joiner(const Netlist& netlist, const Border& a, const Border& b, const numeric::Context& context)
      : netlist_(netlist), context_(context) {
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
  /// equal rows need only be sought within a group. Its partners in `b` are the rows that agree
  /// with a row on the values that both have.
  BorderTable run(const BorderTable& a, const BorderTable& b) && {
    const PortSet shared =
        ports_where(a.border, &Port::has_value) & ports_where(b.border, &Port::has_value);
    const RowReader read_a = reader_of(a.border);
    const RowReader read_b = reader_of(b.border);
    const RowBuckets groups(
        a, std::min(a.size() / rows_per_group, most_row_buckets),
        [staying = staying_ports(a.border)](const auto& row) { return row.values & staying; },
        context_);
    const RowBuckets partners(
        b, std::max(b.size(), std::min(buckets_per_partner * b.size(), most_row_buckets)),
        [&](const auto& row) { return read_b.of_values(row.values).values & shared; }, context_);
    PageVector<JoinRow> right;
    context_.admit(static_cast<double>(b.size() * sizeof(JoinRow)));
    right.reserve(b.size());
    numeric::Pulse reading(context_);
    for (std::size_t place = 0, end = b.size(); place < end; ++place) {
      reading();
      right.push_back(read_b(partners[place]));
    }

    // No sum depends on which thread takes a batch.
    const std::size_t batches =
        std::clamp<std::size_t>(a.size() / rows_worth_a_batch, 1, most_join_batches);
    result_.batches.resize(batches);
    std::vector<std::uint64_t> terms(batches);
    numeric::parallel_for(context_, batches, [&](std::size_t batch) {
      RowSums sums(context_);
      PageVector<BorderTable::Row> rows;
      make_room(rows, a.size() / batches, context_);
      numeric::Pulse pulse(context_);
      const std::size_t last = (batch + 1) * groups.buckets() / batches;
      for (std::size_t group = batch * groups.buckets() / batches; group < last; ++group) {
        for (std::size_t place = groups.start(group); place < groups.start(group + 1); ++place) {
          const JoinRow row = read_a(groups[place]);
          const std::size_t bucket = partners.bucket_of(row.facts.values & shared);
          const std::size_t first = partners.start(bucket);
          const std::size_t count = partners.start(bucket + 1) - first;
          pulse(static_cast<std::int64_t>(count) + 1);
          combine(row, std::span(right).subspan(first, count), sums);
        }
        sums.pour_into(rows);
      }
      terms[batch] = sums.most_terms();
      result_.batches[batch] = std::move(rows);
    });
    result_.roundings = a.roundings + b.roundings + std::ranges::max(terms);
    return std::move(result_);
  }

 private:
  /// By their places in `border`.
  [[nodiscard]] PortSet staying_ports(const Border& border) const {
    PortSet ports = 0;
    for (std::size_t at = 0; at < border.size(); ++at) {
      if (place_of(border[at].wire) < result_.border.size()) ports |= only_port(at);
    }
    return ports;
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

  [[nodiscard]] RowReader reader_of(const Border& border) const {
    RowReader reader;
    for (const Port& port : border) {
      const Wire wire = port.wire;
      const PortSet bit = only_port(place_of(wire));
      reader.of_values.add_bit(port.has_value(netlist_) ? consequences(wire, false) : Facts{},
                               consequences(wire, true) | Facts{.values = bit});
      reader.of_witnesses.add_bit(
          {}, consequences(wire, !netlist_.is_and(wire)) | Facts{.witnesses = bit});
    }
    return reader;
  }

  /// Which pairs fit cannot be predicted, so a run of them is sifted without a branch.
  [[gnu::flatten]] void combine(const JoinRow& row, std::span<const JoinRow> others,
                                RowSums& sums) const {
    constexpr std::size_t run = 64;
    const Facts own = row.facts;
    const auto computed_by = [ands = ands_, completed = completed_](const Facts& facts) {
      return (facts.witnesses ^ ands) & completed;
    };
    for (; !others.empty(); others = others.subspan(std::min(run, others.size()))) {
      std::array<const JoinRow*, run> fitting;  // NOLINT(*-member-init): clearing it would be dear.
      std::size_t count = 0;
      for (const JoinRow& other : others.first(std::min(run, others.size()))) {
        const Facts facts = own | other.facts;
        const PortSet surely_true = facts.surely_true | computed_by(facts);
        const PortSet surely_false = facts.surely_false | (completed_ ^ computed_by(facts));
        // An assumed value is sure, so this also drops the pairs in which one has proved wrong.
        fitting[count] = &other;
        count += (surely_true & surely_false) == 0 ? 1 : 0;
      }
      for (const JoinRow* other : std::span(fitting).first(count)) {
        const Facts facts = own | other->facts;
        sums.add({(facts.values | computed_by(facts)) & outer_, facts.witnesses & partial_,
                  row.weight * other->weight});
      }
    }
  }

  const Netlist& netlist_;
  const numeric::Context& context_;
  std::vector<Port> ports_;
  PortSet ands_ = 0, partial_ = 0, outer_ = 0;
  /// The gates whose last inputs meet in this join.
  PortSet completed_ = 0;
  BorderTable result_;
};

}  // namespace

BorderTable table_of_link(const Netlist& netlist, Wire input, Wire gate, const Chance& weights) {
  BorderTable table{{{input, 0, 1}, {gate, 1, 0}}, {}, 1};
  auto& rows = table.batches.emplace_back();
  const bool is_whole = table.border[1].has_all_inputs(netlist);
  for (const bool value : {false, true}) {
    const Real& weight = value ? weights.failed : weights.working;
    const PortSet values = value ? (is_whole ? 3 : 1) : 0;
    const PortSet witnesses = !is_whole && value != netlist.is_and(gate) ? 2 : 0;
    if (!weight.is_zero()) rows.push_back({values, witnesses, weight});
  }
  if (table.border[0].is_inner(netlist)) {
    table.border.erase(table.border.begin());
    for (BorderTable::Row& row : rows) row = {row.values / 2, row.witnesses / 2, row.weight};
  }
  return table;
}

BorderTable join(const Netlist& netlist, const BorderTable& a, const BorderTable& b,
                 const numeric::Context& context) {
  if (a.size() < b.size()) return join(netlist, b, a, context);
  return Joiner(netlist, a.border, b.border, context).run(a, b);
}

}  // namespace multicut::diagram
