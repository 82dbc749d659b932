#include "text/signs.hpp"

#include <algorithm>
#include <string>

#include "text/number.hpp"
#include "text/strings.hpp"

namespace multicut::text {
namespace {

constexpr std::size_t longest_telling_word = 12;

bool is_name_character(char c) {
  return is_word_character(c) || !is_ascii(c);
}

// 2of3, 2oo3, 2/3.
bool is_vote(std::string_view word) {
  for (const std::string_view middle : {"of", "oo", "/", "-of-", "-out-of-"}) {
    const std::size_t at = word.find(middle);
    if (at == word.npos) continue;
    const auto needed = parse_whole(word.substr(0, at));
    const auto inputs = parse_whole(word.substr(at + middle.size()));
    if (needed && inputs && *needed > 0 && *needed <= *inputs) return true;
  }
  return false;
}

Sign sign_of_spelling(std::string_view word) {
  if (word.size() > longest_telling_word) return Sign::none;
  const std::string lower = lower_case(word);
  if (is_digit(word[0])) return is_vote(lower) ? Sign::gate_word : Sign::none;
  if (is_one_of(lower, {"and", "or", "not", "xor", "nand", "nor", "atleast", "kofn", "pand"}) ||
      (lower.starts_with("vot") && parse_whole(lower.substr(3)))) {
    return Sign::gate_word;
  }
  return is_one_of(word, {"the", "The", "of", "for", "with"}) ? Sign::prose : Sign::none;
}

bool is_chance(std::string_view word) {
  if (!is_digit(word[0]) && word[0] != '.') return false;
  std::string plain = lower_case(word);
  std::ranges::replace(plain, 'd', 'e');  // Fortran's 1.0D-03.
  const auto number = parse_number(plain);
  return number && (number->failed < 1 || plain.find_first_of("%+-") != plain.npos);
}

bool has_operator(std::string_view word) {
  for (const std::string_view sign : {"*", "=", "&", "|", "->", "\u00B7", "\u00D7", "\u2227",
                                      "\u2228", "\u2229", "\u222A", "\u22C5", "\u2022"}) {
    if (word.find(sign) != word.npos) return true;
  }
  // A + at an end is a polarity, and Pumps:A+B is an event of a common-cause group.
  const std::size_t plus = word.find('+', 1);
  return word == "+" || (plus < word.find_last_not_of('+') && plus < word.find(':'));
}

bool has_loose_brackets(std::string_view word) {
  int depth = 0;
  for (const char c : word) {
    depth += int{c == '(' || c == '['} - int{c == ')' || c == ']'};
    if (depth < 0) return true;
  }
  return depth != 0 || word[0] == '(' || word[0] == '[';
}

}  // namespace

std::size_t negation_length(std::string_view word) {
  constexpr std::string_view not_sign = "\u00AC";
  if (word.empty()) return 0;
  const std::size_t length =
      word.starts_with(not_sign) ? not_sign.size() : is_among(word[0], "/-~!\\");
  if (length == 0 || word.size() == length) return 0;
  const char next = word[length];
  if (!is_name_character(next) && next != '"') return 0;
  if (word[0] == '/' && word.find('/', 1) != word.npos) return 0;
  return word[0] == '-' && is_digit(next) && parse_number(word) ? 0 : length;
}

Sign sign_of(std::string_view word) {
  if (word.empty()) return Sign::none;
  if (std::ranges::all_of(word, is_word_character)) return sign_of_spelling(word);
  if (is_chance(word)) return Sign::chance;
  if (has_operator(word)) return Sign::logic;
  if (has_loose_brackets(word) || std::ranges::none_of(word, is_name_character) ||
      word.find_first_of("<>{}\"") != word.npos ||
      word.find_first_of(",;") < word.find_first_of("([")) {
    return Sign::punctuation;
  }
  // A link is named after its ends, as in Washington--D.C.
  if (word.find("--", 1) < word.size() - 2) return Sign::none;
  if (negation_length(word) > 0) return Sign::success;
  if (word.back() == ':' || word.back() == '.' || is_among(word[0], "%-") ||
      word.starts_with("//")) {
    return Sign::punctuation;
  }
  return sign_of_spelling(word);
}

}  // namespace multicut::text
