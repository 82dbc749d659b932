#include "formats/cuts/variable_range.hpp"

#include <algorithm>

#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

constexpr std::size_t longest_range = 200;

// Fixed text, and then a subscript that runs from low to high, unless this is the end of the name.
struct NamePart {
  std::string_view text;
  std::optional<std::uint64_t> low, high;
};

std::string_view take_run(std::string_view& text, bool digits) {
  const auto end =
      std::find_if(text.begin(), text.end(), [&](char c) { return is_digit(c) != digits; });
  const std::string_view run(text.begin(), end);
  text.remove_prefix(run.size());
  return run;
}

std::vector<NamePart> parts_of_name(std::string_view name) {
  std::vector<NamePart> parts;
  while (!name.empty()) {
    const std::string_view text = take_run(name, false);
    const auto number = parse_whole(take_run(name, true));
    if (text == ".." && !parts.empty()) {
      parts.back().high = number;
    } else {
      parts.push_back({text, number, number});
    }
  }
  return parts;
}

// Of x_1..x_9, where the dots stand between two whole names.
std::vector<NamePart> parts_between(std::string_view first, std::string_view last) {
  std::vector<NamePart> parts = parts_of_name(first);
  const std::vector<NamePart> ends = parts_of_name(last);
  if (parts.size() != ends.size()) return {};
  for (std::size_t j = 0; j < parts.size(); ++j) {
    if (parts[j].text != ends[j].text) return {};
    parts[j].high = ends[j].high;
  }
  return parts;
}

}  // namespace

std::vector<std::string> variables_in_range(std::string_view range, std::size_t most) {
  const std::size_t dots = range.find("..");
  if (dots == range.npos) return {std::string(range)};
  if (range.size() > longest_range || dots + 2 == range.size()) return {};
  std::vector<std::string> names;
  if (range.size() == 4 && is_letter(range[0]) && is_letter(range[3])) {
    for (char c = range[0]; c <= range[3] && is_letter(c); ++c) names.emplace_back(1, c);
    return names;
  }

  const std::string_view last = range.substr(dots + 2);
  const auto parts =
      is_digit(last[0]) ? parts_of_name(range) : parts_between(range.substr(0, dots), last);
  if (parts.empty()) return {};
  names = {""};
  for (const auto& [text, low, high] : parts) {
    if (low.has_value() != high.has_value() || low > high || text.find('.') != text.npos) return {};
    const std::uint64_t steps = high.value_or(0) - low.value_or(0);
    if (steps >= most / names.size()) return {};
    std::vector<std::string> longer;
    for (const std::string& name : names) {
      for (std::uint64_t step = 0; step <= steps; ++step) {
        longer.push_back(name + std::string(text) + (low ? std::to_string(*low + step) : ""));
      }
    }
    names = std::move(longer);
  }
  return names;
}

}  // namespace multicut::formats
