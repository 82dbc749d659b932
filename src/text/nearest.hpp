// Finds what a mistyped word was meant to be.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace multicut::text {

/// Keeps the names nearest to a typed word, among those that are near enough to be a slip.
class Nearest {
 public:
  explicit Nearest(std::string_view typed);

  void consider(std::string_view name);
  /// "; did you mean 'pump_a' or 'pump_b'?", to end a message. Empty if no name is near.
  [[nodiscard]] std::string question() const;

 private:
  std::string typed_;
  /// Of the names kept; before there is one, the largest that counts as a slip.
  std::size_t distance_;
  std::vector<std::string> names_;
};

/// Nearest::question() for a range of names, in time linear in their number.
template <class Names>
std::string did_you_mean(std::string_view typed, const Names& names) {
  Nearest nearest(typed);
  for (const auto& name : names) nearest.consider(name);
  return nearest.question();
}

}  // namespace multicut::text
