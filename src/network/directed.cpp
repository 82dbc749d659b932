// The frontier method for one-way links (after Maehara, Suzuki and Ishihata, 2017). A state has a
// row of bits for each slot: the frontier's nodes that have a working path to that one, or else
// just the fact that the root has. Only nodes that a later link leads into are kept in the rows,
// since no other can still be reached.
//
// A terminal that no later link leads into, and that is not reached yet, leaves its row behind as
// a debt: one of those nodes must be reached. A debt that names a terminal is paid with that
// terminal's own, and one that includes another debt is paid with it. A step is linear in the rows.
#include <algorithm>
#include <utility>

#include "network/machines.hpp"

namespace multicut::network {
namespace {

using model::Verdict;
using Row = std::uint32_t;

// A row has one bit for each slot, and this one.
constexpr Row reached_by_root = Row{1} << 31;
constexpr std::size_t most_directed_slots = 31;

class DirectedMachine final : public Machine {
 public:
  DirectedMachine(Schedule plan, std::size_t debts) : Machine(std::move(plan)), debts_(debts) {
    Row awaited = 0;
    bool has_root = false;
    for (const Step& step : steps()) {
      for (const End& end : step.ends) {
        if (end.enters && end.is_terminal) awaited |= Row{1} << end.slot;
        has_root = has_root || end.is_root;
      }
      const Row before = awaited;
      for (const End& end : step.ends) {
        if (end.is_sealed) awaited &= ~(Row{1} << end.slot);
      }
      stages_.push_back({before, has_root});
    }
  }

  // An even number, as states are hashed two words at a time.
  [[nodiscard]] std::size_t state_words() const override {
    return (schedule().slots() + debts_ + 1) / 2 * 2;
  }

  Verdict read(std::uint32_t position, bool failed, std::span<Row> state) const override {
    const Step& step = steps()[position];
    if (step.is_node && failed) return Verdict::open;
    for (const End& end : step.ends) {
      if (end.enters) state[end.slot] = end.is_root ? reached_by_root : Row{1} << end.slot;
    }
    if (step.is_node) return Verdict::open;
    if (!failed) {
      follow(state, step.ends[0].slot, step.ends[1].slot);
      if (!step.one_way) follow(state, step.ends[1].slot, step.ends[0].slot);
    }

    const std::span<Row> rows = state.first(schedule().slots());
    const std::span<Row> debts = state.subspan(rows.size(), debts_);
    Row awaited = stages_[position].awaited;
    for (const End& end : step.ends) {
      if (!end.is_sealed) continue;
      const Row own = Row{1} << end.slot;
      if (std::ranges::find(debts, own) != debts.end()) return Verdict::failed;
      for (Row& row : state) row &= ~own;
      if ((awaited & own) == 0) continue;
      awaited &= ~own;
      const Row debt = rows[end.slot];
      if (debt == 0) return Verdict::failed;
      if (debt != reached_by_root && (debt & awaited) == 0) *std::ranges::find(debts, 0U) = debt;
    }
    for (const End& end : step.ends) {
      if (end.leaves) rows[end.slot] = 0;
    }
    tidy(debts, awaited);

    bool is_done = step.all_terminals_seen && (debts.empty() || debts[0] == 0);
    for (std::size_t slot = 0; is_done && slot < rows.size(); ++slot)
      is_done = (awaited >> slot & 1) == 0 || rows[slot] == reached_by_root;
    if (is_done) return Verdict::works;
    const bool is_stuck =
        stages_[position].has_root && std::ranges::find(rows, reached_by_root) == rows.end();
    return is_stuck ? Verdict::failed : Verdict::open;
  }

 private:
  struct Stage {
    /// The terminals on the frontier that this link, or a later one, may lead into.
    Row awaited;
    bool has_root;
  };

  // Whatever `to` reaches is now reached by all that reaches `from`.
  static void follow(std::span<Row> state, std::size_t from, std::size_t to) {
    const Row sources = state[from];
    for (Row& row : state) {
      if ((row >> to & 1) != 0) row = sources == reached_by_root ? sources : row | sources;
    }
  }

  // Drops the debts that are paid, or will be with others, and sorts the rest.
  static void tidy(std::span<Row> debts, Row awaited) {
    for (Row& debt : debts) {
      if (debt == reached_by_root || (debt & awaited) != 0) debt = 0;
    }
    for (Row& debt : debts) {
      const auto is_within = [&](const Row& other) {
        return other != 0 && &other != &debt && (other & ~debt) == 0;
      };
      if (debt != 0 && std::ranges::any_of(debts, is_within)) debt = 0;
    }
    std::ranges::sort(debts, std::greater());
  }

  std::size_t debts_;
  std::vector<Stage> stages_;
};

}  // namespace

std::unique_ptr<Machine> directed_machine(const Block& block, const LinkOrder& order) {
  Schedule schedule(block, order);
  if (schedule.steps().empty() || schedule.slots() > most_directed_slots) return nullptr;
  const auto terminals =
      static_cast<std::size_t>(std::ranges::count(block.nodes, true, &BlockNode::is_terminal));
  // No debt includes another, so by Sperner's theorem w slots give at most 2^(w - 1) of them. One
  // step may add two before they are tidied.
  const std::size_t debts =
      terminals == block.nodes.size()
          ? 0
          : std::min(terminals - 1, (std::size_t{1} << (schedule.slots() - 1)) + 2);
  return std::make_unique<DirectedMachine>(std::move(schedule), debts);
}

}  // namespace multicut::network
