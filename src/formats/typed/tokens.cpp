#include "formats/typed/tokens.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "formats/text/basics.hpp"

namespace multicut::formats::typed {
namespace {

using enum Symbol;

// A sign comes before any other that it begins with.
constexpr auto signs = std::to_array<std::pair<std::string_view, Symbol>>({
    {"::=", assignment},
    {":=", assignment},
    {"<-", assignment},
    {"=>", stray},
    {"==", stray},
    {"->", stray},
    {"**", stray},
    {"=", assignment},
    {":", assignment},
    {"&&", conjunction},
    {"&", conjunction},
    {"*", conjunction},
    {".", conjunction},
    {"/\\", conjunction},
    {"\u00B7", conjunction},
    {"\u22C5", conjunction},
    {"\u2022", conjunction},
    {"\u2219", conjunction},
    {"\u00D7", conjunction},
    {"\u2227", conjunction},
    {"\u2229", conjunction},
    {"\u2217", conjunction},
    {"||", disjunction},
    {"|", disjunction},
    {"+", disjunction},
    {"\\/", disjunction},
    {"\u2228", disjunction},
    {"\u222A", disjunction},
    {"^", exclusive},
    {"\u2295", exclusive},
    {"~", negation},
    {"!", negation},
    {"/", negation},
    {"-", negation},
    {"\u00AC", negation},
    {"'", prime},
    {"\u2019", prime},
    {"\u2032", prime},
    {"(", open},
    {"[", open},
    {"{", open},
    {")", close},
    {"]", close},
    {"}", close},
    {",", comma},
    {";", semicolon},
    {"@", name},
});

constexpr auto quotes = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"\"", "\""}, {"'", "'"}, {"`", "`"}, {"\u201C", "\u201D"}, {"\u2018", "\u2019"}});

// The length of the letter or digit with which the text begins, or 0.
std::size_t letter_length(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text[0])) return is_word_character(text[0]) || text[0] == '$';
  const auto [c, length] = first_code_point(text);
  // Punctuation, arrows, mathematical operators, and the bars that negate in print.
  const bool is_sign = c < 0xC0 || c == 0xD7 || c == 0x304 || c == 0x305 ||
                       (c >= 0x2000 && c <= 0x206F) || (c >= 0x2190 && c <= 0x22FF);
  return is_sign || space_length(text) > 0 ? 0 : length;
}

Symbol symbol_of_word(std::string_view word) {
  if (word.size() > 3) return name;
  const std::string lower = lower_case(word);
  if (lower == "and") return conjunction;
  if (lower == "or") return disjunction;
  if (lower == "xor") return exclusive;
  return lower == "not" ? negation : name;
}

class Lexer {
 public:
  Lexer(std::string_view text, Dots dots) : rest_(text), dots_(dots) {}

  Token next() {
    const char* const last_end = rest_.data();
    skip_space();
    // A ' that touches a name or a bracket negates it. Any other opens a quotation.
    const bool may_be_prime = after_operand_ && rest_.data() == last_end;
    Token token = take_token(may_be_prime);
    token.begins_line = std::exchange(new_line_, false);
    after_operand_ = token.symbol == name || token.symbol == close || token.symbol == prime;
    return token;
  }

 private:
  void skip_space() {
    for (;;) {
      std::size_t length = space_length(rest_);
      if (rest_.starts_with('#') || rest_.starts_with("//") || rest_.starts_with("-- ") ||
          rest_.starts_with("% ") ||
          (new_line_ && (rest_.starts_with('%') || rest_.starts_with("--")))) {
        length = std::min(rest_.find('\n'), rest_.size());
      } else if (rest_.starts_with("/*")) {
        const std::size_t close_at = rest_.find("*/", 2);
        if (close_at == rest_.npos) return;
        length = close_at + 2;
      }
      if (length == 0) return;
      new_line_ |= take(length).find('\n') != rest_.npos;
    }
  }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  Token take_token(bool may_be_prime) {
    if (rest_.empty()) return {rest_, end};
    if (letter_length(rest_) > 0) return take_word_token();
    if (rest_.starts_with("/*")) return {take(rest_.size()).substr(0, 2), stray};
    for (const auto& [opening, closing] : quotes) {
      if (may_be_prime || !rest_.starts_with(opening)) continue;
      take(opening.size());
      const std::string_view inside = take(rest_.find(closing));
      const bool closed =
          !take(closing.size()).empty() && inside.find_first_of("\n\\") == inside.npos;
      if (closed && !inside.empty()) return {inside, name, true};
      return {{inside.data() - opening.size(), opening.size()}, stray};
    }
    for (const auto& [sign, symbol] : signs) {
      if (rest_.starts_with(sign)) return {take(sign.size()), symbol};
    }
    return {take(first_code_point(rest_).length), stray};
  }

  // HTS-AC, 2/3 and x[1] are each one word.
  Token take_word_token() {
    std::size_t length = 0;
    while (length < rest_.size()) {
      const char c = rest_[length];
      const bool joins = c == '-' || c == '/' || (c == '.' && dots_ == Dots::in_names);
      const std::size_t letter = letter_length(rest_.substr(length + joins));
      if (letter == 0) break;
      length += joins + letter;
    }
    const std::string_view word = rest_.substr(0, length);
    const Symbol symbol = symbol_of_word(word);
    if (symbol == name && !names_probability(word)) length += subscript_length(length);
    return {take(length), symbol};
  }

  [[nodiscard]] std::size_t subscript_length(std::size_t at) const {
    const std::string_view text = rest_.substr(at);
    if (!text.starts_with('(') && !text.starts_with('[')) return 0;
    const std::size_t last = text.find_first_not_of("0123456789", 1);
    return last > 1 && last < text.size() && is_among(text[last], ")]") ? last + 1 : 0;
  }

  std::string_view rest_;
  Dots dots_;
  bool new_line_ = true, after_operand_ = false;
};

}  // namespace

std::vector<Token> tokens_of(std::string_view text, Dots dots, std::size_t most, Reading& reading) {
  std::vector<Token> tokens;
  Lexer lexer(text, dots);
  do {
    reading.pulse();
    tokens.push_back(lexer.next());
    if (tokens.size() > most) tokens.back().symbol = end;
  } while (tokens.back().symbol != end);
  return tokens;
}

bool names_probability(std::string_view word) {
  return is_one_of(word, {"p", "P", "Pr", "pr", "prob", "Prob", "probability", "q", "Q"});
}

}  // namespace multicut::formats::typed
