// Gathers the findings about a plant: every sequence, then the details of its main end states, and
// last the drawings of its leading sequences.
#include <algorithm>
#include <set>

#include "analysis/portrait.hpp"
#include "report/common_parts.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"

namespace multicut::report {
namespace {

// How much of each part a page can show and stay readable.
constexpr std::size_t detailed_end_states = 4;
constexpr std::size_t drawn_sequences = 3;
constexpr std::size_t listed_plant_cuts = 10;
constexpr unsigned default_plant_levels = 3;
// Each sequence that is looked at costs a copy of its tree.
constexpr std::size_t searched_sequences = 60;

// False for a sequence such as "every system works".
bool needs_a_failure(const System& sequence) {
  std::vector<bool> values;
  const model::Structure& structure = analysis::model_behind(sequence).system.structure;
  for (const model::Gate& gate : std::get<model::FaultTree>(structure).gates) {
    const auto is_true = [&](const model::Input& input) {
      return (input.is_gate && values[input.index]) != input.negated;
    };
    values.push_back(std::ranges::count_if(gate.inputs, is_true) >= gate.threshold);
  }
  return !values.back();
}

// The known states that concern this sequence.
Scope scope_of_sequence(Scope scope, const System& sequence) {
  const std::vector<std::string>& names = analysis::model_behind(sequence).system.names;
  for (auto* const known : {&scope.failed, &scope.working}) {
    std::erase_if(*known,
                  [&](const auto& name) { return std::ranges::find(names, name) == names.end(); });
  }
  return scope;
}

class PlantGatherer {
 public:
  PlantGatherer(const Model& model, const Law& law, const Options& options, const Scope& scope)
      : model_(model), law_(law), asked_(options), scope_(scope), schedule_(nullptr, options) {}

  PlantFindings run(const ReportSettings& settings) && {
    record_inputs(found_, schedule_, law_, settings,
                  [&](const Budget& budget) { return analysis::checksum_of(model_, budget); });
    find_sequences();
    choose_end_states();
    for (EndStateFindings& each : found_.end_states) find_details(each);
    find_drawings();
    for (EndStateFindings& each : found_.end_states) find_uncertainty(each, settings);
    if (!asked_.levels) find_higher_levels();
    found_.stopped = schedule_.final_stop(found_.stopped);
    return std::move(found_);
  }

 private:
  void find_sequences() {
    PlantResult& plant = found_.plant;
    plant = sequences(model_, law_, schedule_.options(asked_.levels, Allowance::asked), scope_);
    found_.add_notes(plant.notes);
    found_.stopped = plant.stopped;
    if (plant.stopped) found_.omit("Some exact frequencies", schedule_.explain(*plant.stopped));
  }

  void find_higher_levels() {
    const auto why = schedule_.attempt([&] {
      if (found_.plant.stopped) return found_.plant.stopped;
      const Options options = schedule_.options(Levels{1, default_plant_levels}, Allowance::pass);
      const PlantResult deeper = sequences(model_, law_, options, scope_);
      if (deeper.stopped) return deeper.stopped;
      found_.plant.level_numbers = deeper.level_numbers;
      found_.plant.levels = deeper.levels;
      found_.plant.end_states = deeper.end_states;
      return std::optional<Stop>();
    });
    if (why) found_.omit("The levels above 1", *why);
  }

  // Nothing for a sequence that needs no failure, or that cannot be taken alone.
  std::optional<System> failure_of(const SequenceResult& sequence) {
    std::optional<System> system;
    schedule_.attempt([&] {
      const Budget budget = schedule_.options({}, Allowance::brief).budget;
      if (System whole = model_.system(sequence.top, budget); needs_a_failure(whole))
        system = within_scope(whole, scope_of_sequence(scope_, whole));
      return std::optional<Stop>();
    });
    return system;
  }

  // Good and bad outcomes add up to little but the initiators, so each end state is taken alone.
  void choose_end_states() {
    const PlantResult& plant = found_.plant;
    if (plant.end_states.size() < 2) {
      found_.end_states.emplace_back();
      return;
    }
    std::vector<std::string> others;
    for (const Subtotal& state : plant.end_states) {
      const auto leader =
          std::ranges::find(plant.sequences, state.name, &SequenceResult::end_state);
      if (found_.end_states.size() < detailed_end_states && failure_of(*leader)) {
        found_.end_states.push_back({state.name});
      } else {
        others.push_back(state.name);
      }
    }
    if (others.empty()) return;
    found_.omit("The details of " + text::cited_list(others),
                fmt::format("a report gives those of the {} most frequent end states whose leading "
                            "sequence needs a failure; {} chooses any one",
                            detailed_end_states, setting::end_state));
  }

  [[nodiscard]] Scope scope_for(const EndStateFindings& state) const {
    Scope scope = scope_;
    if (state.name) scope.end_state = state.name;
    return scope;
  }

  static std::string part_of(std::string_view what, const EndStateFindings& state) {
    return fmt::format("{}{}", what, state.name ? " for " + text::cited(*state.name) : "");
  }

  void find_details(EndStateFindings& state) {
    const auto ask = [&](std::string_view what, Result& result, const auto& question) {
      const auto why = schedule_.attempt([&] {
        result = question(schedule_.options(Levels::only(1), Allowance::pass));
        return result.stopped;
      });
      if (!why) return;
      result = {};
      found_.omit(part_of(what, state), *why);
    };
    ask("The most frequent cuts", state.cut_sets, [&](const Options& options) {
      return cut_sets(model_, law_, {.most_likely = listed_plant_cuts}, options, scope_for(state));
    });
    ask("The importance of the events", state.importance, [&](const Options& options) {
      return importance(model_, law_, options, scope_for(state));
    });
  }

  void find_uncertainty(EndStateFindings& state, const ReportSettings& settings) {
    state.uncertainty =
        sample_parameters(found_, schedule_, part_of("The uncertainty", state), Levels::only(1),
                          settings, [&](const Sampling& sampling, const Options& options) {
                            return uncertainty(model_, law_, sampling, options, scope_for(state));
                          });
  }

  // The leading sequences that need a failure, and that of each other detailed end state.
  void find_drawings() {
    std::set<std::string> undrawn;
    for (const EndStateFindings& state : found_.end_states) {
      if (state.name) undrawn.insert(*state.name);
    }
    const std::vector<SequenceResult>& all = found_.plant.sequences;
    for (std::size_t index = 0; index < all.size(); ++index) {
      const bool leads = found_.drawn.size() < drawn_sequences && index < searched_sequences;
      if (undrawn.erase(all[index].end_state) == 0 && !leads) continue;
      if (const std::optional<System> system = failure_of(all[index])) draw(index, *system);
    }
  }

  void draw(std::size_t index, const System& system) {
    const std::string sequence = "the sequence " + text::cited(found_.plant.sequences[index].top);
    const auto why = schedule_.attempt([&] {
      const Options options = schedule_.options(Levels::only(1), Allowance::brief);
      found_.drawn.push_back({index, system, gather_for_drawing(system, law_, options)});
      const Findings& own = found_.drawn.back().found;
      for (const auto& [what, reason] : own.omissions)
        found_.omit(fmt::format("{}, in the drawing of {}", what, sequence), reason);
      return own.stopped && own.stopped->reason == StopReason::interrupt ? own.stopped
                                                                         : std::nullopt;
    });
    if (why) found_.omit("The drawing of " + sequence, *why);
  }

  const Model& model_;
  const Law& law_;
  const Options& asked_;
  const Scope& scope_;
  Schedule schedule_;
  PlantFindings found_;
};

}  // namespace

PlantFindings gather(const Model& model, const Law& law, const Options& options, const Scope& scope,
                     const ReportSettings& settings) {
  if (!options.costs.empty()) {
    text::refuse("{} weighs the levels of one top event or sequence; name it with {}",
                 setting::risk, setting::top);
  }
  return PlantGatherer(model, law, options, scope).run(settings);
}

}  // namespace multicut::report
