// What a public Model holds.
#pragma once

#include <memory>
#include <optional>

#include "analysis/system_data.hpp"
#include "formats/trees/top_event.hpp"
#include "multicut/model.hpp"

namespace multicut::analysis {

struct ModelData {
  /// Of fault trees and plants. formats::top_choices and sequence_choices name what is in them.
  model::Logics logics;
  /// Of any other source, which has no logics.
  std::optional<System> only_system;
  /// The top that was named when it was read, if any.
  std::string top;
  /// Keeps the stores that the tops of each file share.
  numeric::Shelf shelf;

  [[nodiscard]] numeric::Shelf shelf_for(std::size_t logic) const {
    return shelf.section(std::to_string(logic));
  }

  /// That of `top`. With `any_top`, the first of several is taken where none is named.
  [[nodiscard]] System system(bool any_top, const numeric::Context& context) const;

  static const ModelData& of(const Model& model) { return *model.data_; }
  static Model wrap(ModelData data) {
    return Model(std::make_shared<const ModelData>(std::move(data)));
  }
};

ModelData read_model_data(const std::vector<std::string>& sources, const ReadOptions& options,
                          const numeric::Context& context);
ModelData parse_model_data(std::string_view text, const ReadOptions& options,
                           const numeric::Context& context);

}  // namespace multicut::analysis
