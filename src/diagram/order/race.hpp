// Builds a BDD without knowing a good order of its variables. Several guessed orders are tried side
// by side, with an allowance of work that grows by half in each round, and the first to finish
// wins. If none finishes soon, the slowest are dropped, and the last one left is sifted as it goes
// on. The cost is a small multiple of that of the best guess. Work is counted, not timed, so the
// result depends neither on the machine's speed nor on the number of threads, nor on any pause.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>

#include "diagram/kernel/program.hpp"
#include "diagram/order/portfolio.hpp"

namespace multicut::diagram {

struct OrderedDiagram {
  Order order;
  Diagram diagram;
};

class Race {
 public:
  using Guess = std::function<Order(std::size_t number, const numeric::Context&)>;
  using Compile = std::function<Program(const Order&, const numeric::Context&)>;

  /// `guess` gives the orders 0 ... guesses - 1, and `compile` a program for each that
  /// Evaluation::reorder accepts. Both may be called on several threads at once. Guess 0 has a head
  /// start, and if that is enough the others are never made.
  Race(Guess guess, Compile compile, std::size_t guesses = portfolio_size)
      : guess_(std::move(guess)), compile_(std::move(compile)), guesses_(guesses) {}
  Race(const Race&) = delete;
  Race& operator=(const Race&) = delete;

  /// Goes on until the BDD is built, or until all the work so far has passed the limit (see
  /// Store::work). After it has returned the BDD, or thrown, the race can only be destroyed.
  std::optional<OrderedDiagram> advance(std::uint64_t work_limit, const numeric::Context& context);
  /// About how much memory the paused race holds.
  [[nodiscard]] std::uint64_t bytes() const;

 private:
  struct Entrant {
    std::size_t guess;
    Order order;
    std::unique_ptr<Evaluation> evaluation;
  };

  void start(Entrant& entrant);
  bool run(Entrant& entrant, std::uint64_t allowance);
  Entrant* run_head_start();
  Entrant* run_round();
  Entrant* run_leader();

  Guess guess_;
  Compile compile_;
  std::size_t guesses_;
  /// The evaluations point here, so that each advance can give them its own budget.
  numeric::Context context_;
  std::vector<Entrant> field_;
  /// What one entrant may have done by the end of the present round.
  std::uint64_t allowance_ = 0;
  std::uint64_t first_drop_ = 0;
  std::uint64_t sifting_effort_ = 0;
  /// The work of the entrants that were dropped, and of sifting.
  std::uint64_t other_work_ = 0;
};

}  // namespace multicut::diagram
