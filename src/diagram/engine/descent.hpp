// Builds the diagram of min(Y, cap) from the root down, and makes no node that is not in it.
//
// Once the first sources have their values, Y = sum of n_u Y_u over the remainders u of the cuts
// (remainders.hpp), so the tally (n_u) names the function that is left. Many tallies name the same
// one, because of remainders that are *drowned*: Y has reached the cap wherever one of their sets
// is failed, so their n_u makes no difference. Setting those n_u to the cap makes the name nearly
// unique, and a table of the names then keeps the search from doing a function twice.
//
// What a finished node drowns follows from its children. For a node that is still to be built,
// the search uses its *shadows*: the nodes of the same state with one failure less. It tries low
// values first, so those are finished, and since Y is monotone, what they drown it drowns too.
//
// On fault trees there are two to six tallies for each node. Each costs a few cache misses, and
// about 70 bytes.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "diagram/engine/cuts.hpp"
#include "diagram/engine/remainders.hpp"

namespace multicut::diagram {

class CountDescent {
 public:
  /// A slot and its n_u share 16 bits.
  static constexpr std::uint32_t highest_cap = 63;
  static constexpr std::size_t most_words = 16;

  /// For the remainders of the cuts over these sources, whose values are at most the cap. The
  /// context must outlive the descent.
  CountDescent(std::vector<Remainders> remainders, const Ranges& ranges, std::uint32_t cap,
               const numeric::Context& context);

  /// Goes on until the diagram is built, which returns true, or until work() reaches the limit.
  bool advance(std::uint64_t work_limit);
  /// The tallies so far, weighted to compare with Store::work.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  /// The part of the work that went on more tallies for each node than is usual.
  [[nodiscard]] std::uint64_t wasted_work() const;
  /// Runs whatever is left.
  Diagram finish() &&;

 private:
  // A state seldom has more, and those of its latest failures tell most.
  static constexpr std::size_t most_shadows = 24;

  using Mask = std::array<Word, most_words>;
  /// A slot times 64, plus its n_u.
  using Entry = std::uint16_t;

  /// One source, and where the search stands there. After the last comes one with no values.
  ///
  /// A node is a record of its children, two to a word and backwards from its reference, and then
  /// of the mask of what it drowns. No edge skips a source.
  struct Stage {
    Remainders remainders;
    std::vector<std::uint32_t> values;
    Variable first_variable = 0;
    std::vector<Ref> nodes;
    /// The node of the constant cap.
    Ref saturated = 0;

    /// The mask of the slots at the cap, and then the entries of the others that are not 0, four to
    /// a word, ascending, and ended by a 0. The first `length` words are in use.
    std::vector<Word> tally;
    std::size_t length = 0;
    std::uint32_t hash = 0;
    std::array<Ref, most_shadows> shadows{};
    std::size_t shadow_count = 0;
    /// What the shadows drown. Their children drown its parts, so it need not be followed.
    std::vector<Word> shadowed;
    /// What each unit of the source's value adds to the next tally.
    std::vector<Entry> gains;
    /// The first `rank` are finished.
    std::vector<Ref> children;
    std::size_t rank = 0;
  };

  Ref child_of(Ref node, std::size_t rank) {
    return static_cast<Ref>(*(nodes_[node] - 1 - rank / 2) >> (32 * (rank % 2)));
  }
  Ref next_child(Stage& stage, Stage& next);
  void follow_shadows(const Stage& stage, Stage& next);
  bool repeats_sibling(const Stage& stage, const Stage& next);
  void add(unsigned slot, std::uint32_t amount);
  void split_tally(Stage& stage, Stage& next);
  void write_tally(Stage& next);
  Ref look_up(Stage& stage);
  void remember(const Stage& stage, Ref node);
  Ref node_of(Stage& stage);
  Ref add_node(Stage& stage);

  const numeric::Context* context_;
  std::uint32_t cap_;
  std::vector<Stage> stages_;
  Records nodes_;
  HashIndex node_index_;
  /// Each record is a word of its stage and its node, and then the tally.
  Records tallies_;
  HashIndex tally_index_;
  /// The tally that is being summed: n_u for each slot of the mask, and 0 for the others.
  std::array<std::uint8_t, 64 * most_words> sums_{};
  Mask summed_{};
  /// A bit for each value of the leaves so far.
  Word values_taken_ = 0;
  std::size_t depth_ = 0;
  Ref root_ = 0;
  std::uint64_t work_ = 0, node_count_ = 0;
};

}  // namespace multicut::diagram
