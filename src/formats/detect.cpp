#include "formats/detect.hpp"

#include <fmt/core.h>

#include "formats/cuts/list_evidence.hpp"
#include "formats/foreign.hpp"
#include "formats/recognisers.hpp"
#include "formats/text/basics.hpp"
#include "text/nearest.hpp"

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
  refuse("the input format {} is unknown; choose one of {}{}", cited(word),
         cited_list(format_names(), input_formats().size()), did_you_mean(word, format_names()));
}

void note_if_like_links(const Source& source, Reading& reading) {
  if (!weigh_as_list(source, Lines::first_few, reading).may_be_links) return;
  reading.note(
      fmt::format("{}: read as a cut list; for an edge list, give {} or a header "
                  "source,target",
                  source.name(), setting::terminals));
}

// Says what the text looks like. Every text that is no cut list has a reason why not.
[[noreturn]] void refuse_unrecognised(const Source& source, Reading& reading) {
  if (const auto foreign = foreign_format(source.text())) {
    reading.fail(source.name(), fmt::format("this looks like {}, a format that is not read; {}",
                                            foreign->title, foreign->remedy));
  }
  const Objection objection = weigh_as_list(source, Lines::all, reading).objection.value();
  reading.fail(objection.place, objection.reason);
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
    if (!format.recognise(source, options, reading)) continue;
    if (format.word == "cuts") note_if_like_links(source, reading);
    return format;
  }
  refuse_unrecognised(source, reading);
}

}  // namespace multicut::formats
