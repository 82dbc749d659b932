// Questions about a whole model: all its sequences, or all its top events, in one call. The tops
// of one file share one store of diagrams, which the Model keeps for the next question.
#pragma once

#include "multicut/analysis.hpp"
#include "multicut/model.hpp"

namespace multicut {

/// Which part of a model is asked about, and in what state.
struct Scope {
  /// Only the sequences that lead here.
  std::optional<std::string> end_state;
  /// Events in known states, as for System::given. Each applies wherever it occurs.
  std::vector<std::string> failed;
  std::vector<std::string> working;
  /// Takes each top's monotone hull in its place.
  bool monotone_hull = false;
};

/// An exact value, or else proven limits on it.
struct Figure {
  std::optional<Real> exact;
  /// Both are the value itself where it is exact.
  Interval limits;
};

/// Why the sum of the cuts is not the exact frequency:
/// sum = exact + overlap + success_branches - truncation.
struct Difference {
  /// The sum over all cuts counts a state once for each cut that it fails.
  Real overlap;
  /// A cut can be failed while a system that should succeed has failed too.
  Real success_branches;
  /// The cuts below the cut-off.
  Real truncation;
};

/// Of one sequence or of many, in the unit of the initiators' frequencies.
struct Frequencies {
  Figure frequency;
  /// Of failing in i or more ways at once, for each of PlantResult::levels.
  std::vector<Figure> levels;
  /// The number of minimal cuts, where the whole diagram was within reach.
  std::optional<Integer> cuts;

  /// With a cut-off: what other tools report.
  std::optional<Integer> cuts_above_cutoff;
  std::optional<Real> cut_sum_frequency;
  /// The min-cut upper bound of each sequence, times its initiator's frequency.
  std::optional<Real> mcub_frequency;
  /// A proven limit on the frequency of failing through none of those cuts.
  std::optional<Real> frequency_left_out_at_most;
  /// Where the whole diagram was within reach.
  std::optional<Difference> difference;
};

struct SequenceResult : Frequencies {
  /// As its file has it.
  std::string name;
  /// As Model::system takes it.
  std::string top;
  /// Without its folder and extension.
  std::string file;
  std::string initiator;
  Real initiator_frequency;
  /// Empty where the model gives none.
  std::string end_state;

  /// These are given the initiator.
  Figure probability;
  std::vector<Figure> level_probabilities;
  std::optional<Real> cut_sum, mcub;
};

/// The sequences of one initiator, or of one end state.
struct Subtotal : Frequencies {
  std::string name;
  std::uint64_t sequences = 0;
};

struct PlantResult : Frequencies {
  SystemSummary system;
  std::optional<std::string> end_state;
  /// The levels that were asked for.
  std::vector<Integer> level_numbers;
  std::optional<Real> cutoff;
  std::optional<double> hours;
  /// All three have the largest frequency first.
  std::vector<SequenceResult> sequences;
  std::vector<Subtotal> initiators, end_states;

  std::vector<std::string> notes;
  /// Set when a budget ran out. A sequence that was not reached then has a probability in [0, 1].
  std::optional<Stop> stopped;
};

/// The frequency of every sequence, with totals. Of the options, it heeds `levels` (a range with an
/// end), `cutoff` (a frequency here), `order` and the budget. A sequence whose diagram is out of
/// reach gets a proven interval, of the relative width `tolerance` or else 1%.
PlantResult sequences(const Model& model, const Law& law = {}, const Options& options = {},
                      const Scope& scope = {});

/// Which events drive the total frequency of the sequences: the measures of `importance`, with that
/// frequency in place of P. Events are matched by name across files. The default is level 1.
Result importance(const Model& model, const Law& law = {}, const Options& options = {},
                  const Scope& scope = {});

/// The spread of the total frequency of the sequences. A parameter is drawn once for the whole
/// plant, and so is an initiator's frequency. The default is level 1.
Result uncertainty(const Model& model, const Law& law = {}, const Sampling& sampling = {},
                   const Options& options = {}, const Scope& scope = {});

/// The cut-set table of all the sequences, by frequency. A cut-off is a frequency here.
Result cut_sets(const Model& model, const Law& law = {}, const Selection& selection = {},
                const Options& options = {}, const Scope& scope = {});

/// The answers to one question, for each top event.
struct TopResults {
  std::vector<Result> tops;
  /// Those of all the answers, each once.
  std::vector<std::string> notes;
  /// Set when a budget ran out. The later tops are then missing.
  std::optional<Stop> stopped;
};

/// Puts the question to each top event, as in all_tops(model, count). A function of your own can
/// pass a law on.
TopResults all_tops(const Model& model,
                    const std::function<Result(const System&, const Options&)>& question,
                    const Options& options = {}, const Scope& scope = {});

/// Calls `ask` for each top event in turn, with what is left of the budget in the options, until it
/// returns false. Throws Stopped if the budget runs out between two of them.
void for_each_top(const Model& model, const std::function<bool(const System&, const Options&)>& ask,
                  const Options& options = {}, const Scope& scope = {});

}  // namespace multicut
