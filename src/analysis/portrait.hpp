// What a report needs of a model besides the public answers: its structure, to draw it, and
// checksums, to identify it. Each function that takes a budget throws Stopped when that is spent.
#pragma once

#include <map>

#include "model/part_names.hpp"
#include "multicut/analysis.hpp"
#include "multicut/model.hpp"

namespace multicut::analysis {

/// As it was read. Both live as long as the system.
const model::Model& model_behind(const System& system);
/// True for a component known to be failed, false for one known to work.
const std::map<model::Component, bool>& known_states(const System& system);

/// The files of a model of fault trees. None for any other.
const model::Logics& logics_behind(const Model& model);

/// Whether a top event was named when the model was read.
bool has_chosen_top(const Model& model);

/// Whether the answer that has these notes takes some uncertain parameter at its mean.
bool rests_on_means(std::span<const std::string> notes);

/// For each multicut, up to `most` of the minimal cuts that it fails together with the known
/// states, in list order. On the working side, the same for paths. It uses no diagram.
std::vector<std::vector<Monomial>> cuts_within(const System& system,
                                               std::span<const Monomial> multicuts,
                                               std::uint32_t most, const Budget& budget);

// These give a SHA-256 in hexadecimal.

/// Of the structure, the components' names and the stated probabilities. The file's name, layout
/// and descriptions do not count.
std::string checksum_of(const System& system, const Budget& budget);
/// The same for all the gates and sequences of a plant.
std::string checksum_of(const Model& plant, const Budget& budget);
/// As sha256sum gives it.
std::string checksum_of_bytes(std::string_view bytes, const Budget& budget);
/// The same for a file. Empty unless the path is a regular file that can be read.
std::string checksum_of_file(const std::string& path, const Budget& budget);

}  // namespace multicut::analysis
