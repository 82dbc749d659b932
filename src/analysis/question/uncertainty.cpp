// The spread that uncertain parameters cause: in a system's levels, and in a plant's total.
#include <unordered_map>

#include "analysis/question/by_diagram.hpp"
#include "analysis/question/plant_total.hpp"
#include "analysis/sampled_sum.hpp"

namespace multicut {
namespace analysis {
namespace {

using sampling::Quantity;

void find_uncertainty(Inquiry& inquiry, const Sampling& sampling) {
  const Problem& problem = inquiry.problem();
  const Context& context = inquiry.context();
  const LawBinder binder = inquiry.binder();
  const BoundLaw law = binder.bind(context);
  const model::StatedLaw& stated = *binder.stated().at(0);
  context.admit(static_cast<double>(problem.variables()) * sizeof(std::optional<std::size_t>));
  std::vector<Quantity> quantities;
  std::vector<std::optional<std::size_t>> by_variable(problem.variables());
  for (model::Component component = 0; component < stated.components.size(); ++component) {
    if (!stated.components[component] || problem.data().known.contains(component)) continue;
    by_variable[problem.meanings().first_of(component)] = quantities.size();
    quantities.push_back(
        {*stated.components[component], model::name_of(problem.model().system, component)});
  }
  const sampling::ParameterSampler sampler(stated.expressions, std::move(quantities),
                                           binder.hours().value_or(0), context);

  const auto fill = [&](const Inquiry::Batch& batch) {
    const SampledTerm term{{inquiry.engine().count_diagram(batch.levels.back(), context), context},
                           independent(law, "uncertainty"),
                           by_variable,
                           problem.data().paths};
    const Tails at_means = inquiry.engine().tails(batch.levels, law, context);
    auto spreads =
        sample_sum(sampler, {&term, 1}, batch.levels, sampling, inquiry.result().notes, context);
    for (std::size_t level = 0; level < spreads.size(); ++level) {
      batch.entries[level].at_least = at_means[level].at_least;
      batch.entries[level].uncertainty = std::move(spreads[level]);
    }
  };
  const auto past_last = [&](Level& entry) {
    entry.at_least = 0;
    entry.uncertainty = Uncertainty{.samples = sampling.samples, .seed = sampling.seed};
  };
  inquiry.answer(fill, past_last, context);
}

// The expressions of all a plant's files and of the law's table as one graph, so that what the
// sequences share is drawn once for all of them.
class PlantLaw {
 public:
  PlantLaw(const ModelData& model, const model::System& events, const Law& law,
           const Context& context)
      : converts_(law.convert_units.value_or(!law.hours)) {
    model::Model all{events};
    all.law.components.resize(events.components);
    for (const std::string& name : events.names) numbers_.emplace(name, numbers_.size());
    for (const auto& logic : model.logics) {
      const std::uint32_t offset = model::append_expressions(all.law, logic->law.expressions);
      offsets_[logic.get()] = offset;
      for (std::size_t event = 0; event < logic->law.components.size(); ++event) {
        auto& own = all.law.components[numbers_.at(logic->events[event].name)];
        if (!own) own = moved(logic->law.components[event], offset);
      }
    }
    const Problem problem(SystemData::wrap(std::move(all)), context);
    std::vector<std::string> repeated_notes;
    law_ = *LawBinder(problem, law, repeated_notes, context).stated().at(0);
    law_.components.resize(events.components);
    // One probability for all leaves out the model's expressions, which the initiators still need.
    if (!law.probabilities.all) return;
    const std::uint32_t offset = model::append_expressions(law_, problem.model().law.expressions);
    for (auto& [logic, own] : offsets_) own += offset;
  }

  /// These add a quantity for what the law states, and give its number. An event has only one.
  std::optional<std::size_t> event(const std::string& name) {
    const std::size_t number = numbers_.at(name);
    if (!law_.components[number]) return {};
    const auto [entry, is_new] = events_.try_emplace(number, quantities_.size());
    if (is_new) quantities_.push_back({*law_.components[number], name});
    return entry->second;
  }
  std::optional<std::size_t> frequency(const PlantSequence& of) {
    return amount(moved(of.sequence->frequency, offsets_.at(of.logic)), of.sequence->initiator);
  }
  std::optional<std::size_t> factor(const PlantSequence& of) {
    const auto number =
        amount(moved(of.sequence->factor, offsets_.at(of.logic)), "a branch of " + of.top);
    if (number) factors_.push_back(*number);
    return number;
  }

  sampling::ParameterSampler sampler(double hours, const Context& context) && {
    // A factor is a probability, so its rates follow the law's units.
    law_.components.clear();
    for (const std::size_t number : factors_)
      law_.components.emplace_back(quantities_[number].stated);
    if (converts_ && !factors_.empty()) model::convert_to_hours(law_);
    for (std::size_t j = 0; j < factors_.size(); ++j)
      quantities_[factors_[j]].stated = *law_.components[j];
    return {std::move(law_.expressions), std::move(quantities_), hours, context};
  }

 private:
  using Stated = std::optional<model::StatedChance>;

  static Stated moved(Stated stated, std::uint32_t offset) {
    if (stated) stated->root += offset;
    return stated;
  }
  std::optional<std::size_t> amount(const Stated& stated, std::string name) {
    if (!stated) return {};
    quantities_.push_back({*stated, std::move(name), false});
    return quantities_.size() - 1;
  }

  bool converts_;
  model::StatedLaw law_;
  std::unordered_map<std::string_view, std::size_t> numbers_;
  std::map<const model::Logic*, std::uint32_t> offsets_;
  std::vector<Quantity> quantities_;
  std::map<std::size_t, std::size_t> events_;
  std::vector<std::size_t> factors_;
};

struct SequencePart {
  /// Empty if the sequence never reaches the level.
  std::optional<SampledTerm> term;
  Real at_means;
  /// The name of each variable whose state is not known.
  std::vector<std::optional<std::string>> events;
};

SequencePart part_of_sequence(Inquiry& inquiry, const Integer& level) {
  const Context& context = inquiry.context();
  const model::System& system = inquiry.problem().model().system;
  const BoundLaw law = inquiry.binder().bind(context);
  SequencePart part;
  part.events.resize(system.components);
  for (model::Component component = 0; component < system.components; ++component) {
    if (!inquiry.problem().data().known.contains(component))
      part.events[component] = model::name_of(system, component);
  }
  if (!inquiry.engine().has_level(level, context)) return part;
  part.term = {{inquiry.engine().count_diagram(level, context), context},
               independent(law, "uncertainty")};
  part.at_means = inquiry.engine().tails({&level, 1}, law, context).front().at_least;
  return part;
}

}  // namespace
}  // namespace analysis

Result uncertainty(const System& system, const Law& law, const Sampling& sampling,
                   const Options& options) {
  using namespace analysis;
  require_sampling(sampling, law);
  Result result = inquire(system, Question::uncertainty, law, by_diagram(options, "uncertainty"),
                          [&](Inquiry& inquiry) { find_uncertainty(inquiry, sampling); });
  std::erase(result.notes, means_note);
  return result;
}

Result uncertainty(const Model& model, const Law& law, const Sampling& sampling,
                   const Options& options, const Scope& scope) {
  using namespace analysis;
  require_sampling(sampling, law);
  const Options asked = by_diagram(options, "uncertainty");
  const Context context(options.budget);
  const Law held = rereadable(law, context);
  Plant plant(model, held, scope, context);
  const auto fill = [&](Level& entry, std::vector<std::string>& notes) {
    std::vector<SequencePart> parts(plant.sequences().size());
    inquire_of_sequences(
        plant, Question::uncertainty, entry.i, asked.order,
        [&](std::size_t, const System&) { return Options(asked); },
        [&](std::size_t index, Inquiry& own) { parts[index] = part_of_sequence(own, entry.i); },
        context);
    PlantLaw shared(ModelData::of(model), plant.events(), held, context);
    std::vector<SampledTerm> terms;
    Real at_means;
    for (auto part = parts.begin(); const PlantSequence& sequence : plant.sequences()) {
      context.check(part->events.size());
      auto& [term, probability, events] = *part++;
      // Even a sequence that adds nothing has its quantities drawn, so all levels see one sample.
      std::vector<std::optional<std::size_t>> quantities;
      quantities.reserve(events.size());
      for (const auto& name : events)
        quantities.push_back(name ? shared.event(*name) : std::nullopt);
      std::vector<SampledTerm::Factor> factors{
          {sequence.initiator_frequency, shared.frequency(sequence)},
          {sequence.factor, shared.factor(sequence)}};
      if (!term) continue;
      term->quantities = std::move(quantities);
      term->factors = std::move(factors);
      terms.push_back(std::move(*term));
      at_means += sequence.weight() * probability;
    }
    const auto sampler = std::move(shared).sampler(law.hours.value_or(default_hours), context);
    entry.uncertainty = sample_sum(sampler, terms, {&entry.i, 1}, sampling, notes, context).front();
    entry.frequency = at_means;
  };
  Result result = answer_for_total(plant, Question::uncertainty, asked, scope, fill, context);
  std::erase(result.notes, means_note);
  return result;
}

}  // namespace multicut
