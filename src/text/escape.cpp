#include "text/escape.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "text/signs.hpp"
#include "text/strings.hpp"

namespace multicut::text {
namespace {

bool is_control(char32_t c) {
  return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069) || c == 0xFFFE || c == 0xFFFF;
}

// `special` are the ASCII characters that take a backslash in front.
std::string with_escapes(std::string_view text, std::string_view special) {
  std::string out;
  out.reserve(text.size());
  while (!text.empty()) {
    const auto [c, length] = first_code_point(text);
    const std::string_view bytes = text.substr(0, std::max<std::size_t>(length, 1));
    text.remove_prefix(bytes.size());
    if (!is_control(c)) {
      if (special.find(bytes[0]) != std::string_view::npos) out += '\\';
      out += bytes;
    } else if (c == '\n' || c == '\t' || c == '\r') {
      out += c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\r";
    } else {
      for (const unsigned char byte : bytes) out += fmt::format("\\x{:02x}", byte);
    }
  }
  return out;
}

// Two names that look the same would make a message about their difference a riddle.
std::string with_accents_shown(std::string text) {
  for (std::size_t at = 0; (at = text.find('\xCC', at)) != text.npos;) {
    const char32_t accent = first_code_point(std::string_view(text).substr(at)).value;
    text.replace(at, 2, fmt::format("\\u{:04x}", static_cast<unsigned>(accent)));
  }
  return text;
}

// Also keeps a cut list from looking like any other format.
bool needs_quotes(std::string_view name) {
  if (name.empty() || name.find_first_of("\"'`\\#,;^*={}[]()<") != std::string_view::npos)
    return true;
  if (sign_of(name) != Sign::none || name.find('+') < name.find(':')) return true;
  while (!name.empty()) {
    const auto [c, length] = first_code_point(name);
    if (is_control(c) || space_length(name) > 0 || (c >= 0x2018 && c <= 0x201E)) return true;
    name.remove_prefix(length);
  }
  return false;
}

}  // namespace

std::string printable(std::string_view text) {
  return with_escapes(text, "");
}

std::string cited(std::string_view text) {
  std::size_t shown = 100;
  if (text.size() <= shown) return "'" + with_accents_shown(printable(text)) + "'";
  while (shown > 96 && (text[shown] & 0xC0) == 0x80) --shown;
  return "'" + printable(text.substr(0, shown)) + "...'";
}

std::string cited_list(std::span<const std::string> names, std::size_t shown) {
  std::string list;
  for (std::size_t j = 0; j < names.size() && j < shown; ++j) {
    list += (j > 0 ? ", " : "") + cited(names[j]);
  }
  if (names.size() > shown) list += fmt::format(" and {} more", names.size() - shown);
  return list;
}

std::string cut_list_name(std::string_view name) {
  return needs_quotes(name) ? '"' + with_escapes(name, "\"\\") + '"' : std::string(name);
}

std::string csv_cell(std::string_view text) {
  std::string cell = printable(text);
  if (trim_front(cell).find_first_of("=+-@") == 0) cell.insert(0, 1, '\'');
  if (cell.find_first_of("\",;#") == std::string::npos && trim(cell) == cell) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace multicut::text
