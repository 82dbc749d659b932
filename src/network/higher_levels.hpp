// Limits on P(Y >= i) for a network, narrowed round by round with no diagram.
//
// Y is the sum of the blocks' own, which are independent. Each block has two laws, one that its Y
// is at least and one that it is at most, and these are convolved. They come from a sweep that
// counts the failed cuts in the likeliest states: what it drops counts for no cut in the one, and
// for all in the other. A block with one-way links has only its rough bounds.
#pragma once

#include <vector>

#include "model/chances.hpp"
#include "network/schedule.hpp"

namespace multicut::network {

class HigherLevels {
 public:
  HigherLevels(const model::Network& network, const model::Chances& chances, std::uint32_t cap,
               const numeric::Context& context);

  [[nodiscard]] std::uint32_t cap() const { return cap_; }
  /// Entry j is for level j + 1, up to the cap. Rounding is not allowed for.
  [[nodiscard]] std::vector<Interval> limits(const numeric::Context& context) const;
  /// One round on the blocks that are most in doubt. False if nothing more can be done.
  bool refine(const numeric::Context& context);

  /// As for FirstLevel.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] std::uint64_t roundings() const;

 private:
  struct Progress {
    /// Laws of min(Y, cap); the values left off do not occur.
    model::Distribution least, most;
    Real doubt = 1;
    std::uint64_t states = 0;
    bool is_final = false;
  };

  void refine_block(const Block& block, Progress& progress, const numeric::Context& context);

  std::uint32_t cap_;
  std::vector<model::Chance> chances_;
  Blocks network_;
  model::Distribution vital_;
  std::vector<Progress> progress_;
  std::uint64_t work_ = 0;
};

}  // namespace multicut::network
