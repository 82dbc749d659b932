#include "diagram/interval/pruned_count.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <memory>
#include <utility>

#include "diagram/interval/sweep_worker.hpp"
#include "numeric/memory.hpp"
#include "numeric/parallel.hpp"

namespace multicut::diagram {
namespace {

// Each worker files in batches of its own, so many more would scatter the records.
constexpr std::size_t most_sweep_workers = 16;
// Fewer shards than this are over before the threads have started.
constexpr std::size_t shards_worth_threads = 4;
// Residuals for a distant variable could pile up unmerged. So all are merged whenever their number
// has grown this much since the last time, unless they would fill only a few shards.
constexpr std::uint64_t growth_before_merging = 4, shards_before_merging = 256;
// So many of a worker's steps take the time of one unit of effort.
constexpr std::uint64_t sweep_steps_per_work = 4;

template <class Number>
class Sweeper {
 public:
  Sweeper(SweepPlan<Number> plan, std::size_t shard_size, const numeric::Context& context)
      : plan_(std::move(plan)), shard_size_(shard_size), context_(context) {}

  Sweeper(const Sweeper&) = delete;
  Sweeper& operator=(const Sweeper&) = delete;
  ~Sweeper() {
    // Fewer records hold some megabytes at most, which is not worth a pass through the heap.
    constexpr std::uint64_t many_records = 100'000;
    const bool was_large = taken_ + waiting() > many_records;
    workers_.clear();
    batches_.clear();
    if (was_large) numeric::return_free_memory();
  }

  Swept run(std::uint32_t root) {
    workers_.emplace_back(plan_, context_).start(root);
    const std::size_t variables = plan_.laws.size();
    std::uint64_t most_waiting = shards_before_merging * shard_size_;
    for (Variable variable = 0; variable < variables; ++variable) {
      if (waiting() > most_waiting) {
        for (Variable later = variable; later < variables; ++later) {
          take_turn(later, [](Worker& worker, auto shard) { worker.merge_all(shard); });
        }
        most_waiting = std::max(most_waiting, growth_before_merging * waiting());
      }
      take_turn(variable, [&](Worker& worker, auto shard) { worker.decide_all(variable, shard); });
    }
    return result();
  }

 private:
  using Worker = SweepWorker<Number>;

  [[nodiscard]] std::uint64_t waiting() const {
    std::uint64_t filed = 0;
    for (const Worker& worker : workers_) filed += worker.tally().records;
    return filed - taken_;
  }

  /// Shares the residuals of a variable among the workers. Who gets which, and so the order of
  /// every sum, depends on their number alone, not on that of the threads.
  template <class Handle>
  void take_turn(Variable variable, const Handle& handle) {
    std::size_t records = 0;
    for (Worker& worker : workers_) {
      if (auto batch = worker.take(variable)) {
        records += batch->filed().size();
        batches_.push_back(std::move(batch));
      }
    }
    if (records == 0) return;
    taken_ += records;
    const std::size_t shards = (records + shard_size_ - 1) / shard_size_;
    const std::size_t busy =
        shards < shards_worth_threads ? 1 : std::min(std::bit_floor(shards), most_sweep_workers);
    while (workers_.size() < busy) workers_.emplace_back(plan_, context_);
    const std::size_t shards_each = (shards + busy - 1) / busy;
    shards_.split(batches_, busy * shards_each, context_);
    numeric::parallel_for(context_, busy, [&](std::size_t index) {
      for (std::size_t shard = 0; shard < shards_each; ++shard) {
        handle(workers_[index], shards_[index * shards_each + shard]);
      }
    });
    batches_.clear();
  }

  [[nodiscard]] Swept result() const {
    Swept swept;
    std::uint64_t steps = 0;
    std::vector<Interval> masses(1);
    std::vector<Real> doubts(1);
    for (const Worker& worker : workers_) {
      const auto& tally = worker.tally();
      steps += tally.steps;
      swept.greatest_dropped = std::max<Real>(swept.greatest_dropped, tally.greatest_dropped);
      masses.resize(std::max(masses.size(), tally.outcomes.size()));
      doubts.resize(masses.size());
      for (std::size_t failed = 0; const auto& [mass, doubt] : tally.outcomes) {
        add_limits(masses[failed], {mass.low, mass.high});
        doubts[failed++] += doubt;
      }
    }
    const std::size_t levels = swept.greatest_dropped.is_zero() ? masses.size() - 1 : plan_.cap;
    context_.admit(3.0 * static_cast<double>(levels) * sizeof(Interval));
    masses.resize(levels + 1);
    doubts.resize(levels + 1);
    for (std::size_t level = levels; level > 1; --level)
      add_limits(masses[level - 1], masses[level]);

    // Besides the workers' steps: a source's chances are summed from its highest value down, and it
    // adds a few operations to each risk.
    std::uint64_t roundings = steps + 2 * (levels + workers_.size());
    for (const auto& law : plan_.laws) roundings += 8 + law.size();
    Real doubt;
    Real ceiling = 1;
    for (std::size_t level = 1; level <= levels; ++level) {
      doubt += doubts[level - 1];
      ceiling = std::min(ceiling, masses[level].high + doubt);
      swept.tails.push_back(widened({masses[level].low, ceiling}, roundings));
    }
    swept.work = steps / sweep_steps_per_work + plan_.families.size();
    return swept;
  }

  SweepPlan<Number> plan_;
  std::size_t shard_size_;
  const numeric::Context& context_;
  std::deque<Worker> workers_;
  std::uint64_t taken_ = 0;
  /// Of the present turn.
  std::vector<std::unique_ptr<ResidualBatch>> batches_;
  ResidualShards shards_;
};

}  // namespace

Swept sweep(const Diagram& cuts, const Diagram* guard, std::span<const CountLaw> sources,
            std::uint32_t cap, const Real& threshold, const numeric::Context& context,
            std::size_t shard_size) {
  if (cuts.root == 0) return {};
  const auto run_in = [&]<class Number>(Number /*kind*/) {
    return Sweeper<Number>({cuts, guard, sources, cap, threshold, context}, shard_size, context)
        .run(std::min<Ref>(cuts.root, 2));
  };
  try {
    return run_in(0.0);
  } catch (const BeyondDoubles&) {
    return run_in(Real());
  }
}

}  // namespace multicut::diagram
