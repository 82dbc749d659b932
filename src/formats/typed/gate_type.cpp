#include "formats/typed/gate_type.hpp"

#include <algorithm>
#include <string>

#include "formats/text/basics.hpp"

namespace multicut::formats::typed {
namespace {

constexpr std::size_t longest_type = 40;

// In lower case, without spaces, brackets, dashes or a final "gate".
std::string type_key(std::string_view text) {
  if (text.size() > longest_type) return "";
  std::string key = lower_case(trim(text));
  std::erase_if(key, [](char c) { return is_among(c, " -_():"); });
  if (key.ends_with("gate")) key.resize(key.size() - 4);
  return key;
}

// Removes the first of the words with which the text begins, and returns it.
std::string_view take_any(std::string_view& text, std::initializer_list<std::string_view> words) {
  for (const std::string_view word : words) {
    if (!text.starts_with(word)) continue;
    text.remove_prefix(word.size());
    return word;
  }
  return {};
}

std::optional<std::uint64_t> take_count(std::string_view& text) {
  const std::string_view digits(text.begin(), std::ranges::find_if_not(text, is_digit));
  text.remove_prefix(digits.size());
  return parse_whole(digits);
}

std::optional<GateType> votes_in_key(std::string_view key) {
  take_any(key, {"k=", "m=", "min="});
  GateType type = {Connective::vote, take_count(key)};
  const std::string_view middle = take_any(key, {"outof", "of", "oo", "/"});
  if (!middle.empty()) type.inputs = take_count(key);
  type.as_architecture = middle == "oo";
  if (!type.needed || !key.empty() || (type.as_architecture && !type.inputs)) return {};
  return type;
}

}  // namespace

std::optional<GateType> parse_gate_type(std::string_view text) {
  using enum Connective;
  const std::string key = type_key(text);
  if (is_one_of(key, {"and", "&", "&&", "*", "inhibit", "\u2227"})) return GateType{all};
  if (is_one_of(key, {"or", "|", "||", "+", "\u2228"})) return GateType{any};
  if (key == "nand") return GateType{not_all};
  if (key == "nor") return GateType{none};
  if (key == "not") return GateType{negation};
  if (is_one_of(key, {"xor", "exclusiveor"})) return GateType{exclusive};
  if (key == "null") return GateType{same};

  std::string_view rest = key;
  const std::string_view word =
      take_any(rest, {"atleast", "voting", "voter", "vote", "vot", "koutofn", "kofn", "koon", "k/n",
                      "moutofn", "mofn", "moon", "m/n", "n/m", "combination", "threshold",
                      ">=", "\u2265", "@"});
  if (!word.empty() && rest.empty()) return GateType{vote};
  if (word.empty() && parse_whole(rest)) return {};
  return votes_in_key(rest);
}

std::optional<GateType> parse_votes(std::string_view text) {
  // A column with gaps comes out of a data frame as 2.0.
  if (text.ends_with(".0")) text.remove_suffix(2);
  if (text.find('-') != text.npos && std::ranges::none_of(text, is_letter)) return {};
  return votes_in_key(type_key(text));
}

bool is_dynamic_gate(std::string_view text) {
  return is_one_of(type_key(text), {"pand", "por", "priorityand", "priority", "spare", "wsp", "csp",
                                    "hsp", "fdep", "pdep", "seq", "sequence"});
}

}  // namespace multicut::formats::typed
