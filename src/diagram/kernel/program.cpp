#include "diagram/kernel/program.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace multicut::diagram {
namespace {

// Whatever the budget, fewer nodes are not worth collecting.
constexpr std::size_t fewest_collected = 1 << 16;

// Dead nodes often come back to life, so a collection pays only when memory begins to matter.
std::size_t first_collection(const numeric::Context& context) {
  // A node takes 12 bytes, and the rest is for the index, the cache and their growth. Whatever the
  // budget, over 2^25 nodes are worth collecting.
  constexpr std::uint64_t bytes_per_node_with_margin = 128;
  return std::clamp<std::size_t>(
      std::bit_floor(context.memory_limit() / bytes_per_node_with_margin), fewest_collected,
      1 << 25);
}

}  // namespace

Program::Value Program::add(const Step& step) {
  if (steps_.size() == std::numeric_limits<Value>::max()) {
    throw Stopped(StopReason::memory, "a decision diagram needs more than 4e9 operations");
  }
  pulse_();
  if (steps_.size() == steps_.capacity()) {
    context_->admit(static_cast<double>(steps_.size() * sizeof(Step)));
  }
  steps_.push_back(step);
  return static_cast<Value>(steps_.size() - 1);
}

Program::Value Program::branch(Variable variable, Value low, Value high) {
  return low == high ? low : add({Step::Kind::branch, variable, low, high});
}

Program::Value Program::sum(Value f, Value g) {
  if (f == 0 || g == 0) return std::max(f, g);
  return cap_ == 1 && (f == 1 || g == 1) ? 1 : add({Step::Kind::sum, 0, f, g});
}

Program::Value Program::both(Value f, Value g) {
  if (f == 0 || g == 0) return 0;
  return f == 1 || g == 1 ? std::max(f, g) : add({Step::Kind::both, 0, f, g});
}

Program::Value Program::add_terms(Value f, Value g) {
  return g == 0 ? f : add({Step::Kind::add_terms, 0, f, g});
}

Program::Value Program::times(std::uint32_t factor, Value f) {
  Value product = 0;
  for (; factor > 0; factor /= 2) {
    if (factor % 2 == 1) product = sum(product, f);
    if (factor > 1) f = sum(f, f);
  }
  return product;
}

std::vector<Program::Value> Program::last_readers() const {
  std::vector<Value> last(steps_.size());
  const auto end = static_cast<Value>(steps_.size());
  last[0] = last[1] = last[result_] = end;
  for (Value reader = end; reader-- > 2;) {
    if (last[reader] == 0) continue;
    const Step& step = steps_[reader];
    const auto read = [&](Value value) { last[value] = std::max(last[value], reader); };
    read(step.left);
    if (step.kind != Step::Kind::add_terms) read(step.right);
  }
  return last;
}

Evaluation::Evaluation(Program program, const numeric::Context& context)
    : program_(std::move(program)),
      context_(&context),
      pulse_(context),
      store_(context, program_.cap()),
      collect_at_(fewest_collected) {
  context.admit(static_cast<double>(steps() * sizeof(Program::Value)));
  last_readers_ = program_.last_readers();
  results_.reserve(steps());
}

Ref Evaluation::perform(const Step& step) {
  const Ref left = results_[step.left];
  const Ref right = results_[step.right];
  if (step.kind == Step::Kind::sum) return store_.sum(left, right);
  if (step.kind == Step::Kind::both) return store_.both(left, right);
  if (step.kind == Step::Kind::add_terms)
    return store_.add_terms(left, step.right, program_.steps());
  if (positions_.empty()) return store_.branch(step.variable, left, right);
  const Variable variable = positions_[step.variable];
  if (variable < std::min(store_[left].variable, store_[right].variable)) {
    return store_.branch(variable, left, right);
  }
  return store_.sum(left, store_.both(store_.branch(variable, 0, 1), right));
}

bool Evaluation::advance(std::uint64_t work_limit) {
  store_.limit_work(work_limit);
  try {
    for (std::size_t next = results_.size(); next < steps(); ++next) {
      pulse_();
      if (store_.size() >= collect_at_) collect_if_due();
      results_.push_back(last_readers_[next] == 0 ? 0 : perform(program_.steps()[next]));
    }
  } catch (const OutOfWork&) {
    return false;
  }
  return true;
}

// Only now is the memory limit asked for, as finding it takes longer than a small diagram does.
void Evaluation::collect_if_due() {
  collect_at_ = std::max(collect_at_, first_collection(*context_));
  if (store_.size() >= collect_at_) collect_at_ = std::max(collect_at_, 3 * live_nodes());
}

void Evaluation::forget_dead_results() {
  for (std::size_t value = 0; value < results_.size(); ++value) {
    if (last_readers_[value] < results_.size()) results_[value] = 0;
  }
}

std::size_t Evaluation::live_nodes() {
  forget_dead_results();
  store_.keep_only(results_);
  return store_.size();
}

void Evaluation::reorder(
    const std::function<std::vector<Variable>(Nodes&, std::span<Ref>)>& reorder) {
  forget_dead_results();
  store_.rewrite(results_, [&](Nodes& nodes) {
    std::vector<Variable> moved = reorder(nodes, results_);
    for (Variable& position : positions_) position = moved[position];
    if (positions_.empty()) positions_ = std::move(moved);
  });
}

double Evaluation::progress() const {
  return static_cast<double>(results_.size()) / static_cast<double>(steps());
}

Diagram Evaluation::finish() && {
  advance(unlimited_work);
  return std::move(store_).release(results_[program_.result()]);
}

}  // namespace multicut::diagram
