// The systems of many tops of one model, whose first levels come from one shared store.
#pragma once

#include <set>

#include "analysis/model_data.hpp"
#include "diagram/shared/forest.hpp"
#include "multicut/plant.hpp"

namespace multicut::analysis {

/// The names of the events of all the model's files, each once, in the order of the files.
model::System all_events(const ModelData& model);

/// Throws InputError if a known state names no event of the model, or is both.
void require_scope(const ModelData& model, const Scope& scope);

/// Adds those of one top's notes that are new, but for any that would mislead about the other tops.
void add_shared_notes(const std::vector<std::string>& own, std::vector<std::string>& shared);

class ManyTops {
 public:
  /// The scope must outlive this.
  ManyTops(std::shared_ptr<const model::Logic> logic, std::vector<model::Top> tops,
           const Scope& scope)
      : logic_(std::move(logic)), tops_(std::move(tops)), scope_(&scope) {}

  /// Builds the shared store, or finds it on the shelf. Without it, each top stands alone.
  void share(const numeric::Shelf& shelf, const numeric::Context& context);

  /// A study of one top, as the scope sees it. Several threads may call this at once.
  /// `whole_inventory` lets a table of probabilities name the file's other events.
  [[nodiscard]] System system(std::size_t index, bool whole_inventory,
                              const numeric::Context& context) const;

 private:
  std::shared_ptr<const model::Logic> logic_;
  std::vector<model::Top> tops_;
  const Scope* scope_;
  std::shared_ptr<const diagram::Forest> forest_;
};

}  // namespace multicut::analysis
