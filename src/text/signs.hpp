// The words that show a text to be more than a list of names. The writer of cut lists quotes a name
// that is such a word, and a text that has one unquoted is not guessed to be a cut list.
#pragma once

#include <cstddef>
#include <string_view>

namespace multicut::text {

enum class Sign {
  none,
  /// =, *, &, |, ->, or a + between names.
  logic,
  /// and, or, not, 2of3, ...
  gate_word,
  /// 0.01, 1E-3, 5%.
  chance,
  /// /Valve, ~Valve, ...
  success,
  /// the, of, ...
  prose,
  /// Order:, 1), ----, a bracket that is not closed, ...
  punctuation,
};

/// `word` has no white space.
Sign sign_of(std::string_view word);

/// The length of the /, -, ~, !, \ or not-sign with which a word begins, if that negates the rest;
/// else 0. A path such as /dev/sda and a negative number have none.
std::size_t negation_length(std::string_view word);

}  // namespace multicut::text
