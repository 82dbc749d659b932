// Foretells the size of a table: the number of ways to set its bits that break no implication.
//
// Setting a bit to true forces its effects, and setting it to false its causes. So the count splits
// on the bit with the most relations, and multiplies over groups that have none between them. That
// can take exponential time, so it is cut short; and annealing asks the same again and again, so
// recent answers are kept. An error here can only make a plan slower.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "diagram/interval/elimination/netlist.hpp"

namespace multicut::diagram {

class RowCounter {
 public:
  struct Bit {
    /// The inputs of a gate that a region has give a limit: from below for an OR, and from above
    /// for an AND.
    enum class Kind : std::uint32_t { value, lower_limit, upper_limit };
    Wire wire;
    Kind kind;
  };

  /// Both must outlive this.
  RowCounter(const Netlist& netlist, const numeric::Context& context);

  /// For bits in the order of their wires.
  double count(std::span<const Bit> bits);

 private:
  using BitSet = std::uint64_t;
  static constexpr std::size_t most_bits = 64;

  struct Known {
    std::uint64_t hash = 0;
    double count = 1;
  };

  void relate(std::span<const Bit> bits);
  double count_among(BitSet open);

  const Netlist* netlist_;
  numeric::Pulse pulse_;
  std::vector<Known> known_;
  std::array<BitSet, most_bits> effects_{}, causes_{};
  int splits_left_ = 0;
};

}  // namespace multicut::diagram
