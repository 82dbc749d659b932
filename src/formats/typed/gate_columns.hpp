// What each column of a table of gates holds, from its heading or else from its place.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "formats/text/rows.hpp"
#include "formats/typed/gate_type.hpp"

namespace multicut::formats::typed {

/// Past the end of every row.
constexpr std::size_t absent = SIZE_MAX;

struct GateColumns {
  char separator = ',';
  /// The rows above the first gate, the header included.
  std::size_t above = 0;
  /// Without one, a row is a name, a type, and the inputs or a probability.
  bool has_header = false;

  std::size_t name = 0, type = 1;
  /// "basic" or "intermediate", where another column has the gate's type.
  std::size_t event_type = absent;
  std::size_t needed = absent, count = absent;
  std::size_t parent = absent, probability = absent, label = absent;
  std::vector<std::size_t> inputs;
  /// All the cells from here on are inputs, as a row may be longer than the header.
  std::size_t more_inputs = absent;
  /// Columns that must be empty, as nothing is known of them.
  std::vector<std::size_t> unknown;
};

/// Nothing unless the rows have a column of gate types.
std::optional<GateColumns> gate_columns_of(const std::vector<Row>& sample, char separator);

/// The type that the cells begin with, and how many of them it takes: "2 of 3" may take three.
std::optional<std::pair<GateType, std::size_t>> leading_gate_type(
    std::span<const std::string_view> cells);

/// "basic", "BE", "undeveloped" and the like.
bool is_event_type(std::string_view cell);

}  // namespace multicut::formats::typed
