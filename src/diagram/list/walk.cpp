#include "diagram/list/walk.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "diagram/list/sorted_sets.hpp"
#include "numeric/parallel.hpp"

namespace multicut::diagram {
namespace {

// A batch fits the processor's cache, unless splitting it off would then cost more than sorting it.
constexpr std::size_t usual_batch_members = 1 << 18;
constexpr std::size_t most_batch_members = 1 << 24;
constexpr std::size_t batch_sets_per_node = 4;

// A thread holds its picks until they can be sent in order, so it gets no more than this at a time.
constexpr std::size_t most_picks_per_task = 4096;
// Ranks times nodes: below this, starting threads costs more than it saves.
constexpr std::size_t pick_work_worth_threads = 100'000;

/// The ranks that are still to be sent: a range or a list.
class WantedRanks {
 public:
  WantedRanks(Integer first, Integer last) : first_(std::move(first)), last_(std::move(last)) {}
  explicit WantedRanks(std::span<const Integer> listed) : listed_(listed) {}

  [[nodiscard]] bool empty() const { return listed_.empty() && first_ >= last_; }
  [[nodiscard]] const Integer& next() const { return listed_.empty() ? first_ : listed_.front(); }

  [[nodiscard]] Integer count_below(const Integer& end) const {
    if (listed_.empty()) return std::min(end, last_) - first_;
    return std::ranges::lower_bound(listed_, end) - listed_.begin();
  }

  /// Removes those in a small part, and returns them as counted from its start.
  std::vector<std::uint32_t> take(const ListPart& part) {
    std::vector<std::uint32_t> offsets(count_below(part.last).get_ui());
    Integer offset = next() - part.first;
    if (listed_.empty()) {
      std::iota(offsets.begin(), offsets.end(), static_cast<std::uint32_t>(offset.get_ui()));
      first_ += offsets.size();
      return offsets;
    }
    for (std::size_t j = 0; j < offsets.size(); ++j) {
      offset = listed_[j] - part.first;
      offsets[j] = static_cast<std::uint32_t>(offset.get_ui());
    }
    listed_ = listed_.subspan(offsets.size());
    return offsets;
  }

 private:
  Integer first_, last_;
  std::span<const Integer> listed_;
};

/// A part that is small enough to sort, and the sets wanted from it.
struct ListBatch {
  ListPart part;
  std::vector<std::uint32_t> offsets;
  SortedSets sorted;

  void sort(const numeric::Context& context) {
    const Integer count = part.last - part.first;
    sorted = SortedSets(part.circuit, count.get_ui(), part.size, context);
  }

  void send(model::SetSink& sink, numeric::Pulse& pulse) const {
    const std::size_t fixed = part.prefix.size();
    model::ComponentSet members = part.prefix;
    members.resize(fixed + part.size);
    std::span<const std::uint32_t> previous;
    for (const std::uint32_t offset : offsets) {
      pulse(std::ssize(members));
      const std::span<const std::uint32_t> row = sorted[offset];
      std::size_t same = 0;
      while (same < previous.size() && previous[same] == row[same]) ++same;
      for (std::size_t j = same; j < row.size(); ++j) {
        members[fixed + j] = part.circuit.components[row[j]];
      }
      sink.take(members, previous.empty() ? 0 : fixed + same);
      previous = row;
    }
  }
};

class BatchSplitter {
 public:
  BatchSplitter(ListPart whole, WantedRanks wanted, const numeric::Context& context)
      : wanted_(std::move(wanted)), context_(context) {
    parts_.push_back(std::move(whole));
  }

  std::optional<ListBatch> next() {
    while (!wanted_.empty()) {
      context_.check();
      ListPart part = std::move(parts_.back());
      parts_.pop_back();
      const std::size_t limit = batch_limit(part);
      if (part.last - part.first <= limit) {
        std::vector<std::uint32_t> offsets = wanted_.take(part);
        return ListBatch{std::move(part), std::move(offsets), {}};
      }
      split(std::move(part), limit);
    }
    return {};
  }

 private:
  /// The sets with one of the first `leaves` components.
  struct Head {
    std::size_t leaves = 0;
    Integer count;
  };

  /// The most sets worth sorting at once. Where few are wanted, splitting further is cheaper.
  [[nodiscard]] std::size_t batch_limit(const ListPart& part) const {
    const std::size_t split_cost = part.circuit.references();
    if (part.last - part.first > wanted_.count_below(part.last) * split_cost) return 1;
    const std::size_t members = part.size + 1;
    const std::size_t sets =
        std::clamp(batch_sets_per_node * split_cost, usual_batch_members / members,
                   most_batch_members / members);
    return sets + 1;
  }

  /// The longest head of at most `most` sets, fewer than the part has, by doubling and bisection.
  [[nodiscard]] Head longest_head(const ListPart& part, const Integer& most) const {
    const Integer total = part.last - part.first;
    Head head;
    for (std::size_t too_many = part.circuit.components.size();
         head.leaves + 1 < too_many && head.count < most;) {
      const std::size_t leaves = std::min(2 * head.leaves + 1, (head.leaves + too_many) / 2);
      Integer count = count_meeting(part.circuit, total, leaves, context_);
      if (count <= most) {
        head = {leaves, std::move(count)};
      } else {
        too_many = leaves;
      }
    }
    return head;
  }

  void drop(ListPart& part, const Head& head) const {
    part.circuit = avoiding(part.circuit, head.leaves, context_);
    part.first += head.count;
  }

  /// Stacks what follows the first wanted piece of the part, if any of it is wanted, and the piece.
  void split(ListPart part, std::size_t limit) {
    if (const Head unwanted = longest_head(part, wanted_.next() - part.first);
        unwanted.leaves > 0) {
      drop(part, unwanted);
    }
    ListPart piece{{}, part.first, {}, part.size, part.prefix};
    const Integer total = part.last - part.first;
    if (total <= limit) {
      parts_.push_back(std::move(part));
      return;
    }
    Head head = limit > 1 ? longest_head(part, limit) : Head();
    if (head.leaves > 0) {
      piece.circuit = meeting(part.circuit, head.leaves, context_);
    } else {
      head = {1, count_meeting(part.circuit, total, 1, context_)};
      piece.circuit = beyond_first(part.circuit, context_);
      piece.prefix.push_back(part.circuit.components.front());
      --piece.size;
    }
    piece.last = piece.first + head.count;
    if (wanted_.count_below(part.last) > wanted_.count_below(piece.last)) {
      drop(part, head);
      parts_.push_back(std::move(part));
    }
    parts_.push_back(std::move(piece));
  }

  WantedRanks wanted_;
  const numeric::Context& context_;
  std::vector<ListPart> parts_;  // each has a wanted rank, and the last has the next
};

/// Sorts up to `at_once` batches side by side, but only one before the first set is sent.
void send_batches(BatchSplitter splitter, std::size_t at_once, model::SetSink& sink,
                  const numeric::Context& context) {
  numeric::Pulse pulse(context);
  for (std::size_t round = 1;; round = at_once) {
    std::vector<ListBatch> batches;
    while (batches.size() < round) {
      std::optional<ListBatch> batch = splitter.next();
      if (!batch) break;
      batches.push_back(std::move(*batch));
    }
    if (batches.empty()) return;
    numeric::parallel_for(context, batches.size(),
                          [&](std::size_t j) { batches[j].sort(context); });
    for (const ListBatch& batch : batches) batch.send(sink, pulse);
  }
}

}  // namespace

void walk_part(ListPart part, const Integer& first, const Integer& last, model::SetSink& sink,
               const numeric::Context& context) {
  const bool threaded =
      (last - first) * part.size > 4 * usual_batch_members && context.threads() > 1;
  const std::size_t at_once = threaded ? 2 * context.threads() : 1;
  send_batches({std::move(part), {first, last}, context}, at_once, sink, context);
}

// Here the splitting is the work, so each thread splits for a share of the ranks.
void pick_from_part(const ListPart& part, std::span<const Integer> ranks, model::SetSink& sink,
                    const numeric::Context& context) {
  const std::size_t tasks = context.threads();
  const Integer count = part.last - part.first;
  const bool sparse = count > ranks.size() * most_picks_per_task;
  if (tasks == 1 || !sparse || ranks.size() * part.circuit.references() < pick_work_worth_threads) {
    send_batches({part, WantedRanks(ranks), context}, 1, sink, context);
    return;
  }
  while (!ranks.empty()) {
    const std::size_t round = std::min(ranks.size(), tasks * most_picks_per_task);
    std::vector<model::SetCollector> found(std::min(tasks, round));
    numeric::parallel_for(context, found.size(), [&](std::size_t task) {
      const std::size_t first = round * task / found.size();
      const std::size_t last = round * (task + 1) / found.size();
      send_batches({part, WantedRanks(ranks.subspan(first, last - first)), context}, 1, found[task],
                   context);
    });
    for (const model::SetCollector& collector : found) {
      for (const model::ComponentSet& set : collector.sets) sink.take(set, 0);
    }
    ranks = ranks.subspan(round);
  }
}

}  // namespace multicut::diagram
