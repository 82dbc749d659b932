// Names the tops and sequences of some models, and chooses one of them.
//
// A gate or a top is called NAME, or FILE:NAME. A sequence may also be called INITIATOR:NAME and
// FILE:INITIATOR:NAME, or have its event tree in the initiator's place. FILE is a file's name
// without its folder and extension, or its whole path. Where a gate and a sequence answer to one
// name, it is the gate's.
#pragma once

#include <string>
#include <vector>

#include "formats/read.hpp"
#include "model/logic.hpp"

namespace multicut::formats {

struct Choice {
  /// The shortest name that chooses it and nothing else.
  std::string name;
  /// An index into the Logics, and one into the tops or the sequences of that Logic.
  std::size_t logic, index;
};

/// Both are in the order of the files.
std::vector<Choice> top_choices(const model::Logics& logics);
/// Throws InputError if the event trees of a model have faults.
std::vector<Choice> sequence_choices(const model::Logics& logics);

/// Whether there are several tops or sequences, and none of them is clearly the one to take.
bool needs_top(const model::Logics& logics);

/// The system of the gate or sequence that the options name, or else of the one to take.
model::Model chosen_model(const model::Logics& logics, const ReadOptions& options,
                          const numeric::Context& context);

}  // namespace multicut::formats
