#include "diagram/engine/trial.hpp"

#include <array>
#include <random>
#include <utility>

namespace multicut::diagram {
namespace {

// The plain depth-first guesses seldom win the race for the BDD, but often sift to the best.
// Past the portfolio, a number stands for a reversal.
constexpr std::array<std::size_t, 8> first_trials{5, 2, 6, portfolio_size, 4, 0, 3, 1};
// A BDD that takes more of a trial's work than this share is too large to sift in the rest.
constexpr std::uint64_t work_per_building = 3;

}  // namespace

bool suits_strata(const Diagram& diagram, std::size_t variables) {
  // On fault trees the strata have two or three times the nodes.
  constexpr std::uint64_t always = 1 << 20, most_per_node = 32;
  return diagram.root >= 2 &&
         stratified_size(diagram, variables) <= always + most_per_node * diagram.nodes.size();
}

Module reordered(const Module& module, const std::vector<Source>& sources, const Strata& strata,
                 const numeric::Context& context) {
  return {arranged(sources, order_of(strata)),
          positive_part(strata, context),
          module.sifted,
          module.gates,
          module.trials,
          module.sifting_work};
}

Trial::Trial(const Module& module, const numeric::Context& context)
    : module_(&module), context_(&context), sources_(module.sources) {
  start_sifting(module.diagram);
}

Trial::Trial(const Module& module, std::size_t number, const numeric::Context& context)
    : module_(&module), context_(&context), sources_(module.sources) {
  const std::size_t variables = sources_.size();
  const std::size_t guess = number < first_trials.size() ? first_trials[number] : portfolio_size;
  if (module.gates && guess < portfolio_size) {
    const Order order = guess_order(module.gates->tree, variables, guess, context);
    sources_ = arranged(module.gates->sources, order);
    building_.emplace(gate_program(module.gates->tree, order, context), context);
    return;
  }
  start_sifting(module.diagram);
  // First the whole order, and then stretches that hold a third of it or more.
  std::minstd_rand draw(number + 1);
  draw.discard(2);
  const bool is_whole = number < first_trials.size() && guess == portfolio_size;
  const std::size_t spare = is_whole ? 0 : draw() % (2 * variables / 3 + 1);
  first_reversed_ = std::array<std::size_t, 3>{0, spare, draw() % (spare + 1)}[number % 3];
  end_reversed_ = first_reversed_ + variables - spare;
}

void Trial::start_sifting(const Diagram& diagram) {
  narrower_.emplace(strata_of(diagram, sources_.size(), *context_), Narrower::Effort::thorough,
                    *context_);
}

bool Trial::advance(std::uint64_t work_limit) {
  if (building_) {
    const bool is_built = building_->advance(work_limit / work_per_building);
    building_work_ = building_->work();
    if (!is_built) return false;
    const Diagram built = std::move(*building_).finish();
    building_.reset();
    if (suits_strata(built, sources_.size())) start_sifting(built);
  }
  if (!narrower_) return true;
  narrower_->reverse(first_reversed_, std::exchange(end_reversed_, 0), work_limit / 2);
  return narrower_->advance(work_limit - std::min(work_limit, building_work_));
}

std::uint64_t Trial::work() const {
  return building_work_ + (narrower_ ? narrower_->work() : 0);
}

Module Trial::module() const {
  return reordered(*module_, sources_, narrower_->strata(), *context_);
}

}  // namespace multicut::diagram
