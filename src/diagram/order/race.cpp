#include "diagram/order/race.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <utility>

#include "diagram/order/sifting.hpp"
#include "numeric/parallel.hpp"

namespace multicut::diagram {
namespace {

// Most modules are small, and are done within this work before any other order is guessed.
constexpr std::uint64_t head_start = 4'000;
constexpr std::uint64_t head_start_per_step = 8;
// The guesses that win less often get this many times less work.
constexpr std::array<std::uint64_t, portfolio_size> handicaps{4, 1, 2, 2, 4, 4, 4};
// A smaller round is over before threads have started.
constexpr std::uint64_t work_worth_threads = 20'000;
// By this work the entrants' progress tells them apart, and each round drops the last.
constexpr std::uint64_t least_first_drop = 400'000;
// Sifting looks at this many nodes in about the time of one unit of building.
constexpr std::uint64_t sifting_per_gate_work = 8;
// The diagram is still changing, so sifting is not allowed to climb far from where it stands.
constexpr double growth_while_building = 1.1;

}  // namespace

void Race::start(Entrant& entrant) {
  entrant.order = guess_(entrant.guess, context_);
  entrant.evaluation = std::make_unique<Evaluation>(compile_(entrant.order, context_), context_);
}

bool Race::run(Entrant& entrant, std::uint64_t allowance) {
  if (!entrant.evaluation) start(entrant);
  return entrant.evaluation->advance(allowance);
}

Race::Entrant* Race::run_head_start() {
  field_.push_back({0});
  start(field_[0]);
  allowance_ = head_start_per_step * field_[0].evaluation->steps() +
               (guesses_ == 1 ? least_first_drop : head_start);
  if (run(field_[0], allowance_)) return field_.data();
  first_drop_ = std::max(least_first_drop, 4 * allowance_);
  for (std::size_t number = 1; number < guesses_; ++number) field_.push_back({number});
  std::ranges::rotate(field_, field_.begin() + 1);
  return nullptr;
}

Race::Entrant* Race::run_round() {
  allowance_ += allowance_ / 2;
  const bool is_dropping = allowance_ > first_drop_;
  // The first in the field to end within the round wins, so those after it need not run.
  std::atomic<std::size_t> winner = field_.size();
  const auto run_place = [&](std::size_t place) {
    Entrant& entrant = field_[place];
    if (winner < place) return;
    if (!run(entrant, allowance_ / (is_dropping ? 1 : handicaps[entrant.guess]))) return;
    for (std::size_t seen = winner; place < seen;) winner.compare_exchange_weak(seen, place);
  };
  if (allowance_ < work_worth_threads) {
    for (std::size_t place = 0; place < field_.size(); ++place) run_place(place);
  } else {
    numeric::parallel_for(context_, field_.size(), run_place);
  }
  if (winner < field_.size()) return &field_[winner];
  if (!is_dropping) return nullptr;
  std::ranges::stable_sort(field_, std::greater(),
                           [](const Entrant& entrant) { return entrant.evaluation->progress(); });
  for (int dropped = field_.size() > 3 ? 2 : 1; dropped > 0; --dropped) {
    other_work_ += field_.back().evaluation->work();
    field_.pop_back();
  }
  return nullptr;
}

// Sifts the live nodes, and then doubles the work. The sifting keeps pace only while it pays.
Race::Entrant* Race::run_leader() {
  Entrant& leader = field_[0];
  if (sifting_effort_ == 0) sifting_effort_ = sifting_per_gate_work * allowance_;
  leader.evaluation->reorder([&](Nodes& nodes, std::span<Ref> roots) {
    Sifter sifter(Layers(nodes, roots, leader.order.size(), context_), growth_while_building);
    const std::size_t before = std::exchange(nodes, {}).size();
    sifter.advance(sifting_effort_);
    other_work_ += sifter.layers().work() / sifting_per_gate_work;
    nodes = sifter.layers().nodes(roots);
    if (4 * nodes.size() < 3 * before) sifting_effort_ *= 2;
    leader.order = arranged(leader.order, sifter.layers().order());
    return inverse(sifter.layers().order());
  });
  allowance_ *= 2;
  return run(leader, allowance_) ? &leader : nullptr;
}

std::optional<OrderedDiagram> Race::advance(std::uint64_t work_limit,
                                            const numeric::Context& context) {
  const auto work = [&] {
    std::uint64_t total = other_work_;
    for (const Entrant& entrant : field_)
      total += entrant.evaluation ? entrant.evaluation->work() : 0;
    return total;
  };
  context_ = context;
  Entrant* winner = field_.empty() ? run_head_start() : nullptr;
  while (winner == nullptr && work() < work_limit) {
    winner = field_.size() > 1 ? run_round() : run_leader();
  }
  if (winner != nullptr) {
    return OrderedDiagram{std::move(winner->order), std::move(*winner->evaluation).finish()};
  }
  context_ = numeric::Context();  // A paused race must not keep the caller's callbacks alive.
  return {};
}

std::uint64_t Race::bytes() const {
  std::uint64_t total = 0;
  for (const Entrant& entrant : field_)
    total += entrant.evaluation ? entrant.evaluation->bytes() : 0;
  return total;
}

}  // namespace multicut::diagram
