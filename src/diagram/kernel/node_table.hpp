// The unique table: each node is kept once, so that equal functions have equal references.
//
// A search takes constant expected time, and usually two looks into memory: the slot, then the
// node. Growing and collecting are linear in the nodes.
#pragma once

#include <span>

#include "diagram/kernel/diagram.hpp"
#include "numeric/context.hpp"
#include "numeric/prefetch.hpp"

namespace multicut::diagram {

/// 12 bytes a node, and an open-addressed index of 4 bytes a slot.
class NodeTable {
 public:
  /// No two of the nodes are equal.
  explicit NodeTable(const numeric::Context& context, Nodes nodes = {Node::leaf(0), Node::leaf(1)});

  const Node& operator[](Ref ref) const { return nodes_[ref]; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }

  /// 0 if there is no such node.
  [[nodiscard]] Ref find(const Node& node) const {
    const std::uint64_t hash = hash_of(node.low, node.high, node.variable);
    return slots_[slot_of(node, hash)] & mask_;
  }
  Ref find_or_add(const Node& node) {
    const std::uint64_t hash = hash_of(node.low, node.high, node.variable);
    const std::size_t slot = slot_of(node, hash);
    if (slots_[slot] != 0) return slots_[slot] & mask_;
    const auto ref = static_cast<Ref>(nodes_.size());
    nodes_.push_back(node);
    slots_[slot] = ref | tag_of(hash);
    if (nodes_.size() == room_) grow();
    return ref;
  }

  /// These start the two looks of find_or_add early. The second needs the first to have arrived.
  void prefetch_slot(const Node& node) const {
    numeric::fetch_ahead(&slots_[hash_of(node.low, node.high, node.variable) >> shift_]);
  }
  void prefetch_match(const Node& node) const {
    const std::uint64_t hash = hash_of(node.low, node.high, node.variable);
    for (std::size_t slot = hash >> shift_; slots_[slot] != 0; slot = (slot + 1) & mask_) {
      if (const Ref ref = slots_[slot] ^ tag_of(hash); ref <= mask_) {
        return numeric::fetch_ahead(&nodes_[ref]);
      }
    }
  }

  /// Drops the nodes that the roots do not reach, and renumbers the roots.
  void keep_only(std::span<Ref> roots);
  /// Likewise, but gives up the nodes.
  Nodes release(std::span<Ref> roots) &&;

 private:
  // The bits of a slot that no reference needs hold part of the hash, which saves most looks at
  // nodes that do not match.
  [[nodiscard]] std::uint32_t tag_of(std::uint64_t hash) const {
    return static_cast<std::uint32_t>(hash) & ~mask_;
  }
  // The slot of the node, or else the free one where it belongs.
  [[nodiscard]] std::size_t slot_of(const Node& node, std::uint64_t hash) const {
    std::size_t slot = hash >> shift_;
    for (; slots_[slot] != 0; slot = (slot + 1) & mask_) {
      const Ref ref = slots_[slot] ^ tag_of(hash);
      if (ref <= mask_ && nodes_[ref] == node) break;
    }
    return slot;
  }
  void grow();
  void compact(std::span<Ref> roots);
  void index(unsigned bits);

  const numeric::Context* context_;
  Nodes nodes_;
  PageVector<std::uint32_t> slots_;
  std::size_t room_ = 0;
  std::uint32_t mask_ = 0;
  unsigned shift_ = 0;
};

}  // namespace multicut::diagram
