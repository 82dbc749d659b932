#include "formats/typed/expression.hpp"

#include <fmt/core.h>

#include "formats/text/basics.hpp"

namespace multicut::formats::typed {
namespace {

// The parser recurses once for each bracket.
constexpr std::size_t deepest_brackets = 500;
// "at least 2 out of 3".
constexpr std::size_t longest_function = 6;

Formula just(Literal input) {
  return {{Connective::same}, {input}};
}

class ExpressionParser {
 public:
  ExpressionParser(TokenCursor& cursor, const Habits& habits, TypedTree& tree, Reading& reading)
      : cursor_(&cursor), habits_(habits), tree_(&tree), reading_(&reading) {}

  Formula sum() {
    const Place place = cursor_->place();
    Formula first = product();
    const Symbol sign = cursor_->peek().symbol;
    if (!adds(sign)) return first;
    Formula whole = {{sign == Symbol::exclusive ? Connective::exclusive : Connective::any},
                     {tree_->nested(std::move(first), place)}};
    while (adds(cursor_->peek().symbol)) {
      check_sign(sign);
      cursor_->take();
      if (sign == Symbol::exclusive && whole.inputs.size() == 2)
        whole.inputs = {tree_->nested(whole, place)};
      whole.inputs.push_back(tree_->nested(product(), place));
    }
    return whole;
  }

 private:
  static bool adds(Symbol symbol) {
    return symbol == Symbol::disjunction || symbol == Symbol::exclusive;
  }

  void check_sign(Symbol first) const {
    if (cursor_->peek().symbol != first)
      reading_->fail(cursor_->place(), "OR and XOR are mixed; put brackets round one of them");
    if (cursor_->peek().text == "^" && !habits_.caret_is_xor)
      reading_->fail(cursor_->place(), "^ may mean AND, XOR or a power; write 'and' or 'xor'");
  }

  Formula product() {
    const Place place = cursor_->place();
    Formula first = factor();
    if (!take_times()) return first;
    Formula whole = {{Connective::all}, {tree_->nested(std::move(first), place)}};
    do {
      whole.inputs.push_back(tree_->nested(factor(), place));
    } while (take_times());
    return whole;
  }

  // Also the unwritten sign in A(B + C), (A + B)C and (A + B)(C + D).
  bool take_times() {
    const Token& next = cursor_->peek();
    if (next.text == "." && !next.quoted) {
      const Token& after = cursor_->peek(1);
      // A full stop.
      if (after.begins_line || after.symbol == Symbol::end) return false;
    }
    if (cursor_->accept(Symbol::conjunction)) return true;
    if (next.begins_line && depth_ == 0) return false;
    const Token& last = cursor_->previous();
    const auto is_letter_name = [](const Token& token) {
      return token.symbol == Symbol::name && is_single_letter(token.text);
    };
    if (last.symbol == Symbol::close || last.symbol == Symbol::prime)
      return next.symbol == Symbol::open || is_letter_name(next);
    return next.text == "(" && is_letter_name(last) && !names_probability(last.text);
  }

  Formula factor() {
    const Place place = cursor_->place();
    bool negated = false;
    while (cursor_->accept(Symbol::negation)) negated = !negated;
    Formula operand = this->operand();
    while (cursor_->accept(Symbol::prime)) negated = !negated;
    return negated ? just(!tree_->nested(std::move(operand), place)) : operand;
  }

  Formula operand() {
    if (const auto [length, type] = function_ahead(*cursor_); length > 0) {
      for (std::size_t j = 0; j < length; ++j) cursor_->take();
      return call(type);
    }
    if (cursor_->peek().symbol == Symbol::open) {
      const char closer = open_bracket();
      Formula inside = sum();
      close_bracket(closer, "an operator");
      return inside;
    }
    if (cursor_->peek().symbol != Symbol::name) cursor_->fail_expecting("a name");
    const Place place = cursor_->place();
    const Token& token = cursor_->take();
    if (token.quoted) return just(tree_->mention(token.text, place));
    if (const std::string word = lower_case(token.text); word == "true" || word == "false")
      return just(tree_->constant(word == "true", place));
    check_name(token.text, place);
    return just(tree_->mention(token.text, place));
  }

  void check_name(std::string_view name, const Place& place) const {
    const Token& next = cursor_->peek();
    if (next.symbol == Symbol::open && !next.begins_line &&
        (!is_single_letter(name) || names_probability(name))) {
      reading_->fail(
          place,
          fmt::format("{} is {}; the gates are and, or, not, xor, nand, nor and "
                      "votes such as atleast(2, A, B, C)",
                      cited(name), is_dynamic_gate(name) ? "a dynamic gate" : "no known gate"));
    }
    const auto whole = is_digit(name[0]) ? parse_whole(name) : std::nullopt;
    if (whole && !habits_.numbered_events) {
      reading_->fault(place, fmt::format("{0} could be a constant or an event; write true or "
                                         "false, or \"{0}\" in quotes",
                                         *whole));
    } else if (!whole && is_digit(name[0]) && parse_number(name)) {
      reading_->fault(place, fmt::format("{} is a number within a formula; give the event a name, "
                                         "and its probability as p(NAME) = 0.01",
                                         cited(name)));
    }
  }

  // (A, B, C), (2, A, B, C) or (2, [A, B, C]).
  Formula call(const GateType& type) {
    const Place place = cursor_->place();
    Formula formula = {type};
    const char closer = open_bracket();
    if (type.connective == Connective::vote && !type.needed) formula.type = take_votes();
    const bool listed = cursor_->peek().symbol == Symbol::open && cursor_->peek().text != "(";
    const char list_closer = listed ? open_bracket() : '\0';
    do {
      formula.inputs.push_back(tree_->nested(sum(), place));
    } while (cursor_->accept(Symbol::comma));
    if (list_closer != '\0') close_bracket(list_closer, "a comma");
    close_bracket(closer, "a comma");
    return formula;
  }

  GateType take_votes() {
    std::optional<GateType> type = parse_votes(cursor_->peek().text);
    if (!type) cursor_->fail_expecting("the number of inputs that must fail");
    cursor_->take();
    if (!cursor_->accept(Symbol::comma) && !cursor_->accept(Symbol::semicolon))
      cursor_->fail_expecting("a comma");
    // As in kofn(2, 3, A, B, C).
    const auto count = parse_whole(cursor_->peek().text);
    if (count && !habits_.numbered_events && cursor_->peek(1).symbol == Symbol::comma) {
      type->inputs = count;
      cursor_->take();
      cursor_->take();
    }
    return *type;
  }

  // Gives the bracket that closes it.
  char open_bracket() {
    if (++depth_ > deepest_brackets) {
      reading_->fail(cursor_->place(),
                     fmt::format("brackets are nested more than {} deep; name some of the parts",
                                 deepest_brackets));
    }
    const char opener = cursor_->take().text[0];
    return opener == '(' ? ')' : opener == '[' ? ']' : '}';
  }

  void close_bracket(char closer, std::string_view alternative) {
    const Token& next = cursor_->peek();
    if (next.symbol != Symbol::close || next.text[0] != closer)
      cursor_->fail_expecting(fmt::format("{} or '{}'", alternative, closer));
    cursor_->take();
    --depth_;
  }

  TokenCursor* cursor_;
  Habits habits_;
  TypedTree* tree_;
  Reading* reading_;
  std::size_t depth_ = 0;
};

}  // namespace

const Token& TokenCursor::take() {
  reading_->pulse();
  const Token& token = peek();
  if (token.symbol != Symbol::end) ++at_;
  return token;
}

bool TokenCursor::accept(Symbol symbol) {
  if (peek().symbol != symbol) return false;
  take();
  return true;
}

void TokenCursor::fail_expecting(std::string_view wanted) const {
  const bool ended = peek().symbol == Symbol::end;
  reading_->fail(
      ended && at_ > 0 ? source_->at(previous().text) : place(),
      fmt::format("expected {}, but {}", wanted,
                  ended ? "the file ends; is it cut off?" : "found " + cited(peek().text)));
}

std::pair<std::size_t, GateType> function_ahead(const TokenCursor& cursor) {
  std::string words;
  for (std::size_t length = 1; length <= longest_function; ++length) {
    const Token& word = cursor.peek(length - 1);
    const bool is_word = word.symbol == Symbol::name ||
                         (length == 1 && !word.text.empty() && is_letter(word.text[0]));
    if (!is_word || word.quoted || (length > 1 && word.begins_line)) break;
    words += word.text;
    if (cursor.peek(length).symbol != Symbol::open) continue;
    if (const auto type = parse_gate_type(words)) return {length, *type};
    break;
  }
  return {};
}

bool is_single_letter(std::string_view name) {
  return !name.empty() && is_letter(name[0]) && std::all_of(name.begin() + 1, name.end(), is_digit);
}

Formula parse_expression(TokenCursor& cursor, const Habits& habits, TypedTree& tree,
                         Reading& reading) {
  return ExpressionParser(cursor, habits, tree, reading).sum();
}

}  // namespace multicut::formats::typed
