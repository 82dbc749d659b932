// Describes a model.
#include "analysis/coherence.hpp"
#include "analysis/inquiry.hpp"
#include "diagram/filtration.hpp"

namespace multicut {
namespace analysis {
namespace {

std::vector<std::pair<std::string, std::uint64_t>> sizes_of(const model::Model& model) {
  const model::System& system = model.system;
  if (const auto* tree = std::get_if<model::FaultTree>(&system.structure)) {
    return {{"gates", model.inventory.gates},
            {"modules", diagram::count_modules(*tree, system.components)}};
  }
  if (const auto* network = std::get_if<model::Network>(&system.structure)) {
    return {{"nodes", network->nodes},
            {"links", network->links.size()},
            {"terminals", network->terminals.size()}};
  }
  if (const auto* list = std::get_if<model::CutList>(&system.structure)) {
    return {{"cuts", list->cuts.size()}};
  }
  return {};
}

void check_probabilities(const Problem& problem, const Law& law, Description& description,
                         const Context& context) {
  const LawBinder binder(problem, law, description.notes, context);
  description.hours = binder.hours();
  description.has_probabilities = binder.gives_any();
  if (problem.model().system.names.empty() && !binder.gives_any()) return;
  description.missing_probabilities = names_of(problem.model().system, binder.missing(context));
  if (description.missing_probabilities.empty()) static_cast<void>(binder.bind(context));
}

Description describe(const System& system, const Law& law, const Context& context) {
  const SystemData& data = SystemData::of(system);
  const model::Model& model = *data.model;
  Description description{.system = summary_of(data),
                          .format = model.inventory.format,
                          .sizes = sizes_of(model),
                          .unused_events = model.inventory.unused_events,
                          .notes = model.notes};
  for (const model::TopEvent& top : model.inventory.tops) {
    description.top_events.push_back({top.name, top.label});
  }
  description.stopped = until_stopped([&] {
    const Problem problem(SystemData::wrap(SystemData{.model = data.model, .shelf = data.shelf}),
                          context);
    check_probabilities(problem, law, description, context);
    description.witness = witness_of(problem, context);
    description.coherent = !description.witness;
  });
  return description;
}

}  // namespace
}  // namespace analysis

Description check(const std::vector<std::string>& sources, const ReadOptions& reading,
                  const Law& law, const Budget& budget) {
  const numeric::Context context(budget);
  return analysis::describe(analysis::read_system(sources, reading, true, context), law, context);
}

Description check(const System& system, const Law& law, const Budget& budget) {
  return analysis::describe(system, law, numeric::Context(budget));
}

}  // namespace multicut
