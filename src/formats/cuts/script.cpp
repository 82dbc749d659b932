#include "formats/cuts/script.hpp"

#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

bool in_identifier(char c) {
  return is_word_character(c) || c == '\'' || !is_ascii(c);
}

int depth_change(char c) {
  return int{is_among(c, "([{")} - int{is_among(c, ")]}")};
}

}  // namespace

Script::Script(const Source& source, Numbers& numbers, Reading& reading)
    : Scanner(source, {{"--", "\n"}, {"//", "\n"}, {"#", "\n"}, {"-*", "*-"}, {"/*", "*/"}},
              reading),
      numbers_(&numbers) {}

std::string_view Script::take_identifier() {
  return take_while(in_identifier);
}

bool Script::accept_assignment() {
  if (rest().starts_with("==") || rest().starts_with("=>")) return false;
  return accept("=") || accept(":=") || accept("::=");
}

std::optional<std::uint64_t> Script::number_of(std::string_view word) const {
  const auto named = numbers_->find(word);
  return named == numbers_->end() ? parse_whole(word) : named->second;
}

std::optional<std::uint64_t> Script::take_number() {
  const auto number = number_of(take_identifier());
  if (!number || !is_among(peek(), "+-") || begins_line()) return number;
  const bool adds = take(1) == "+";
  const auto step = number_of(take_identifier());
  if (!step || *step > (adds ? UINT64_MAX - *number : *number)) return {};
  return adds ? *number + *step : *number - *step;
}

std::string Script::take_variable() {
  if (is_digit(peek()) || !in_identifier(peek())) fail_expecting("a variable");
  std::string name(take_identifier());
  if (const std::size_t mark = name.rfind('_'); mark != name.npos) {
    const auto named = numbers_->find(std::string_view(name).substr(mark + 1));
    if (named != numbers_->end()) name.replace(mark + 1, name.npos, std::to_string(named->second));
  }
  while (const char closer = closer_of(peek())) {
    const char opener = take(1)[0];
    const bool is_plain = is_digit(peek());
    std::string subscript;
    for (;;) {
      const Script start = *this;
      const auto number = take_number();
      if (!number) start.fail_expecting("a whole number as a subscript");
      subscript += std::to_string(*number);
      if (accept("..")) {
        subscript += "..";
      } else if (accept(",")) {
        subscript += ',';
      } else {
        break;
      }
    }
    expect({&closer, 1});
    // x_(n-1) is x_4.
    const bool only_groups = !is_plain && name.ends_with('_') && parse_whole(subscript);
    name += only_groups ? subscript : opener + subscript + closer;
  }
  return name;
}

bool Script::begins_line() const {
  const Place here = place();
  const std::string_view before = here.source->text().substr(0, here.offset);
  const std::size_t last = before.find_last_not_of(" \t");
  return last == before.npos || before[last] == '\n';
}

void Script::skip_token() {
  if (peek() == '"') {
    std::size_t close = 1;
    while (close < rest().size() && rest()[close] != '"') close += rest()[close] == '\\' ? 2 : 1;
    take(close + 1);
  } else if (take_identifier().empty()) {
    take(1);
  }
}

void Script::skip_item() {
  for (int depth = 0; !at_end() && (depth > 0 || !is_among(peek(), ",;)]}")); skip_token())
    depth += depth_change(peek());
}

void Script::skip_statement() {
  int depth = 0;
  for (char last = ','; !at_end(); skip_token()) {
    const bool goes_on = is_among(last, ",*+=") || is_among(peek(), ",*+");
    if (depth <= 0 && (peek() == ';' || (begins_line() && !goes_on))) return;
    last = peek();
    depth += depth_change(last);
  }
}

char closer_of(char opener) {
  return opener == '(' ? ')' : opener == '[' ? ']' : opener == '{' ? '}' : '\0';
}

bool is_ideal_word(std::string_view word) {
  return is_one_of(word, {"ideal", "monomialIdeal", "Ideal"});
}

}  // namespace multicut::formats
