// The marks by which the content of a file shows its format.
#pragma once

#include <optional>
#include <string_view>

#include "formats/read.hpp"
#include "formats/text/reading.hpp"

namespace multicut::formats {

/// What follows `word` on the first line that begins with it.
std::optional<std::string_view> after_leading(std::string_view text, std::string_view word);

bool looks_like_xml(std::string_view text);
bool looks_like_graphml(const Source& source, Reading& reading);
bool looks_like_gml(std::string_view text);
bool looks_like_galileo(std::string_view text);
bool looks_like_ftap(std::string_view text);

}  // namespace multicut::formats
