// AND and OR of BDDs that are right in all likely states, and wrong with a proven small
// probability.
//
// An operation goes a variable at a time, from the top, so that every pair of nodes (f, g) is met
// once, with the whole probability of reaching it. Where that is small, the pair is not expanded:
// "f or g" is taken to be f, which is wrong only if g is true; or else g, or true, whichever risks
// least. Likewise "f and g". The nodes read only undecided variables, so the risk is
// P(reaching the pair) * P(g). The sum of the risks, the doubt, limits the probability that any
// operation has gone wrong. Negations need no care.
//
// Time and memory follow the number of pairs that are expanded, which grows as the threshold falls.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <queue>
#include <span>
#include <vector>

#include "diagram/cutoff/rarity.hpp"
#include "diagram/kernel/node_table.hpp"

namespace multicut::diagram {

struct Truncation {
  /// The greatest risk that one pair may take.
  double threshold = 1;
  /// No state may go wrong whose true variables together reach this cut-off.
  Cutoff exact_above{2};
  /// Lets the doubt also cover each state that holds a wrong one. In all other states the minimal
  /// cuts are right, and so are Y and the monotone hull.
  bool covers_cuts = false;
};

/// An operation's result matters only in an event that its operands' variables have no part in.
struct Stake {
  /// At least the probability of that event.
  Real chance = 1;
  /// At most the rarity of any state in it.
  Rarity rarity = 0;
};

class TruncatingStore {
 public:
  /// odds[j] has upper limits on both chances of variable j. The context must outlive the store.
  TruncatingStore(std::span<const Chance> odds, const Truncation& truncation,
                  const numeric::Context& context);

  /// The pairs that have been met.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] Real doubt() const;
  [[nodiscard]] std::size_t size() const { return table_.size(); }

  /// The variable comes before those of the two sides.
  Ref branch(Variable variable, Ref low, Ref high) {
    return low == high ? low : table_.find_or_add({variable, low, high});
  }

  /// Starts "f or g" if `decisive` is 1, and "f and g" if it is 0.
  void start(Ref decisive, Ref f, Ref g, const Stake& stake);
  [[nodiscard]] bool is_busy() const { return !pairs_.empty(); }
  /// The result of the operation, or nothing yet once work() has passed the limit.
  std::optional<Ref> advance(std::uint64_t work_limit);

  /// Between operations: drops the nodes that the roots do not reach, and renumbers the roots.
  void keep_only(std::span<Ref> roots);
  Diagram release(Ref root) &&;

 private:
  /// A node, or else `pair_mark` plus the index of a pair.
  using Link = std::uint32_t;
  static constexpr Link pair_mark = Link{1} << 31;

  struct Odds {
    /// Of being false, and of being true.
    std::array<double, 2> chances;
    Rarity rarity;
  };
  /// For each value of a node: its probability, and the least rarity of a state that gives it.
  struct Outlook {
    std::array<double, 2> chances;
    std::array<Rarity, 2> rarities;
  };
  struct Request {
    Ref f, g;
    /// Twice the index of the pair that asks, plus its side.
    std::uint32_t asker;
    /// Of the paths that lead here: their probability, and their least rarity.
    double reach;
    Rarity rarity;
  };
  struct Pair {
    /// None if the pair was not expanded.
    Variable variable = Node::no_variable;
    /// The first becomes the result.
    std::array<Link, 2> sides{};
  };

  void describe_new_nodes();
  void answer(std::uint32_t asker, Link link) { pairs_[asker / 2].sides[asker % 2] = link; }
  void request(Request asked);
  void merge(PageVector<Request>& requests);
  std::optional<Ref> stand_in(const Request& asked);
  void expand(Variable variable);

  Truncation truncation_;
  const numeric::Context* context_;
  numeric::Pulse pulse_;
  std::vector<Odds> variables_;
  NodeTable table_;
  PageVector<Outlook> outlooks_;  // by node
  double doubt_ = 0;
  std::uint64_t work_ = 0;

  // Of the operation in hand.
  Ref decisive_ = 0;
  std::vector<PageVector<Request>> waiting_;  // by variable
  std::priority_queue<Variable, std::vector<Variable>, std::greater<>> next_variables_;
  PageVector<Pair> pairs_;  // the first stands for the caller
  PageVector<std::uint32_t> slots_;
};

}  // namespace multicut::diagram
