// A system's filtration, as every question sees it. An engine must give the minimal multicuts of a
// level. Every other answer follows from them by algebra, and an engine overrides those for which
// it has a faster way. An engine serves one question; what should outlast that goes on the
// problem's shelf. Levels ascend, and none is past the last.
#pragma once

#include <memory>
#include <span>

#include "analysis/bound_law.hpp"
#include "diagram/cutoff/filter.hpp"
#include "diagram/fold/importance.hpp"
#include "diagram/interval/intervals.hpp"
#include "model/multicut_list.hpp"
#include "model/resolution.hpp"

namespace multicut::analysis {

using numeric::Context;
using LevelSpan = std::span<const Integer>;

struct Tail {
  /// P(Y >= i).
  Real at_least;
  /// P(Y = i), where it came with no further work.
  std::optional<Real> exactly;
};

/// One for each level. Level 0 may be asked for, to learn P(Y = 0).
using Tails = std::vector<Tail>;

/// Gives proven intervals under one law. Each call goes on from where the one before paused, and
/// none throws Stopped.
using Prover =
    std::function<diagram::IntervalAnswer(const diagram::IntervalRequest&, const Context&)>;

/// The minimal multicuts of a level whose probability reaches a cut-off.
struct AboveCutoff {
  /// They are its sets of at most `max_size` members.
  std::unique_ptr<model::MulticutList> list;
  std::optional<std::uint64_t> max_size;
  /// The number of all the level's minimal multicuts, where it was found on the way.
  std::optional<Integer> total;
  /// A proven limit on the probability that the level is reached through none of them.
  Real left_out_at_most;
};

/// Goes on building just the multicuts above a cut-off, until it has them or has had this much work
/// in all (see Store::work).
using CutoffSearch =
    std::function<std::optional<diagram::FilteredSets>(std::uint64_t work, const Context&)>;

/// How the levels of a batch are best worked on, and so how many of them a stop can lose.
enum class Pace {
  /// They share one pass.
  together,
  /// A closed form takes one for each thread.
  side_by_side,
  one_by_one,
};

/// What a question may rely on, without knowing which engine it has.
struct Traits {
  /// For the result's heading.
  Method method;
  /// The number of cuts costs more than level 1 does.
  bool finds_last_level_late = false;
  /// The tails of some levels bring those of all lower levels at no cost.
  bool gives_lower_levels = false;
  /// P(Y = i) is a sum of its own, and not a difference that cancels.
  bool gives_each_value = true;
  Pace polynomials = Pace::together;
  /// Its search above a cut-off can be far cheaper than the whole list for the smallest or the
  /// likeliest sets too.
  bool searches_for_small_sets = false;
};

class Engine {
 public:
  explicit Engine(const Problem& problem) : problem_(&problem) {}
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  [[nodiscard]] virtual Traits traits() const = 0;
  /// Whether the closed forms give this resolution, many levels at a time.
  [[nodiscard]] virtual bool resolves_in_closed_form(
      const algebra::Resolution& /*resolution*/) const {
    return false;
  }
  /// Whether the tails of the first `levels` levels are cheap, once level 1 is known.
  virtual bool has_cheap_levels(unsigned /*levels*/, const Context& /*context*/) { return false; }

  /// Goes on with what every exact answer rests on, until that is done, which returns true, or has
  /// had this much work in all (see Store::work).
  virtual bool prepare_within(std::uint64_t /*work*/, const Context& /*context*/) { return true; }
  /// Empty if the engine has no intervals for this system. The engine must outlive it.
  virtual Prover prover(const model::Chances& /*chances*/, const Context& /*context*/) {
    return {};
  }

  /// Prepares with up to this much work. If that is enough, a rough guess at what the level's whole
  /// list needs besides.
  virtual std::optional<double> work_left_for(const Integer& /*level*/, std::uint64_t /*work*/,
                                              const Context& /*context*/) {
    return 0;
  }
  /// Empty if the engine cannot do without the whole list. The engine and the chances must outlive
  /// it.
  virtual CutoffSearch cutoff_search(const Integer& /*level*/, const model::Chances& /*chances*/,
                                     const Real& /*cutoff*/) {
    return {};
  }

  /// The number of minimal cuts.
  virtual Integer last_level(const Context& context) = 0;
  /// Whether the other functions may be asked about this level.
  virtual bool has_level(const Integer& level, const Context& context);
  /// How many of the leading levels to work on together. Fewer are finished sooner.
  virtual std::size_t batch(LevelSpan levels, const Context& context);
  /// Says that the next questions are about levels up to this one.
  virtual void aim_at(const Integer& /*level*/) {}

  virtual std::unique_ptr<model::MulticutList> multicuts(const Integer& level,
                                                         const Context& context) = 0;
  /// From the level's whole list.
  virtual AboveCutoff above_cutoff(const Integer& level, const model::Chances& chances,
                                   const Real& cutoff, const Context& context);
  /// The minimal cuts of the original system, whatever states are known.
  virtual std::unique_ptr<model::MulticutList> cuts(const Context& context);

  Tails tails(LevelSpan levels, const BoundLaw& law, const Context& context);
  /// One entry for each law.
  std::vector<Tails> mixed_tails(LevelSpan levels, std::span<const model::Mixture> laws,
                                 const Context& context);
  /// The variance is left at zero unless it is asked for. Not for a joint law.
  model::Moments moments(const BoundLaw& law, bool with_variance, const Context& context);

  /// min(Y, cap) for some cap >= level, valid until the next call. Only the diagram engines have
  /// it.
  virtual const diagram::CountDiagram& count_diagram(const Integer& level, const Context& context);
  virtual diagram::Influences influences(const Integer& level, const model::Chances& chances,
                                         const Context& context);

  virtual std::vector<numeric::Polynomial> polynomials(LevelSpan levels, const Context& context);
  /// The Hilbert numerators with t^weights[j] for variable j.
  virtual std::vector<numeric::SparsePolynomial> graded_numerators(
      LevelSpan levels, std::span<const std::uint64_t> weights, const Context& context);
  virtual void numerator(const Integer& level, const model::TermSink& sink, const Context& context);
  /// In the grading of the ring.
  virtual std::vector<model::GradedRanks> graded_ranks(LevelSpan levels,
                                                       const algebra::Resolution& resolution,
                                                       const Context& context);
  virtual void multigraded_ranks(const Integer& level, const algebra::Resolution& resolution,
                                 const model::RankSink& sink, const Context& context);
  virtual std::vector<std::vector<Bound>> bounds(LevelSpan levels,
                                                 const algebra::Resolution& resolution,
                                                 const algebra::Law& law,
                                                 std::optional<std::uint32_t> depth,
                                                 const Context& context);

 protected:
  [[nodiscard]] const Problem& problem() const { return *problem_; }

  /// One entry for each law.
  virtual std::vector<Tails> independent_tails(LevelSpan levels,
                                               std::span<const model::Chances> laws,
                                               const Context& context);
  virtual model::Moments independent_moments(const model::Chances& chances, bool with_variance,
                                             const Context& context) = 0;
  virtual Tails markov_tails(LevelSpan levels, const model::MarkovChain& chain,
                             const Context& context);
  virtual model::Moments markov_moments(const model::MarkovChain& chain, bool with_variance,
                                        const Context& context);

  /// With whole prefixes, as a law needs it.
  algebra::Ideal polarised_ideal(const Integer& level, const Context& context);
  /// In whichever form the algebra does best with.
  virtual algebra::Ideal ideal(const Integer& level, const Context& context) {
    return polarised_ideal(level, context);
  }
  /// Empty for a binary system. Each has the weight 1.
  [[nodiscard]] std::vector<algebra::PolarVariable> polar_variables() const;

 private:
  const Problem* problem_;
};

/// With a weight for each variable, unless `weights` is empty.
algebra::Ideal weighted(algebra::Ideal ideal, std::span<const std::uint64_t> weights);

AboveCutoff filter_by_cutoff(const diagram::SetDiagram& sets, const model::Chances& chances,
                             const Real& cutoff, const Context& context);

/// Every set of a list, in memory. Throws InputError at once if they are far too many.
std::vector<model::ComponentSet> all_sets(const model::MulticutList& list, const Context& context);

/// From a law of Y whose entry y - from is P(Y = y), but whose last is P(Y >= that y).
/// `is_whole` says that Y is never larger than that.
Tails tails_of(const model::Distribution& law, std::uint64_t from, bool is_whole, LevelSpan levels);

}  // namespace multicut::analysis
