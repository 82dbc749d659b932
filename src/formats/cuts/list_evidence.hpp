// Whether a text that has no other format is a list of cuts. Any text can be split into lines of
// words, so it counts as one only if nothing in its words or its shape says otherwise.
#pragma once

#include <optional>

#include "formats/text/reading.hpp"

namespace multicut::formats {

struct Objection {
  Place place;
  /// What the text looks like, and what to do.
  Message reason;
};

struct ListEvidence {
  std::optional<Objection> objection;
  /// Whether it is a list of cuts in another dress than ours: under a title, with signs between
  /// the names, with success terms, or with spaces in the names.
  bool is_dressed = false;
  /// The separator of cells, if names have spaces; else ' '.
  char separator = ' ';
  /// Whether it would make as good an edge list.
  bool may_be_links = false;
};

enum class Lines { first_few, all };

/// The shape is judged by the first few lines, and the words by as many as are asked for. A dress
/// that shows only after the first few is an objection.
ListEvidence weigh_as_list(const Source& source, Lines lines, Reading& reading);

}  // namespace multicut::formats
