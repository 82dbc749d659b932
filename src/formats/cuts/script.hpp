// A cursor over a script for Macaulay2, Singular or CoCoA, which knows the whole numbers that the
// script has named so far.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "formats/text/scanner.hpp"

namespace multicut::formats {

/// A copy keeps the place, and shares the numbers.
class Script : public Scanner {
 public:
  using Numbers = std::map<std::string, std::uint64_t, std::less<>>;

  Script(const Source& source, Numbers& numbers, Reading& reading);

  /// Perhaps empty.
  std::string_view take_identifier();
  [[nodiscard]] std::string_view peek_identifier() const { return Script(*this).take_identifier(); }
  /// =, := or ::=.
  bool accept_assignment();
  /// 7, n or n-1.
  std::optional<std::uint64_t> take_number();
  /// The value of digits, or of a name.
  [[nodiscard]] std::optional<std::uint64_t> number_of(std::string_view word) const;
  /// With its subscripts worked out, and without white space.
  std::string take_variable();

  [[nodiscard]] bool begins_line() const;
  [[nodiscard]] bool ends_statement() const { return at_end() || peek() == ';' || begins_line(); }
  /// Passes over one item of a list, whatever it is.
  void skip_item();
  /// Passes over a character, a word or a string.
  void skip_token();
  /// Stops at a semicolon, or at a new line that nothing before it leads into.
  void skip_statement();

 private:
  Numbers* numbers_;
};

/// The bracket that closes this one, or '\0' if it is none.
char closer_of(char opener);

/// ideal, monomialIdeal or Ideal.
bool is_ideal_word(std::string_view word);

}  // namespace multicut::formats
