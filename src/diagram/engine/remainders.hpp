// Once the first sources have their values, what is left of the minimal cuts is a few nodes of
// their ZDD: those that an edge from above reaches. This gives each such remainder a slot, which it
// keeps from one source to the next, so that a set of remainders is a short mask of bits.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "diagram/kernel/records.hpp"

namespace multicut::diagram {

/// The remainders that stand before one source, or after the last.
struct Remainders {
  using Slot = std::uint16_t;
  /// These two slots always hold the family of the empty set, and the empty family.
  static constexpr Slot complete = 0, none = 1;
  /// Of the root, before the first source.
  static constexpr Slot root = 2;

  /// The slots, before the next source, of the sets without this source and of those with it.
  struct Parts {
    Slot without, with;
  };

  /// Masks of the slots whose remainders stay where they are, and of those that split.
  std::vector<Word> staying, splitting;
  /// By slot. One that stays is its own first part, and `none` is its second.
  std::vector<Parts> parts;

  [[nodiscard]] std::size_t words() const { return staying.size(); }
};

/// One entry for each source, and one more. Nothing if some mask would pass `most_words`, or if
/// `cuts` is a leaf.
std::optional<std::vector<Remainders>> remainders_of(const Diagram& cuts, std::size_t sources,
                                                     std::size_t most_words,
                                                     const numeric::Context& context);

}  // namespace multicut::diagram
