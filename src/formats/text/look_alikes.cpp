#include "formats/text/look_alikes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <set>

#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

std::string folded_name(std::string_view name) {
  constexpr char32_t full_width_offset = 0xFEE0;
  if (name.ends_with('.') || name.ends_with(".0")) name = name.substr(0, name.rfind('.'));
  std::string narrow;
  while (!name.empty()) {
    const auto [c, length] = first_code_point(name);
    append_code_point(narrow, c >= 0xFF01 && c <= 0xFF5E ? c - full_width_offset : c);
    name.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return lower_case(narrow);
}

// "xy" of x2y. Empty unless the letters ascend, or each has a number after it.
std::string factor_letters(std::string_view name) {
  std::string letters;
  bool numbered = true;
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (is_digit(name[at]) && at > 0) continue;
    if (!is_letter(name[at])) return "";
    letters += name[at];
    numbered &= at + 1 < name.size() && is_digit(name[at + 1]);
  }
  const bool ascending = std::ranges::adjacent_find(letters, std::greater_equal()) == letters.end();
  return ascending || numbered ? letters : "";
}

}  // namespace

std::optional<std::string_view> glued_product_among(const NameTable& names) {
  std::optional<std::string_view> glued;
  std::set<char> alphabet;
  for (std::uint32_t index = 0; index < names.size(); ++index) {
    const std::string letters = factor_letters(names[index]);
    if (letters.empty()) return {};
    if (letters.size() > 1 && !glued) glued = names[index];
    alphabet.insert(letters.begin(), letters.end());
  }
  // One letter may be passed over, as people avoid e, i and o.
  const bool neighbours = glued && *alphabet.rbegin() - *alphabet.begin() <= std::ssize(alphabet);
  return neighbours ? glued : std::nullopt;
}

void note_look_alikes(const NameTable& names, Reading& reading) {
  NameTable folded(names.size());
  for (std::uint32_t index = 0; index < names.size(); ++index) {
    reading.pulse();
    const auto [earlier, is_new] = folded.insert(folded_name(names[index]));
    if (is_new) continue;
    return reading.note(fmt::format("{} and {} look alike, but are two names",
                                    cited(names[earlier]), cited(names[index])));
  }
}

}  // namespace multicut::formats
