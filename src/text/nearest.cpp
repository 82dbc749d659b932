// The distance between two words is the least number of bytes to insert, delete, replace or swap
// with a neighbour, whatever their case (the optimal string alignment distance). Only distances up
// to 2 matter, so each edit is tried at the first difference: at most 21 passes over the words.
#include "text/nearest.hpp"

#include <algorithm>

#include "text/escape.hpp"
#include "text/strings.hpp"

namespace multicut::text {
namespace {

// More would be a list to search, not a suggestion.
constexpr std::size_t most_suggestions = 3;

// In a short word, a few edits make any other word.
std::size_t edits_allowed(std::size_t length) {
  if (length < 3) return 0;
  return length < 6 ? 1 : 2;
}

bool within_edits(std::string_view a, std::string_view b, std::size_t edits) {
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  a.remove_prefix(same);
  b.remove_prefix(same);
  if (a.empty() || b.empty()) return a.size() + b.size() <= edits;
  if (edits-- == 0) return false;
  const bool swapped = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
  return within_edits(a.substr(1), b.substr(1), edits) || within_edits(a.substr(1), b, edits) ||
         within_edits(a, b.substr(1), edits) ||
         (swapped && within_edits(a.substr(2), b.substr(2), edits));
}

}  // namespace

Nearest::Nearest(std::string_view typed)
    : typed_(lower_case(typed)), distance_(edits_allowed(typed.size())) {}

void Nearest::consider(std::string_view name) {
  if (name.size() > typed_.size() + distance_ || typed_.size() > name.size() + distance_) return;
  const std::string folded = lower_case(name);
  if (!within_edits(typed_, folded, distance_)) return;
  for (; distance_ > 0 && within_edits(typed_, folded, distance_ - 1); --distance_) names_.clear();
  if (names_.size() < most_suggestions && std::ranges::find(names_, name) == names_.end()) {
    names_.emplace_back(name);
  }
}

std::string Nearest::question() const {
  std::string words;
  for (const std::string& name : names_) {
    if (!words.empty()) words += &name == &names_.back() ? " or " : ", ";
    words += cited(name);
  }
  return words.empty() ? "" : "; did you mean " + words + '?';
}

}  // namespace multicut::text
