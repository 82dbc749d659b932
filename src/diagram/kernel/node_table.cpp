#include "diagram/kernel/node_table.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "numeric/prefetch.hpp"

namespace multicut::diagram {
namespace {

// Small, as each of many tiny modules has a table. A slot has 32 bits, which sets the most.
constexpr unsigned fewest_slot_bits = 6;
constexpr unsigned most_slot_bits = 32;

unsigned roomy_bits(std::size_t nodes) {
  return std::clamp(static_cast<unsigned>(std::bit_width(2 * nodes)), fewest_slot_bits,
                    most_slot_bits);
}

}  // namespace

NodeTable::NodeTable(const numeric::Context& context, Nodes nodes)
    : context_(&context), nodes_(std::move(nodes)) {
  index(roomy_bits(nodes_.size()));
}

void NodeTable::grow() {
  const unsigned bits = 64 - shift_ + 1;
  if (bits > most_slot_bits) {
    throw Stopped(StopReason::memory, "a decision diagram outgrew the limit of 2.6e9 nodes");
  }
  index(bits);
}

void NodeTable::index(unsigned bits) {
  const std::size_t slots = std::size_t{1} << bits;
  slots_ = PageVector<std::uint32_t>();
  // Linear probing slows sharply as a table fills: at 5/8 a failed search takes about four slots.
  room_ = slots / 8 * 5;
  if (room_ > nodes_.capacity()) {
    context_->admit(static_cast<double>(nodes_.size() * sizeof(Node)));
    nodes_.reserve(room_);
  }
  context_->admit(static_cast<double>(slots * sizeof(Ref)));
  slots_.resize(slots);
  mask_ = static_cast<std::uint32_t>(slots - 1);
  shift_ = 64 - bits;

  const auto hash_at = [&](std::size_t ref) {
    return hash_of(nodes_[ref].low, nodes_[ref].high, nodes_[ref].variable);
  };
  // About as many loads as a core can have under way at once.
  constexpr std::size_t lookahead = 16;
  numeric::Pulse pulse(*context_);
  for (Ref ref = 2; ref < nodes_.size(); ++ref) {
    pulse();
    if (ref + lookahead < nodes_.size()) {
      numeric::fetch_ahead(&slots_[hash_at(ref + lookahead) >> shift_]);
    }
    const std::uint64_t hash = hash_at(ref);
    std::size_t slot = hash >> shift_;
    while (slots_[slot] != 0) slot = (slot + 1) & mask_;
    slots_[slot] = ref | tag_of(hash);
  }
}

// Marks from parents to children, then slides the marked nodes down. The index is reused, first
// for the marks and then for the new references.
void NodeTable::compact(std::span<Ref> roots) {
  numeric::Pulse pulse(*context_);
  auto& moved = slots_;
  std::fill_n(moved.begin(), nodes_.size(), 0);
  for (const Ref root : roots) moved[root] = 1;
  for (std::size_t ref = nodes_.size(); ref-- > 2;) {
    pulse();
    const Node& node = nodes_[ref];
    if (moved[ref] != 0 && !node.is_leaf()) moved[node.low] = moved[node.high] = 1;
  }
  moved[0] = 0;
  moved[1] = 1;
  Ref kept = 2;
  for (Ref ref = 2; ref < nodes_.size(); ++ref) {
    pulse();
    if (moved[ref] == 0) continue;
    const Node node = nodes_[ref];
    nodes_[kept] = node.is_leaf() ? node : Node{node.variable, moved[node.low], moved[node.high]};
    moved[ref] = kept++;
  }
  nodes_.resize(kept);
  for (Ref& root : roots) root = moved[root];
}

void NodeTable::keep_only(std::span<Ref> roots) {
  compact(roots);
  index(std::min(roomy_bits(2 * nodes_.size()), 64 - shift_));
}

Nodes NodeTable::release(std::span<Ref> roots) && {
  compact(roots);
  slots_ = PageVector<std::uint32_t>();
  context_->admit(static_cast<double>(nodes_.size() * sizeof(Node)));
  Nodes fitted(nodes_.begin(), nodes_.end());
  nodes_ = Nodes();
  return fitted;
}

}  // namespace multicut::diagram
