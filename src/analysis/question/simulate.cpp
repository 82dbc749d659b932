// Estimates of P(Y >= i), which use no engine.
#include "sampling/simulate.hpp"

#include <fmt/core.h>

#include "analysis/coherence.hpp"
#include "analysis/inquiry.hpp"
#include "model/gates_of.hpp"

namespace multicut {
namespace analysis {
namespace {

std::vector<Level> simulated_levels(const Options& options, std::vector<std::string>& notes,
                                    const Context& context) {
  if (options.method != Method::automatic || options.order != 0) {
    text::refuse("a simulation uses no engine; leave out {} and {}", setting::method,
                 setting::order);
  }
  if (!options.levels) return level_range(1, *first_few_levels(notes).last, context);
  require_levels(*options.levels);
  if (!options.levels->last || *options.levels->last > sampling::max_simulated_level) {
    text::refuse("a simulation never counts all the cuts; name the levels, up to {}, as in {} 1..5",
                 sampling::max_simulated_level, setting::levels);
  }
  return level_range(options.levels->first, *options.levels->last, context);
}

sampling::Simulation sample_states(const Problem& problem, const model::Mixture& law,
                                   const sampling::SimulationRequest& request,
                                   const Context& context) {
  if (const auto* network = std::get_if<model::Network>(&problem.structure())) {
    const auto counted =
        problem.needs_dual() ? sampling::LinkSets::connecting : sampling::LinkSets::separating;
    return sampling::simulate(*network, counted, law, request, context);
  }
  model::FaultTree tree = model::gates_of(problem.structure(), context);
  if (problem.needs_dual()) tree = model::dual(std::move(tree));
  return sampling::simulate(tree, problem.variables(), law, request, context);
}

void note_doubtful_levels(const std::vector<Level>& entries, const sampling::Simulation& run,
                          std::vector<std::string>& notes) {
  if (run.samples < sampling::least_telling_samples) {
    notes.push_back(fmt::format(
        "{} samples are too few for the confidence intervals to mean much: they miss more often "
        "than they should; raise {} to {} or more",
        run.samples, setting::samples, sampling::least_telling_samples));
    return;
  }
  std::vector<std::uint64_t> doubtful;
  for (const Level& entry : entries) {
    if (run.levels[entry.i.get_ui() - 1].is_doubtful()) doubtful.push_back(entry.i.get_ui());
  }
  if (doubtful.empty()) return;
  notes.push_back(fmt::format(
      "a few samples decide {}, so the estimate and its confidence interval may be too low; raise "
      "{}",
      doubtful.size() == 1 ? fmt::format("level {}", doubtful.front())
                           : fmt::format("{} of the levels from {} to {}", doubtful.size(),
                                         doubtful.front(), doubtful.back()),
      setting::samples));
}

}  // namespace
}  // namespace analysis

Result simulate(const System& system, const Law& law, const Simulation& simulation,
                const Options& options) {
  Result result = analysis::blank_result(system, Question::simulate);
  const numeric::Context context(options.budget);
  const auto stop = analysis::until_stopped([&] {
    std::vector<Level> entries = analysis::simulated_levels(options, result.notes, context);
    const analysis::Problem problem(system, context);
    const analysis::LawBinder binder(problem, law, result.notes, context);
    result.hours = binder.hours();
    if (binder.is_uncertain()) {
      result.notes.emplace_back(
          "the confidence interval is the error of the simulation alone, and not the uncertainty "
          "of the parameters");
    }
    const analysis::BoundLaw bound = binder.bind(context);
    const sampling::SimulationRequest request{static_cast<std::uint32_t>(entries.back().i.get_ui()),
                                              simulation.samples, simulation.seed,
                                              simulation.confidence, result.system.monotone_hull};
    analysis::note_coherence_briefly(problem, result, context);
    const auto run = analysis::sample_states(problem, analysis::mixture_of(bound, "a simulation"),
                                             request, context);
    if (run.stop) result.stopped = {run.stop->reason(), run.stop->what()};
    if (run.samples == 0) return;
    for (Level& entry : entries) {
      const sampling::Estimate& found = run.levels[entry.i.get_ui() - 1];
      entry.estimate = {found.value,           found.standard_error, found.low, found.high,
                        simulation.confidence, run.samples,          found.hits};
    }
    analysis::note_doubtful_levels(entries, run, result.notes);
    result.levels = std::move(entries);
  });
  if (stop) result.stopped = stop;
  return result;
}

}  // namespace multicut
