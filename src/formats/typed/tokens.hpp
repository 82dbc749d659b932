// Splits Boolean equations into names and operators, whichever of the usual spellings they have.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "formats/text/reading.hpp"

namespace multicut::formats::typed {

enum class Symbol : std::uint8_t {
  name,
  conjunction,
  disjunction,
  exclusive,
  negation,
  /// The ' that negates what stands before it.
  prime,
  open,
  close,
  comma,
  assignment,
  semicolon,
  /// Anything that has no meaning here.
  stray,
  end,
};

struct Token {
  /// A view into the source; a quoted name is without its quotes.
  std::string_view text;
  Symbol symbol;
  bool quoted = false;
  bool begins_line = false;
};

enum class Dots { in_names, multiply };

/// At most `most` tokens, and then an end. Comments are skipped. It finds no faults.
std::vector<Token> tokens_of(std::string_view text, Dots dots, std::size_t most, Reading& reading);

/// p, P, Pr, prob or q, as in p(Pump) = 0.01.
bool names_probability(std::string_view word);

}  // namespace multicut::formats::typed
