#include <fmt/core.h>

#include "analysis/names.hpp"
#include "analysis/system_data.hpp"
#include "text/escape.hpp"

namespace multicut {
namespace {

formats::ReadOptions reader_options(const ReadOptions& options, bool any_top) {
  return {.top = options.top.value_or(""),
          .terminals = options.terminals,
          .link_probability = options.link_probability.value_or(""),
          .format = options.format.value_or(""),
          .any_top = any_top};
}

const model::System& system_with(const analysis::SystemData& data, std::uint32_t component) {
  const model::System& system = data.model->system;
  if (component >= system.components) {
    throw std::out_of_range(
        fmt::format("component number {} is not below {}", component, system.components));
  }
  return system;
}

}  // namespace

System analysis::read_system(const std::vector<std::string>& sources, const ReadOptions& options,
                             bool any_top, const numeric::Context& context) {
  if (sources.empty()) throw InputError("no system was named; give a model file or a family");
  for (const std::string& source : sources) {
    auto family = formats::parse_family(source);
    if (!family) continue;
    if (sources.size() > 1) {
      throw InputError(fmt::format("{} is a whole system; only Open-PSA files can be combined",
                                   text::cited(source)));
    }
    if (options.top || options.link_probability || options.format || !options.terminals.empty()) {
      throw InputError(fmt::format(
          "{} is a family: it has no top event, terminals, links or format", text::cited(source)));
    }
    return SystemData::wrap(std::move(*family));
  }
  return SystemData::wrap(formats::read_model(sources, reader_options(options, any_top), context));
}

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
  return analysis::SystemData::wrap(formats::read_model_text(
      std::string(text), "text", reader_options(options, false), numeric::Context(budget)));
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
