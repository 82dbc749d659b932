#include "formats/recognisers.hpp"

#include <algorithm>

#include "formats/text/basics.hpp"
#include "formats/text/scanner.hpp"

namespace multicut::formats {

std::optional<std::string_view> after_leading(std::string_view text, std::string_view word) {
  for (std::size_t at = text.find(word); at != text.npos; at = text.find(word, at + 1)) {
    std::size_t start = at;
    while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t')) --start;
    const std::string_view rest = text.substr(at + word.size());
    if ((start == 0 || text[start - 1] == '\n') && (rest.empty() || !is_word_character(rest[0])))
      return rest;
  }
  return {};
}

bool looks_like_xml(std::string_view text) {
  return trim_front(text).starts_with('<');
}

bool looks_like_graphml(const Source& source, Reading& reading) {
  if (!looks_like_xml(source.text())) return false;
  Scanner scanner(source, {{"<!--", "-->"}, {"<?", "?>"}, {"<!DOCTYPE", ">"}}, reading);
  return scanner.accept("<") &&
         scanner.take_while([](char c) { return c != '>'; }).ends_with("graphml");
}

bool looks_like_galileo(std::string_view text) {
  auto rest = after_leading(text, "toplevel");
  return rest && take_line(*rest).find(';') != std::string_view::npos;
}

bool looks_like_gml(std::string_view text) {
  const auto rest = after_leading(text, "graph");
  return rest && trim_front(*rest).starts_with('[');
}

bool looks_like_ftap(std::string_view text) {
  const std::string_view name = take_word(text);
  const std::string_view type = take_word(text);
  const bool begins_so = name.starts_with("**") || name.starts_with(';') || type == "+" ||
                         type == "*" || parse_whole(type);
  return begins_so &&
         (after_leading(text, "ENDTREE") || after_leading(lower_case(text), "endtree"));
}

}  // namespace multicut::formats
