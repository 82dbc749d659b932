#include "analysis/names.hpp"

#include <fmt/core.h>

#include "text/escape.hpp"
#include "text/nearest.hpp"
#include "text/number.hpp"

namespace multicut::analysis {

NameIndex::NameIndex(const model::System& system) : system_(&system) {
  by_name_.reserve(system.names.size());
  for (model::Component component = 0; component < system.names.size(); ++component) {
    by_name_.emplace(system.names[component], component);
  }
}

std::optional<model::Component> NameIndex::find(std::string_view name) const {
  if (system_->names.empty()) {
    const auto number = text::parse_whole(name);
    if (!number || name.starts_with('0') || *number > system_->components) return {};
    return static_cast<model::Component>(*number - 1);
  }
  const auto found = by_name_.find(name);
  if (found == by_name_.end()) return {};
  return found->second;
}

std::string NameIndex::complaint(std::string_view name) const {
  const std::string cause =
      fmt::format("{} is not a component of {}", text::cited(name), text::printable(system_->name));
  if (system_->components == 0) return cause + ", which has none";
  if (system_->names.empty()) {
    return fmt::format("{}; its components are called 1 to {}", cause, system_->components);
  }
  const std::string nearest = text::did_you_mean(name, system_->names);
  if (!nearest.empty()) return cause + nearest;
  return fmt::format("{}; its components are {}", cause, text::cited_list(system_->names));
}

std::vector<std::string> names_of(const model::System& system,
                                  std::span<const model::Component> components) {
  std::vector<std::string> names;
  names.reserve(components.size());
  for (const model::Component component : components) {
    names.push_back(model::name_of(system, component));
  }
  return names;
}

}  // namespace multicut::analysis
