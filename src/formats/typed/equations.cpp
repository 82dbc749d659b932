// A fault tree as statements: GATE = expression, p(EVENT) = number, HOUSE = true, and at most one
// expression with no name, which is the top event.
#include <fmt/core.h>

#include <algorithm>

#include "formats/text/basics.hpp"
#include "formats/text/look_alikes.hpp"
#include "formats/typed/expression.hpp"
#include "formats/typed/readers.hpp"

namespace multicut::formats {
namespace typed {
namespace {

// Enough to see how a text begins.
constexpr std::size_t recognised_tokens = 400;
constexpr std::size_t most_title_lines = 2;

bool is_binary(Symbol symbol) {
  return symbol == Symbol::conjunction || symbol == Symbol::disjunction ||
         symbol == Symbol::exclusive;
}

// NAME =
bool at_definition(const TokenCursor& cursor) {
  return cursor.peek().symbol == Symbol::name && cursor.peek(1).symbol == Symbol::assignment;
}

// p(NAME) =, or any other word in the place of p.
bool at_property(const TokenCursor& cursor) {
  return cursor.peek().symbol == Symbol::name && cursor.peek(1).symbol == Symbol::open &&
         cursor.peek(2).symbol == Symbol::name && cursor.peek(3).symbol == Symbol::close &&
         cursor.peek(4).symbol == Symbol::assignment;
}

// Passes over lines of mere words, if an equation follows them. Gives how many.
std::size_t skip_title_lines(TokenCursor& cursor) {
  TokenCursor ahead = cursor;
  for (std::size_t lines = 1; lines <= most_title_lines; ++lines) {
    do {
      const Symbol symbol = ahead.take().symbol;
      if (symbol != Symbol::name && symbol != Symbol::comma && symbol != Symbol::negation) return 0;
    } while (!ahead.peek().begins_line);
    if (!at_definition(ahead) && !at_property(ahead)) continue;
    cursor = ahead;
    return lines;
  }
  return 0;
}

// Passes over what has the shape of an expression. Gives whether it has an operator.
bool skip_expression(TokenCursor& cursor) {
  bool operates = false, after_operand = false;
  for (int depth = 0;; cursor.take()) {
    const Token& token = cursor.peek();
    if (const std::size_t length = function_ahead(cursor).first; length > 0 && !after_operand) {
      for (std::size_t j = 1; j < length; ++j) cursor.take();
      operates = true;
    } else if (token.symbol == Symbol::open || token.symbol == Symbol::close) {
      if (after_operand && token.symbol == Symbol::open && token.begins_line && depth == 0) break;
      after_operand = token.symbol == Symbol::close;
      depth += after_operand ? -1 : 1;
    } else if (is_binary(token.symbol) && token.text != "^" && after_operand) {
      operates |= token.text != ".";
      after_operand = false;
    } else if (token.symbol == Symbol::name && !after_operand) {
      after_operand = true;
    } else if (token.symbol == Symbol::comma && depth > 0 && operates) {
      after_operand = false;
    } else if (token.symbol != (after_operand ? Symbol::prime : Symbol::negation)) {
      break;
    }
  }
  return operates;
}

bool begins_as_equations(TokenCursor cursor) {
  skip_title_lines(cursor);
  if (at_property(cursor)) return true;
  if (at_definition(cursor)) {
    const Token& name = cursor.take();
    if (cursor.take().text != ":") return lower_case(name.text) != "sep";
    // A colon also follows the number of a cut, and is part of some names.
    const bool spaced = is_blank(cursor.previous().text.data()[1]);
    return spaced && !is_digit(name.text[0]) && skip_expression(cursor);
  }
  if (!skip_expression(cursor)) return false;
  cursor.accept(Symbol::semicolon);
  return cursor.peek().symbol == Symbol::end || at_definition(cursor) || at_property(cursor);
}

class EquationReader {
 public:
  EquationReader(const Source& source, Reading& reading)
      : source_(&source),
        reading_(&reading),
        tokens_(tokens_of(source.text(), Dots::in_names, SIZE_MAX, reading)),
        tree_(reading) {}

  model::Logic read() && {
    settle_products();
    find_habits();
    TokenCursor cursor(*source_, tokens_, *reading_);
    const Place start = cursor.place();
    if (const std::size_t lines = skip_title_lines(cursor))
      reading_->note(start, fmt::format("skipped {} above the equations", counted(lines, "line")));
    while (cursor.peek().symbol != Symbol::end) {
      read_statement(cursor);
      const bool closed = cursor.accept(Symbol::semicolon) || cursor.accept(Symbol::comma) ||
                          cursor.accept(Symbol::conjunction);  // Only a full stop is left over.
      if (!closed && !cursor.peek().begins_line && cursor.peek().symbol != Symbol::end) {
        cursor.fail_expecting(cursor.peek().symbol == Symbol::name
                                  ? "an operator (a name with spaces needs quotes)"
                                  : "an operator");
      }
    }
    return std::move(tree_).finish(*source_);
  }

 private:
  // Where + is the only operator, a product may be written A.B or AB, which could also be names.
  void settle_products() {
    bool has_dot = false;
    NameTable defined, used;
    for (std::size_t j = 0; j + 1 < tokens_.size(); ++j) {
      const Token& token = tokens_[j];
      if (is_binary(token.symbol) && token.text != "+" && token.text != ".") return;
      if (token.symbol != Symbol::name) continue;
      const Symbol next = tokens_[j + 1].symbol;
      const bool quoted_or_defined =
          token.quoted || next == Symbol::assignment ||
          (next == Symbol::close && tokens_[j + 2].symbol == Symbol::assignment);
      if (next == Symbol::open && parse_gate_type(token.text)) return;
      if (quoted_or_defined) defined.insert(token.text);
      if (!is_digit(token.text[0])) used.insert(token.text);
    }
    NameTable events;
    for (std::uint32_t index = 0; index < used.size(); ++index) {
      const std::string_view name = used[index];
      if (defined.find(name)) continue;
      events.insert(name);
      if (name.find('.') == name.npos) continue;
      if (!is_dotted_product(name, defined)) refuse_as_product(name);
      has_dot = true;
    }
    if (has_dot) {
      tokens_ = tokens_of(source_->text(), Dots::multiply, SIZE_MAX, *reading_);
    } else if (const auto glued = glued_product_among(events)) {
      refuse_as_product(*glued);
    }
  }

  static bool is_dotted_product(std::string_view name, const NameTable& defined) {
    while (!name.empty()) {
      const std::string_view part = name.substr(0, name.find('.'));
      if (!is_single_letter(part) && !defined.find(part)) return false;
      name.remove_prefix(std::min(part.size() + 1, name.size()));
    }
    return true;
  }

  [[noreturn]] void refuse_as_product(std::string_view name) const {
    reading_->fail(source_->at(std::ranges::find(tokens_, name, &Token::text)->text),
                   fmt::format("{} could be one name or a product; write * between the factors, "
                               "or put the name in quotes",
                               cited(name)));
  }

  void find_habits() {
    for (std::size_t j = 1; j + 1 < tokens_.size(); ++j) {
      const Token& token = tokens_[j];
      habits_.caret_is_xor |= token.symbol == Symbol::conjunction && token.text[0] == '&';
      const auto operates = [](const Token& sign) {
        return is_binary(sign.symbol) && sign.text != "." && sign.text != "^";
      };
      // The +02 of an exponent is no event.
      if (token.symbol == Symbol::name && !token.text.starts_with('0') &&
          (operates(tokens_[j - 1]) || operates(tokens_[j + 1]))) {
        habits_.numbered_events |= parse_whole(token.text) > 1U;
      }
    }
  }

  void read_statement(TokenCursor& cursor) {
    const Place place = cursor.place();
    if (at_property(cursor)) return read_property(cursor);
    if (!at_definition(cursor)) return read_top(cursor);
    const std::string_view name = cursor.take().text;
    cursor.take();
    const std::string_view value = value_ahead(cursor);
    const auto whole = parse_whole(value);
    if (whole && *whole <= 1 && habits_.numbered_events) {
      reading_->fail(place, fmt::format("{1} could be an event or a probability; write \"{1}\" in "
                                        "quotes, or p({0}) = {1}",
                                        printable(name), *whole));
    }
    if (whole <= 1U && parse_local_number(value)) return read_probability(name, cursor, place);
    if (is_one_of(lower_case(value), {"true", "false"})) return read_state(name, cursor, place);
    tree_.define_gate(name, parse_expression(cursor, habits_, tree_, *reading_), place);
  }

  void read_top(TokenCursor& cursor) {
    const Place place = cursor.place();
    if (std::exchange(has_top_, true)) {
      reading_->fail(place,
                     "this is a second expression with no name; write NAME = before it, or "
                     "join it to the first with an operator");
    }
    const bool taken = std::ranges::find(tokens_, "TOP", &Token::text) != tokens_.end();
    Formula formula = parse_expression(cursor, habits_, tree_, *reading_);
    tree_.define_gate(taken ? "(expression)" : "TOP", std::move(formula), place);
  }

  void read_property(TokenCursor& cursor) {
    const Place place = cursor.place();
    const std::string_view property = cursor.peek().text, name = cursor.peek(2).text;
    while (cursor.take().symbol != Symbol::assignment) continue;
    if (names_probability(property)) return read_probability(name, cursor, place);
    if (property == "s") return read_state(name, cursor, place);
    reading_->fail(place, message("{} is not understood; write a probability of failure as p({}) = "
                                  "0.01, and give rates in a table with {}",
                                  cited(property), printable(name), setting::probabilities));
  }

  // The text from here to the end of the statement, for what the tokens would split: 1.0E+00, 0,5.
  [[nodiscard]] std::string_view value_ahead(const TokenCursor& cursor) const {
    if (cursor.peek().quoted) return {};
    const std::string_view rest = source_->text().substr(cursor.place().offset);
    std::size_t length = 0;
    for (; length < rest.size() && !is_among(rest[length], "\n;#/"); ++length) {
      if (rest[length] == ',' && (length + 1 == rest.size() || !is_digit(rest[length + 1]))) break;
    }
    const bool divides = rest.substr(length).starts_with('/') && length + 1 < rest.size() &&
                         !is_among(rest[length + 1], "/*");
    return trim(rest.substr(0, length + divides));
  }

  std::string_view take_value(TokenCursor& cursor) const {
    const std::string_view value = value_ahead(cursor);
    const std::size_t end = cursor.place().offset + value.size();
    while (cursor.peek().symbol != Symbol::end && cursor.place().offset < end) cursor.take();
    return value;
  }

  void read_probability(std::string_view name, TokenCursor& cursor, const Place& place) {
    const std::string_view value = take_value(cursor);
    const auto chance = parse_local_number(value);
    if (!chance || !is_probability(*chance))
      reading_->fail(place, fmt::format("for {}, {}", cited(name), why_no_probability(value)));
    tree_.define_event(name, chance, place);
  }

  void read_state(std::string_view name, TokenCursor& cursor, const Place& place) {
    const std::string value = lower_case(value_ahead(cursor));
    if (value != "true" && value != "false") cursor.fail_expecting("true or false");
    take_value(cursor);
    tree_.define_constant(name, value == "true", place);
  }

  const Source* source_;
  Reading* reading_;
  std::vector<Token> tokens_;
  TypedTree tree_;
  Habits habits_;
  bool has_top_ = false;
};

}  // namespace
}  // namespace typed

bool looks_like_equations(const Source& source, Reading& reading) {
  const auto tokens =
      typed::tokens_of(source.text(), typed::Dots::in_names, typed::recognised_tokens, reading);
  return typed::begins_as_equations({source, tokens, reading});
}

model::Logic read_equations(const Source& source, Reading& reading) {
  return typed::EquationReader(source, reading).read();
}

}  // namespace multicut::formats
