// The words of the DOT language: names, numerals, quoted strings and HTML strings.
#pragma once

#include <string>
#include <string_view>

#include "formats/text/scanner.hpp"

namespace multicut::formats {

class DotScanner : public Scanner {
 public:
  DotScanner(const Source& source, Reading& reading);

  /// Keywords ignore letter case. `keyword` is in small letters.
  [[nodiscard]] bool at_keyword(std::string_view keyword) const;
  bool accept_keyword(std::string_view keyword);
  /// What Graphviz calls an ID, without its quotes. Of an HTML string, the text between the tags.
  std::string take_id();

 private:
  std::string take_strings();
  std::string take_html();

  Reading* dot_reading_;
};

}  // namespace multicut::formats
