// The table of options: what each is called, which commands take it, and how its value is read.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "commands/commands.hpp"

namespace multicut::commands {

/// The commands that take an option.
struct Takers {
  std::vector<std::string_view> names;
  /// Whether `names` are instead those that do not.
  bool are_exceptions = false;
};

struct Option {
  text::Setting setting;
  /// What stands for its value in the help. Empty for a flag; choices are separated by |.
  std::string value;
  Takers takers;
  std::string help;
  /// Throws InputError, without the option's name, if the text is wrong. Options are read in the
  /// table's order, so it may look at those above it.
  void (*read)(Request& request, std::string_view text);
  bool repeats = false;
  /// Its heading in the help.
  std::string_view group;

  [[nodiscard]] bool is_for(const Command& command) const;
};

std::span<const Option> all_options();
/// By its long or its short flag; null if there is none.
const Option* option_called(std::string_view flag);
/// Whether any option that gives probabilities was read.
bool gives_probabilities(const Request& request);

}  // namespace multicut::commands
