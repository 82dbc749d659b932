// The formats of other tools that are known by sight, and not read.
#pragma once

#include <optional>
#include <string_view>

namespace multicut::formats {

struct ForeignFormat {
  /// As in "this looks like ...".
  std::string_view title;
  std::string_view remedy;
};

/// Goes by the first few kilobytes.
std::optional<ForeignFormat> foreign_format(std::string_view text);

}  // namespace multicut::formats
