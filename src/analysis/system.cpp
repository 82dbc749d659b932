#include <fmt/core.h>

#include "analysis/model_data.hpp"
#include "analysis/names.hpp"
#include "analysis/system_data.hpp"
#include "model/polarisation.hpp"
#include "text/escape.hpp"

namespace multicut {
namespace {

const model::System& system_with(const analysis::SystemData& data, std::uint32_t component) {
  const model::System& system = data.model->system;
  if (component >= system.components) {
    throw std::out_of_range(
        fmt::format("component number {} is not below {}", component, system.components));
  }
  return system;
}

}  // namespace

SystemSummary analysis::summary_of(const SystemData& system) {
  const model::Model& model = *system.model;
  SystemSummary summary{.name = model.system.name,
                        .components = model.system.components,
                        .monotone_hull = system.monotone_hull,
                        .paths = system.paths};
  if (!model.inventory.top.name.empty()) summary.top = model.inventory.top.name;
  if (!model.inventory.top.label.empty()) summary.top_label = model.inventory.top.label;
  for (const auto& [component, failed] : system.known) {
    (failed ? summary.failed : summary.working).push_back(model::name_of(model.system, component));
  }
  return summary;
}

System System::load(const std::string& source, const ReadOptions& options, const Budget& budget) {
  return load_all({source}, options, budget);
}

System System::load_all(const std::vector<std::string>& sources, const ReadOptions& options,
                        const Budget& budget) {
  return analysis::read_system(sources, options, false, numeric::Context(budget));
}

System System::parse(std::string_view text, const ReadOptions& options, const Budget& budget) {
  const numeric::Context context(budget);
  return analysis::parse_model_data(text, options, context).system(false, context);
}

System System::monotone_hull() const {
  analysis::SystemData hull = *data_;
  hull.monotone_hull = true;
  return analysis::SystemData::wrap(std::move(hull));
}

System System::paths() const {
  analysis::SystemData working_side = *data_;
  working_side.paths = true;
  return analysis::SystemData::wrap(std::move(working_side));
}

System System::given(const std::vector<std::string>& failed,
                     const std::vector<std::string>& working) const {
  analysis::SystemData conditioned = *data_;
  const analysis::NameIndex index(data_->model->system);
  const auto set = [&](const std::string& name, bool state) {
    const auto component = index.find(name);
    if (!component) throw InputError(index.complaint(name));
    if (conditioned.known.try_emplace(*component, state).first->second != state) {
      throw InputError(
          fmt::format("{} is given as both failed and working; choose one", text::cited(name)));
    }
  };
  for (const std::string& name : failed) set(name, true);
  for (const std::string& name : working) set(name, false);
  return analysis::SystemData::wrap(std::move(conditioned));
}

const std::string& System::name() const {
  return data_->model->system.name;
}

std::uint64_t System::components() const {
  return data_->model->system.components;
}

bool System::is_multi_state() const {
  return model::is_multi_state(data_->model->system.structure);
}

std::string System::component_name(std::uint32_t component) const {
  return model::name_of(system_with(*data_, component), component);
}

std::string System::component_label(std::uint32_t component) const {
  const auto& labels = system_with(*data_, component).labels;
  return labels.empty() ? "" : labels[component];
}

const std::vector<std::string>& System::notes() const {
  return data_->model->notes;
}

}  // namespace multicut
