// The type of each component, from what the user gave.
#pragma once

#include "model/model.hpp"
#include "multicut/analysis.hpp"
#include "numeric/context.hpp"

namespace multicut::analysis {

struct TypedComponents {
  /// In the order in which they were first given. None is empty.
  std::vector<ComponentType> types;
  /// For each component, the index of its type.
  std::vector<std::uint32_t> type_of;
};

/// Throws InputError unless every component is given just one type, and every name is the model's.
TypedComponents assign_types(const model::Model& model, const Types& given,
                             std::vector<std::string>& notes, const numeric::Context& context);

}  // namespace multicut::analysis
