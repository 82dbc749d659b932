// Names of components as variables of a computer algebra system.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "numeric/context.hpp"

namespace multicut::text {

enum class AlgebraSystem { macaulay2, singular, cocoa, frobby };

/// Distinct identifiers that mean nothing else to `target`, one for each name. A name that is one
/// already is kept, such as e12 or A. Otherwise:
/// - what an identifier cannot hold becomes an underscore, or a capital for Macaulay2: valveA1;
/// - a number or a plain word gets an x in front, as every version has new built-in words: xPump;
/// - a name that is taken gets v2, v3, ... after it.
std::vector<std::string> variable_names(AlgebraSystem target, std::span<const std::string> names,
                                        const numeric::Context& context = numeric::Context());

}  // namespace multicut::text
