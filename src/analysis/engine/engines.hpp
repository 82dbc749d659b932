// The engines that the route picks from.
#pragma once

#include "analysis/engine/engine.hpp"

namespace multicut::analysis {

std::unique_ptr<Engine> formula_engine(const Problem& problem, const model::KOutOfN& family);
std::unique_ptr<Engine> formula_engine(const Problem& problem, const model::Consecutive& family);
std::unique_ptr<Engine> formula_engine(const Problem& problem, const model::Circular& family);

/// Null unless the system has so many damage levels that this question is better put to its
/// exponent vectors.
std::unique_ptr<Engine> exponent_engine(const Problem& problem, Question question);

/// The paper's reference method, on the minimal cuts that `source` finds.
std::unique_ptr<Engine> lcm_engine(const Problem& problem, std::unique_ptr<Engine> source);

}  // namespace multicut::analysis
