// Makes a name from a user's file safe to write. No function here emits a control character
// (C0, DEL, C1, a line separator or a bidirectional override) or a byte that is not UTF-8.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace multicut::text {

/// For a terminal: such characters and bytes become \n, \t, \r or \xHH.
std::string printable(std::string_view text);

/// For a message: printable, in single quotes, with combining accents as \uHHHH, and cut short if
/// it is very long.
std::string cited(std::string_view text);

/// "'a', 'b' and 3 more", showing at most `shown` names.
std::string cited_list(std::span<const std::string> names, std::size_t shown = 8);

/// For a cut list: the name itself where that reads back, else in double quotes with backslash
/// escapes. Every name reads back exactly.
std::string cut_list_name(std::string_view name);

/// For a CSV cell that holds text: printable, quoted where needed, and with an apostrophe before a
/// leading = + - or @, which a spreadsheet would take for a formula.
std::string csv_cell(std::string_view text);

}  // namespace multicut::text
