// Improves an order by sifting (Rudell, 1993): each variable in turn is tried at every position and
// left at the best. Blocks of neighbours are sifted too, since the events of one subsystem cannot
// leave a bad place one at a time.
//
// A pass over n variables makes up to n^2 swaps for each member of a block. It never ends with more
// nodes than it began with.
#pragma once

#include <cstdint>
#include <vector>

#include "diagram/order/layers.hpp"

namespace multicut::diagram {

class Sifter {
 public:
  /// In the first round of passes, a block turns back once the nodes have grown by this factor.
  Sifter(Layers layers, double first_growth)
      : layers_(std::move(layers)), first_growth_(first_growth) {}

  /// Goes on until sifting no longer pays, which returns true, or until the work of the layers
  /// passes the limit.
  bool advance(std::uint64_t work_limit);
  [[nodiscard]] const Layers& layers() const { return layers_; }

 private:
  bool start_pass();
  void sift_block(std::size_t start);

  Layers layers_;
  double first_growth_;
  std::size_t size_before_round_ = 0;
  std::size_t passes_ = 0;
  /// For the present pass: the length of its blocks, and the first variable of each that is left.
  std::size_t block_ = 1;
  std::vector<Variable> waiting_;
};

}  // namespace multicut::diagram
