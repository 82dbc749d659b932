// Parses one Boolean expression. NOT binds tightest, then AND, then OR or XOR, which may not be
// mixed without brackets. Outside brackets, an expression ends with a line that leaves it complete,
// unless the next begins with AND or OR.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <utility>

#include "formats/typed/tokens.hpp"
#include "formats/typed/typed_tree.hpp"

namespace multicut::formats::typed {

/// What the whole text shows about spellings that have two meanings.
struct Habits {
  /// Events are numbered, so 0 and 1 are events too.
  bool numbered_events = false;
  /// AND is &, so ^ is not AND but XOR.
  bool caret_is_xor = false;
};

class TokenCursor {
 public:
  /// The tokens close with an end.
  TokenCursor(const Source& source, std::span<const Token> tokens, Reading& reading)
      : source_(&source), tokens_(tokens), reading_(&reading) {}

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  [[nodiscard]] const Token& previous() const { return tokens_[at_ - 1]; }
  [[nodiscard]] Place place() const { return source_->at(peek().text); }
  const Token& take();
  bool accept(Symbol symbol);
  /// "expected `wanted`, but found ...".
  [[noreturn]] void fail_expecting(std::string_view wanted) const;

 private:
  const Source* source_;
  std::span<const Token> tokens_;
  Reading* reading_;
  std::size_t at_ = 0;
};

Formula parse_expression(TokenCursor& cursor, const Habits& habits, TypedTree& tree,
                         Reading& reading);

/// The number of tokens in the "and", "2of3" or "at least 2 of" that opens a list of inputs here,
/// with the type that they spell; or 0.
std::pair<std::size_t, GateType> function_ahead(const TokenCursor& cursor);

/// A letter, perhaps with a number: such names are multiplied with a dot, or with no sign.
bool is_single_letter(std::string_view name);

}  // namespace multicut::formats::typed
