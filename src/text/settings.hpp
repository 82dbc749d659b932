// What each setting is called on the command line and in Python. The table of options and every
// message take a setting's name from here.
#pragma once

#include <string_view>

namespace multicut::text {

struct Setting {
  /// With its dashes.
  std::string_view flag;
  /// Empty where the flag needs no translation, or Python has no such setting.
  std::string_view python;
  /// The short flag, if there is one. Messages prefer it.
  std::string_view letter;

  [[nodiscard]] constexpr std::string_view shown() const { return letter.empty() ? flag : letter; }
  bool operator==(const Setting&) const = default;
};

}  // namespace multicut::text

namespace multicut::setting {

using text::Setting;

// The question.
constexpr Setting levels{"--levels", "levels=", "-i"};
constexpr Setting by_size{"--by-size"};
constexpr Setting tolerance{"--tolerance"};
constexpr Setting risk{"--risk", "costs="};
constexpr Setting cutoff{"--cutoff", "cutoff="};
constexpr Setting sweep{"--sweep"};
constexpr Setting multigraded{"--multigraded", "System.numerator()"};
constexpr Setting graded{"--graded", "graded=True"};
constexpr Setting types{"--types", "types="};
constexpr Setting average{"--average", "average=True"};
constexpr Setting contains{"--contains", "contains="};
constexpr Setting resolution{"--resolution"};
constexpr Setting field{"--field"};
constexpr Setting depth{"--depth"};
constexpr Setting limit{"--limit"};
constexpr Setting max_size{"--max-size"};
constexpr Setting most_likely{"--most-likely"};
constexpr Setting sample{"--sample"};
constexpr Setting shard{"--shard"};
constexpr Setting samples{"--samples"};
constexpr Setting confidence{"--confidence"};
constexpr Setting seed{"--seed"};
constexpr Setting to{"--to"};

// The system.
constexpr Setting top{"--top", "top="};
constexpr Setting new_top{"--new-top"};
constexpr Setting end_state{"--end-state", "end_state="};
constexpr Setting terminals{"--terminals", "terminals="};
constexpr Setting nodes_fail{"--nodes-fail", "nodes_fail="};
constexpr Setting undirected{"--undirected", "undirected="};
constexpr Setting input_format{"--input-format", "format="};
constexpr Setting monotone_hull{"--monotone-hull", "System.monotone_hull()"};
constexpr Setting paths{"--paths", "System.paths()"};
constexpr Setting failed{"--failed", "System.given(failed=)"};
constexpr Setting working{"--working", "System.given(working=)"};

// The probabilities.
constexpr Setting probability{"--probability", "p=", "-p"};
constexpr Setting probabilities{"--probabilities", "p="};
constexpr Setting new_probabilities{"--new-probabilities", "new_p="};
constexpr Setting time{"--time", "hours="};
constexpr Setting link_probability{"--link-probability", "link_probability="};
constexpr Setting environment{"--environment"};
constexpr Setting markov{"--markov"};
constexpr Setting markov_first{"--markov-first", "Markov(first=)"};

// Running.
constexpr Setting format{"--format"};
constexpr Setting output{"--output", "", "-o"};
constexpr Setting method{"--method"};
constexpr Setting order{"--order"};
constexpr Setting threads{"--threads"};
constexpr Setting time_limit{"--time-limit"};
constexpr Setting memory_limit{"--memory-limit"};

}  // namespace multicut::setting
