// What the declaration of an ideal's ring says, beyond its variables.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace multicut::model {

struct Ring {
  /// Of the field, if the file names it: 0 or a prime.
  std::optional<std::uint64_t> characteristic;
  /// The degree of each component's variable, at least 1. Empty if every one is 1.
  std::vector<std::uint64_t> weights;
  /// Whether the file declares a grading that weights cannot express, such as one by vectors.
  bool has_other_grading = false;

  bool operator==(const Ring&) const = default;
};

}  // namespace multicut::model
