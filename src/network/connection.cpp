// The frontier method for two-way links (Sekine, Imai and Tani, 1995; Hardy, Lucet and Limnios,
// 2007). A state is the partition of the frontier into the pieces that the working links so far
// connect. A step costs a few vector operations.
//
// Each slot is one byte, its piece's label: 1 + the slot of the member that leaves last, and one
// bit more, the mark. So equal partitions have equal bytes, and a piece ends when the node that it
// is named after leaves. A free slot, or that of a failed node, is 0.
#include <algorithm>
#include <utility>

#include "network/machines.hpp"

namespace multicut::network {
namespace {

using model::Verdict;
using Label = unsigned char;

constexpr Label mark_bit = 128;
// States are whole vectors, which lets the compiler drop the loops' remainders.
constexpr std::size_t vector_bytes = 16;

class PartitionMachine : public Machine {
 public:
  PartitionMachine(Schedule plan, std::size_t further_bytes)
      : Machine(std::move(plan)),
        bytes_((schedule().slots() + further_bytes + vector_bytes - 1) / vector_bytes *
               vector_bytes) {}

  [[nodiscard]] std::size_t state_words() const final { return bytes_ / sizeof(std::uint32_t); }

 protected:
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

  /// Makes one piece of two, which is marked if either was, and gives its label.
  Label merge(std::uint32_t position, Label* labels, Label a, Label b) const {
    const bool a_lasts = schedule().outlasts(position, a % mark_bit - 1, b % mark_bit - 1);
    const Label merged = (a_lasts ? a : b) | ((a | b) & mark_bit);
    for (Label* const last = labels + bytes_; labels != last; labels += vector_bytes) {
      for (std::size_t j = 0; j < vector_bytes; ++j) {
        labels[j] = labels[j] == a || labels[j] == b ? merged : labels[j];
      }
    }
    return merged;
  }

 private:
  std::size_t bytes_;
};

/// A piece is marked if it holds a terminal.
class ConnectionMachine final : public PartitionMachine {
 public:
  explicit ConnectionMachine(Schedule plan) : PartitionMachine(std::move(plan), 0) {}

  Verdict read(std::uint32_t position, bool failed, std::span<std::uint32_t> state) const override {
    auto* const labels = reinterpret_cast<Label*>(state.data());
    const Step& step = steps()[position];
    if (step.is_node && failed) return Verdict::open;
    for (const End& end : step.ends) {
      if (end.enters) labels[end.slot] = end.slot + 1 + (end.is_terminal ? mark_bit : 0);
    }
    const Label a = labels[step.ends[0].slot];
    const Label b = labels[step.ends[1].slot];
    if (!failed && a != b && a != 0 && b != 0) {
      const Label merged = merge(position, labels, a, b);
      const auto apart = [&](Label label) { return label >= mark_bit && label != merged; };
      if (step.all_terminals_seen && std::none_of(labels, labels + bytes(), apart))
        return Verdict::works;
    }
    for (const End& end : step.ends) {
      if (!end.leaves) continue;
      if (labels[end.slot] == end.slot + 1 + mark_bit) return Verdict::failed;
      labels[end.slot] = 0;
    }
    return Verdict::open;
  }
};

/// A minimal cut is a bond: the links between two sides, each of which is connected and holds a
/// terminal. The mark tells the sides apart. A link is cut just when its ends are on different
/// sides, and a side is complete when one of its pieces ends.
class BondMachine final : public PartitionMachine {
 public:
  explicit BondMachine(Schedule plan) : PartitionMachine(std::move(plan), 1) {}

  Verdict read(std::uint32_t position, bool failed, std::span<std::uint32_t> state) const override {
    constexpr Verdict no_bond = Verdict::works;
    auto* const labels = reinterpret_cast<Label*>(state.data());
    // Taken out, so that it is not mistaken for a label.
    unsigned flags = std::exchange(labels[bytes() - 1], 0);
    const Step& step = steps()[position];
    for (std::size_t j = 0; j < 2; ++j) {
      const End& end = step.ends[j];
      if (!end.enters) continue;
      const unsigned side = labels[step.ends[1 - j].slot] / mark_bit ^ (failed ? 1 : 0);
      if ((flags & is_complete << side) != 0) return no_bond;
      if (end.is_terminal) flags |= has_terminal << side;
      labels[end.slot] = end.slot + 1 + side * mark_bit;
    }
    const Label a = labels[step.ends[0].slot];
    const Label b = labels[step.ends[1].slot];
    if (failed != ((a ^ b) >= mark_bit)) return no_bond;
    if (!failed && a != b) merge(position, labels, a, b);

    Label* const last = labels + schedule().slots();
    for (const End& end : step.ends) {
      if (!end.leaves) continue;
      const Label label = std::exchange(labels[end.slot], 0);
      if (label % mark_bit != end.slot + 1) continue;
      const unsigned side = label / mark_bit;
      const auto is_on_side = [&](Label other) { return other != 0 && other / mark_bit == side; };
      if ((flags & has_terminal << side) == 0 || std::any_of(labels, last, is_on_side))
        return no_bond;
      flags |= is_complete << side;
    }
    if (position + 1 == steps().size())
      return flags == 3 * (has_terminal | is_complete) ? Verdict::failed : no_bond;

    // The sides may change places, so the first node is always put on the unmarked one.
    if (*std::find_if(labels, last, [](Label label) { return label != 0; }) >= mark_bit) {
      for (Label* label = labels; label != last; ++label) *label ^= *label != 0 ? mark_bit : 0;
      flags =
          (flags & (has_terminal | is_complete)) << 1 | (flags >> 1 & (has_terminal | is_complete));
    }
    labels[bytes() - 1] = static_cast<Label>(flags);
    return Verdict::open;
  }

 private:
  /// The flags of the unmarked side. Those of the other are one bit higher.
  static constexpr unsigned has_terminal = 1, is_complete = 4;
};

}  // namespace

std::unique_ptr<Machine> structure_machine(const Block& block, const LinkOrder& order) {
  if (block.is_directed()) return directed_machine(block, order);
  Schedule schedule(block, order);
  if (schedule.steps().empty()) return nullptr;
  return std::make_unique<ConnectionMachine>(std::move(schedule));
}

std::unique_ptr<Machine> bond_machine(const Block& block, const LinkOrder& order) {
  Schedule schedule(block, order);
  if (schedule.steps().empty()) return nullptr;
  return std::make_unique<BondMachine>(std::move(schedule));
}

}  // namespace multicut::network
