// The marks by which a text is known to hold an ideal.
#include <algorithm>

#include "formats/cuts/ideal.hpp"
#include "formats/cuts/script.hpp"
#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

// How far from the word "ideal", or from the top of the text, its evidence may be.
constexpr std::size_t nearby_bytes = 400;

// ideal(, ideal"ab", = ideal or ideal I =, outside any comment or quotation.
bool declares_ideal_at(std::string_view text, std::size_t deal) {
  std::size_t start = deal;
  while (start > 0 && deal - start < nearby_bytes && is_word_character(text[start - 1])) --start;
  const std::size_t end = deal + 4;
  if (!is_ideal_word(text.substr(start, end - start))) return false;
  std::string_view before =
      text.substr(start - std::min(start, nearby_bytes), std::min(start, nearby_bytes));
  before = trim(before.substr(before.rfind('\n') + 1));
  if (before.find_first_of("#\"") != before.npos || before.find("--") != before.npos ||
      before.find("//") != before.npos) {
    return false;
  }
  const std::string_view after = text.substr(end, nearby_bytes);
  const std::string_view next = trim_front(after);
  if (next.empty() || is_word_character(after[0])) return false;
  if (after[0] == '"' || closer_of(next[0]) != '\0') return true;
  if (before.ends_with('=')) return next[0] == '"' || is_letter(next[0]);
  const auto name_end = std::ranges::find_if_not(next, is_word_character);
  return name_end != next.begin() && trim_front({name_end, next.end()}).starts_with('=');
}

bool declares_frobby_variables(std::string_view text) {
  if (take_word(text) != "vars") return false;
  const std::size_t end = text.find(';');
  return end != text.npos && trim_front(text.substr(end + 1)).starts_with('[');
}

// x*y, y^2 or (x^2, y^3), where a comma stands between any two monomials.
bool lists_monomials(std::string_view text) {
  const bool bracketed = text.starts_with('(');
  text = text.substr(0, nearby_bytes).substr(closer_of(text[0]) != '\0');
  bool multiplies = false, lists = false, raises = false;
  for (char sign = ',';;) {
    text = trim_front(text);
    const std::string_view word(text.begin(), std::ranges::find_if_not(text, is_word_character));
    text = trim_front(text.substr(word.size()));
    if (text.empty()) break;
    if (word.empty() || is_digit(word[0]) != (sign == '^')) return false;
    sign = text[0];
    text.remove_prefix(1);
    if (is_among(sign, ")]};")) {
      if (!is_one_of(trim(text), {"", ";"})) return false;
      break;
    }
    if (!is_among(sign, "*^,")) return false;
    multiplies |= sign == '*';
    raises |= sign == '^';
    lists |= sign == ',';
  }
  return lists && (multiplies || (raises && bracketed));
}

}  // namespace

bool looks_like_ideal(std::string_view text) {
  for (std::size_t at = text.find("deal"); at != text.npos; at = text.find("deal", at + 1)) {
    if (declares_ideal_at(text, at)) return true;
  }
  text = trim_front(text);
  while (text.starts_with('#') || text.starts_with("--") || text.starts_with("//")) {
    take_line(text);
    text = trim_front(text);
  }
  return !text.empty() && (declares_frobby_variables(text) || lists_monomials(text));
}

}  // namespace multicut::formats
