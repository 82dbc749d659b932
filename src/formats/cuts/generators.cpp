#include "formats/cuts/generators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

// A list may be of named monomials. Each step recurses.
constexpr std::size_t deepest_definition = 8;

class GeneratorReader {
 public:
  GeneratorReader(Script& script, const Definitions& definitions, bool has_ring, CutCollector& cuts,
                  Reading& reading)
      : script_(&script),
        definitions_(&definitions),
        has_ring_(has_ring),
        cuts_(&cuts),
        reading_(&reading) {}

  GeneratorStyle read() && {
    // CoCoA names the ring: ideal(R, [x, y]).
    Script ahead = *script_;
    const bool names_ring = ahead.accept("(") && !ahead.take_identifier().empty() &&
                            ahead.accept(",") && ahead.peek() == '[';
    if (names_ring) *script_ = std::move(ahead);
    read_list(names_ring ? ")" : "", 0);
    return style_;
  }

 private:
  // Brackets only group the generators. `closers` are those that are still to be closed.
  void read_list(std::string closers, std::size_t depth) {
    do {
      bool opened = false;
      for (; closer_of(script_->peek()) != '\0' || take_matrix_word(); opened = true)
        closers += closer_of(script_->take(1)[0]);
      style_.is_closed = false;
      if (!opened || script_->peek() != closers.back()) read_item(depth);
      for (; !closers.empty() && script_->peek() == closers.back(); closers.pop_back()) {
        script_->take(1);
        style_.is_closed = true;
      }
      if (is_among(script_->peek(), "+-/^*")) refuse_polynomial(script_->place());
    } while (script_->accept(","));
    if (!closers.empty()) script_->fail_expecting(fmt::format("'*', ',' or '{}'", closers.back()));
  }

  bool take_matrix_word() {
    if (!script_->rest().starts_with("matrix")) return false;
    Script ahead = *script_;
    if (ahead.take_identifier() != "matrix" || closer_of(ahead.peek()) == '\0') return false;
    *script_ = std::move(ahead);
    return true;
  }

  void read_item(std::size_t depth) {
    if (script_->peek() == '"') return read_string();
    const auto defined = definitions_->empty() ? definitions_->end()
                                               : definitions_->find(script_->peek_identifier());
    if (defined == definitions_->end() || cuts_->is_declared(defined->first))
      return read_monomial();
    if (depth == deepest_definition)
      reading_->fail(script_->place(),
                     "these names are defined by each other; write the generators out");
    script_->take_identifier();
    // A generator that is there twice changes nothing.
    if (!expanded_.contains(defined->first)) {
      const Script resume = std::exchange(*script_, defined->second);
      read_list("", depth + 1);
      if (!script_->ends_statement()) script_->fail_expecting("'*' or ','");
      *script_ = resume;
      expanded_.insert(defined->first);
    }
    style_.is_closed = true;
  }

  [[noreturn]] void refuse_polynomial(const Place& place) const {
    reading_->fail(place,
                   "this is not a monomial; write each generator as a product of "
                   "powers of variables, such as x1*x2^3");
  }

  // Macaulay2's ideal"a2b,bc".
  void read_string() {
    const Place place = script_->place();
    std::string inside(script_->take_quoted());
    std::erase_if(inside, is_blank);
    for (std::string_view rest = inside;;) {
      const std::string_view word = rest.substr(0, rest.find(','));
      monomial_.clear();
      if (word.empty() || !read_short_form(word, place)) refuse_polynomial(place);
      add_monomial(place);
      if (word.size() == rest.size()) break;
      rest.remove_prefix(word.size() + 1);
    }
    style_ = {.multiplies = true, .is_closed = true};
  }

  void read_monomial() {
    const Place place = script_->place();
    monomial_.clear();
    bool zero = false;
    for (;;) {
      if (const std::optional<bool> one = take_constant()) {
        zero |= !*one;
      } else {
        read_power();
      }
      if (!script_->accept("*")) break;
      style_.multiplies = true;
    }
    if (!zero) add_monomial(place);
  }

  void add_monomial(const Place& place) {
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
    cuts_->add(std::move(cut));
  }

  // 0, 1, 0_R, 1_R, zero(R) or one(R).
  std::optional<bool> take_constant() {
    if (is_digit(script_->peek())) {
      const std::string_view word = script_->take_identifier();
      if (!is_one_of(word.substr(0, word.find('_')), {"0", "1"}))
        refuse_polynomial(script_->place());
      return word[0] == '1';
    }
    for (const std::string_view call : {"zero(", "one("}) {
      const std::string_view rest = script_->rest();
      if (!rest.starts_with(call) || rest.size() == call.size() || !is_letter(rest[call.size()]))
        continue;
      script_->take(call.size());
      script_->take_identifier();
      script_->expect(")");
      return call == "one(";
    }
    return {};
  }

  void read_power() {
    const Place place = script_->place();
    const std::string name = script_->take_variable();
    if (!has_ring_ && (definitions_->contains(name) || script_->number_of(name)))
      reading_->fail(
          place, cited(name) + " is not a variable, as it has a value; write the generator out");
    std::uint64_t exponent = 1;
    const bool is_short = has_ring_ && !cuts_->is_declared(name) && read_short_form(name, place);
    if (script_->accept("^") || script_->accept("**")) {
      const auto value = script_->number_of(script_->take_identifier());
      if (!value || is_short) {
        reading_->fail(place, fmt::format("the exponent of {} must be a whole number up to 2^63, "
                                          "after one variable",
                                          cited(name)));
      }
      exponent = *value;
    }
    if (is_short) return;
    const auto glued = [](char a, char b) { return is_digit(a) && is_letter(b); };
    if (!has_ring_ && std::adjacent_find(name.begin(), name.end(), glued) != name.end() &&
        !std::exchange(noted_glued_, true)) {
      reading_->note(place, cited(name) + " is read as one variable; write products with *");
    }
    monomial_.push_back({cuts_->component(name, place), exponent});
  }

  // x2y is x^2*y, where the variables are single letters.
  bool read_short_form(std::string_view word, const Place& place) {
    Cut factors;
    while (!word.empty()) {
      const std::string_view letter = word.substr(0, 1);
      const std::string_view digits(word.begin() + 1,
                                    std::find_if_not(word.begin() + 1, word.end(), is_digit));
      const auto exponent = digits.empty() ? 1 : parse_whole(digits);
      if (!(has_ring_ ? cuts_->is_declared(letter) : is_letter(letter[0])) || !exponent)
        return false;
      factors.push_back({cuts_->component(letter, place), *exponent});
      word.remove_prefix(1 + digits.size());
    }
    monomial_.insert(monomial_.end(), factors.begin(), factors.end());
    return true;
  }

  Script* script_;
  const Definitions* definitions_;
  bool has_ring_;
  CutCollector* cuts_;
  Reading* reading_;
  GeneratorStyle style_;
  std::set<std::string_view> expanded_;
  bool noted_glued_ = false;
  Cut monomial_;
};

}  // namespace

GeneratorStyle read_generators(Script& script, const Definitions& definitions, bool has_ring,
                               CutCollector& cuts, Reading& reading) {
  return GeneratorReader(script, definitions, has_ring, cuts, reading).read();
}

}  // namespace multicut::formats
