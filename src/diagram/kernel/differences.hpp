// Many differences of families at once, breadth first and on several threads.
//
// Depth first, each step waits for memory and then for a branch that cannot be predicted. Here the
// requests of all the jobs go through a few short passes together. No turn of a pass depends on the
// one before, and hardly any branches, so the processor works on many at a time. On the way down,
// each new pair of nodes is marked in the cache as open, so that it is expanded once. On the way
// up, the pairs are closed from the last variable to the first.
//
// Each pair belongs to the lane that has its quarter of the cache. In a round, a lane reads the
// requests of the round before and writes only its own lists, so the threads change no result.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "diagram/kernel/sieve.hpp"
#include "diagram/kernel/store.hpp"

namespace multicut::diagram {

class Differences {
 public:
  struct Job {
    Ref f, g, result;
  };

  /// The store must outlive this, and have no limit of work.
  explicit Differences(Store& store) : store_(store), context_(*store.context_) {}

  /// Fills in the result of each, for families in which no set holds another.
  void run(std::span<Job> jobs);

 private:
  static constexpr unsigned lane_bits = 2, lane_count = 1U << lane_bits;

  /// For f - g, which goes to answers[place] of the lane that asks.
  struct Request {
    Ref f, g;
    std::uint32_t place;
  };
  struct Operands {
    Ref f, g;
  };
  /// A family, or else the number of the pair whose result it is.
  struct Answer {
    std::uint32_t value;
    bool is_pair;
  };
  struct Pair {
    Ref f, g;
    /// f, split by the first variable of f and g.
    Node split;
  };
  struct Wanted {
    Node node;
    std::uint32_t pair;
  };

  /// What one lane asks of another.
  struct alignas(64) Line {
    /// Those of even rounds, and of odd ones.
    std::array<Sieve<Operands>, 2> requests;
    /// The place of each request so far.
    Sieve<std::uint32_t> places;
  };
  struct alignas(64) Lane {
    /// Its share of the jobs has the first places. Then each pair has two: for its sets without its
    /// variable, and with it.
    Sieve<Answer> answers;
    std::span<Job> jobs;
    Sieve<Request> unsent, aligned;
    std::array<Line, lane_count> lines;
    /// To all the requests of each lane so far.
    std::array<Sieve<Answer>, lane_count> replies;
    Sieve<Operands> fresh;
    Sieve<Pair> pairs;
    /// The number of its first pair among those of all lanes.
    std::uint32_t first_pair = 0;
    /// Its pairs in the order of their variables, and where each variable from the first starts.
    Variable first_variable = 0;
    std::vector<std::uint32_t> starts;
    PageVector<std::uint32_t> by_variable;
    Sieve<Wanted> wanted;

    [[nodiscard]] std::span<const std::uint32_t> pairs_of(Variable variable) const;
  };

  template <class Task>
  void in_each_lane(std::size_t items, const Task& task);
  void run_together(std::span<Job> jobs);
  void go_down();
  static void ask(Lane& lane, Ref f, Ref g);
  void send(Lane& lane, unsigned round);
  Store::Computed& entry_of(Ref f, Ref g);
  void look_up(unsigned owner, unsigned round);
  void expand(Lane& lane);
  void collect_replies(unsigned asker);
  void sort_pairs(Lane& lane);
  void go_up();
  [[nodiscard]] Ref answer(Lane& lane, std::size_t place) const;
  void close(Lane& lane, Variable variable);
  void remember(Lane& lane);

  Store& store_;
  const numeric::Context& context_;
  /// Whether the last jobs had enough pairs to be taken together.
  bool is_busy_ = false;
  /// Empty until then.
  std::vector<Lane> lanes_;
  /// Of the pairs of all lanes, and then at least one that is not in use.
  PageVector<Ref> results_;
};

}  // namespace multicut::diagram
