// GML and DOT write characters beyond ASCII as HTML does.
#pragma once

#include <string>
#include <string_view>

namespace multicut::formats {

/// "M&uuml;nchen" and "K&#246;ln" as they are read aloud. An unknown entity is left as it is.
std::string without_entities(std::string_view text);

}  // namespace multicut::formats
