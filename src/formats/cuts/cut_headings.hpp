// The words with which tools and people head their tables of cuts.
#pragma once

#include <string_view>

namespace multicut::formats {

enum class CutHeading {
  unknown,
  /// No., Rank, #.
  number,
  /// The size of the cut.
  order,
  /// The i of `list`.
  level,
  /// Probability, Frequency, %.
  figure,
  /// Cut set, MCS: either the events or the number.
  cut,
  /// Event, Component 2.
  event,
  /// Events, Members.
  events,
  /// Description.
  text,
};

CutHeading cut_heading(std::string_view heading);

/// Whether the words are those of a title or a header over cuts: "Minimal cut sets", "No. Prob
/// MCS".
bool announces_cuts(std::string_view line);

}  // namespace multicut::formats
