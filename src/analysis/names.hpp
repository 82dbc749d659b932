// Components by name, and names for messages.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>

#include "model/system.hpp"

namespace multicut::analysis {

class NameIndex {
 public:
  /// The system must outlive the index.
  explicit NameIndex(const model::System& system);

  [[nodiscard]] std::optional<model::Component> find(std::string_view name) const;
  /// Why find() gave nothing, with the likely remedy.
  [[nodiscard]] std::string complaint(std::string_view name) const;

 private:
  const model::System* system_;
  std::unordered_map<std::string_view, model::Component> by_name_;
};

std::vector<std::string> names_of(const model::System& system,
                                  std::span<const model::Component> components);

}  // namespace multicut::analysis
