// Many differences of families at once. In a large store, each step of one difference waits for
// memory, and the next step depends on it. So several walks take turns: each asks for the memory
// that its next step will read, and has it by the time that its turn comes again.
#include <utility>
#include <vector>

#include "diagram/kernel/store.hpp"

namespace multicut::diagram {

class Store::DifferenceWalk {
 public:
  explicit DifferenceWalk(Store& store) : store_(&store) {}

  [[nodiscard]] bool is_idle() const { return next_ == Next::nothing; }
  void start(Difference& job) {
    job_ = &job;
    if (!ask(job.f, job.g)) deliver();
  }
  void step() {
    switch (next_) {
      case Next::expand:
        return expand();
      case Next::probe:
        store_->table_.prefetch_match(finished_node());
        next_ = Next::make;
        return;
      case Next::make:
        close(store_->table_.find_or_add(finished_node()));
        return deliver();
      case Next::nothing:
        return;
    }
  }

 private:
  enum class Next { nothing, expand, probe, make };
  struct Pair {
    Ref f, g;
    Node f_node;
    Ref g_high, low;
  };

  // Returns false if the result is plain, and else waits for the nodes and the cache. A family that
  // has the empty set has no other.
  bool ask(Ref f, Ref g) {
    if (f <= 1 || g <= 1 || f == g) {
      result_ = f == g ? 0 : f;
      return false;
    }
    f_ = f;
    g_ = g;
    __builtin_prefetch(&store_->table_[f]);
    __builtin_prefetch(&store_->table_[g]);
    __builtin_prefetch(&store_->computed(Operation::difference, f, g));
    next_ = Next::expand;
    return true;
  }

  void expand() {
    // The sets of g with a variable that f lacks are passed over. Only one such step in a few is
    // kept in the cache, which is enough to keep a long run of them from being walked twice.
    constexpr Ref cached_skips = 4;
    const Node f_node = store_->table_[f_];
    const Node g_node = store_->table_[g_];
    const Computed& known = store_->computed(Operation::difference, f_, g_);
    if (known.f == f_ && known.g == g_ && known.operation == Operation::difference) {
      result_ = known.result;
      return deliver();
    }
    if (++store_->work_ >= store_->next_review_) store_->review();
    Ref f_low = f_;
    Ref g_low = g_node.low;
    if (f_node.variable <= g_node.variable) {
      const bool both_split = f_node.variable == g_node.variable;
      open_.push_back({f_, g_, f_node, both_split ? g_node.high : 0, unknown});
      f_low = f_node.low;
      if (!both_split) g_low = g_;
    } else if (hash_of(g_, 0, 0) <= UINT64_MAX / cached_skips) {
      open_.push_back({f_, g_, {g_node.variable, f_, 0}, 0, unknown});
    }
    if (!ask(f_low, g_low)) deliver();
  }

  // Hands the result up, until there is something to wait for.
  void deliver() {
    while (!open_.empty()) {
      Pair& pair = open_.back();
      if (pair.low == unknown) {
        pair.low = result_;
        if (ask(pair.f_node.high, pair.g_high)) return;
      }
      if (result_ != 0 && finished_node() != pair.f_node) {
        store_->table_.prefetch_slot(finished_node());
        next_ = Next::probe;
        return;
      }
      close(result_ == 0 ? pair.low : pair.f);
    }
    job_->result = result_;
    next_ = Next::nothing;
  }

  [[nodiscard]] Node finished_node() const {
    return {open_.back().f_node.variable, open_.back().low, result_};
  }

  void close(Ref result) {
    const Pair& pair = open_.back();
    result_ = result;
    store_->computed(Operation::difference, pair.f, pair.g) = {Operation::difference, pair.f,
                                                               pair.g, result};
    open_.pop_back();
  }

  Store* store_;
  Difference* job_ = nullptr;
  Next next_ = Next::nothing;
  Ref f_ = 0, g_ = 0, result_ = 0;
  std::vector<Pair> open_;
};

void Store::differences(std::span<Difference> jobs) {
  // About as many loads as a core can have under way at once.
  constexpr std::size_t walk_count = 12;
  if (jobs.size() < 4 * walk_count) {
    for (Difference& job : jobs) job.result = difference(job.f, job.g);
    return;
  }
  // Neighbouring jobs share much, so each walk takes a stretch of its own.
  struct Lane {
    DifferenceWalk walk;
    std::span<Difference> jobs;
  };
  std::vector<Lane> lanes;
  for (std::size_t lane = 0; lane < walk_count; ++lane) {
    const std::size_t first = jobs.size() * lane / walk_count;
    lanes.push_back({DifferenceWalk(*this),
                     jobs.subspan(first, jobs.size() * (lane + 1) / walk_count - first)});
  }
  for (bool is_busy = true; std::exchange(is_busy, false);) {
    for (auto& [walk, waiting] : lanes) {
      walk.step();
      for (; walk.is_idle() && !waiting.empty(); waiting = waiting.subspan(1)) {
        walk.start(waiting.front());
      }
      is_busy = is_busy || !walk.is_idle();
    }
  }
}

}  // namespace multicut::diagram
