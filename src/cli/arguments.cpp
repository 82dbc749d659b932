#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "multicut/error.hpp"
#include "text/escape.hpp"

namespace multicut::cli {
namespace {

std::string unknown_option(const Command& command, std::string_view word) {
  const std::string_view name = word.substr(0, word.find('='));
  for (const Option& option : options()) {
    if (option.name == name || option.letter == name) {
      return fmt::format("`{}` does not take {}", command.name, name);
    }
  }
  return fmt::format("there is no option {}", text::cited(name));
}

}  // namespace

Arguments parse_arguments(const Command& command, std::vector<std::string> words) {
  const auto refusal = [&](const std::string& cause) {
    return InputError(fmt::format("{}; see `multicut {} --help`", cause, command.name));
  };
  Arguments arguments{command.name};
  CLI::App parser;
  parser.allow_extras();
  parser.add_option("SYSTEM", arguments.sources)->allow_extra_args();
  std::vector<std::pair<std::string_view, const CLI::Option*>> offered;
  for (const Option& option : options()) {
    if (!takes(command, option)) continue;
    const std::string names =
        fmt::format("{}{}{}", option.letter, option.letter.empty() ? "" : ",", option.name);
    CLI::Option* parsed = option.value.empty() ? parser.add_flag(names)->disable_flag_override()
                                               : parser.add_option(names)->take_all();
    offered.emplace_back(option.name, parsed);
  }
  try {
    std::ranges::reverse(words);
    parser.parse(words);
  } catch (const CLI::ParseError& error) {
    throw refusal(text::printable(error.what()));
  }
  for (const std::string& extra : parser.remaining()) {
    if (extra != "--") throw refusal(unknown_option(command, extra));
  }
  for (const auto& [name, parsed] : offered) {
    if (parsed->count() > 0) arguments.given[name] = parsed->results();
  }
  for (const Option& option : options()) {
    if (!option.repeats && !option.value.empty() && arguments.texts(option.name).size() > 1) {
      throw refusal(fmt::format("{} is given more than once", option.name));
    }
  }
  if (arguments.sources.empty())
    throw refusal("name a system: a model file, or a family such as kofn:2,8");
  return arguments;
}

}  // namespace multicut::cli
