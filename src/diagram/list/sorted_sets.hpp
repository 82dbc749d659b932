// All the sets of a small circuit, written out by backtracking and sorted by a radix sort. Time and
// memory are about linear in the number of members written.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "diagram/list/circuit.hpp"

namespace multicut::diagram {

class SortedSets {
 public:
  SortedSets() = default;
  /// The circuit has `count` > 0 sets, each of `size` members.
  SortedSets(const Circuit& circuit, std::size_t count, std::size_t size,
             const numeric::Context& context);

  /// The set of this rank, as ascending indices into the circuit's components.
  std::span<const std::uint32_t> operator[](std::size_t rank) const {
    return {cells_.data() + rows_[rank] * size_, size_};
  }

 private:
  void write_out(const Circuit& circuit, numeric::Pulse& pulse);
  void sort_rows(numeric::Pulse& pulse);

  std::size_t size_ = 0;
  std::vector<std::uint32_t> cells_;  // one row for each set
  std::vector<std::uint32_t> rows_;   // by rank
};

}  // namespace multicut::diagram
