#include "formats/cuts/ring_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/cuts/variable_range.hpp"
#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

constexpr std::size_t most_ranged_variables = 1'000'000;
constexpr std::size_t longest_field = 100;
// With exponents up to 2^63 a degree is a big number anyway; this keeps a slip from passing.
constexpr std::uint64_t heaviest_weight = UINT32_MAX;

// The text before the variables of a ring, or to the end of the statement, without white space.
std::string take_coefficient_text(Script& script) {
  std::string text;
  for (int depth = 0; !script.at_end() && text.size() < longest_field;) {
    const char c = script.peek();
    if (depth == 0 && (is_among(c, "[;,") || (!text.empty() && script.begins_line()))) break;
    depth += int{c == '('} - int{c == ')'};
    text += script.take(1);
  }
  return text;
}

std::string_view without_parentheses(std::string_view text) {
  while (text.size() > 2 && text[0] == '(' && text.back() == ')')
    text = text.substr(1, text.size() - 2);
  return text;
}

// Macaulay2's vars(0..3) is a..d. Past z it gives what is no range.
std::string letters_numbered(std::string_view call) {
  const std::string_view inside = without_parentheses(call.substr(call.find('(')));
  const std::size_t dots = inside.find("..");
  if (dots == inside.npos) return std::string(call);
  const auto first = parse_whole(inside.substr(0, dots)),
             last = parse_whole(inside.substr(dots + 2));
  if (!first || !last || std::max(*first, *last) > 'z' - 'a') return fmt::format("{}..", call);
  return fmt::format("{}..{}", static_cast<char>('a' + *first), static_cast<char>('a' + *last));
}

}  // namespace

void refuse_quotient_ring(const Place& place, Reading& reading) {
  reading.fail(place,
               "this is a quotient ring, over which an ideal has other Betti numbers; only "
               "polynomial rings are supported");
}

// Trial division is enough: a larger characteristic is refused where it is used.
std::uint64_t RingReader::characteristic_of(std::uint64_t order, bool may_be_power) const {
  constexpr std::uint64_t largest_factor = 1 << 16;
  std::uint64_t prime = 2;
  while (prime <= largest_factor && order % prime != 0) ++prime;
  reading_->pulse(prime);
  if (prime > largest_factor) prime = order;
  std::uint64_t rest = order;
  while (may_be_power && rest > prime && rest % prime == 0) rest /= prime;
  if (order == 0) return 0;
  if (order == 1 || rest != prime) {
    reading_->fail(script_->place(), fmt::format("the integers modulo {} are not a field; write a "
                                                 "prime",
                                                 order));
  }
  return prime;
}

// QQ, ZZ/101, GF(4), GF(2,3), a name for one of them, and Singular's 0, 7, (0,t) and (2^3,a).
std::optional<RingReader::Coefficients> RingReader::coefficients_of(std::string_view text) {
  text = without_parentheses(text);
  if (const auto named = fields_.find(text); named != fields_.end()) return named->second;
  if (is_one_of(text.substr(0, text.find_first_of("_,")), {"QQ", "RR", "CC", "real", "complex"}) ||
      text == "Q") {
    return Coefficients{0};
  }
  if (is_one_of(text, {"ZZ", "Z", "integer"})) {
    reading_->note_once(script_->place(),
                        "the integers are not a field, so the rationals are used");
    return Coefficients{0};
  }
  for (const std::string_view start : {"ZZ/", "Z/", "NewZZmod", "GF"}) {
    if (!text.starts_with(start)) continue;
    const std::string_view inside = without_parentheses(text.substr(start.size()));
    const bool is_galois = start == "GF";
    const auto order =
        script_->number_of(is_galois ? inside.substr(0, inside.find_first_of("^,")) : inside);
    if (order) return Coefficients{characteristic_of(*order, is_galois)};
    if (!is_galois && std::ranges::all_of(inside, is_word_character)) return Coefficients{};
  }
  return {};
}

bool RingReader::read_ring_or_field(std::string_view name) {
  const Script start = *script_;
  const std::string_view first_word = script_->peek_identifier();
  const std::string text = take_coefficient_text(*script_);
  if (ring_ && !first_word.empty() && first_word == ring_->name) {
    if (text.find('/') != text.npos) refuse_quotient_ring(start.place(), *reading_);
    reading_->fail(start.place(),
                   "this ring is built on another; declare all the variables in one");
  }
  Script after = *script_;
  // x[1] is a variable, and kk[x] a ring.
  const bool has_variables = after.accept("[") && !is_digit(after.peek()) && !text.empty();
  std::optional<Coefficients> field = coefficients_of(text);
  if (has_variables && !field && text == first_word) field = Coefficients{};
  if (!field ||
      (!has_variables && (name.empty() || !field->is_field || !script_->ends_statement()))) {
    *script_ = start;
    return false;
  }
  if (!has_variables) {
    fields_[name] = *field;
    return true;
  }
  if (!field->is_field) {
    reading_->fail(start.place(), fmt::format("{} is not a field that is known; write QQ, ZZ/p or "
                                              "GF(q)",
                                              cited(text)));
  }
  begin_ring(name);
  ring_->properties.characteristic = field->characteristic;
  script_->expect("[");
  if (script_->peek() != ']') read_variables();
  script_->expect("]");
  if (script_->peek() == '/') refuse_quotient_ring(script_->place(), *reading_);
  while (script_->accept(",")) read_orders();
  finish_ring();
  return true;
}

// characteristic, (variables), order;
void RingReader::read_singular(std::string_view name) {
  const bool is_default = !script_->accept_assignment();
  if (!is_default && read_ring_or_field(name)) return;
  begin_ring(name);
  if (is_default) {
    ring_->variables = {"x", "y", "z"};
    ring_->properties.characteristic = 32003;
    return script_->expect(";");
  }
  const std::string text = take_coefficient_text(*script_);
  const std::string_view inside = without_parentheses(text);
  const std::string_view first = inside.substr(0, inside.find_first_of("^,"));
  if (const auto order = script_->number_of(first)) {
    ring_->properties.characteristic = characteristic_of(*order, first != inside);
  } else if (const auto field = coefficients_of(text); field && field->is_field) {
    ring_->properties.characteristic = field->characteristic;
  } else {
    reading_->fail(ring_->place,
                   fmt::format("{} is not a field that is known; write 0 or a prime", cited(text)));
  }
  script_->expect(",");
  if (script_->accept("(")) {
    read_variables();
    script_->expect(")");
  } else {
    read_declared();
  }
  script_->expect(",");
  const bool in_blocks = script_->accept("(");
  do {
    read_orders();
  } while (in_blocks && script_->accept(","));
  if (in_blocks) script_->expect(")");
  if (script_->peek() != ';') script_->fail_expecting("';'");
  finish_ring();
}

void RingReader::read_frobby() {
  begin_ring({});
  if (script_->peek() != ';') read_variables();
  script_->expect(";");
}

void RingReader::begin_ring(std::string_view name) {
  ring_ = {name, script_->place()};
}

void RingReader::finish_ring() {
  if (!script_->ends_statement()) script_->fail_expecting("the end of the ring");
  model::Ring& properties = ring_->properties;
  std::vector<std::uint64_t>& weights = properties.weights;
  properties.has_other_grading |= !weights.empty() && weights.size() != ring_->variables.size();
  if (properties.has_other_grading || std::ranges::count(weights, 1) == std::ssize(weights))
    weights.clear();
}

void RingReader::read_variables() {
  do {
    read_declared();
  } while (script_->accept(","));
}

// A variable, a range of them, or an option such as MonomialOrder => Lex.
void RingReader::read_declared() {
  const Place place = script_->place();
  std::string range = script_->take_variable();
  if (script_->accept("=>")) return read_option(range, place);
  if (script_->accept("..")) range += ".." + script_->take_variable();
  if (range.starts_with("vars(")) range = letters_numbered(range);
  std::vector<std::string> names = variables_in_range(range, most_ranged_variables - ranged_);
  if (names.empty()) {
    reading_->fail(place, fmt::format("{} is not a range of at most {} variables; write one as "
                                      "x_1..x_9 or x(1..9)",
                                      cited(range), most_ranged_variables));
  }
  if (names[0] != range) ranged_ = std::min(ranged_ + names.size(), most_ranged_variables);
  std::ranges::move(names, std::back_inserter(ring_->variables));
}

void RingReader::read_option(std::string_view option, const Place& place) {
  if (option == "Degrees") return read_weights();
  const bool is_off = script_->peek_identifier() == "false" || script_->rest().starts_with("{}");
  // Weights, in Macaulay2, are those of the term order.
  if (!is_off && !is_one_of(option, {"MonomialOrder", "MonomialSize", "Weights", "Heft", "Global",
                                     "Local", "VariableBaseName"})) {
    reading_->fail(place, fmt::format("the option {} is not supported, as it may make another ring "
                                      "than the commutative one of these variables",
                                      cited(option)));
  }
  script_->skip_item();
}

// A term order of Singular or CoCoA. Some give the variables weights.
void RingReader::read_orders() {
  const std::string_view order = script_->peek_identifier();
  if (is_one_of(order, {"wp", "Wp", "ws", "Ws", "Weights"})) {
    script_->take_identifier();
    return read_weights();
  }
  ring_->properties.has_other_grading |= is_one_of(order, {"a", "M"});
  script_->take_identifier();
  if (script_->peek() == '(') script_->skip_item();
}

// {2,3}, {{2},{3}}, {2:1,3} or (2,3).
void RingReader::read_weights() {
  const Script start = *script_;
  model::Ring& properties = ring_->properties;
  const char closer = closer_of(script_->peek());
  bool plain = closer != '\0' && !script_->take(1).empty();
  while (plain) {
    const bool braced = script_->accept("{");
    std::optional<std::uint64_t> times = 1, weight = script_->take_number();
    if (script_->accept(":")) times = std::exchange(weight, script_->take_number());
    plain = times && weight > 0U && *weight <= heaviest_weight &&
            *times <= ring_->variables.size() -
                          std::min(ring_->variables.size(), properties.weights.size()) &&
            (!braced || script_->accept("}"));
    if (plain) properties.weights.insert(properties.weights.end(), *times, *weight);
    if (!script_->accept(",")) break;
  }
  if (plain && script_->accept({&closer, 1})) return;
  properties.has_other_grading = true;
  *script_ = start;
  script_->skip_item();
}

}  // namespace multicut::formats
