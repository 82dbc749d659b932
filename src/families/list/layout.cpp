// There are C(a + b, b) ways to share a among b + 1 places, so the set of a given rank is found one
// share at a time, from ratios of binomials, as in the combinatorial number system. From there a
// cursor steps to each next set with no big integer.
#include "families/list/layout.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "families/algebra/run_sets.hpp"
#include "numeric/integer.hpp"

namespace multicut::families {
namespace {

double log_of(const Integer& value) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, value.get_mpz_t());
  return std::log2(mantissa) + static_cast<double>(exponent);
}

// The set of rank `rank` among the `count` sets that agree with the shares decided so far.
class Unranker {
 public:
  Unranker(Integer count, Integer rank, const numeric::Context& context)
      : count_(std::move(count)), rank_(std::move(rank)), pulse_(context) {}

  // Each decides one share of `amount`, and returns what is left for the `others`.
  std::int64_t after_descending(std::int64_t amount, std::int64_t others) {
    if (others == 0 || amount == 0) return 0;
    // count_ is kept as the number of sets that leave at most `left`: C(left + others, others)
    // times a constant. We want the least `left` for which that exceeds the rank.
    std::int64_t left = amount > worth_a_jump * others ? jump(amount, others) : amount;
    for (; count_ <= rank_; ++left) {
      pulse_(work_of(count_));
      scale_exactly(count_, left + 1 + others, left + 1);
    }
    for (;; --left) {
      pulse_(work_of(count_));
      fewer_ = count_;
      scale_exactly(fewer_, left, left + others);
      if (fewer_ <= rank_) break;
      count_.swap(fewer_);
    }
    count_ -= fewer_;
    rank_ -= fewer_;
    return left;
  }

  std::int64_t after_ascending(std::int64_t amount, std::int64_t others) {
    reverse();
    const std::int64_t left = after_descending(amount, others);
    reverse();
    return left;
  }

 private:
  // A jump costs two binomials, each like some dozens of steps for every other share.
  static constexpr std::int64_t worth_a_jump = 64;

  void reverse() {
    rank_ = count_ - rank_;
    --rank_;
  }

  // C(left + others, others) is nearly proportional to (left + (others + 1) / 2)^others.
  std::int64_t jump(std::int64_t amount, std::int64_t others) {
    const double middle = static_cast<double>(others + 1) / 2;
    const double ratio =
        std::exp2((log_of(rank_ + 1) - log_of(count_)) / static_cast<double>(others));
    const auto left = std::clamp<std::int64_t>(
        std::llround((static_cast<double>(amount) + middle) * ratio - middle), 0, amount);
    mpz_divexact(count_.get_mpz_t(), count_.get_mpz_t(),
                 numeric::binomial(amount + others, others).get_mpz_t());
    count_ *= numeric::binomial(left + others, others);
    return left;
  }

  Integer count_, rank_, fewer_;
  numeric::Pulse pulse_;
};

struct PlacedRun {
  // Its members are entries begin ... end - 1 of the set, and are the components from `start` on.
  std::int64_t begin, end, start;
  // What is left for the gaps and the runs after it.
  std::int64_t slack, extra;
};

class LayoutCursor {
 public:
  LayoutCursor(const Layout& layout, Unranker unranker)
      : layout_(layout), members_(layout.size()), runs_(layout.runs) {
    write({0, layout.head, 0});
    PlacedRun run{layout.head, 0, layout.first, layout.slack, layout.extra};
    for (std::int64_t index = 0; index < layout.runs; ++index) {
      const std::int64_t later = layout.runs - 1 - index;
      const std::int64_t slack = unranker.after_ascending(run.slack, later + !layout.closed);
      const std::int64_t extra = unranker.after_descending(run.extra, later);
      const std::int64_t least = later == 0 ? layout.last_length : layout.length;
      runs_[index] = {run.begin, run.begin + least + run.extra - extra,
                      run.start + run.slack - slack, slack, extra};
      write(runs_[index]);
      run = following(runs_[index]);
    }
  }

  [[nodiscard]] std::span<const model::Component> members() const { return members_; }

  // Sends up to `most` of the next sets, as long as only the last run moves. Returns how many.
  // The record of that run falls behind, but advance() replaces it.
  std::uint64_t slide(std::uint64_t most, model::SetSink& sink, numeric::Pulse& pulse) {
    const PlacedRun& run = runs_.back();
    const std::uint64_t steps = std::min<std::uint64_t>(run.slack, most);
    const std::span<model::Component> members = members_;
    const std::size_t kept = run.begin;
    for (std::uint64_t step = 0; step < steps; ++step) {
      pulse(std::ssize(members));
      for (model::Component& member : members.subspan(kept)) ++member;
      sink.take(members, kept);
    }
    return steps;
  }

  // Once the last run can slide no further, moves to the next set, which must exist. Returns how
  // many members are kept.
  std::int64_t advance() {
    for (PlacedRun* run = &runs_.back() - 1;; --run) {
      if (run->end - run->begin > layout_.length) {
        --run->end;
        ++run->extra;
        restart_after(run);
        return run->end;
      }
      if (run->slack > 0) {
        *run = {run->begin, run->end + run->extra, run->start + 1, run->slack - 1, 0};
        write(*run);
        restart_after(run);
        return run->begin;
      }
    }
  }

 private:
  // The earliest and longest run that can follow, before its shares are taken.
  [[nodiscard]] PlacedRun following(const PlacedRun& run) const {
    return {run.end, run.end + layout_.length + run.extra,
            run.start + run.end - run.begin + layout_.separation, run.slack, run.extra};
  }

  void restart_after(PlacedRun* run) {
    for (PlacedRun* const last = &runs_.back(); run != last;) {
      PlacedRun next = following(*run);
      next.extra = 0;
      if (++run == last) {
        next.end = std::ssize(members_);
        if (layout_.closed) next.start += std::exchange(next.slack, 0);
      }
      write(*run = next);
    }
  }

  void write(const PlacedRun& run) {
    auto component = static_cast<model::Component>(run.start);
    for (std::int64_t place = run.begin; place < run.end; ++place) members_[place] = component++;
  }

  Layout layout_;
  model::ComponentSet members_;
  std::vector<PlacedRun> runs_;
};

}  // namespace

void walk_layout(const Layout& layout, const Integer& count, const Integer& rank,
                 std::uint64_t how_many, model::SetSink& sink, const numeric::Context& context) {
  const std::int64_t size = layout.size();
  context.admit(model::SetSink::bytes_per_member * static_cast<double>(size) +
                static_cast<double>(layout.runs * sizeof(PlacedRun)));
  LayoutCursor cursor(layout, Unranker(count, rank, context));
  numeric::Pulse pulse(context);
  for (std::int64_t kept = 0;; kept = cursor.advance()) {
    pulse(size);
    sink.take(cursor.members(), kept);
    how_many -= 1 + cursor.slide(how_many - 1, sink, pulse);
    if (how_many == 0) return;
  }
}

}  // namespace multicut::families
