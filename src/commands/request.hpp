// All that a user asks for in one run, as the library's values.
#pragma once

#include <algorithm>

#include "multicut/output.hpp"
#include "text/settings.hpp"

namespace multicut::commands {

struct Request {
  std::vector<std::string> sources;
  ReadOptions reading;
  Scope scope;
  bool paths = false;

  Law law;
  Options options;
  Selection selection;
  Simulation simulation;
  std::optional<Sweep> sweep;
  bool multigraded = false;
  bool average = false;
  Sampling sampling;

  /// For a comparison: how the new design differs from the old. A system or a law that a caller
  /// holds takes the place of the second source, or of the table.
  std::optional<std::string> new_top, new_table;
  std::optional<System> new_system;
  std::optional<Law> new_law;

  Format format = Format::table;
  std::optional<Target> target;
  std::optional<std::string> output;
  /// The command line or the call as it was typed, which a report records.
  std::string invocation;

  /// The options that were read.
  std::vector<text::Setting> given;

  [[nodiscard]] bool has(const text::Setting& setting) const {
    return std::ranges::find(given, setting) != given.end();
  }
  /// The paths of the tables that are read.
  [[nodiscard]] std::vector<std::string> tables() const {
    std::vector<std::string> found;
    if (law.probabilities.table) found.push_back(*law.probabilities.table);
    for (const Environment& part : law.environments) {
      if (part.probabilities.table) found.push_back(*part.probabilities.table);
    }
    if (new_table) found.push_back(*new_table);
    if (options.types && options.types->table) found.push_back(*options.types->table);
    return found;
  }
};

}  // namespace multicut::commands
