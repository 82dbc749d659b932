// Tells which format a file is in.
#pragma once

#include <string_view>

#include "formats/format.hpp"

namespace multicut::formats {

/// The format that the options force; else that of the extension; else that of the content.
/// Refuses a text in no known format, and says what it looks like.
const InputFormat& detect_format(const Source& source, std::string_view extension,
                                 const ReadOptions& options, Reading& reading);

}  // namespace multicut::formats
