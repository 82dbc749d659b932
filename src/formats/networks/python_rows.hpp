// Edge lists as NetworkX writes them, where a cell may be a Python tuple or dictionary with spaces
// and commas of its own.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/networks/attributes.hpp"
#include "formats/text/rows.hpp"

namespace multicut::formats {

/// What separates the cells, if a line among the first `lines` has such a cell outside quotes.
/// ' ' stands for any run of spaces and tabs.
std::optional<char> separator_of_python_rows(std::string_view text, std::size_t lines);

/// A row is a line, or a tuple such as (0, 1, {'weight': 2}), or a tuple in one long list.
std::vector<Row> python_rows(const Source& source, char separator, Reading& reading);

inline bool is_dictionary(std::string_view cell) {
  return cell.starts_with('{') && cell.ends_with('}');
}

/// Adds the entries of a dictionary, with strings unquoted and None empty.
void add_dictionary(std::string_view cell, Attributes& attributes, const Place& place,
                    Reading& reading);

}  // namespace multicut::formats
