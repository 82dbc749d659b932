// Counts the failed cuts in a sweep. Contracting the working links changes no cut that is failed,
// so Y is the number of minimal cuts of a small network: its nodes are the pieces that the working
// links connect, and the failed nodes, and all else in it is failed. A state is that network so
// far, with the piece of each slot. Likely states have only a few pieces, and they are the ones
// that matter where unlikely states are dropped. A step is quadratic in the number of pieces.
#include <algorithm>
#include <bit>
#include <bitset>
#include <cstring>

#include "network/machines.hpp"

namespace multicut::network {
namespace {

using model::Verdict;
/// A bit for each piece.
using PieceSet = std::uint16_t;

// With two more words it fills 64 bytes. A state with more pieces than this is too unlikely to
// matter, unless so many are that no sweep could follow them.
constexpr std::size_t most_pieces = 15;

constexpr PieceSet only(std::size_t piece) {
  return static_cast<PieceSet>(1U << piece);
}

struct Pieces {
  /// The neighbours of each through any link, and through one that works. Only a failed node has
  /// a working link to another piece.
  std::array<PieceSet, most_pieces> linked{}, joined{};
  PieceSet terminals = 0, failed_nodes = 0;

  void link(std::size_t a, std::size_t b, bool works) {
    for (auto* const rows : {&linked, &joined}) {
      if (rows == &joined && !works) return;
      (*rows)[a] |= only(b);
      (*rows)[b] |= only(a);
    }
  }

  /// Gives piece j the number numbers[j] - 1, which merges those with the same; 0 removes it.
  [[nodiscard]] Pieces renumbered(const std::array<std::uint8_t, most_pieces>& numbers) const {
    const auto image = [&](unsigned set) {
      unsigned moved = 0;
      for (; set != 0; set &= set - 1) moved |= 1U << numbers[std::countr_zero(set)];
      return static_cast<PieceSet>(moved >> 1);
    };
    Pieces next = {.terminals = image(terminals), .failed_nodes = image(failed_nodes)};
    for (std::size_t piece = 0; piece < most_pieces; ++piece) {
      if (numbers[piece] == 0) continue;
      const std::size_t to = numbers[piece] - 1;
      next.linked[to] |= image(linked[piece]) & ~only(to);
      next.joined[to] |= image(joined[piece]) & ~only(to);
    }
    return next;
  }
};

/// Finds the minimal cuts one by one. Every other cut lacks some member of a known one.
class CutCounter {
 public:
  CutCounter(const Pieces& pieces, std::uint32_t cap) : pieces_(pieces), cap_(cap) {
    Failures all;
    for (std::size_t a = 0; a < most_pieces; ++a) {
      all[place(a, a)] = (pieces.failed_nodes & only(a)) != 0;
      for (std::size_t b = 0; b < a; ++b)
        all[place(a, b)] = (pieces.linked[a] & ~pieces.joined[a] & only(b)) != 0;
    }
    search(all, {});
  }

  [[nodiscard]] std::uint32_t count() const { return static_cast<std::uint32_t>(cuts_.size()); }

 private:
  /// A bit for each pair of pieces; a piece with itself stands for a node.
  using Failures = std::bitset<most_pieces*(most_pieces + 1) / 2>;

  static std::size_t place(std::size_t a, std::size_t b) {
    return std::max(a, b) * (std::max(a, b) + 1) / 2 + std::min(a, b);
  }

  [[nodiscard]] bool fails(const Failures& failures) const {
    unsigned reached = only(std::countr_zero(pieces_.terminals));
    for (unsigned waiting = reached; waiting != 0;) {
      const auto a = static_cast<std::size_t>(std::countr_zero(waiting));
      waiting &= waiting - 1;
      for (unsigned next = pieces_.linked[a] & ~reached; next != 0; next &= next - 1) {
        const auto b = static_cast<std::size_t>(std::countr_zero(next));
        if (failures[place(a, b)] || failures[place(b, b)]) continue;
        reached |= only(b);
        waiting |= only(b);
      }
    }
    return (pieces_.terminals & ~reached) != 0;
  }

  // Finds at least the cuts within `failures` that hold all of `kept`.
  void search(Failures failures, Failures kept) {
    if (count() == cap_ || !fails(failures)) return;
    const auto known =
        std::ranges::find_if(cuts_, [&](auto& cut) { return (cut & ~failures).none(); });
    Failures cut = known == cuts_.end() ? failures : *known;
    if (known == cuts_.end()) {
      for (std::size_t j = 0; j < cut.size(); ++j) {
        if (cut[j] && !fails(cut.reset(j))) cut.set(j);
      }
      cuts_.push_back(cut);
    }
    for (std::size_t j = 0; j < cut.size(); ++j) {
      if (!cut[j] || kept[j]) continue;
      search(Failures(failures).reset(j), kept);
      kept.set(j);
    }
  }

  Pieces pieces_;
  std::uint32_t cap_;
  std::vector<Failures> cuts_;
};

/// The state is the Pieces, and then a byte for each slot: its piece's number from 1, or 0.
class CountingMachine final : public Machine {
 public:
  CountingMachine(Schedule plan, std::uint32_t cap, bool nodes_fail)
      : Machine(std::move(plan)), cap_(cap), nodes_fail_(nodes_fail) {}

  [[nodiscard]] std::size_t state_words() const override {
    return (sizeof(Pieces) + schedule().slots() + 7) / 8 * 2;
  }

  Verdict read(std::uint32_t position, bool failed, std::span<std::uint32_t> state) const override {
    const Step& step = steps()[position];
    Pieces pieces;
    std::memcpy(static_cast<void*>(&pieces), state.data(), sizeof(Pieces));
    const std::span slots(reinterpret_cast<std::uint8_t*>(state.data()) + sizeof(Pieces),
                          schedule().slots());
    // Every piece that has left the frontier has a neighbour.
    std::size_t count = std::ranges::max(slots);
    while (count < most_pieces && pieces.linked[count] != 0) ++count;
    for (const End& end : std::span(step.ends).first(step.is_node ? 1 : 2)) {
      if (!end.enters) continue;
      if (count == most_pieces) return Verdict::unknown;
      if (end.is_terminal) pieces.terminals |= only(count);
      if (step.is_node && failed) pieces.failed_nodes |= only(count);
      slots[end.slot] = static_cast<std::uint8_t>(++count);
    }
    const std::size_t a = slots[step.ends[0].slot] - 1;
    const std::size_t b = slots[step.ends[1].slot] - 1;
    const bool merges = a != b && !failed && (pieces.failed_nodes & (only(a) | only(b))) == 0;
    if (a != b && !merges) pieces.link(a, b, !failed);
    for (const End& end : step.ends) {
      if (end.leaves) slots[end.slot] = 0;
    }
    const std::size_t open = settle(pieces, slots, count, merges ? a : b, b);
    std::memcpy(state.data(), &pieces, sizeof(Pieces));

    if (position + 1 == steps().size()) return model::verdict_of(CutCounter(pieces, cap_).count());
    // With t pieces of terminals, a tree that joins them gives t - 1 cuts of links.
    const bool has_more = !step.all_terminals_seen || pieces.terminals % only(open) != 0;
    const auto apart = static_cast<std::uint32_t>(
        std::popcount(static_cast<PieceSet>(pieces.terminals >> open)) + (has_more ? 1 : 0));
    return !nodes_fail_ && apart > cap_ ? model::verdict_of(cap_) : Verdict::open;
  }

 private:
  // Merges piece b into a, and numbers the pieces of the frontier by their first slots, before the
  // others. A dead end that holds no terminal is in no cut, and is removed. Returns how many
  // pieces are on the frontier.
  static std::size_t settle(Pieces& pieces, std::span<std::uint8_t> slots, std::size_t count,
                            std::size_t a, std::size_t b) {
    std::array<std::uint8_t, most_pieces> numbers{};
    std::uint8_t used = 0;
    const auto number_of = [&](std::size_t piece) {
      std::uint8_t& number = numbers[piece == b ? a : piece];
      if (number == 0) number = ++used;
      return numbers[piece] = number;
    };
    for (std::uint8_t& slot : slots) slot = slot == 0 ? 0 : number_of(slot - 1);
    const std::size_t open = used;
    for (std::size_t piece = 0; piece < count; ++piece) number_of(piece);
    pieces = pieces.renumbered(numbers);

    for (std::size_t piece = open; piece < used; ++piece) {
      if ((pieces.terminals & only(piece)) != 0 || std::popcount(pieces.linked[piece]) > 1)
        continue;
      for (std::size_t j = 0; j < most_pieces; ++j)
        numbers[j] = static_cast<std::uint8_t>(j < piece ? j + 1 : j > piece ? j : 0);
      pieces = pieces.renumbered(numbers);
      --used;
      piece = open - 1;
    }
    return open;
  }

  std::uint32_t cap_;
  bool nodes_fail_;
};

}  // namespace

std::unique_ptr<Machine> counting_machine(const Block& block, const LinkOrder& order,
                                          std::uint32_t cap) {
  Schedule schedule(block, order);
  if (schedule.steps().empty()) return nullptr;
  return std::make_unique<CountingMachine>(std::move(schedule), cap, block.has_failing_nodes());
}

}  // namespace multicut::network
