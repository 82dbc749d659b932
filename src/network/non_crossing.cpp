#include "network/non_crossing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <utility>

#include "numeric/parallel.hpp"

namespace multicut::network {
namespace {

/// Bit j is set if bracket j opens.
using Brackets = std::uint64_t;

// Even 10^13 underflows of 10^-308 each are lost in the rounding of a result above this.
constexpr double least_plane_result = 1e-270;
// About a tenth of a millisecond.
constexpr std::size_t strings_per_task = 8192;

constexpr Brackets bracket(std::size_t place) {
  return Brackets{1} << place;
}

/// Numbers the strings of w pairs, by their first half and then by their second.
class BracketRanks {
 public:
  explicit BracketRanks(std::size_t pairs)
      : pairs_(pairs), starts_(bracket(pairs)), offsets_(bracket(pairs)), endings_(pairs + 1) {
    // A second half is a first half read backwards, with each bracket turned round.
    for (std::uint32_t half = 0; half < bracket(pairs); ++half) {
      std::uint32_t mirrored = 0;
      int depth = 0;
      for (std::size_t j = 0; j < pairs && depth >= 0; ++j) {
        depth += (half >> j & 1) != 0 ? 1 : -1;
        mirrored |= (~half >> j & 1) << (pairs - 1 - j);
      }
      if (depth < 0) continue;
      beginnings_.push_back(half);
      endings_[std::popcount(half)].push_back(mirrored);
    }
    for (std::vector<std::uint32_t>& halves : endings_) {
      std::ranges::sort(halves);
      for (std::uint32_t j = 0; j < halves.size(); ++j) offsets_[halves[j]] = j;
    }
    for (std::size_t j = 0; j < beginnings_.size(); ++j) {
      if (size_ >= task_starts_.size() * strings_per_task) task_starts_.push_back(j);
      starts_[beginnings_[j]] = static_cast<std::uint32_t>(size_);
      size_ += endings_[std::popcount(beginnings_[j])].size();
    }
    task_starts_.push_back(beginnings_.size());
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t rank(Brackets string) const {
    return std::size_t{starts_[string & (bracket(pairs_) - 1)]} + offsets_[string >> pairs_];
  }

  /// The sum of visit(string, rank) over all strings, on all threads.
  template <class Visit>
  double sum(const numeric::Context& context, const Visit& visit) const {
    std::vector<double> sums(task_starts_.size() - 1);
    numeric::parallel_for(context, sums.size(), [&](std::size_t task) {
      context.check();
      double own = 0;
      for (std::size_t j = task_starts_[task]; j < task_starts_[task + 1]; ++j) {
        std::size_t place = starts_[beginnings_[j]];
        for (const Brackets ending : endings_[std::popcount(beginnings_[j])])
          own += visit(ending << pairs_ | beginnings_[j], place++);
      }
      sums[task] = own;
    });
    return std::accumulate(sums.begin(), sums.end(), 0.0);
  }

 private:
  std::size_t pairs_;
  std::size_t size_ = 0;
  /// By first half, and by second half.
  std::vector<std::uint32_t> starts_, offsets_;
  std::vector<std::uint32_t> beginnings_;
  /// By the number of opening brackets in the first half.
  std::vector<std::vector<std::uint32_t>> endings_;
  /// Indices into beginnings_.
  std::vector<std::size_t> task_starts_;
};

/// Finds the pairs of brackets that stand side by side with a place, eight brackets at a time.
class Siblings {
 public:
  Siblings() {
    for (std::size_t entry = 0; entry < forward_.size(); ++entry) {
      forward_[entry] = scan(entry, false);
      backward_[entry] = scan(entry, true);
    }
  }

  /// The opening brackets of those from this place on, in a string of this length.
  [[nodiscard]] Brackets after(Brackets string, std::size_t place, std::size_t length) const {
    Brackets found = 0;
    for (std::size_t depth = 0; place < length; place += 8) {
      const Scanned next = forward_[depth << 8 | (string >> place & 0xFF)];
      found |= Brackets{next.found} << place;
      depth = next.depth;
    }
    return found;
  }

  /// The closing brackets of those before this place.
  [[nodiscard]] Brackets before(Brackets string, std::size_t place) const {
    // Opening brackets are put in front, so that the last eight are whole.
    const Brackets padded = string << 8 | 0xFF;
    Brackets found = 0;
    for (std::size_t depth = 0, left = (place + 7) / 8; left > 0; --left, place -= 8) {
      const Scanned next = backward_[depth << 8 | (padded >> place & 0xFF)];
      found |= Brackets{next.found} << place;
      depth = next.depth;
    }
    return found >> 8;
  }

 private:
  struct Scanned {
    std::uint8_t found, depth;
  };
  /// Stands for the depth once the enclosing pair is left.
  static constexpr std::size_t outside = widest_non_crossing + 1;

  static Scanned scan(std::size_t entry, bool backward) {
    std::size_t depth = entry >> 8;
    unsigned found = 0;
    for (std::size_t j = 0; j < 8 && depth < outside; ++j) {
      const std::size_t place = backward ? 7 - j : j;
      if (((entry >> place & 1) != 0) == backward) {
        depth = depth == 0 ? outside : depth - 1;
      } else if (depth++ == 0) {
        found |= 1U << place;
      }
    }
    return {static_cast<std::uint8_t>(found), static_cast<std::uint8_t>(depth)};
  }

  std::array<Scanned, (outside + 1) * 256> forward_{}, backward_{};
};

class PlaneSweep {
 public:
  explicit PlaneSweep(const numeric::Context& context) : context_(&context) {}

  void read(const PlaneStep& step, double works, double fails) {
    const std::size_t first = 2 * std::size_t{step.place};
    switch (step.kind) {
      case PlaneStep::Kind::insert:
        return insert(first);
      case PlaneStep::Kind::join:
        if (step.place + 1 == width_) return join_ends(works, fails);
        return static_cast<void>(make_pair(first + 1, 1, works, fails));
      case PlaneStep::Kind::replace:
        // If the link fails, the new node is alone, and an old one that was alone is cut off.
        failed_ += fails * make_pair(first, works, fails, works);
        return;
      case PlaneStep::Kind::remove:
        return remove(first);
    }
  }

  [[nodiscard]] std::size_t size() const { return masses_.size(); }
  [[nodiscard]] model::Chance result() const { return {failed_, masses_[0]}; }

 private:
  const BracketRanks& ranks(std::size_t pairs) {
    return ranks_.try_emplace(pairs, pairs).first->second;
  }

  static Brackets with_pair_at(Brackets string, std::size_t place) {
    return (string >> place << 2 | 1) << place | (string & (bracket(place) - 1));
  }

  // Visits each other string that becomes this one when the brackets at `place` are made a pair.
  // There is one for each pair beside that one, and one for the pair round it.
  template <class Visit>
  void for_each_source(Brackets image, std::size_t place, const Visit& visit) const {
    const auto visit_each = [&](Brackets turned, Brackets string) {
      for (; turned != 0; turned &= turned - 1) visit(string ^ (turned & -turned));
    };
    visit_each(siblings_.before(image, place), image ^ bracket(place));
    visit_each(siblings_.after(image, place + 2, 2 * width_), image ^ bracket(place + 1));
    if (2 * static_cast<std::size_t>(std::popcount(image & (bracket(place) - 1))) > place)
      visit(image ^ bracket(place) ^ bracket(place + 1));
  }

  // A string with that pair is multiplied by `paired`. Any other sends `moved` times itself to its
  // image, and is multiplied by `stays`. Returns what the former had in all.
  double make_pair(std::size_t place, double paired, double moved, double stays) {
    const BracketRanks& all = ranks(width_);
    return ranks(width_ - 1).sum(*context_, [&](Brackets rest, std::size_t) {
      const Brackets image = with_pair_at(rest, place);
      double gathered = 0;
      for_each_source(image, place, [&](Brackets source) {
        double& mass = masses_[all.rank(source)];
        gathered += mass;
        mass *= stays;
      });
      double& mass = masses_[all.rank(image)];
      return std::exchange(mass, paired * mass + moved * gathered);
    });
  }

  // The last bracket and the first are made a pair. A source has one of the pairs within turned
  // inside out.
  void join_ends(double works, double fails) {
    const BracketRanks& all = ranks(width_);
    ranks(width_ - 1).sum(*context_, [&](Brackets rest, std::size_t) {
      const Brackets image = rest << 1 | 1;
      double gathered = 0;
      for (Brackets opens = siblings_.after(image, 1, 2 * width_); opens != 0;) {
        const Brackets open = opens & -opens;
        opens ^= open;
        const Brackets next = opens != 0 ? opens & -opens : bracket(2 * width_ - 1);
        double& mass = masses_[all.rank(image ^ open ^ next >> 1)];
        gathered += mass;
        mass *= fails;
      }
      masses_[all.rank(image)] += works * gathered;
      return 0.0;
    });
  }

  std::vector<double> zeros(std::size_t pairs) {
    context_->admit(static_cast<double>(ranks(pairs).size() * sizeof(double)));
    return std::vector<double>(ranks(pairs).size());
  }

  void insert(std::size_t place) {
    std::vector<double> wider = zeros(width_ + 1);
    const BracketRanks& all = ranks(width_ + 1);
    ranks(width_++).sum(*context_, [&](Brackets string, std::size_t rank) {
      return wider[all.rank(with_pair_at(string, place))] = masses_[rank];
    });
    masses_ = std::move(wider);
  }

  // A node that leaves alone is cut off.
  void remove(std::size_t place) {
    std::vector<double> narrower = zeros(width_ - 1);
    const BracketRanks& all = ranks(width_);
    failed_ += ranks(width_ - 1).sum(*context_, [&](Brackets rest, std::size_t rank) {
      const Brackets image = with_pair_at(rest, place);
      for_each_source(image, place,
                      [&](Brackets source) { narrower[rank] += masses_[all.rank(source)]; });
      return masses_[all.rank(image)];
    });
    masses_ = std::move(narrower);
    --width_;
  }

  const numeric::Context* context_;
  Siblings siblings_;
  std::map<std::size_t, BracketRanks> ranks_;
  std::size_t width_ = 1;
  /// The probability of each string, by rank.
  std::vector<double> masses_ = {1};
  double failed_ = 0;
};

}  // namespace

std::optional<model::Chance> sweep_plane(const PlanePlan& plan,
                                         std::span<const model::Chance> chances,
                                         const numeric::Context& context) {
  context.admit(plan.states.peak * sizeof(double));
  PlaneSweep sweep(context);
  for (std::size_t done = 0; const PlaneStep& step : plan.steps) {
    const model::Chance chance = step.part == never_fails ? model::Chance() : chances[step.part];
    sweep.read(step, chance.working.to_double(), chance.failed.to_double());
    ++done;
    if (sweep.size() < strings_per_task) continue;
    context.report(
        fmt::format("sweeping step {} of {}, {} states", done, plan.steps.size(), sweep.size()));
  }
  const model::Chance result = sweep.result();
  if (std::min(result.failed, result.working) < least_plane_result) return {};
  return result;
}

}  // namespace multicut::network
