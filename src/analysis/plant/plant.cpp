#include "analysis/plant/plant.hpp"

#include <algorithm>

#include "analysis/bound_law.hpp"
#include "model/units.hpp"
#include "numeric/parallel.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/nearest.hpp"

namespace multicut::analysis {
namespace {

// A sequence with several end states has them all in one name, as in "A + B".
bool leads_to(const model::Sequence& sequence, const std::string& end_state) {
  return (" + " + sequence.end_state + " + ").find(" + " + end_state + " + ") != std::string::npos;
}

[[noreturn]] void refuse_end_state(const ModelData& model, const std::string& wanted) {
  std::vector<std::string> known;
  for (const auto& logic : model.logics) {
    for (const model::Sequence& sequence : logic->sequences) {
      const std::string& name = sequence.end_state;
      if (!name.empty() && std::ranges::find(known, name) == known.end()) known.push_back(name);
    }
  }
  if (known.empty())
    text::refuse("the model names no end states; leave out {}", setting::end_state);
  text::refuse("no sequence leads to {}; the end states are {}{}", text::cited(wanted),
               text::cited_list(known), text::did_you_mean(wanted, known));
}

// The runs of sequences that belong to one file.
std::vector<std::span<PlantSequence>> by_file(std::span<PlantSequence> sequences) {
  std::vector<std::span<PlantSequence>> files;
  while (!sequences.empty()) {
    const auto end = std::ranges::find_if(
        sequences, [&](const PlantSequence& other) { return other.logic != sequences[0].logic; });
    files.emplace_back(sequences.begin(), end);
    sequences = {end, sequences.end()};
  }
  return files;
}

}  // namespace

Plant::Plant(const Model& model, const Law& law, const Scope& scope,
             const numeric::Context& context)
    : model_(&ModelData::of(model)), scope_(&scope), law_(law) {
  if (model.sequences().empty()) {
    text::refuse("{} has no event trees, and so no sequences; `analyze` gives its top events",
                 text::printable(model.name()));
  }
  if (law.markov || law.joint) {
    throw InputError("a plant's events are independent, or a mixture of environments");
  }
  require_scope(*model_, scope);
  events_ = all_events(*model_);
  law_.probabilities = by_name(law.probabilities, context);
  for (Environment& part : law_.environments)
    part.probabilities = by_name(part.probabilities, context);
  choose_sequences(context);
  for (const auto file : by_file(sequences_)) weigh_initiators(file, context);
  headings_.resize(sequences_.size());
}

void Plant::choose_sequences(const numeric::Context& context) {
  for (formats::Choice& choice : formats::sequence_choices(model_->logics)) {
    context.check();
    const model::Logic& logic = *model_->logics[choice.logic];
    const model::Sequence& sequence = logic.sequences[choice.index];
    if (scope_->end_state && !leads_to(sequence, *scope_->end_state)) continue;
    sequences_.push_back({&logic, &sequence, std::move(choice.name), 1, 1});
  }
  if (sequences_.empty()) refuse_end_state(*model_, *scope_->end_state);
}

// A factor is a probability, so its rates follow the law's units. A frequency keeps its own unit.
void Plant::weigh_initiators(std::span<PlantSequence> of_one_file,
                             const numeric::Context& context) {
  const double hours = law_.hours.value_or(default_hours);
  const auto weigh = [&](auto stated, Real PlantSequence::* amount, bool converts) {
    model::StatedLaw law{of_one_file[0].logic->law.expressions};
    std::vector<model::StatedChance> roots;
    for (const PlantSequence& each : of_one_file) {
      if (const auto& root = each.sequence->*stated) law.components.push_back(root);
    }
    if (law.components.empty()) return;
    if (converts) model::convert_to_hours(law);
    if (model::depends_on_time(law)) hours_ = hours;
    if (model::is_uncertain(law)) notes_.emplace_back(means_note);
    roots.reserve(law.components.size());
    for (const auto& root : law.components) roots.push_back(*root);
    const std::vector<Real> values = model::amounts_at(law, roots, hours, context);
    for (auto value = values.begin(); PlantSequence& each : of_one_file) {
      if (each.sequence->*stated) each.*amount = *value++;
    }
  };
  weigh(&model::Sequence::frequency, &PlantSequence::initiator_frequency, false);
  weigh(&model::Sequence::factor, &PlantSequence::factor, law_.convert_units.value_or(!law_.hours));
}

// Matches the names against the whole plant, since no one sequence has them all.
Probabilities Plant::by_name(const Probabilities& given, const numeric::Context& context) {
  if (!given.table && given.components.empty() && given.damage.empty()) return given;
  const Problem everything(SystemData::wrap(model::Model{events_}), context);
  Law named{.probabilities = given, .hours = law_.hours, .convert_units = law_.convert_units};
  named.probabilities.all.reset();
  const LawBinder binder(everything, named, notes_, context);
  if (binder.hours()) hours_ = binder.hours();
  Probabilities found{.all = given.all};
  for (std::size_t event = 0; const auto& chance : binder.given(context)) {
    if (chance) found.components.emplace(events_.names[event], *chance);
    ++event;
  }
  return found;
}

Law Plant::law_for(const System& system) const {
  const auto own_part = [&](const Probabilities& whole) {
    Probabilities part{.all = whole.all};
    for (const std::string& name : SystemData::of(system).model->system.names) {
      if (const auto found = whole.components.find(name); found != whole.components.end()) {
        part.components.insert(*found);
      }
    }
    return part;
  };
  Law law{.probabilities = own_part(law_.probabilities),
          .hours = law_.hours,
          .convert_units = law_.convert_units};
  for (const Environment& part : law_.environments) {
    law.environments.push_back({part.weight, own_part(part.probabilities)});
  }
  return law;
}

void Plant::for_each(const Work& work, bool alone, const numeric::Context& context) {
  const auto files = by_file(sequences_);
  numeric::parallel_for(context, files.size(), [&](std::size_t file) {
    const auto logic = std::ranges::find(model_->logics, files[file][0].logic,
                                         [](const auto& held) { return held.get(); });
    std::vector<model::Top> tops;
    for (const PlantSequence& each : files[file])
      tops.push_back({each.top, "", each.sequence->gate});
    ManyTops many(*logic, std::move(tops), *scope_);
    if (!alone) many.share(model_->shelf_for(logic - model_->logics.begin()), context);
    numeric::parallel_for(context, files[file].size(), [&](std::size_t place) {
      const std::size_t index = &files[file][place] - sequences_.data();
      const System system = many.system(place, false, context);
      headings_[index] = work(index, system, law_for(system));
      headings_[index].levels.clear();
    });
  });
}

SystemSummary Plant::summary() const {
  const std::size_t others = model_->logics.size() - 1;
  return {.name = others == 0 ? events_.name : fmt::format("{} and {} more", events_.name, others),
          .components = events_.components,
          .monotone_hull = scope_->monotone_hull,
          .failed = scope_->failed,
          .working = scope_->working,
          .not_coherent = std::ranges::any_of(
              headings_, [](const Result& heading) { return heading.system.not_coherent; })};
}

std::vector<std::string> Plant::notes() const {
  std::vector<std::string> notes;
  add_shared_notes(notes_, notes);
  for (const Result& heading : headings_) add_shared_notes(heading.notes, notes);
  if (law_.hours && !hours()) notes.emplace_back(idle_time_note);
  return notes;
}

std::optional<double> Plant::hours() const {
  const auto timed = std::ranges::find_if(
      headings_, [](const Result& heading) { return heading.hours.has_value(); });
  return timed == headings_.end() ? hours_ : timed->hours;
}

void require_frequency_cutoff(const Options& options) {
  if (options.cutoff && *options.cutoff < 0) throw InputError("a cut-off cannot be negative");
}

}  // namespace multicut::analysis
