// The families as the command line names them, such as kofn:2,8.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "formats/read.hpp"
#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

using Sizes = std::array<std::int64_t, 4>;

struct FamilyForm {
  std::string_view word;
  /// One letter for each number.
  std::string_view letters;
  /// Pairs of letters, the first of which may not exceed the second.
  std::string_view ordered;
  model::Structure (*structure)(const Sizes&);
};

using model::Structure;
constexpr std::array<FamilyForm, 7> family_forms = {{
    {"kofn", "KN", "KN", [](const Sizes& x) -> Structure { return model::KOutOfN{x[0], x[1]}; }},
    {"series", "N", "", [](const Sizes& x) -> Structure { return model::KOutOfN{1, x[0]}; }},
    {"parallel", "N", "", [](const Sizes& x) -> Structure { return model::KOutOfN{x[0], x[0]}; }},
    {"consecutive", "KN", "KN",
     [](const Sizes& x) -> Structure { return model::Consecutive{x[0], x[1]}; }},
    {"circular", "KN", "KN",
     [](const Sizes& x) -> Structure { return model::Circular{x[0], x[1]}; }},
    {"within", "RKN", "RKKN",
     [](const Sizes& x) -> Structure { return model::WithinConsecutive{x[0], x[1], x[2]}; }},
    {"lattice", "RSMN", "RMSN",
     [](const Sizes& x) -> Structure { return model::Lattice{x[0], x[1], x[2], x[3]}; }},
}};

[[noreturn]] void refuse_family(std::string_view text, const FamilyForm& form,
                                std::string_view cause) {
  std::string usage(form.word);
  for (const char letter : form.letters) usage += {letter == form.letters[0] ? ':' : ',', letter};
  throw InputError(fmt::format("{}: {}; the form is {}", cited(text), cause, usage));
}

Sizes family_sizes(std::string_view text, const FamilyForm& form) {
  std::string_view rest = text.substr(form.word.size() + 1);
  if (std::count(rest.begin(), rest.end(), ',') + 1 != std::ssize(form.letters)) {
    refuse_family(text, form, "the count of numbers is wrong");
  }
  Sizes sizes = {};
  for (std::size_t j = 0; j < form.letters.size(); ++j) {
    const auto size = parse_whole(trim(rest.substr(0, rest.find(','))));
    if (!size || *size < 1 || *size > model::max_components) {
      refuse_family(text, form,
                    fmt::format("{} must be a whole number from 1 to {}", form.letters[j],
                                model::max_components));
    }
    sizes[j] = static_cast<std::int64_t>(*size);
    rest.remove_prefix(rest.find(',') + 1);
  }
  for (std::string_view pair = form.ordered; !pair.empty(); pair.remove_prefix(2)) {
    const std::int64_t low = sizes.at(form.letters.find(pair[0]));
    const std::int64_t high = sizes.at(form.letters.find(pair[1]));
    if (low <= high) continue;
    refuse_family(text, form,
                  fmt::format("{} = {} is greater than {} = {}", pair[0], low, pair[1], high));
  }
  return sizes;
}

}  // namespace

std::optional<model::Model> parse_family(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return {};
  const std::string word = lower_case(text.substr(0, colon));
  const auto form = std::find_if(family_forms.begin(), family_forms.end(),
                                 [&](const FamilyForm& each) { return each.word == word; });
  if (form == family_forms.end()) return {};

  const Sizes sizes = family_sizes(text, *form);
  model::System system = {.name = word, .structure = form->structure(sizes)};
  for (std::size_t j = 0; j < form->letters.size(); ++j) {
    system.name += fmt::format("{}{}", j == 0 ? ':' : ',', sizes[j]);
  }
  system.components = sizes[form->letters.size() - 1];
  if (const auto* lattice = std::get_if<model::Lattice>(&system.structure))
    system.components *= lattice->m;
  if (system.components > model::max_components) {
    refuse_family(text, *form,
                  fmt::format("there may be at most {} components", model::max_components));
  }
  return model::Model{.system = std::move(system), .inventory = {.format = "family"}};
}

}  // namespace multicut::formats
