// Small operations on UTF-8 text.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace multicut::text {

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr bool is_ascii(char c) {
  return static_cast<unsigned char>(c) < 0x80;
}
constexpr bool is_blank(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}
constexpr bool is_word_character(char c) {
  return is_letter(c) || is_digit(c) || c == '_';
}

constexpr bool is_among(char c, std::string_view characters) {
  return characters.find(c) != std::string_view::npos;
}

struct CodePoint {
  char32_t value;
  /// In bytes; 0 where the text does not begin with valid UTF-8.
  std::size_t length;
};
CodePoint first_code_point(std::string_view text);
void append_code_point(std::string& text, char32_t value);
/// The code point of an XML character reference or predefined entity: "amp", "#233", "#xE9".
std::optional<char32_t> entity_value(std::string_view name);

/// The length of the white-space character that the text begins with, or 0. No-break spaces,
/// zero-width spaces and stray byte-order marks count.
std::size_t space_length(std::string_view text);
std::string_view trim_front(std::string_view text);
std::string_view trim(std::string_view text);

/// Removes the first line from `text` and returns it without its line end.
std::string_view take_line(std::string_view& text);
/// Removes the first run of characters that are not white space, and returns it.
std::string_view take_word(std::string_view& text);

std::string lower_case(std::string_view text);
/// The letters and digits, in lower case: "Failure_Probability (%)" is "failureprobability".
std::string heading_key(std::string_view text);
bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);

/// A total order in which runs of digits compare as numbers: x2 comes before x10.
bool naturally_before(std::string_view a, std::string_view b);

}  // namespace multicut::text
