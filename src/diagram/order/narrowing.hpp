// Sifting (see sifting.hpp) on strata, to make the sum of their widths small. A block's journey is
// tried on a copy of its own strata, so it never travels back, and only a gain is carried out.
// This is several times as fast as sifting in place, but needs a diagram whose edges skip little.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "diagram/order/strata.hpp"

namespace multicut::diagram {

class Narrower {
 public:
  /// So many nodes are exchanged in the time of one unit of Store::work.
  static constexpr std::uint64_t nodes_per_work = 12;

  enum class Effort {
    /// Rounds of passes, for as long as they pay.
    thorough,
    /// A few short passes, for a large diagram in an order that is good already.
    polish
  };

  /// The context must outlive this.
  Narrower(Strata strata, Effort effort, const numeric::Context& context);

  /// Goes on until the effort is spent, which returns true, or until work() passes the limit.
  bool advance(std::uint64_t work_limit);
  /// Reverses the order of the positions from `first` up to `end`, unless work() passes the limit.
  void reverse(std::size_t first, std::size_t end, std::uint64_t work_limit);

  [[nodiscard]] const Strata& strata() const { return strata_; }
  /// The sum of the widths.
  [[nodiscard]] std::uint64_t size() const { return size_; }
  /// In the units of Store::work.
  [[nodiscard]] std::uint64_t work() const { return exchanged_ / nodes_per_work; }

 private:
  bool start_pass();
  void sift_block(std::size_t start);
  void exchange(Stratum& upper, Stratum& lower, std::uint64_t& size);

  Strata strata_;
  Effort effort_;
  numeric::Pulse pulse_;
  Exchanger exchanger_;
  std::uint64_t size_ = 0, size_before_round_ = 0, exchanged_ = 0;
  std::size_t passes_ = 0;
  /// For the present pass: the length of its blocks, the growth at which they turn back, and the
  /// first variable of each that is left.
  std::size_t block_ = 1;
  double growth_ = 1;
  std::vector<Variable> waiting_;
  /// The block on its journey, and the stratum that it is passing.
  Strata moving_;
};

}  // namespace multicut::diagram
