// Finds the cuts that are not minimal, where a few components have many damage levels. A trie then
// has a branch for nearly every cut, and a k-d tree does far better.
#pragma once

#include <optional>

#include "formats/cuts/minimal.hpp"

namespace multicut::formats {

/// For each of these distinct cuts, whether another divides it. Nothing if they are of another
/// kind.
std::optional<std::vector<char>> find_steep_multiples(const std::vector<Cut>& cuts,
                                                      const numeric::Context& context);

}  // namespace multicut::formats
