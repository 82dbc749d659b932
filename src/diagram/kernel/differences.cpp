#include "diagram/kernel/differences.hpp"

#include <algorithm>
#include <numeric>

#include "numeric/prefetch.hpp"

namespace multicut::diagram {
namespace {

// How many turns ahead a pass asks for its memory.
constexpr std::size_t turns_ahead = 16;

/// `first` if the condition holds and else `second`, without a branch.
template <class Number>
Number pick(bool condition, Number first, Number second) {
  return second ^ ((first ^ second) & -static_cast<Number>(condition));
}

/// Runs `turn` on each item, and `foresee` on it some turns earlier.
template <class Item, class Foresee, class Turn>
void pass_over(std::span<Item> items, const Foresee& foresee, const Turn& turn) {
  for (std::size_t at = 0; at < std::min(turns_ahead, items.size()); ++at) foresee(items[at]);
  for (std::size_t at = 0; at < items.size(); ++at) {
    if (at + turns_ahead < items.size()) foresee(items[at + turns_ahead]);
    turn(items[at]);
  }
}

// A family that has the empty set has no other.
bool is_plain(Ref f, Ref g) {
  return (std::min(f, g) <= 1) | (f == g);
}

}  // namespace

void Differences::run(std::span<Job> jobs) {
  // Fewer pairs do not fill the passes, and those of more jobs do not fit the processor's cache.
  constexpr std::uint64_t fewest_pairs = 256;
  constexpr std::size_t most_jobs = 512;
  // The first jobs show whether the others are worth it.
  for (const std::uint64_t start = store_.work_; !is_busy_ && !jobs.empty();
       jobs = jobs.subspan(1)) {
    jobs[0].result = store_.difference(jobs[0].f, jobs[0].g);
    is_busy_ = store_.work_ - start >= fewest_pairs;
  }
  const std::size_t count = (jobs.size() + most_jobs - 1) / most_jobs;
  const std::uint64_t start = store_.work_;
  for (std::size_t at = 0; at < count; ++at) {
    const std::size_t first = jobs.size() * at / count;
    run_together(jobs.subspan(first, jobs.size() * (at + 1) / count - first));
  }
  is_busy_ = store_.work_ - start >= fewest_pairs;
}

void Differences::run_together(std::span<Job> jobs) {
  answers_.make_room(jobs.size(), context_);
  requests_.make_room(jobs.size(), context_);
  for (const Job& job : jobs) ask(job.f, job.g);
  while (requests_.size() > 0) {
    context_.check(requests_.size());
    align();
    look_up();
    expand();
  }
  close_all(jobs.size());
  for (std::size_t job = 0; job < jobs.size(); ++job) jobs[job].result = answer(job);
  answers_.take_all();
  pairs_.take_all();
  if (store_.work_ >= store_.next_review_) store_.review();
}

inline void Differences::ask(Ref f, Ref g) {
  requests_.add_if(!is_plain(f, g), {f, g, static_cast<std::uint32_t>(answers_.size())});
  answers_.add_if(true, {pick<Ref>(f == g, 0, f), false});
}

// The sets of g with a variable that f lacks are passed over. One such step in a few becomes a
// pair, which is enough to keep a long run of them from being walked twice.
void Differences::align() {
  constexpr Ref steps_per_pair = 16;
  aligned_.make_room(requests_.size(), context_);
  while (requests_.size() > 0) {
    store_.work_ += requests_.size() / 4;
    pass_over(
        requests_.take_all(),
        [&](const Request& request) {
          numeric::fetch_ahead(&store_[request.f]);
          numeric::fetch_ahead(&store_[request.g]);
        },
        [&](const Request request) {
          const Node& g = store_[request.g];
          const bool passes = (g.variable < store_[request.f].variable) &
                              (request.g * 0x9e3779b9U > UINT32_MAX / steps_per_pair);
          aligned_.add_if(!passes, request);
          requests_.add_if(passes & !is_plain(request.f, g.low), {request.f, g.low, request.place});
          answers_[request.place].value = pick<Ref>(request.f == g.low, 0, request.f);
        });
  }
}

Store::Computed& Differences::entry_of(Ref f, Ref g) {
  return store_.computed(Store::Operation::difference, f, g);
}

void Differences::look_up() {
  // Open pairs that pushed each other out of the cache would be expanded many times.
  while (store_.cache_.size() < 2 * aligned_.size()) store_.grow_cache();
  fresh_.make_room(aligned_.size(), context_);
  pass_over(
      aligned_.take_all(),
      [&](const Request& request) { numeric::fetch_ahead(&entry_of(request.f, request.g)); },
      [&](const Request request) {
        Store::Computed& entry = entry_of(request.f, request.g);
        const bool is_same = (entry.f == request.f) & (entry.g == request.g);
        const bool is_closed = is_same & (entry.operation == Store::Operation::difference);
        const bool is_known =
            is_closed | (is_same & (entry.operation == Store::Operation::open_difference));
        const Ref value = pick<Ref>(is_known, entry.result, pairs_.size() + fresh_.size());
        entry = {is_closed ? Store::Operation::difference : Store::Operation::open_difference,
                 request.f, request.g, value};
        answers_[request.place] = {value, !is_closed};
        fresh_.add_if(!is_known, {request.f, request.g});
      });
}

void Differences::expand() {
  store_.work_ += fresh_.size();
  pairs_.make_room(fresh_.size(), context_);
  answers_.make_room(2 * fresh_.size(), context_);
  requests_.make_room(2 * fresh_.size(), context_);
  for (const Operands operands : fresh_.take_all()) {
    const Node& f = store_[operands.f];
    const Node& g = store_[operands.g];
    const bool f_splits = f.variable <= g.variable;
    const bool g_splits = g.variable <= f.variable;
    const Ref without = pick(f_splits, f.low, operands.f);
    const Ref with = pick<Ref>(f_splits, f.high, 0);
    pairs_.add_if(true,
                  {operands.f, operands.g, {std::min(f.variable, g.variable), without, with}});
    ask(without, pick(g_splits, g.low, operands.g));
    ask(with, pick<Ref>(g_splits, g.high, 0));
  }
}

inline Ref Differences::answer(std::size_t place) {
  const auto [value, is_pair] = answers_[place];
  return pick(is_pair, pairs_[pick<std::uint32_t>(is_pair, value, 0)].result, value);
}

void Differences::close_all(std::size_t jobs) {
  pairs_.make_room(1, context_);
  Variable first = Node::no_variable;
  Variable last = 0;
  for (const Pair& pair : pairs_.all()) {
    first = std::min(first, pair.split.variable);
    last = std::max(last, pair.split.variable);
  }
  if (first > last) return;
  starts_.assign(last - first + 2, 0);
  for (const Pair& pair : pairs_.all()) ++starts_[pair.split.variable - first];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  by_variable_.resize(pairs_.size());
  for (auto number = static_cast<std::uint32_t>(pairs_.size()); number-- > 0;) {
    by_variable_[--starts_[pairs_[number].split.variable - first]] = number;
  }
  for (std::size_t at = last - first + 1; at-- > 0;) {
    close(std::span(by_variable_).subspan(starts_[at], starts_[at + 1] - starts_[at]), jobs);
  }
  pass_over(
      pairs_.all(), [&](const Pair& pair) { numeric::fetch_ahead(&entry_of(pair.f, pair.g)); },
      [&](const Pair& pair) {
        entry_of(pair.f, pair.g) = {Store::Operation::difference, pair.f, pair.g, pair.result};
      });
}

// These pairs have the same variable.
void Differences::close(std::span<const std::uint32_t> numbers, std::size_t jobs) {
  if (numbers.empty()) return;
  context_.check(numbers.size());
  wanted_.make_room(numbers.size(), context_);
  for (const std::uint32_t number : numbers) {
    Pair& pair = pairs_[number];
    const Node node{pair.split.variable, answer(jobs + 2 * number), answer(jobs + 2 * number + 1)};
    pair.result = pick(node.high == 0, node.low, pair.f);
    const bool has_changed = (node.low != pair.split.low) | (node.high != pair.split.high);
    wanted_.add_if((node.high != 0) & has_changed, {node, number});
  }
  NodeTable& table = store_.table_;
  const std::span<const Wanted> wanted = wanted_.take_all();
  for (std::size_t at = 0; at < wanted.size(); ++at) {
    if (at + turns_ahead < wanted.size()) {
      table.prefetch_slot(wanted[at + turns_ahead].node);
      table.prefetch_match(wanted[at + turns_ahead / 2].node);
    }
    pairs_[wanted[at].pair].result = table.find_or_add(wanted[at].node);
  }
}

}  // namespace multicut::diagram
