#include "families/algebra/multidegrees.hpp"

#include <algorithm>
#include <numeric>

#include "model/multicut_list.hpp"

namespace multicut::families {

MultidegreeWalk::MultidegreeWalk(const model::Consecutive& system, std::int64_t level,
                                 std::int64_t size, const numeric::Context& context)
    : k_(system.k),
      n_(system.n),
      level_(level),
      size_(size),
      most_runs_((size - level) / (k_ - 1)),
      pulse_(context) {
  context.admit(model::SetSink::bytes_per_member * static_cast<double>(size) +
                static_cast<double>(most_runs_ * sizeof(RunTotals)));
}

bool MultidegreeWalk::next() {
  if (!(lengths_.empty() ? place_run(0, size_) : move_last_run())) return false;
  while (totals_.back().size < size_) place_run(std::int64_t{members_.back()} + 2, size_);
  return true;
}

MultidegreeWalk::RunTotals MultidegreeWalk::with_run(RunTotals totals, std::int64_t length) const {
  const std::int64_t whole = length / (k_ + 1);
  totals.size += length;
  totals.runs += 1;
  totals.most_blocks += length % (k_ + 1) == k_ ? whole + 1 : whole;
  totals.whole_blocks += whole;
  totals.bare_runs += length == k_ ? 1 : 0;
  return totals;
}

// With m runs and b blocks, f is anything from a least value up to m, so the levels reached are
// d + least - b(k+1) < i <= d + m - bk. Both ends fall as b grows: the b to try is the greatest
// that the upper end allows. Past those that fit with their neighbours, a block adds one to the
// least f in the runs so far, and at least one in the further runs, so those get as few as can be.
bool MultidegreeWalk::can_complete(const RunTotals& totals, std::int64_t most_further_runs) {
  const std::int64_t rest = size_ - totals.size;
  const std::int64_t most = std::min({most_further_runs, rest / k_, most_runs_ - totals.runs});
  pulse_(2 + most);
  for (std::int64_t further = rest > 0 ? 1 : 0; further <= most; ++further) {
    const std::int64_t runs = totals.runs + further;
    const std::int64_t blocks =
        std::min(totals.most_blocks + (rest + further) / (k_ + 1), (size_ + runs - level_) / k_);
    if (blocks < runs) continue;
    const std::int64_t later = std::max(
        {further, blocks - totals.most_blocks, std::min(rest / (k_ + 1), blocks - totals.runs)});
    const std::int64_t least = std::max(totals.bare_runs, blocks - later - totals.whole_blocks) +
                               std::max<std::int64_t>(later * (k_ + 1) - rest, 0);
    if (size_ + least - blocks * (k_ + 1) < level_) return true;
  }
  return false;
}

// Adds the longest run, of at most `longest`, that begins at `start` and can be completed.
bool MultidegreeWalk::place_run(std::int64_t start, std::int64_t longest) {
  const RunTotals before = totals_.back();
  const std::int64_t rest = size_ - before.size;
  const std::int64_t gaps = n_ - start - rest;
  if (gaps < 0) return false;
  for (std::int64_t length = std::min(longest, rest); length >= k_; --length) {
    if (length < rest && (gaps == 0 || before.runs + 1 == most_runs_)) break;
    const RunTotals after = with_run(before, length);
    if (!can_complete(after, gaps)) continue;
    pulse_(length);
    totals_.push_back(after);
    lengths_.push_back(length);
    members_.resize(after.size);
    std::iota(members_.begin() + before.size, members_.end(), static_cast<model::Component>(start));
    return true;
  }
  return false;
}

// Shortens the last run, or else starts it one later, or else drops it and moves the one before.
// Where no run can start at one place, none can further on.
bool MultidegreeWalk::move_last_run() {
  while (!lengths_.empty()) {
    const std::int64_t length = lengths_.back();
    lengths_.pop_back();
    totals_.pop_back();
    const std::int64_t start = members_[totals_.back().size];
    if (place_run(start, length - 1) || place_run(start + 1, size_)) return true;
  }
  return false;
}

}  // namespace multicut::families
