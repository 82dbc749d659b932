#include "formats/text/look_alikes.hpp"

#include <fmt/core.h>

#include <algorithm>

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

}  // namespace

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
