// Writes a drawing of a fault tree or a network in Graphviz's language DOT.
#pragma once

#include <ostream>

#include "model/model.hpp"
#include "numeric/context.hpp"

namespace multicut::formats {

/// The structure must be a FaultTree or a Network. Names appear only in labels, as plain text.
/// Linear time.
void write_dot(std::ostream& out, const model::Model& model, const numeric::Context& context);

}  // namespace multicut::formats
