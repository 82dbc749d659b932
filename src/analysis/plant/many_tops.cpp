#include "analysis/plant/many_tops.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/bound_law.hpp"
#include "analysis/coherence.hpp"

namespace multicut::analysis {

model::System all_events(const ModelData& model) {
  model::System events{.name = model.logics.front()->name, .structure = model::CutList()};
  std::set<std::string_view> seen;
  for (const auto& logic : model.logics) {
    for (const auto& [name, label] : logic->events) {
      if (!seen.insert(name).second) continue;
      events.names.push_back(name);
      events.labels.push_back(label);
    }
  }
  events.components = events.names.size();
  return events;
}

void require_scope(const ModelData& model, const Scope& scope) {
  if (scope.failed.empty() && scope.working.empty()) return;
  static_cast<void>(
      SystemData::wrap(model::Model{all_events(model)}).given(scope.failed, scope.working));
}

void add_shared_notes(const std::vector<std::string>& own, std::vector<std::string>& shared) {
  for (const std::string& note : own) {
    if (note.starts_with(not_coherent_note) || note == idle_time_note) continue;
    if (std::ranges::find(shared, note) == shared.end()) shared.push_back(note);
  }
}

void ManyTops::share(const numeric::Shelf& shelf, const numeric::Context& context) {
  std::vector<std::uint32_t> roots;
  roots.reserve(tops_.size());
  for (const model::Top& top : tops_) roots.push_back(top.gate);
  context.report("building the diagrams that the tops share");
  try {
    forest_ = shelf.get(fmt::format("forest of {}", fmt::join(roots, " ")), context, [&] {
      return diagram::Forest(
          diagram::plant_gates(logic_->gates, logic_->events.size(), roots, context), context);
    });
  } catch (const Stopped& stop) {
    // The tops may yet fit one at a time.
    if (stop.reason() != StopReason::memory) throw;
  }
}

System ManyTops::system(std::size_t index, bool whole_inventory,
                        const numeric::Context& context) const {
  const auto take = whole_inventory ? model::model_of : model::reached_model;
  SystemData data{
      .model = std::make_shared<const model::Model>(take(logic_, tops_[index], context)),
      .monotone_hull = scope_->monotone_hull,
      .shelf = numeric::Shelf()};
  const std::vector<std::string>& names = data.model->system.names;
  for (const bool failed : {true, false}) {
    for (const std::string& name : failed ? scope_->failed : scope_->working) {
      const auto found = std::ranges::find(names, name);
      if (found != names.end()) data.known[found - names.begin()] = failed;
    }
  }
  if (auto parts = forest_ ? forest_->parts_of(index, data.model->events, context) : std::nullopt) {
    data.shared_parts = std::make_shared<const diagram::Parts>(std::move(*parts));
  }
  return SystemData::wrap(std::move(data));
}

}  // namespace multicut::analysis
