// How threads share one Mayer-Vietoris tree. Every walker goes through the top of the tree,
// numbering its nodes alike. Whoever draws a node's number visits it, and at `shared_step` goes on
// below it.
#pragma once

#include <atomic>

#include "algebra/tree.hpp"

namespace multicut::algebra {

struct SharedWalk {
  std::size_t last_step;
  std::size_t shared_step;
  std::atomic<std::size_t> next_ticket = 1;
  std::atomic<bool> ended = false;
};

/// One for each walker.
class Tickets {
 public:
  /// Whether the next node is this walker's.
  bool draws_next(SharedWalk& shared) {
    if (ticket_ <= numbered_) ticket_ = shared.next_ticket++;
    return ticket_ == ++numbered_;
  }

 private:
  std::size_t ticket_ = 0;
  std::size_t numbered_ = 0;
};

/// One walker's share of the tree of an ideal that is packed as exponent vectors.
void walk_exponents(const PackedIdeal& ideal, SharedWalk& shared, TreeVisitor& visitor,
                    const numeric::Context& context);

}  // namespace multicut::algebra
