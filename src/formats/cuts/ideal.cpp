// A script is read in three parts: what leads up to the ideal, every statement of which must be
// understood; the ideal; and commands, which are not run and must leave that the only ideal.
#include "formats/cuts/ideal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/cuts/generators.hpp"
#include "formats/cuts/ring_reader.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/look_alikes.hpp"

namespace multicut::formats {
namespace {

bool sets_up_session(std::string_view word) {
  return is_one_of(
      word, {"needsPackage", "loadPackage", "installPackage", "load", "needs", "LIB", "restart",
             "clearAll", "option", "setRandomSeed", "print", "println", "PrintLn", "end"});
}

// As in "betti res ideal(x,y)".
bool asks_about_ideal(std::string_view word) {
  return is_one_of(word, {"betti", "res", "resolution", "freeResolution", "minimalBetti", "time",
                          "hilbertSeries", "poincare", "regularity", "print", "trim"});
}

bool keeps_ideal(std::string_view word) {
  return is_ideal_word(word) ||
         is_one_of(word, {"std", "groebner", "slimgb", "minbase", "interred", "trim", "mingens"});
}

bool changes_ideal(std::string_view word) {
  return is_one_of(word, {"radical", "intersect", "intersection", "saturate", "sat", "dual",
                          "polarize", "power", "quotient", "colon", "symbolicPower", "sub",
                          "substitute", "subst", "integralClosure", "truncate", "qring"});
}

class IdealReader {
 public:
  IdealReader(const Source& source, Reading& reading)
      : script_(source, numbers_, reading),
        reading_(&reading),
        rings_(script_, reading),
        cuts_("generator", reading) {}

  model::Model read() {
    while (!script_.at_end() && !ideal_place_) read_statement();
    if (ideal_place_) {
      skip_commands();
    } else if (definitions_.size() == 1) {
      // I = (x*y, z) needs no word "ideal".
      script_ = definitions_.begin()->second;
      definitions_.clear();
      read_the_ideal({});
    } else {
      script_.fail_expecting("an ideal with its generators, as in ideal(x*y, z^2)");
    }
    model::Model model = cuts_.finish();
    if (rings_.ring()) model.ring = rings_.ring()->properties;
    return model;
  }

 private:
  void read_statement() {
    if (script_.accept(";")) return;
    const Script start = script_;
    const std::string_view word = script_.take_identifier();
    if (!word.empty() && script_.accept_assignment()) return read_definition(word);
    const bool is_command = !is_among(script_.peek(), "*,^");
    if (is_command && read_declaration(word)) return;
    script_ = start;
    if (!rings_.read_ring_or_field({}) && !read_if_ideal({})) {
      if (!is_command || !sets_up_session(word)) return read_the_ideal({});
      script_.skip_statement();
    }
  }

  // After a word that may begin one. False if it does not.
  bool read_declaration(std::string_view word) {
    if (word == "vars") {
      rings_.read_frobby();
    } else if (word == "qring") {
      refuse_quotient_ring(script_.place(), *reading_);
    } else if (word == "ring") {
      rings_.read_singular(script_.take_identifier());
    } else if (is_one_of(word, {"use", "Use", "setring"})) {
      read_use();
    } else if (is_one_of(word, {"ideal", "int", "poly", "list"})) {
      const std::string_view name = script_.take_identifier();
      if (name.empty() || !script_.accept_assignment()) return false;
      is_singular_ = true;
      if (word != "ideal") {
        read_definition(name);
      } else if (!read_if_ideal(name)) {
        read_the_ideal(name);
      }
    } else {
      return false;
    }
    return true;
  }

  // use R; use R ::= QQ[x]; or use QQ[x];
  void read_use() {
    const Script start = script_;
    std::string_view name = script_.take_identifier();
    if (rings_.ring() && name == rings_.ring()->name && script_.ends_statement()) return;
    if (!script_.accept_assignment()) {
      script_ = start;
      name = {};
    }
    if (!rings_.read_ring_or_field(name))
      script_.fail_expecting("a ring such as QQ[x,y], or the name of the last one");
  }

  // After "NAME =".
  void read_definition(std::string_view name) {
    if (read_if_ideal(name)) return;
    numbers_.erase(std::string(name));
    Script ahead = script_;
    if (const auto number = ahead.take_number(); number && ahead.ends_statement()) {
      numbers_.emplace(name, *number);
      script_ = std::move(ahead);
    } else if (!rings_.read_ring_or_field(name)) {
      if (!definitions_.emplace(name, script_).second)
        reading_->fail(script_.place(), cited(name) + " is defined twice; write its value out");
      rings_.mark_unknown(name);
      script_.skip_statement();
    }
  }

  bool read_if_ideal(std::string_view name) {
    Script ahead = script_;
    std::size_t brackets = 0;
    while (asks_about_ideal(ahead.peek_identifier())) {
      ahead.take_identifier();
      brackets += ahead.accept("(");
    }
    if (!is_ideal_word(ahead.peek_identifier())) return false;
    while (is_ideal_word(ahead.peek_identifier())) ahead.take_identifier();
    script_ = std::move(ahead);
    read_the_ideal(name, brackets);
    return true;
  }

  void read_the_ideal(std::string_view name, std::size_t open_brackets = 0) {
    ideal_place_ = script_.place();
    if (!name.empty()) ideal_names_.insert(name);
    const std::optional<DeclaredRing>& ring = rings_.ring();
    if (ring) {
      for (const std::string& variable : ring->variables) cuts_.declare(variable, ring->place);
      refuse_redefined_variables();
    }
    const bool has_ring = ring && !ring->variables.empty();
    const GeneratorStyle style = read_generators(script_, definitions_, has_ring, cuts_, *reading_);
    for (; open_brackets > 0; --open_brackets) script_.expect(")");
    if (!script_.at_end() && script_.peek() != ';' && !(style.is_closed && script_.begins_line()))
      script_.fail_expecting("'*', ',' or the end of the one ideal");
    if (!has_ring && !style.multiplies) refuse_short_forms();
  }

  void refuse_redefined_variables() const {
    for (const auto& [name, value] : definitions_) {
      if (cuts_.is_declared(name) && value.place().offset > rings_.ring()->place.offset)
        reading_->fail(value.place(),
                       cited(name) + " is a variable, and is given a value; rename one");
    }
  }

  // Only a ring can say whether xy, or Singular's x2, is a variable or a monomial.
  void refuse_short_forms() const {
    const NameTable& names = cuts_.names();
    std::optional<std::string_view> doubtful = glued_product_among(names);
    for (std::uint32_t index = 1; is_singular_ && !doubtful && index < names.size(); ++index) {
      const std::string_view name = names[index];
      if (name[0] != names[0][0] && parse_whole(name.substr(1)) > 1U) doubtful = name;
    }
    if (!doubtful) return;
    reading_->fail(*ideal_place_,
                   fmt::format("with no ring, {} could be one variable or a product; "
                               "declare the ring, or write * and ^",
                               cited(*doubtful)));
  }

  void skip_commands() {
    while (script_.accept(";")) continue;
    if (script_.at_end()) return;
    const Place first = script_.place();
    if (!is_letter(script_.peek()) && script_.peek() != '<')
      script_.fail_expecting("a command after the one ideal");
    reading_->note(first, "the commands from here on are not run");
    for (char last = ';'; !script_.at_end();) {
      const std::string_view word = script_.peek_identifier();
      // Macaulay2 reads no further.
      if (word == "end" && script_.begins_line()) return;
      if (skip_same_ideal()) continue;
      const Place place = script_.place();
      const bool begins = last == ';' || script_.begins_line();
      const char before = std::exchange(last, script_.peek());
      script_.skip_token();
      if (is_ideal_word(word) || changes_ideal(word) ||
          (ideal_names_.contains(word) && (is_among(before, "*+:") || is_altered())) ||
          (begins && cuts_.names().find(word) && !Script(script_).accept_assignment())) {
        reading_->fail(place, fmt::format("{} may make another ideal here, and only the one ideal "
                                          "on line {} can be read; keep one, with its generators "
                                          "written out",
                                          cited(word), ideal_place_->line()));
      }
    }
  }

  // After the ideal's name: I = ..., I[2] = ..., I^2, I + J.
  [[nodiscard]] bool is_altered() const {
    return is_among(script_.peek(), "^*+:[") || Script(script_).accept_assignment();
  }

  // ideal J = std(I);  I = trim I;  monomialIdeal I
  bool skip_same_ideal() {
    Script ahead = script_;
    if (ahead.peek_identifier() == "ideal") ahead.take_identifier();
    std::string_view name = ahead.take_identifier();
    if (!ahead.accept_assignment()) {
      ahead = script_;
      name = {};
    }
    bool kept = false;
    for (; keeps_ideal(ahead.peek_identifier()); kept = true) {
      ahead.take_identifier();
      ahead.accept("(");
    }
    if ((!kept && name.empty()) || !ideal_names_.contains(ahead.take_identifier())) return false;
    while (ahead.accept(")")) continue;
    if (!ahead.ends_statement() && ahead.peek() != ',') return false;
    if (!name.empty()) ideal_names_.insert(name);
    script_ = std::move(ahead);
    return true;
  }

  Script::Numbers numbers_;
  Script script_;
  Reading* reading_;
  RingReader rings_;
  Definitions definitions_;
  CutCollector cuts_;
  std::optional<Place> ideal_place_;
  std::set<std::string_view> ideal_names_;
  bool is_singular_ = false;
};

}  // namespace

model::Model read_ideal(const Source& source, Reading& reading) {
  return IdealReader(source, reading).read();
}

}  // namespace multicut::formats
