#include "diagram/kernel/differences.hpp"

#include <algorithm>
#include <numeric>

#include "numeric/parallel.hpp"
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
  // Fewer pairs do not fill the passes, and those of more jobs take too much memory.
  constexpr std::uint64_t fewest_pairs = 2048;
  constexpr std::size_t most_jobs = 8192;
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

template <class Task>
void Differences::in_each_lane(std::size_t items, const Task& task) {
  // Fewer are done before another thread has joined in.
  constexpr std::size_t least_shared = 512;
  context_.check(items);
  if (items >= least_shared) return numeric::parallel_for(context_, lane_count, task);
  for (unsigned lane = 0; lane < lane_count; ++lane) task(lane);
}

void Differences::run_together(std::span<Job> jobs) {
  lanes_.resize(lane_count);
  in_each_lane(jobs.size(), [&](unsigned number) {
    Lane& lane = lanes_[number];
    const std::size_t first = jobs.size() * number / lane_count;
    lane.jobs = jobs.subspan(first, jobs.size() * (number + 1) / lane_count - first);
    lane.answers.make_room(lane.jobs.size(), context_);
    lane.unsent.make_room(lane.jobs.size(), context_);
    for (const Job& job : lane.jobs) ask(lane, job.f, job.g);
    send(lane, 0);
  });
  go_down();

  std::uint32_t pairs = 0;
  for (Lane& lane : lanes_) {
    lane.first_pair = pairs;
    pairs += lane.pairs.size();
  }
  context_.admit(static_cast<double>(pairs) * 2 * sizeof(Ref));
  results_.resize(std::max<std::size_t>(results_.size(), pairs + 1));
  in_each_lane(pairs, [&](unsigned number) {
    collect_replies(number);
    sort_pairs(lanes_[number]);
  });
  go_up();
  in_each_lane(pairs, [&](unsigned number) { remember(lanes_[number]); });
  store_.work_ += 2 * std::uint64_t{pairs};
  if (store_.work_ >= store_.next_review_) store_.review();
}

void Differences::go_down() {
  for (unsigned round = 0;; ++round) {
    std::size_t requests = 0;
    for (const Lane& lane : lanes_) {
      for (const Line& line : lane.lines) requests += line.requests[round % 2].size();
    }
    if (requests == 0) return;
    // Open pairs that pushed each other out of the cache would be expanded many times.
    while (store_.cache_.size() < 2 * requests) store_.grow_cache();
    in_each_lane(requests, [&](unsigned number) {
      look_up(number, round);
      expand(lanes_[number]);
      send(lanes_[number], round + 1);
    });
  }
}

inline void Differences::ask(Lane& lane, Ref f, Ref g) {
  lane.unsent.add_if(!is_plain(f, g), {f, g, static_cast<std::uint32_t>(lane.answers.size())});
  lane.answers.add_if(true, {pick<Ref>(f == g, 0, f), false});
}

// The sets of g with a variable that f lacks are passed over first. One such step in a few becomes
// a pair, which is enough to keep a long run of them from being walked twice.
void Differences::send(Lane& lane, unsigned round) {
  constexpr Ref steps_per_pair = 16;
  for (Line& line : lane.lines) {
    line.requests[round % 2].take_all();
    line.requests[round % 2].make_room(lane.unsent.size(), context_);
    line.places.make_room(lane.unsent.size(), context_);
  }
  const auto foresee = [&](const Request& request) {
    numeric::fetch_ahead(&store_[request.f]);
    numeric::fetch_ahead(&store_[request.g]);
  };
  while (lane.unsent.size() > 0) {
    lane.aligned.make_room(lane.unsent.size(), context_);
    pass_over(lane.unsent.take_all(), foresee, [&](const Request request) {
      const auto [f, g, place] = request;
      const Ref g_without = store_[g].low;
      const bool passes = (store_[g].variable < store_[f].variable) &
                          (g * 0x9e3779b9U > UINT32_MAX / steps_per_pair);
      lane.aligned.add_if(!passes, request);
      lane.unsent.add_if(passes & !is_plain(f, g_without), {f, g_without, place});
      lane.answers[place].value = pick<Ref>(f == g_without, 0, f);
    });
  }
  for (const auto [f, g, place] : lane.aligned.take_all()) {
    const auto operation = static_cast<std::uint32_t>(Store::Operation::difference);
    Line& line = lane.lines[hash_of(f, g, operation) >> (64 - lane_bits)];
    line.requests[round % 2].add_if(true, {f, g});
    line.places.add_if(true, place);
  }
}

inline Store::Computed& Differences::entry_of(Ref f, Ref g) {
  return store_.computed(Store::Operation::difference, f, g);
}

void Differences::look_up(unsigned owner, unsigned round) {
  constexpr auto closed = Store::Operation::difference, open = Store::Operation::open_difference;
  Lane& lane = lanes_[owner];
  for (unsigned asker = 0; asker < lane_count; ++asker) {
    const std::span<Operands> requests = lanes_[asker].lines[owner].requests[round % 2].all();
    Sieve<Answer>& replies = lane.replies[asker];
    replies.make_room(requests.size(), context_);
    lane.fresh.make_room(requests.size(), context_);
    const auto foresee = [&](Operands next) { numeric::fetch_ahead(&entry_of(next.f, next.g)); };
    pass_over(requests, foresee, [&](const Operands operands) {
      Store::Computed& entry = entry_of(operands.f, operands.g);
      const bool is_same = (entry.f == operands.f) & (entry.g == operands.g);
      const bool is_closed = is_same & (entry.operation == closed);
      const bool is_known = is_closed | (is_same & (entry.operation == open));
      const Ref value = pick<Ref>(is_known, entry.result, lane.pairs.size() + lane.fresh.size());
      entry = {is_closed ? closed : open, operands.f, operands.g, value};
      replies.add_if(true, {value, !is_closed});
      lane.fresh.add_if(!is_known, operands);
    });
  }
}

void Differences::expand(Lane& lane) {
  lane.pairs.make_room(lane.fresh.size(), context_);
  lane.answers.make_room(2 * lane.fresh.size(), context_);
  lane.unsent.make_room(2 * lane.fresh.size(), context_);
  const auto foresee = [&](Operands next) {
    numeric::fetch_ahead(&store_[next.f]);
    numeric::fetch_ahead(&store_[next.g]);
  };
  pass_over(lane.fresh.take_all(), foresee, [&](const Operands operands) {
    const Node& f = store_[operands.f];
    const Node& g = store_[operands.g];
    const bool f_splits = f.variable <= g.variable;
    const bool g_splits = g.variable <= f.variable;
    const Ref without = pick(f_splits, f.low, operands.f);
    const Ref with = pick<Ref>(f_splits, f.high, 0);
    const Variable variable = std::min(f.variable, g.variable);
    lane.pairs.add_if(true, {operands.f, operands.g, {variable, without, with}});
    ask(lane, without, pick(g_splits, g.low, operands.g));
    ask(lane, with, pick<Ref>(g_splits, g.high, 0));
  });
}

// From here on, an answer has the number of its pair among those of all lanes.
void Differences::collect_replies(unsigned asker) {
  Lane& lane = lanes_[asker];
  for (unsigned owner = 0; owner < lane_count; ++owner) {
    const Answer* reply = lanes_[owner].replies[asker].all().data();
    const std::uint32_t first = lanes_[owner].first_pair;
    for (const std::uint32_t place : lane.lines[owner].places.take_all()) {
      const auto [value, is_pair] = *reply++;
      lane.answers[place] = {value + pick<std::uint32_t>(is_pair, first, 0), is_pair};
    }
  }
}

void Differences::sort_pairs(Lane& lane) {
  lane.starts.clear();
  if (lane.pairs.size() == 0) return;
  const auto variable_of = [](const Pair& pair) { return pair.split.variable; };
  const auto [first, last] = std::ranges::minmax(lane.pairs.all(), {}, variable_of);
  lane.first_variable = variable_of(first);
  lane.starts.resize(variable_of(last) - lane.first_variable + 2);
  for (const Pair& pair : lane.pairs.all()) ++lane.starts[variable_of(pair) - lane.first_variable];
  std::partial_sum(lane.starts.begin(), lane.starts.end(), lane.starts.begin());
  lane.by_variable.resize(std::max(lane.by_variable.size(), lane.pairs.size()));
  for (auto number = static_cast<std::uint32_t>(lane.pairs.size()); number-- > 0;) {
    lane.by_variable[--lane.starts[variable_of(lane.pairs[number]) - lane.first_variable]] = number;
  }
}

std::span<const std::uint32_t> Differences::Lane::pairs_of(Variable variable) const {
  const std::size_t at = variable - first_variable;
  if (variable < first_variable || at + 1 >= starts.size()) return {};
  return std::span(by_variable).subspan(starts[at], starts[at + 1] - starts[at]);
}

// The lanes look for the nodes that they want, and one thread adds those that are new.
void Differences::go_up() {
  std::size_t first = Node::no_variable;
  std::size_t end = 0;
  for (const Lane& lane : lanes_) {
    if (lane.starts.empty()) continue;
    first = std::min<std::size_t>(first, lane.first_variable);
    end = std::max(end, lane.first_variable + lane.starts.size() - 1);
  }
  NodeTable& table = store_.table_;
  for (auto variable = static_cast<Variable>(end); variable-- > first;) {
    std::size_t pairs = 0;
    for (const Lane& lane : lanes_) pairs += lane.pairs_of(variable).size();
    if (pairs == 0) continue;
    in_each_lane(pairs, [&](unsigned number) { close(lanes_[number], variable); });
    for (Lane& lane : lanes_) {
      pass_over(
          lane.wanted.take_all(), [&](const Wanted& wanted) { table.prefetch_slot(wanted.node); },
          [&](const Wanted& wanted) { results_[wanted.pair] = table.find_or_add(wanted.node); });
    }
  }
}

inline Ref Differences::answer(Lane& lane, std::size_t place) const {
  const auto [value, is_pair] = lane.answers[place];
  return pick(is_pair, results_[pick<std::uint32_t>(is_pair, value, results_.size() - 1)], value);
}

void Differences::close(Lane& lane, Variable variable) {
  const std::span<const std::uint32_t> numbers = lane.pairs_of(variable);
  lane.wanted.make_room(numbers.size(), context_);
  for (const std::uint32_t number : numbers) {
    const Pair& pair = lane.pairs[number];
    const std::size_t place = lane.jobs.size() + 2 * std::size_t{number};
    const Node node{variable, answer(lane, place), answer(lane, place + 1)};
    results_[lane.first_pair + number] = pick(node.high == 0, node.low, pair.f);
    const bool has_changed = (node.low != pair.split.low) | (node.high != pair.split.high);
    lane.wanted.add_if((node.high != 0) & has_changed, {node, lane.first_pair + number});
  }
  const NodeTable& table = store_.table_;
  const std::span<const Wanted> all = lane.wanted.take_all();
  for (std::size_t at = 0; at < all.size(); ++at) {
    if (at + turns_ahead < all.size()) {
      table.prefetch_slot(all[at + turns_ahead].node);
      table.prefetch_match(all[at + turns_ahead / 2].node);
    }
    const Wanted wanted = all[at];
    const Ref found = results_[wanted.pair] = table.find(wanted.node);
    lane.wanted.add_if(found == 0, wanted);
  }
}

void Differences::remember(Lane& lane) {
  const Ref* result = &results_[lane.first_pair];
  pass_over(
      lane.pairs.take_all(),
      [&](const Pair& pair) { numeric::fetch_ahead(&entry_of(pair.f, pair.g)); },
      [&](const Pair& pair) {
        entry_of(pair.f, pair.g) = {Store::Operation::difference, pair.f, pair.g, *result++};
      });
  for (std::size_t job = 0; job < lane.jobs.size(); ++job)
    lane.jobs[job].result = answer(lane, job);
  lane.answers.take_all();
  for (Sieve<Answer>& replies : lane.replies) replies.take_all();
}

}  // namespace multicut::diagram
