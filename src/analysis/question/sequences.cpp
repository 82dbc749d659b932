// The frequency of each sequence of a plant, beside what the sum of its likely cuts would say.
#include "analysis/plant/frequencies.hpp"
#include "analysis/plant/plant.hpp"
#include "analysis/question/analyze.hpp"
#include "analysis/route/intervals.hpp"
#include "analysis/route/route.hpp"
#include "text/message.hpp"

namespace multicut {
namespace analysis {
namespace {

// One hard sequence must not hold up a whole plant, so by default it gets an interval this wide.
constexpr double default_plant_tolerance = 0.01;

Options checked_for_a_plant(Options options) {
  if (options.method != Method::automatic && options.method != Method::diagram) {
    text::refuse("only diagrams can weigh sequences; leave out {}", setting::method);
  }
  if (options.levels) require_levels(*options.levels);
  if (options.levels &&
      options.levels->last.value_or(highest_refined_level + 1) > highest_refined_level) {
    text::refuse(
        "each sequence has a last level of its own; name the levels, up to {}, as in {} 1..3",
        highest_refined_level, setting::levels);
  }
  require_frequency_cutoff(options);
  require_tolerance(options);
  options.tolerance = options.tolerance.value_or(default_plant_tolerance);
  return options;
}

class SequenceTable {
 public:
  SequenceTable(Plant& plant, const Options& options, const Context& context, PlantResult& result)
      : plant_(plant), options_(options), context_(context), result_(result) {
    if (options.levels)
      result.level_numbers =
          levels_of(level_range(options.levels->first, *options.levels->last, context));
    for (const PlantSequence& each : plant.sequences()) {
      SequenceResult& row = result.sequences.emplace_back();
      row.name = each.sequence->name;
      row.top = each.top;
      row.file = each.logic->name;
      row.initiator = each.sequence->initiator;
      row.initiator_frequency = each.initiator_frequency;
      row.end_state = each.sequence->end_state;
      row.probability = figure_of({}) * each.factor;
      row.level_probabilities.assign(result.level_numbers.size(), row.probability);
    }
  }

  /// Level 1 of every sequence comes before any higher level.
  void fill() {
    plant_.for_each([&](const auto&... given) { return fill_first_level(given...); },
                    options_.order != 0, context_);
    if (result_.level_numbers.empty() || result_.level_numbers.back() == 1) return;
    plant_.for_each([&](const auto&... given) { return fill_higher_levels(given...); }, true,
                    context_);
  }

  void finish() {
    for (SequenceResult& row : result_.sequences) {
      row.frequency = row.probability * row.initiator_frequency;
      for (const Figure& level : row.level_probabilities)
        row.levels.push_back(level * row.initiator_frequency);
    }
    add_up(result_);
  }

 private:
  // Passes the inquiry and its law to `use` once the levels have their probabilities, and then
  // throws any stop.
  template <class Use>
  Result weigh(const System& system, const Law& law, const Levels& levels, Use use) const {
    Options options = options_;
    options.levels = levels;
    Result result = blank_result(system, Question::probability);
    Inquiry inquiry(system, law, options, context_, result);
    const BoundLaw bound = inquiry.binder().bind(context_);
    const auto exactly = [&](const Context& exact) { weigh_exactly(inquiry, bound, false, exact); };
    if (!find_probabilities(inquiry, bound, {.run = exactly, .brief_work = brief_work_}))
      bracket_trivially(result);
    use(inquiry, bound);
    if (result.stopped) throw Stopped(result.stopped->reason, result.stopped->message);
    return result;
  }

  Result fill_first_level(std::size_t index, const System& system, const Law& law) const {
    const PlantSequence& sequence = plant_.sequences()[index];
    SequenceResult& row = result_.sequences[index];
    return weigh(system, law, Levels::only(1), [&](Inquiry& inquiry, const BoundLaw& bound) {
      row.probability = figure_of(inquiry.result().levels.at(0)) * sequence.factor;
      for (std::size_t level = 0; level < row.level_probabilities.size(); ++level) {
        row.level_probabilities[level] =
            result_.level_numbers[level] == 1
                ? row.probability
                : Figure{{}, {0, row.probability.limits.high}} * (1 + outward);
      }
      if (inquiry.result().stopped) return;
      row.cuts = count_cuts_briefly(inquiry, brief_work_);
      if (options_.cutoff) add_cutoff(inquiry, independent(bound, "a cut-off"), sequence, row);
    });
  }

  void add_cutoff(Inquiry& inquiry, const model::Chances& chances, const PlantSequence& sequence,
                  SequenceResult& row) const {
    const Real weight = sequence.weight();
    const Real least = sequence.cutoff_for(*options_.cutoff);
    const LikelyCuts cuts =
        find_likely_cuts(inquiry, chances, least, row.cuts.has_value(), brief_work_);
    row.cuts_above_cutoff = cuts.sums.count;
    row.cut_sum = cuts.sums.sum * sequence.factor;
    row.mcub = cuts.sums.min_cut_upper_bound * sequence.factor;
    row.cut_sum_frequency = cuts.sums.sum * weight;
    row.mcub_frequency = cuts.sums.min_cut_upper_bound * weight;
    row.frequency_left_out_at_most = cuts.left_out * weight * (1 + outward);
    const auto& exact = inquiry.result().levels[0].at_least;
    if (!cuts.any_cut_failed || !exact) return;
    const auto excess = [&](const Real& more, const Real& less) {
      return std::max<Real>(more - less, 0) * weight;
    };
    row.difference = {excess(cuts.sums.sum + cuts.left_out, *cuts.any_cut_failed),
                      excess(*cuts.any_cut_failed, *exact), cuts.left_out * weight};
  }

  Result fill_higher_levels(std::size_t index, const System& system, const Law& law) const {
    const std::vector<Integer>& numbers = result_.level_numbers;
    const Levels higher{std::max<Integer>(numbers.front(), 2), numbers.back()};
    return weigh(system, law, higher, [&](Inquiry& inquiry, const BoundLaw&) {
      for (const Level& entry : inquiry.result().levels) {
        Figure& known = result_.sequences[index]
                            .level_probabilities[Integer(entry.i - numbers.front()).get_ui()];
        const Real ceiling = known.limits.high;
        known = figure_of(entry) * plant_.sequences()[index].factor;
        if (!known.exact) known.limits.high = std::min(known.limits.high, ceiling);
      }
    });
  }

  Plant& plant_;
  const Options& options_;
  const Context& context_;
  PlantResult& result_;
  std::uint64_t brief_work_ = brief_work_for(plant_.sequences().size());
};

void note_intervals(PlantResult& result) {
  const auto inexact = std::ranges::count_if(result.sequences, [](const SequenceResult& row) {
    return !row.frequency.exact || !std::ranges::all_of(row.levels, [](const Figure& level) {
      return level.exact.has_value();
    });
  });
  if (inexact == 0 || result.stopped) return;
  result.notes.push_back(
      fmt::format("{} of the {} sequences have proven intervals, as their diagrams are large; {} "
                  "sets the width",
                  inexact, result.sequences.size(), setting::tolerance));
}

}  // namespace
}  // namespace analysis

PlantResult sequences(const Model& model, const Law& law, const Options& options,
                      const Scope& scope) {
  const Options asked = analysis::checked_for_a_plant(options);
  const numeric::Context context(options.budget);
  PlantResult result;
  result.end_state = scope.end_state;
  result.cutoff = options.cutoff;
  analysis::Plant plant(model, law, scope, context);
  analysis::SequenceTable table(plant, asked, context, result);
  result.stopped = analysis::until_stopped([&] { table.fill(); });
  table.finish();
  result.system = plant.summary();
  result.hours = plant.hours();
  result.notes = plant.notes();
  analysis::note_intervals(result);
  return result;
}

}  // namespace multicut
