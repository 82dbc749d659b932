#include "formats/networks/dot_tokens.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/networks/readers.hpp"
#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

bool is_dot_name_character(char c) {
  return is_word_character(c) || !is_ascii(c);
}

std::string_view dot_word_at(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size() && is_dot_name_character(text[length]) &&
         space_length(text.substr(length)) == 0) {
    ++length;
  }
  return text.substr(0, length);
}

// Graphviz knows no exponent, and would split 1e-3 in two. People write one all the same.
std::size_t dot_numeral_length(std::string_view text) {
  const auto digits_from = [&](std::size_t at) {
    return std::min(text.find_first_not_of("0123456789.", at), text.size());
  };
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  const std::size_t end = digits_from(sign);
  if (end == sign) return 0;
  const std::string exponent = lower_case(text.substr(end, 2));
  const bool goes_on = (exponent == "e-" || exponent == "e+") && digits_from(end + 2) > end + 2;
  return goes_on ? digits_from(end + 2) : end;
}

}  // namespace

DotScanner::DotScanner(const Source& source, Reading& reading)
    : Scanner(source, {{"//", "\n"}, {"/*", "*/"}, {"#", "\n"}}, reading), dot_reading_(&reading) {}

bool DotScanner::at_keyword(std::string_view keyword) const {
  return lower_case(dot_word_at(rest().substr(0, keyword.size() + 4))) == keyword;
}

bool DotScanner::accept_keyword(std::string_view keyword) {
  if (!at_keyword(keyword)) return false;
  take(keyword.size());
  return true;
}

std::string DotScanner::take_id() {
  if (peek() == '"') return take_strings();
  if (peek() == '<') return take_html();
  std::size_t length = dot_numeral_length(rest());
  length += dot_word_at(rest().substr(length)).size();
  if (length == 0) fail_expecting("a name");
  // Graphviz reads 10.0.0.1 and node.1 as several names, which nobody means.
  const std::string_view id = rest().substr(0, length);
  const std::string_view after = rest().substr(length, 2);
  if (after.starts_with('.') || (after.starts_with('-') && after != "--" && after != "->")) {
    dot_reading_->fail(place(), fmt::format("the name that begins with {} holds {}; put it in "
                                            "double quotes",
                                            cited(id), cited(after.substr(0, 1))));
  }
  return std::string(take(length));
}

// Strings may be joined by +.
std::string DotScanner::take_strings() {
  std::string joined;
  do {
    if (peek() != '"') fail_expecting("a quoted string");
    const std::string_view text = rest();
    std::size_t at = 1;
    for (; at < text.size() && text[at] != '"'; ++at) {
      const char next = text[at] == '\\' && at + 1 < text.size() ? text[at + 1] : '\0';
      if (next != '"' && next != '\n') joined += text[at];
      if (next == '"' || next == '\\') joined += next;
      if (next == '"' || next == '\\' || next == '\n') ++at;
    }
    if (at == text.size()) dot_reading_->fail(place(), "this quote is not closed; close it");
    take(at + 1);
  } while (accept("+"));
  return joined;
}

std::string DotScanner::take_html() {
  const std::string_view text = rest();
  std::string shown;
  std::size_t depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '<') {
      ++depth;
    } else if (text[at] != '>') {
      if (depth == 1) shown += text[at];
    } else if (--depth == 0) {
      take(at + 1);
      return shown;
    }
  }
  dot_reading_->fail(place(), "this < is not closed; add >");
}

bool looks_like_dot(std::string_view text) {
  for (text = trim_front(text); text.starts_with('#') || text.starts_with('/');
       text = trim_front(text)) {
    if (!text.starts_with("/*")) {
      take_line(text);
    } else if (const std::size_t end = text.find("*/"); end != text.npos) {
      text.remove_prefix(end + 2);
    } else {
      return false;
    }
  }
  const auto take_name = [&] {
    const std::string_view word = dot_word_at(text);
    text = trim_front(text.substr(word.size()));
    return lower_case(word);
  };
  std::string kind = take_name();
  if (kind == "strict") kind = take_name();
  if (kind != "graph" && kind != "digraph") return false;
  if (!text.starts_with('"')) {
    take_name();
  } else if (const std::size_t end = text.find('"', 1); end != text.npos) {
    text = trim_front(text.substr(end + 1));
  }
  return text.starts_with('{');
}

}  // namespace multicut::formats
