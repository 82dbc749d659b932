// What a public System holds.
#pragma once

#include <map>
#include <memory>

#include "diagram/engine/structure.hpp"
#include "formats/read.hpp"
#include "model/model.hpp"
#include "multicut/results.hpp"
#include "multicut/system.hpp"
#include "numeric/shelf.hpp"

namespace multicut::analysis {

struct SystemData {
  std::shared_ptr<const model::Model> model;
  bool monotone_hull = false;
  bool paths = false;
  /// True for a component known to be failed, false for one known to work.
  std::map<model::Component, bool> known;
  /// Of a Study: where questions leave what they build. Without one, each call has its own.
  std::optional<numeric::Shelf> shelf;
  /// Of one of many tops: its BDDs, from the store that they share.
  std::shared_ptr<const diagram::Parts> shared_parts;

  static const SystemData& of(const System& system) { return *system.data_; }
  static System wrap(SystemData data) {
    return System(std::make_shared<const SystemData>(std::move(data)));
  }
  static System wrap(model::Model model) {
    return wrap(SystemData{std::make_shared<const model::Model>(std::move(model))});
  }
};

/// With `any_top`, a model with several top events is read without choosing one.
System read_system(const std::vector<std::string>& sources, const ReadOptions& options,
                   bool any_top, const numeric::Context& context);

SystemSummary summary_of(const SystemData& system);

}  // namespace multicut::analysis
