// Tables of component probabilities, reliabilities or rates, as spreadsheets save them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/text/basics.hpp"
#include "formats/text/reading.hpp"
#include "model/expression.hpp"
#include "numeric/context.hpp"

namespace multicut::formats {

struct ProbabilityRow {
  std::string name;
  std::uint32_t line;
  /// In a multi-state table, the chance of any damage: `working` is that of level 0.
  /// Not used where the table's law has an expression for the row.
  model::Chance chance;
};

struct ProbabilityTable {
  /// The file's name, terminal-safe, for messages.
  std::string source;
  /// Never empty; the names are distinct.
  std::vector<ProbabilityRow> rows;
  /// The damage levels of a multi-state table, ascending from at least 1. Empty for a plain table.
  std::vector<std::uint64_t> levels;
  /// Entry r * levels.size() + j is the probability that row r is at exactly levels[j].
  std::vector<Real> exactly;
  std::vector<std::string> notes;
  /// Its components are the rows. It states those that have a rate or an error factor.
  model::StatedLaw law;
};

/// "-" is standard input. Linear time. Throws InputError with every fault that it finds.
ProbabilityTable read_probability_table(const std::string& path, const numeric::Context& context);

/// The same from the contents of a file.
ProbabilityTable parse_probability_table(std::string bytes, const std::string& name,
                                         const numeric::Context& context);

/// The same from decoded text.
ProbabilityTable read_probability_table(const Source& source, Reading& reading);

}  // namespace multicut::formats
