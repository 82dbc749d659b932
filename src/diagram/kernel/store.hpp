// The operations on diagrams, over a unique table and a computed cache. None of them recurses.
//
// Each is Shannon's expansion on the first variable of its operands (Bryant, 1986; Minato, 1993,
// for families of sets):
//
//     op(f, g) = (v ? op(f1, g1) : op(f0, g0)).
//
// The cache lets each pair of nodes be expanded once, unless its entry is overwritten, so an
// operation costs about the product of its operands' sizes at worst.
#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "diagram/kernel/node_table.hpp"
#include "diagram/kernel/step.hpp"

namespace multicut::diagram {

/// Thrown when a store has done the work that it was allowed. The store stays valid.
struct OutOfWork : std::exception {};
constexpr std::uint64_t unlimited_work = std::numeric_limits<std::uint64_t>::max();

/// A store serves one computation on one thread, and is then released or destroyed; after Stopped
/// it can only be destroyed. References stay valid until keep_only.
class Store {
 public:
  /// Sums saturate at `cap`. The context must outlive the store.
  explicit Store(const numeric::Context& context, std::uint32_t cap = 1);

  const Node& operator[](Ref ref) const { return table_[ref]; }
  [[nodiscard]] std::size_t size() const { return table_.size(); }
  /// About how much memory the store holds.
  [[nodiscard]] std::uint64_t bytes() const {
    return size() * (sizeof(Node) + 2 * sizeof(Ref)) + cache_.size() * sizeof(Computed);
  }

  /// The function min(value, cap).
  Ref constant(std::uint64_t value);
  /// The function "if variable then high else low". The variable comes before theirs.
  Ref branch(Variable variable, Ref low, Ref high) {
    return low == high ? low : table_.find_or_add({variable, low, high});
  }
  /// min(f + g, cap). With cap 1 this is "or".
  Ref sum(Ref f, Ref g);
  /// "And", of two BDDs. If one of them is a counting diagram instead, their product.
  Ref both(Ref f, Ref g);
  /// The larger of f and g in each state.
  Ref maximum(Ref f, Ref g);
  /// min(f + g, cap), where g is a step made of branches and sums. It adds the terms of g to f one
  /// by one, so it neither builds g nor looks at it where f is saturated; but it meets every
  /// partial sum, so it suits small caps. All calls on one store must give the same steps.
  Ref add_terms(Ref f, std::uint32_t g, std::span<const Step> steps);

  /// The family without + {variable} x with. The variable comes before theirs.
  Ref family(Variable variable, Ref without, Ref with) {
    return with == 0 ? without : table_.find_or_add({variable, without, with});
  }
  /// The sets of the family f that are not sets of g.
  Ref difference(Ref f, Ref g);
  /// The sets of f that hold no set of g. No set of g holds another.
  Ref without_supersets(Ref f, Ref g);

  /// The pairs of nodes that operations have expanded: a measure of time that is the same on
  /// every run and machine.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  /// Operations throw OutOfWork rather than take work() far past this.
  void limit_work(std::uint64_t limit);

  /// Drops the nodes that the roots do not reach, and renumbers the roots.
  void keep_only(std::span<Ref> roots);
  /// Likewise, but gives up the nodes.
  Nodes release(std::span<Ref> roots) &&;
  Diagram release(Ref root) &&;
  /// Lets `change` replace the nodes that the roots reach, and renumber the roots. For cap 1.
  void rewrite(std::span<Ref> roots, const std::function<void(Nodes&)>& change);

 private:
  enum class Operation : std::uint32_t {
    none,
    sum,
    both,
    maximum,
    add_terms,
    difference,
    /// Of a pair that Differences is working on. Its result is the number of the pair.
    open_difference,
    without_supersets
  };
  static constexpr Ref unknown = std::numeric_limits<Ref>::max();

  friend class Differences;
  struct Computed {
    Operation operation;
    Ref f, g, result;
  };
  /// A pair whose low cofactors, or else high ones, are being worked on.
  struct Frame {
    Ref f, g, f_high, g_high;
    Variable variable;
    Ref low;
  };

  template <Operation operation>
  Ref settle(Ref& f, Ref& g) const;
  template <Operation operation>
  Ref apply(Ref f, Ref g);
  Computed& computed(Operation operation, Ref f, Ref g) {
    return cache_[hash_of(f, g, static_cast<std::uint32_t>(operation)) >> cache_shift_];
  }
  Frame& push(std::size_t& depth) {
    if (depth == frames_.size()) frames_.resize(2 * depth + 8);
    return frames_[depth++];
  }
  void review();
  void grow_cache();

  const numeric::Context* context_;
  NodeTable table_;
  std::uint32_t cap_;
  Ref saturated_;
  PageVector<Computed> cache_;
  unsigned cache_shift_;
  std::vector<Frame> frames_;
  std::uint64_t work_ = 0;
  std::uint64_t reviewed_work_ = 0;
  std::uint64_t next_review_ = 0;
  std::uint64_t work_limit_ = unlimited_work;
};

}  // namespace multicut::diagram
