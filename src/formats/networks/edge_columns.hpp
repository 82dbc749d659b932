// Which column of an edge list is which, and whether a table is an edge list at all.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "formats/text/rows.hpp"

namespace multicut::formats {

constexpr std::size_t no_edge_column = SIZE_MAX;
/// A header is looked for among this many rows; those above it are a title.
constexpr std::size_t rows_with_edge_header = 5;

std::size_t column_headed(const Row& row, std::initializer_list<std::string_view> keys);

/// The columns of a link's ends, if this row has headings such as "source" and "target", and none
/// of the table's rows shows them to be the names of nodes.
std::optional<std::array<std::size_t, 2>> link_end_columns(const Row& row,
                                                           std::span<const Row> table);

/// Throws InputError if the rows are an adjacency matrix, with or without the names of its nodes.
void refuse_matrix(std::span<const Row> table, Reading& reading);

}  // namespace multicut::formats
