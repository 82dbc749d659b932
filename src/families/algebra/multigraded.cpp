// The ranks in one multidegree depend only on the lengths of its runs (docs/theory.md, "Betti
// numbers"). So multidegrees.hpp walks the multidegrees, and the ranks are worked out once for each
// sorted list of lengths and remembered. The time is about that of writing the output.
#include "families/algebra/multigraded.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "families/algebra/multidegrees.hpp"
#include "families/algebra/run_sets.hpp"
#include "model/multicut_list.hpp"

namespace multicut::families {
namespace {

// The Betti numbers of one multidegree.
struct LocalRanks {
  // Ascending in a, without zeros.
  std::vector<std::pair<std::uint32_t, Integer>> ranks;
  Integer alternating_sum;

  void add(std::int64_t a, const Integer& rank) {
    if (ranks.empty() || ranks.back().first != a) ranks.emplace_back(a, 0);
    ranks.back().second += rank;
    a % 2 == 0 ? alternating_sum += rank : alternating_sum -= rank;
  }
};

using LocalRanksSink = std::function<void(std::span<const model::Component>, const LocalRanks&)>;

// Moves to the next set of the same size within 0 ... n - 1.
bool advance_subset(model::ComponentSet& members, std::int64_t n) {
  std::int64_t place = std::ssize(members) - 1;
  while (place >= 0 && members[place] == n - std::ssize(members) + place) --place;
  if (place < 0) return false;
  std::iota(members.begin() + place, members.end(), members[place] + 1);
  return true;
}

void stream_ranks(const model::KOutOfN& system, const LocalRanksSink& sink,
                  const numeric::Context& context) {
  numeric::Pulse pulse(context);
  for (std::int64_t size = system.k; size <= system.n; ++size) {
    context.admit(model::SetSink::bytes_per_member * static_cast<double>(size));
    LocalRanks local;
    local.add(size - system.k, numeric::binomial(size - 1, system.k - 1));
    model::ComponentSet members(size);
    std::iota(members.begin(), members.end(), 0);
    do {
      pulse(size);
      sink(members, local);
    } while (advance_subset(members, system.n));
  }
}

// The ways to cut runs into blocks, by the number b of blocks and the surplus y - b of windows.
// A run of b blocks and s surplus windows is b(k+1) + s long, or one less without its last
// neighbour, and it can be cut in C(b-1+s, s) ways.
// The most blocks come first, as they have the lowest a.
using BlockCounts = std::map<std::pair<std::int64_t, std::int64_t>, Integer, std::greater<>>;

BlockCounts with_blocks_of(const BlockCounts& counts, std::int64_t length, std::int64_t k,
                           std::int64_t most_blocks, std::int64_t most_surplus,
                           numeric::Pulse& pulse) {
  BlockCounts extended;
  const std::int64_t fewest = std::max<std::int64_t>((length - most_surplus) / (k + 1), 1);
  for (std::int64_t blocks = fewest; blocks <= most_blocks; ++blocks) {
    const std::int64_t spare = length - blocks * (k + 1);
    if (spare < -1) break;
    for (std::int64_t surplus = std::max<std::int64_t>(spare, 0); surplus <= spare + 1; ++surplus) {
      const Integer ways = numeric::binomial(blocks - 1 + surplus, surplus);
      for (const auto& [before, count] : counts) {
        pulse(work_of(count));
        const std::pair after{before.first + blocks, before.second + surplus};
        if (after.first > most_blocks || after.second > most_surplus) continue;
        mpz_addmul(extended[after].get_mpz_t(), count.get_mpz_t(), ways.get_mpz_t());
      }
    }
  }
  return extended;
}

LocalRanks ranks_of_runs(const std::vector<std::int64_t>& lengths, std::int64_t k,
                         std::int64_t level, numeric::Pulse& pulse) {
  const std::int64_t size = std::reduce(lengths.begin(), lengths.end());
  // Each run has a block, and no more than this many others can be shared out.
  const std::int64_t extra = (size + std::ssize(lengths) - level) / k - std::ssize(lengths);
  BlockCounts counts{{{0, 0}, 1}};
  std::int64_t runs = 0;
  for (const std::int64_t length : lengths) {
    counts = with_blocks_of(counts, length, k, ++runs + extra, level - 1, pulse);
  }
  LocalRanks local;
  for (const auto& [shape, count] : counts) {
    const auto [blocks, surplus] = shape;
    if (blocks + surplus < level) continue;
    pulse(work_of(count));
    local.add(size - level - blocks * (k - 1),
              count * numeric::binomial(blocks - 1, blocks + surplus - level));
  }
  return local;
}

// The ranks depend only on the multiset of run lengths, so recent ones are remembered.
class RankMemory {
 public:
  RankMemory(std::int64_t k, std::int64_t level, const numeric::Context& context)
      : k_(k), level_(level), pulse_(context) {}

  const LocalRanks& of(const std::vector<std::int64_t>& lengths) {
    if (lengths == last_lengths_) return *last_;
    last_lengths_ = lengths;
    sorted_ = lengths;
    std::ranges::sort(sorted_);
    auto found = known_.find(sorted_);
    if (found == known_.end()) {
      if (known_.size() * lengths.size() > most_lengths_kept) known_.clear();
      found = known_.emplace(sorted_, ranks_of_runs(sorted_, k_, level_, pulse_)).first;
    }
    last_ = &found->second;
    return *last_;
  }

 private:
  // Keeps the memory of an endless stream small; neighbours in the order share their lengths.
  static constexpr std::size_t most_lengths_kept = 1 << 14;
  std::int64_t k_;
  std::int64_t level_;
  numeric::Pulse pulse_;
  std::map<std::vector<std::int64_t>, LocalRanks> known_;
  std::vector<std::int64_t> sorted_;
  std::vector<std::int64_t> last_lengths_;
  const LocalRanks* last_ = nullptr;
};

void stream_ranks(const model::Consecutive& system, std::int64_t level, const LocalRanksSink& sink,
                  const numeric::Context& context) {
  const auto [k, n] = system;
  if (level > n - k + 1) return;
  if (k == 1) return stream_ranks(model::KOutOfN{level, n}, sink, context);
  for (std::int64_t size = level + k - 1; size <= n; ++size) {
    context.check();
    RankMemory memory(k, level, context);
    for (MultidegreeWalk walk(system, level, size, context); walk.next();) {
      sink(walk.members(), memory.of(walk.lengths()));
    }
  }
}

LocalRanksSink each_rank_to(const model::RankSink& sink) {
  return [&sink](std::span<const model::Component> members, const LocalRanks& local) {
    for (const auto& [a, rank] : local.ranks) sink(a, members, rank, true);
  };
}

LocalRanksSink each_term_to(const model::TermSink& sink) {
  return [&sink](std::span<const model::Component> members, const LocalRanks& local) {
    if (local.alternating_sum != 0) sink(members, local.alternating_sum);
  };
}

}  // namespace

void multigraded_betti(const model::KOutOfN& system, const model::RankSink& sink,
                       const numeric::Context& context) {
  stream_ranks(system, each_rank_to(sink), context);
}

void hilbert_numerator(const model::KOutOfN& system, const model::TermSink& sink,
                       const numeric::Context& context) {
  stream_ranks(system, each_term_to(sink), context);
}

void multigraded_betti(const model::Consecutive& system, std::int64_t level,
                       const model::RankSink& sink, const numeric::Context& context) {
  stream_ranks(system, level, each_rank_to(sink), context);
}

void hilbert_numerator(const model::Consecutive& system, std::int64_t level,
                       const model::TermSink& sink, const numeric::Context& context) {
  stream_ranks(system, level, each_term_to(sink), context);
}

}  // namespace multicut::families
