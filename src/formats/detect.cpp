#include "formats/detect.hpp"

#include <fmt/core.h>

#include "formats/recognisers.hpp"
#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

bool has_extension(const InputFormat& format, std::string_view extension) {
  for (std::string_view rest = format.extensions; !rest.empty();) {
    if (take_word(rest) == extension) return true;
  }
  return false;
}

const InputFormat& format_called(const std::string& word) {
  for (const InputFormat& format : input_formats()) {
    if (format.word == lower_case(word)) return format;
  }
  throw InputError(fmt::format("the input format {} is unknown; choose one of {}", cited(word),
                               cited_list(format_names(), input_formats().size())));
}

}  // namespace

const InputFormat& detect_format(const Source& source, std::string_view extension,
                                 const ReadOptions& options, Reading& reading) {
  if (!options.format.empty()) return format_called(options.format);

  const InputFormat* named = nullptr;
  for (const InputFormat& format : input_formats()) {
    if (!has_extension(format, extension)) continue;
    if (named != nullptr && named->recognise(source, options, reading)) break;
    named = &format;
  }
  if (named != nullptr) return *named;

  // The names in a list that we wrote may be any words.
  const std::string_view text = source.text();
  if (!looks_like_xml(text) &&
      (after_leading(text, "# components:") || after_leading(text, "# no cuts"))) {
    return format_called("cuts");
  }
  for (const InputFormat& format : input_formats()) {
    if (format.recognise(source, options, reading)) return format;
  }
  reading.fail(source.name(),
               message("its format is unknown; name one with {}", setting::input_format));
}

}  // namespace multicut::formats
