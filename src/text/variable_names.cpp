#include "text/variable_names.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>
#include <unordered_map>

#include "text/strings.hpp"

namespace multicut::text {
namespace {

bool is_small_letter(char c) {
  return c >= 'a' && c <= 'z';
}

char as_capital(char c) {
  return is_small_letter(c) ? static_cast<char>(c - 'a' + 'A') : c;
}

// No system has a built-in name of one letter, or one that begins with x and a capital.
bool is_plain_word(std::string_view name) {
  return name.size() > 1 && std::ranges::all_of(name, is_letter) &&
         (name[0] != 'x' || is_small_letter(name[1]));
}

// Macaulay2 calls its answers o1, o2, ...
bool is_output_label(std::string_view name) {
  return name.size() > 1 && name[0] == 'o' && std::ranges::all_of(name.substr(1), is_digit);
}

// The lists are the built-in names that no rule covers, in Macaulay2 1.21 and Singular 4.3.
bool may_be_built_in(AlgebraSystem target, std::string_view name) {
  if (target == AlgebraSystem::frobby) return false;
  if (name == "R" || name == "I") return true;
  if (target == AlgebraSystem::cocoa) {
    return is_plain_word(name) || name.starts_with("FloorLog") ||
           name.starts_with("MantissaAndExponent");
  }
  if (is_plain_word(name) && std::ranges::any_of(name, is_small_letter)) return true;
  if (target == AlgebraSystem::macaulay2) {
    return is_output_label(name) || name.starts_with("utf8") ||
           is_one_of(name, {"BKZ",     "CC",    "EXAMPLE", "GF",           "GTZ",
                            "HH",      "LLL",   "NTL",     "OO",           "POSIX",
                            "QQ",      "RR",    "SPACE",   "SVD",          "SYNOPSIS",
                            "TEST",    "URL",   "ZZ",      "Homogeneous2", "RadicalCodim1",
                            "RealQP1", "atan2", "expm1",   "log1p",        "makeS2",
                            "size2"});
  }
  return name.starts_with("quot") || name.starts_with("parse_") ||
         is_one_of(name, {"ASSUME", "ERROR", "GCD", "IN", "LIB", "NF", "QQ", "RETURN", "TRACE",
                          "ZZ", "char_series", "create_ring", "intersect1", "mod_init",
                          "nc_algebra", "par2varRing", "ring_list", "tuple_to_tokens"});
}

// Keeps the letters and digits, and marks where anything else stood between them.
std::string identifier_characters(AlgebraSystem target, std::string_view name) {
  const bool underscores = target != AlgebraSystem::macaulay2;
  std::string kept;
  bool parted = false;
  for (const char c : name) {
    if (!is_word_character(c) || (c == '_' && (!underscores || kept.empty()))) {
      parted = !kept.empty();
      continue;
    }
    if (parted && underscores) kept += '_';
    if (parted && is_digit(c) && is_digit(kept.back())) kept += 'x';
    kept += parted && !underscores ? as_capital(c) : c;
    parted = false;
  }
  return kept;
}

std::string safe_identifier(AlgebraSystem target, std::string_view name) {
  std::string kept = identifier_characters(target, name);
  if (kept.empty()) return "x";
  if (is_letter(kept[0]) && !may_be_built_in(target, kept)) return kept;
  kept[0] = as_capital(kept[0]);
  return 'x' + kept;
}

}  // namespace

std::vector<std::string> variable_names(AlgebraSystem target, std::span<const std::string> names,
                                        const numeric::Context& context) {
  // Each name is kept in the list, and in a table that may be half empty.
  context.admit(static_cast<double>(names.size()) * 3 * sizeof(std::string));
  numeric::Pulse pulse(context);
  std::vector<std::string> variables;
  variables.reserve(names.size());
  boost::unordered_flat_set<std::string> taken;
  taken.reserve(names.size());
  std::vector<std::size_t> changed;
  for (const std::string& name : names) {
    pulse();
    variables.push_back(safe_identifier(target, name));
    if (variables.back() != name || !taken.insert(name).second) {
      changed.push_back(variables.size() - 1);
    }
  }
  std::unordered_map<std::string, std::size_t> clashes;
  for (const std::size_t index : changed) {
    pulse();
    const std::string stem = variables[index];
    while (!taken.insert(variables[index]).second) {
      variables[index] = stem + 'v' + std::to_string(++clashes[stem] + 1);
    }
  }
  return variables;
}

}  // namespace multicut::text
