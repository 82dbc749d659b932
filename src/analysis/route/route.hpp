// The one place that chooses how a question is answered. It goes by the kind of system and by
// counted work, so that without a time limit the route is the same on every machine.
#pragma once

#include <functional>

#include "analysis/inquiry.hpp"
#include "diagram/cutoff/sums.hpp"

namespace multicut::analysis {

/// Formulas where the system has them for this question, and else diagrams, unless `method` says
/// otherwise. Throws InputError if `method` cannot answer.
std::unique_ptr<Engine> choose_engine(const Problem& problem, Question question, Method method,
                                      unsigned order, const Law& law);

/// Intervals allow for rounding, so a width below this is met only by the exact value.
constexpr double finest_tolerance = 1e-9;

struct ExactAttempt {
  /// Whether anything is wanted that only the engine can give, such as counts or costs.
  bool wants_more_than_probabilities;
  /// Has the engine fill the result's entries, within this part of the budget.
  std::function<void(const Context&)> run;
  /// The work (see Store::work) that each module's BDD gets before other methods take turns with
  /// it. This is a few seconds' worth, so that an ordinary tree never pays for the turns.
  std::uint64_t head_start = 32'000'000;
  /// With a tolerance, intervals alone are the rule. Above 0, this has the exact attempt go first,
  /// for this much work.
  std::uint64_t brief_work = 0;
};

/// Gives each of the result's levels its probability: by the exact attempt where that ends, by
/// elimination where it is faster, and otherwise as a proven interval. Sets the result's stop.
/// Returns whether the exact attempt ended.
bool find_probabilities(Inquiry& inquiry, const BoundLaw& law, const ExactAttempt& attempt);

struct LikelyCuts {
  diagram::SetSums sums;
  /// A proven limit on the probability of failing through none of them.
  Real left_out;
  /// The probability that some minimal cut is failed, where the whole diagram was within reach.
  /// `left_out` is then the sum over all the other cuts.
  std::optional<Real> any_cut_failed;
};

/// The work that each of a plant's sequences may spend on an exact figure that it can do without.
std::uint64_t brief_work_for(std::size_t sequences);
/// The same in steps, of which a unit of work brings about two.
inline Context briefly(const Context& context, std::uint64_t brief_work) {
  return context.within_steps(2 * brief_work);
}

// These two are for a sequence of a plant, once its level 1 has been weighed.

/// The number of its minimal cuts, if they are cheap to find.
std::optional<Integer> count_cuts_briefly(Inquiry& inquiry, std::uint64_t brief_work);
/// Those that reach a cut-off. `has_all_cuts` says that they were counted.
LikelyCuts find_likely_cuts(Inquiry& inquiry, const model::Chances& chances, const Real& cutoff,
                            bool has_all_cuts, std::uint64_t brief_work);

}  // namespace multicut::analysis
