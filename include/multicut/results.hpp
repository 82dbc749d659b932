// What the analyses return. Members are named as the keys of the JSON output, and those that a
// question does not answer are left empty.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "multicut/error.hpp"
#include "multicut/numbers.hpp"

namespace multicut {

/// A simulated value of P(Y >= i).
struct Estimate {
  Real value;
  Real standard_error;
  /// Holds the true value with the stated confidence; it is not a proof.
  Real low, high;
  double confidence = 0;
  std::uint64_t samples = 0;
  std::uint64_t hits = 0;
};

/// A quotient of probabilities, which may divide by zero.
struct Ratio {
  enum class Kind { finite, infinite, undefined };
  Kind kind = Kind::finite;
  Real value;
};

/// With P = P(Y >= i), and P1 and P0 its values when the component is failed and working.
struct Importance {
  std::string component;
  std::string label;
  /// The component's own failure probability p.
  Real probability;
  /// P1 - P0.
  Real birnbaum;
  /// p (P1 - P0) / P.
  Ratio criticality;
  /// (P - P0) / P, which equals the criticality.
  Ratio fussell_vesely;
  /// p P1 / P: how likely the component is to be failed, given Y >= i.
  Ratio diagnosis;
  /// P1 / P.
  Ratio risk_achievement_worth;
  /// P / P0.
  Ratio risk_reduction_worth;
};

/// A term of a polynomial in one variable.
struct GradedTerm {
  std::uint64_t degree;
  Integer coefficient;
  bool operator==(const GradedTerm&) const = default;
};

/// One entry of a survival signature.
struct Survival {
  /// How many components of each of Result::types work.
  std::vector<std::uint64_t> working;
  /// The share of such states in which Y < i; for paths, in which Y >= i.
  Fraction probability;
  bool operator==(const Survival&) const = default;
};

struct ComponentType {
  std::string name;
  std::vector<std::string> components;
};

struct Statistics {
  Real mean, standard_deviation;
  /// The 5th, 50th and 95th percentiles.
  Real p5, median, p95;
  bool operator==(const Statistics&) const = default;
};

struct UncertainParameter {
  /// Its own, or else that of the event or the initiator whose distribution it is.
  std::string name;
  /// Spearman's, with the result.
  double rank_correlation = 0;
  /// The square of that: the share of the spread, on the scale of ranks, that it explains alone.
  double share = 0;
};

/// The spread of P(Y >= i), or of a plant's frequency, over samples of the parameters.
struct Uncertainty : Statistics {
  /// Of each of the statistics, from the finite number of samples.
  Statistics standard_errors;
  std::uint64_t samples = 0;
  std::uint64_t seed = 0;
  /// Those whose share stands out from the noise of sampling, the largest first.
  std::vector<UncertainParameter> parameters;
};

/// A row of the cut-set table.
struct CutSet {
  struct Event {
    std::string name;
    /// The model's description; often empty.
    std::string label;
    /// Of being at this damage level or worse.
    Real probability;
    std::uint64_t level = 1;
  };
  std::vector<Event> events;
  /// That all its events are failed.
  Real probability;
  /// Of Level::cut_sum: its own share, and that of the rows down to it.
  Real percent, cumulative_percent;
  /// In a plant's table: its sequence, and `probability` times how often that is challenged.
  std::string sequence;
  std::optional<Real> frequency;
};

struct Level {
  Integer i;
  /// For a step of a k-out-of-n staircase: the levels i ... i_last share this entry.
  std::optional<Integer> i_last;
  /// For a k-out-of-n system: Y >= i exactly when this many components are failed, or more.
  std::optional<std::uint64_t> failures;

  std::optional<Integer> multicuts;
  std::optional<std::vector<SizeCount>> by_size;

  /// P(Y >= i), only ever exact.
  std::optional<Real> at_least;
  /// P(Y = i), or P(i <= Y <= i_last), where it cost no further level.
  std::optional<Real> exactly;
  std::optional<Interval> at_least_between;
  std::optional<Estimate> estimate;
  /// P(Y >= i) at each point of Result::sweep.
  std::optional<std::vector<Real>> at_least_sweep;

  /// Of the unreliability polynomial, by ascending degree from 0.
  std::optional<std::vector<Integer>> coefficients;
  std::optional<std::vector<GradedRank>> betti;
  /// Entry d is the truncation at depth d.
  std::optional<std::vector<Bound>> bounds;
  std::optional<std::vector<Fraction>> signature;
  /// By descending criticality, then by descending Birnbaum importance.
  std::optional<std::vector<Importance>> importance;

  /// With a cut-off: how many minimal multicuts reach it, which are those that `by_size` splits.
  std::optional<Integer> above_cutoff;
  /// A proven limit on the probability that the level is reached through none of those.
  std::optional<Real> left_out_at_most;
  /// Of a whole plant, in place of `at_least`: how often a sequence reaches this level.
  std::optional<Real> frequency;

  /// Of the graded Hilbert numerator, by ascending degree. None is zero. `coefficients` holds the
  /// same polynomial, unless its degree is huge.
  std::optional<std::vector<GradedTerm>> terms;
  /// The Krull dimension and the degree of the quotient by I_i; -1 and 0 if I_i is the whole ring.
  std::optional<std::int64_t> dimension;
  std::optional<Integer> degree;
  /// Of I_i itself, from its minimal resolution. The zero ideal has neither.
  std::optional<std::uint64_t> regularity;
  std::optional<std::uint32_t> projective_dimension;
  /// In lexicographic order of `working`.
  std::optional<std::vector<Survival>> survival_signature;

  /// How many minimal multicuts hold all of Options::contains, and reach any cut-off. These are
  /// then the ones that `by_size` splits.
  std::optional<Integer> containing;
  /// Beside it, `at_least` or `frequency` is the value with every parameter at its mean.
  std::optional<Uncertainty> uncertainty;
  /// The mean of P(Y >= i) over the mission. Beside it, `at_least` is the value at the end.
  std::optional<Real> average_at_least;
  /// How often Y rises to i or more from below, per hour, in the mean over the mission.
  std::optional<Real> average_frequency;
  /// The likeliest first.
  std::optional<std::vector<CutSet>> cut_sets;
  /// The sum of the probabilities of all the level's minimal multicuts, or of those above a
  /// cut-off. For a plant, that of their frequencies.
  std::optional<Real> cut_sum;
};

struct SystemSummary {
  std::string name;
  std::uint64_t components = 0;
  std::optional<std::string> top;
  std::optional<std::string> top_label;
  /// The results are those of the hull, whose P(Y >= 1) is an upper bound for the model.
  bool monotone_hull = false;
  /// Y counts working minimal paths.
  bool paths = false;
  std::vector<std::string> failed;
  std::vector<std::string> working;
  /// The top was found not to be coherent. Level i is then the event that it is true and Y >= i.
  bool not_coherent = false;
};

struct Sweep {
  enum class Variable { p, time };
  Variable variable = Variable::p;
  /// Times are in hours.
  std::vector<double> values;
  /// Over p: none, or one minus each value, for values too near 1 to survive the subtraction.
  std::vector<Real> complements;
  /// Over time: the times were given with a unit, so `Law::convert_units` is true by default.
  bool has_unit = false;
};

struct Stop {
  StopReason reason;
  std::string message;
};

enum class Question {
  analyze,
  count,
  probability,
  sweep,
  simulate,
  polynomial,
  betti,
  bounds,
  signature,
  importance,
  list,
  numerator,
  uncertainty,
  average,
  cut_sets,
};

enum class Method { automatic, formula, diagram, lcm };
enum class Resolution { minimal, mvt, taylor };

struct Result {
  Question question = Question::analyze;
  SystemSummary system;
  /// The engine that gave the answer; a simulation uses none.
  std::optional<Method> method;
  std::vector<Level> levels;

  /// The mission time, if a probability depended on it.
  std::optional<double> hours;
  /// E[Y], the rare-event approximation of P(Y >= 1).
  std::optional<Real> mean;
  /// E[Y] - P(Y >= 1).
  std::optional<Real> rare_event_error;
  std::optional<Real> variance;
  std::optional<Real> expected_cost;
  std::optional<Sweep> sweep;
  std::optional<Resolution> resolution;
  std::optional<std::uint32_t> field;

  std::vector<std::string> notes;
  /// Set when a budget ran out. Levels of which nothing is known are then missing.
  std::optional<Stop> stopped;
  /// Of a survival signature, in the order in which they were given.
  std::vector<ComponentType> types;
};

/// Shows that a system is not coherent: with `failed` failed it is failed, and once `component`
/// fails too it works.
struct Witness {
  std::vector<std::string> failed;
  std::string component;
};

struct Description {
  SystemSummary system;
  std::string format;
  struct Top {
    std::string name;
    std::string label;
  };
  std::vector<Top> top_events;
  /// Such as {"gates", 36}: whatever measures this kind of model.
  std::vector<std::pair<std::string, std::uint64_t>> sizes;
  /// Empty when a budget ran out first.
  std::optional<bool> coherent;
  std::optional<Witness> witness;
  std::vector<std::string> unused_events;
  /// False when no component has a probability.
  bool has_probabilities = false;
  /// Not listed for a family without any.
  std::vector<std::string> missing_probabilities;
  /// The mission time, if a probability depends on it.
  std::optional<double> hours;
  std::vector<std::string> notes;
  std::optional<Stop> stopped;
};

}  // namespace multicut
