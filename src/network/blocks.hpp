// Splits a network at the nodes that every path must pass, into blocks that are in series.
//
// A minimal cut lies within one block, or is one of the vital components, so Y is the sum of
// independent parts. Blocks that lead to no terminal are in no cut. This holds for one-way links
// too, as a path that leaves a block can come back only through the node where it left.
// One depth-first search (Hopcroft and Tarjan, 1973), in linear time.
#pragma once

#include <cstdint>
#include <vector>

#include "model/path_search.hpp"
#include "model/structure.hpp"
#include "numeric/context.hpp"

namespace multicut::network {

/// What can fail: a component, or from Network::components() on, a group that a reduction made.
using Part = std::uint32_t;
constexpr Part never_fails = ~Part{0};

struct BlockNode {
  bool is_terminal = false;
  /// A terminal never fails here, as it is vital.
  Part part = never_fails;
};

/// A network with no loop and no node that parts it. It works when node 0, which is a terminal,
/// reaches the other terminals.
struct Block {
  std::vector<BlockNode> nodes;
  std::vector<model::Link> links;
  /// One for each link.
  std::vector<Part> parts;

  [[nodiscard]] bool is_directed() const;
  [[nodiscard]] bool has_failing_nodes() const;
  /// For each node its links, whichever way they lead.
  [[nodiscard]] std::vector<std::vector<model::Exit>> exits() const;
};

struct Blocks {
  /// Whether it is failed when everything works. There is then nothing else.
  bool is_cut_off = false;
  /// Each is a cut on its own: the bridges and, if nodes fail, the terminals of the blocks.
  std::vector<Part> vital;
  /// Each has two links or more.
  std::vector<Block> blocks;
};

Blocks split_into_blocks(const model::Network& network, const numeric::Context& context);

}  // namespace multicut::network
