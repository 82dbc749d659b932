#include "formats/cuts/ideal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/cuts/cut_collector.hpp"
#include "formats/cuts/variable_range.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/scanner.hpp"

namespace multicut::formats {
namespace {

constexpr std::size_t most_ranged_variables = 1'000'000;
constexpr std::string_view opening_brackets = "([{";
constexpr std::string_view closing_brackets = ")]}";

bool in_identifier(char c) {
  return is_word_character(c) || c == '\'' || !is_ascii(c);
}

Scanner algebra_scanner(const Source& source, Reading& reading) {
  return {source, {{"--", "\n"}, {"//", "\n"}, {"#", "\n"}, {"-*", "*-"}, {"/*", "*/"}}, reading};
}

bool accept_assignment(Scanner& scanner) {
  return scanner.accept("=") || scanner.accept(":=") || scanner.accept("::=");
}

class IdealReader {
 public:
  IdealReader(const Source& source, Reading& reading)
      : scanner_(algebra_scanner(source, reading)),
        reading_(&reading),
        cuts_("generator", reading) {}

  model::Model read() {
    read_ring();
    read_assignment();
    read_generators();
    scanner_.accept(";");
    if (!scanner_.at_end()) scanner_.fail_expecting("nothing after the one ideal");
    return cuts_.finish();
  }

 private:
  // Passes over one item of a list, whatever it is.
  void skip_item() {
    for (std::size_t depth = 0; !scanner_.at_end(); scanner_.take(1)) {
      const char c = scanner_.peek();
      if (depth == 0 && (c == ',' || c == ';' || closing_brackets.find(c) != closing_brackets.npos))
        return;
      depth += opening_brackets.find(c) != opening_brackets.npos;
      depth -= closing_brackets.find(c) != closing_brackets.npos;
    }
  }

  void read_ring() {
    const Scanner start = scanner_;
    const std::string_view word = scanner_.take_while(in_identifier);
    if (word == "vars") {
      if (scanner_.peek() != ';') read_variables();
      return scanner_.expect(";");
    }
    if (is_one_of(word, {"ring", "use", "Use"})) scanner_.take_while(in_identifier);
    const bool assigns = accept_assignment(scanner_);
    if (assigns && word == "ring") return read_singular_ring();
    const std::string_view field =
        scanner_.take_while([](char c) { return c != '[' && c != ';' && c != ','; });
    if (!assigns || field.find("deal") != field.npos || !scanner_.accept("[")) {
      scanner_ = start;
      return;
    }
    if (scanner_.peek() != ']') read_variables();
    scanner_.expect("]");
    if (scanner_.accept(",")) skip_item();  // CoCoA's term order.
    scanner_.accept(";");
  }

  // characteristic, (variables), order;
  void read_singular_ring() {
    skip_item();
    scanner_.expect(",");
    if (scanner_.accept("(")) {
      read_variables();
      scanner_.expect(")");
    } else {
      read_declared();
    }
    scanner_.expect(",");
    skip_item();
    scanner_.expect(";");
  }

  void read_variables() {
    do {
      read_declared();
    } while (scanner_.accept(","));
  }

  // A variable, a range of them, or an option such as MonomialOrder => Lex.
  void read_declared() {
    const Place place = scanner_.place();
    std::string range = take_variable();
    if (scanner_.accept("=>")) return skip_item();
    if (scanner_.accept("..")) range += ".." + take_variable();
    const std::vector<std::string> names =
        variables_in_range(range, most_ranged_variables - ranged_);
    if (names.empty()) {
      reading_->fail(place, fmt::format("{} is not a range of at most {} variables; write one as "
                                        "x_1..x_9 or x(1..9)",
                                        cited(range), most_ranged_variables));
    }
    if (names[0] != range) ranged_ = std::min(ranged_ + names.size(), most_ranged_variables);
    for (const std::string& name : names) cuts_.declare(name, place);
    has_ring_ = true;
  }

  // With its subscripts, and without white space.
  std::string take_variable() {
    if (is_digit(scanner_.peek()) || !in_identifier(scanner_.peek()))
      scanner_.fail_expecting("a variable");
    std::string name(scanner_.take_while(in_identifier));
    for (std::size_t kind = 0;
         (kind = opening_brackets.find(scanner_.peek())) != opening_brackets.npos;) {
      name += scanner_.take(1);
      if (!is_digit(scanner_.peek())) scanner_.fail_expecting("a whole number as a subscript");
      while (is_digit(scanner_.peek()) || scanner_.peek() == ',' || scanner_.peek() == '.')
        name += scanner_.take(1);
      scanner_.expect(closing_brackets.substr(kind, 1));
      name += closing_brackets[kind];
    }
    return name;
  }

  // Passes over "ideal I =", "I = ideal", "ideal" and the like, and CoCoA's "(R,".
  void read_assignment() {
    for (;;) {
      const Scanner start = scanner_;
      const std::string_view word = scanner_.take_while(in_identifier);
      if (!accept_assignment(scanner_) && word != "ideal" && word != "monomialIdeal") {
        scanner_ = start;
        break;
      }
    }
    const Scanner start = scanner_;
    if (scanner_.accept("(") && !scanner_.take_while(in_identifier).empty() &&
        scanner_.accept(",") && scanner_.peek() == '[') {
      closers_ = ")";
    } else {
      scanner_ = start;
    }
  }

  // Brackets only group the generators.
  void read_generators() {
    do {
      bool opened = false;
      for (std::size_t kind = 0;
           (kind = opening_brackets.find(scanner_.peek())) != opening_brackets.npos;) {
        closers_ += closing_brackets[kind];
        scanner_.take(1);
        opened = true;
      }
      if (!opened || scanner_.peek() != closers_.back()) read_monomial();
      for (; !closers_.empty() && scanner_.peek() == closers_.back(); closers_.pop_back())
        scanner_.take(1);
      if (std::string_view("+-/^*").find(scanner_.peek()) != std::string_view::npos)
        refuse_polynomial();
    } while (scanner_.accept(","));
    if (!closers_.empty())
      scanner_.fail_expecting(fmt::format("'*', ',' or '{}'", closers_.back()));
  }

  [[noreturn]] void refuse_polynomial() const {
    reading_->fail(scanner_.place(),
                   "this is not a monomial; write each generator as a product of "
                   "powers of variables, such as x1*x2^3");
  }

  void read_monomial() {
    const Place place = scanner_.place();
    monomial_.clear();
    bool zero = false;
    do {
      if (const std::optional<bool> one = take_constant()) {
        zero |= !*one;
      } else {
        read_power();
      }
    } while (scanner_.accept("*"));
    if (zero) return;

    std::sort(monomial_.begin(), monomial_.end());
    Cut cut;
    for (const model::Damage& factor : monomial_) {
      if (factor.level == 0) continue;
      if (cut.empty() || cut.back().component != factor.component)
        cut.push_back({factor.component, 0});
      if (factor.level > highest_level - cut.back().level) {
        return reading_->fault(place, "an exponent is above the limit of 2^63; lower it");
      }
      cut.back().level += factor.level;
    }
    cuts_.add(cut);
  }

  // 0, 1, 0_R, 1_R, zero(R) or one(R).
  std::optional<bool> take_constant() {
    if (is_digit(scanner_.peek())) {
      const std::string_view word = scanner_.take_while(in_identifier);
      if (!is_one_of(word.substr(0, word.find('_')), {"0", "1"})) refuse_polynomial();
      return word[0] == '1';
    }
    for (const std::string_view call : {"zero(", "one("}) {
      const std::string_view rest = scanner_.rest();
      if (!rest.starts_with(call) || rest.size() == call.size() || !is_letter(rest[call.size()]))
        continue;
      scanner_.take(call.size());
      scanner_.take_while(in_identifier);
      scanner_.expect(")");
      return call == "one(";
    }
    return {};
  }

  void read_power() {
    const Place place = scanner_.place();
    const std::string name = take_variable();
    std::uint64_t exponent = 1;
    if (scanner_.accept("^") || scanner_.accept("**")) {
      const auto value = parse_whole(scanner_.take_while(is_digit));
      if (!value)
        reading_->fail(place, fmt::format("the exponent of {} must be a whole number up to 2^63",
                                          cited(name)));
      exponent = *value;
    } else if (has_ring_ && !cuts_.is_declared(name) && read_short_form(name, place)) {
      return;
    }
    const auto glued = [](char a, char b) { return is_digit(a) && is_letter(b); };
    if (!has_ring_ && std::adjacent_find(name.begin(), name.end(), glued) != name.end() &&
        !std::exchange(noted_glued_, true)) {
      reading_->note(place, cited(name) + " is read as one variable; write products with *");
    }
    monomial_.push_back({cuts_.component(name, place), exponent});
  }

  // Singular writes x^2*y as x2y when the variables are single letters.
  bool read_short_form(std::string_view word, const Place& place) {
    Cut factors;
    while (!word.empty()) {
      const std::string_view letter = word.substr(0, 1);
      const std::string_view digits(word.begin() + 1,
                                    std::find_if_not(word.begin() + 1, word.end(), is_digit));
      const auto exponent = digits.empty() ? 1 : parse_whole(digits);
      if (!cuts_.is_declared(letter) || !exponent) return false;
      factors.push_back({cuts_.component(letter, place), *exponent});
      word.remove_prefix(1 + digits.size());
    }
    monomial_.insert(monomial_.end(), factors.begin(), factors.end());
    return true;
  }

  Scanner scanner_;
  Reading* reading_;
  CutCollector cuts_;
  bool has_ring_ = false;
  bool noted_glued_ = false;
  std::size_t ranged_ = 0;
  // The brackets that are still to be closed.
  std::string closers_;
  Cut monomial_;
};

}  // namespace

bool looks_like_ideal(const Source& source, Reading& reading) {
  Scanner scanner = algebra_scanner(source, reading);
  const std::string_view word = scanner.take_while(is_word_character);
  if (word == "vars") {
    const std::size_t end = scanner.rest().find(';');
    return end != std::string_view::npos &&
           trim_front(scanner.rest().substr(end + 1)).starts_with('[');
  }
  if (is_one_of(word, {"ideal", "monomialIdeal"}) && scanner.rest().find_first_of("([{") == 0)
    return true;
  if (is_one_of(word, {"ideal", "ring", "use", "Use"})) scanner.take_while(is_word_character);
  return accept_assignment(scanner) && word != "sep" &&
         source.text().find("deal") != std::string_view::npos;
}

model::Model read_ideal(const Source& source, Reading& reading) {
  return IdealReader(source, reading).read();
}

}  // namespace multicut::formats
