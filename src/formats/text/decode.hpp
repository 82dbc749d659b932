// The one way from bytes to text: gzip, then the encoding, then line ends.
#pragma once

#include <memory>
#include <string>

#include "formats/text/reading.hpp"

namespace multicut::formats {

/// The code pages of Chinese, Japanese and Korean cannot be told apart for certain, so they are
/// only for a file in which a garbled name is an error, as in a table that must match a model.
enum class CodePages { western, east_asian_too };

/// The encoding is that of the byte-order mark; else UTF-16 or UTF-32 if the zero bytes show it;
/// else the one that an XML declaration names; else UTF-8 if valid; else Windows-1252, with a note.
/// Refuses binary and empty files.
std::unique_ptr<Source> decode(std::string bytes, const std::string& name, Reading& reading,
                               CodePages pages = CodePages::western);

/// Reads and decodes a file; "-" is standard input.
std::unique_ptr<Source> load(const std::string& path, Reading& reading,
                             CodePages pages = CodePages::western);

}  // namespace multicut::formats
