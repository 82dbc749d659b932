// Many differences of families at once, breadth first.
//
// Depth first, each step waits for memory and then for a branch that cannot be predicted. Here the
// requests of all the jobs go through a few short passes together. No turn of a pass depends on the
// one before, and hardly any branches, so the processor works on many at a time. On the way down,
// each new pair of nodes is marked in the cache as open, so that it is expanded once. On the way
// up, the pairs are closed from the last variable to the first.
#pragma once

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
  /// For f - g, which goes to answers_[place]. The jobs have the first places, and then each pair
  /// has two: for its sets without its variable, and with it.
  struct Request {
    Ref f, g;
    std::uint32_t place;
  };
  /// A family, or else the number of the pair whose result it is.
  struct Answer {
    std::uint32_t value;
    bool is_pair;
  };
  struct Operands {
    Ref f, g;
  };
  struct Pair {
    Ref f, g;
    /// f, split by the first variable of f and g.
    Node split;
    Ref result;
  };
  struct Wanted {
    Node node;
    std::uint32_t pair;
  };

  void run_together(std::span<Job> jobs);
  void ask(Ref f, Ref g);
  void align();
  Store::Computed& entry_of(Ref f, Ref g);
  void look_up();
  void expand();
  Ref answer(std::size_t place);
  void close_all(std::size_t jobs);
  void close(std::span<const std::uint32_t> numbers, std::size_t jobs);

  Store& store_;
  const numeric::Context& context_;
  /// Whether the last jobs had enough pairs to be taken together.
  bool is_busy_ = false;
  Sieve<Request> requests_, aligned_;
  Sieve<Answer> answers_;
  Sieve<Operands> fresh_;
  Sieve<Pair> pairs_;
  Sieve<Wanted> wanted_;
  std::vector<std::uint32_t> starts_, by_variable_;
};

}  // namespace multicut::diagram
