// The minimal true states of any BDD, monotone or not, in as many instalments as the caller likes.
//
// Those of g = (v ? g1 : g0) are those of g0, and v with those of g1 that hold none of g0's (Rauzy,
// "New algorithms for fault trees analysis", 1993). Each node costs one operation on two ZDDs.
#pragma once

#include <optional>
#include <vector>

#include "diagram/kernel/store.hpp"

namespace multicut::diagram {

class LeastStates {
 public:
  /// The function must outlive this.
  explicit LeastStates(const Diagram& function) : function_(&function), store_(context_) {}
  LeastStates(const LeastStates&) = delete;
  LeastStates& operator=(const LeastStates&) = delete;

  /// Their ZDD, or nothing yet once work() has passed the limit. After it has returned the ZDD, or
  /// thrown, only work() may be asked.
  std::optional<Diagram> advance(std::uint64_t work_limit, const numeric::Context& context);
  [[nodiscard]] std::uint64_t work() const { return store_.work(); }

 private:
  /// The store points here, so that each advance can give it its own budget.
  numeric::Context context_;
  const Diagram* function_;
  Store store_;
  std::vector<Ref> families_{0, 1};  // by node of the function
};

}  // namespace multicut::diagram
