// Importance for a plant or an end state. The total frequency is F = sum of f_s P_s over the
// sequences, so an event's F1 and F0 are the same sums with P_s given that it is failed or working.
#include <unordered_map>

#include "analysis/question/importance.hpp"
#include "analysis/question/plant_total.hpp"

namespace multicut {
namespace analysis {
namespace {

// One sequence's part of the sums, for one level.
struct Contribution {
  Real frequency;
  /// For the events that it reads, by ascending number among the plant's.
  std::vector<std::pair<std::uint32_t, Sensitivity>> events;
};

std::vector<Sensitivity> summed(const std::vector<Contribution>& sequences, std::size_t events,
                                const Context& context) {
  std::vector<Sensitivity> sums(events);
  numeric::Pulse pulse(context);
  for (const auto& [frequency, read] : sequences) {
    pulse(static_cast<std::int64_t>(events));
    auto next = read.begin();
    for (std::uint32_t event = 0; event < events; ++event) {
      Sensitivity& sum = sums[event];
      if (next == read.end() || next->first != event) {
        sum.if_failed += frequency;
        sum.if_working += frequency;
        continue;
      }
      const Sensitivity& own = next++->second;
      sum = {std::max(sum.probability, own.probability),
             sum.if_failed + own.if_failed,
             sum.if_working + own.if_working,
             sum.birnbaum + own.birnbaum,
             sum.critical + own.critical,
             sum.while_failed + own.while_failed,
             true};
    }
  }
  return sums;
}

}  // namespace
}  // namespace analysis

Result importance(const Model& model, const Law& law, const Options& options, const Scope& scope) {
  using namespace analysis;
  const Context context(options.budget);
  Plant plant(model, law, scope, context);
  const model::System& events = plant.events();
  std::unordered_map<std::string_view, std::uint32_t> numbers;
  for (const std::string& name : events.names) numbers.emplace(name, numbers.size());

  const auto weigh_level = [&](Level& entry, std::vector<std::string>& /*notes*/) {
    std::vector<Contribution> parts(plant.sequences().size());
    const auto weigh_sequence = [&](std::size_t index, Inquiry& inquiry) {
      const model::System& system = inquiry.problem().model().system;
      const BoundLaw bound = inquiry.binder().bind(context);
      const PlantSequence& sequence = plant.sequences()[index];
      const auto [frequency, found] =
          sensitivities(inquiry, entry.i, independent(bound, "importance"), sequence.weight());
      parts[index].frequency = frequency;
      for (std::uint32_t component = 0; component < found.size(); ++component) {
        if (!found[component].is_ranked) continue;
        parts[index].events.emplace_back(numbers.at(model::name_of(system, component)),
                                         found[component]);
      }
      std::ranges::sort(parts[index].events, {}, [](const auto& read) { return read.first; });
    };
    inquire_of_sequences(
        plant, Question::importance, entry.i, options.order,
        [&](std::size_t, const System&) { return Options(options); }, weigh_sequence, context);
    Real total;
    for (const Contribution& part : parts) total += part.frequency;
    entry.frequency = total;
    entry.importance =
        ranked_measures(events, total, summed(parts, events.components, context), context);
  };
  return answer_for_total(plant, Question::importance, options, scope, weigh_level, context);
}

}  // namespace multicut
