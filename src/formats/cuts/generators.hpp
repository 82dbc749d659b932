// Reads the generators of a monomial ideal.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "formats/cuts/cut_collector.hpp"
#include "formats/cuts/script.hpp"

namespace multicut::formats {

/// Where the script says what each name stands for: a monomial or a list, if it is of any use.
using Definitions = std::map<std::string_view, Script>;

struct GeneratorStyle {
  /// Whether a * joins any factors.
  bool multiplies = false;
  /// Whether the last generator is followed by a bracket or a quote, or is a name for some.
  bool is_closed = false;
};

/// From after the word "ideal", if there is one, to after the last generator. `has_ring` says that
/// the variables are declared in `cuts`.
GeneratorStyle read_generators(Script& script, const Definitions& definitions, bool has_ring,
                               CutCollector& cuts, Reading& reading);

}  // namespace multicut::formats
