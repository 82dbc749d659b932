#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "commands/options.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/nearest.hpp"

namespace multicut::cli {
namespace {

using commands::Command;
using commands::Option;

[[noreturn]] void refuse_usage(const Command& command, const std::string& cause) {
  text::refuse("{}; see `multicut {} --help`", cause, command.name);
}

[[noreturn]] void refuse_option(const Command& command, std::string_view word) {
  const std::string_view flag = word.substr(0, word.find('='));
  if (commands::option_called(flag) != nullptr) {
    refuse_usage(command, fmt::format("`{}` does not take {}", command.name, flag));
  }
  text::Nearest nearest(flag);
  for (const Option& option : commands::all_options()) {
    if (option.is_for(command)) nearest.consider(option.setting.flag);
  }
  const std::string cause = fmt::format("there is no option {}", text::cited(flag));
  if (nearest.question().empty()) refuse_usage(command, cause);
  throw InputError(cause + nearest.question());
}

// CLI11 compares each option that it is offered with all the others, so it gets only these.
bool may_be_among(const Option& option, const std::vector<std::string>& words) {
  return !option.setting.letter.empty() || std::ranges::any_of(words, [&](const std::string& word) {
    return word.starts_with(option.setting.flag);
  });
}

CLI::Option* offer(const Option& option, CLI::App& parser) {
  const text::Setting& setting = option.setting;
  const std::string names =
      fmt::format("{}{}{}", setting.letter, setting.letter.empty() ? "" : ",", setting.flag);
  return option.value.empty() ? parser.add_flag(names)->disable_flag_override()
                              : parser.add_option(names)->take_all();
}

void read_option(const Option& option, const std::string& value, commands::Request& request) {
  try {
    option.read(request, value);
  } catch (const InputError& error) {
    text::refuse("{}: {}", option.setting, error.what());
  }
  request.given.push_back(option.setting);
}

}  // namespace

commands::Request read_arguments(const Command& command, std::vector<std::string> words) {
  commands::Request request;
  CLI::App parser;
  parser.allow_extras();
  parser.add_option("SYSTEM", request.sources)->allow_extra_args();
  std::vector<std::pair<const Option*, const CLI::Option*>> offered;
  for (const Option& option : commands::all_options()) {
    if (option.is_for(command) && may_be_among(option, words))
      offered.emplace_back(&option, offer(option, parser));
  }
  try {
    std::ranges::reverse(words);
    parser.parse(words);
  } catch (const CLI::ParseError& error) {
    refuse_usage(command, text::printable(error.what()));
  }
  for (const std::string& extra : parser.remaining()) {
    if (extra != "--") refuse_option(command, extra);
  }
  if (request.sources.empty()) {
    refuse_usage(command, "name a system: a model file, or a family such as kofn:2,8");
  }
  for (const auto& [option, parsed] : offered) {
    if (!option->repeats && !option->value.empty() && parsed->count() > 1) {
      refuse_usage(command, fmt::format("{} is given more than once", option->setting.flag));
    }
    for (const std::string& value : parsed->results()) read_option(*option, value, request);
  }
  return request;
}

}  // namespace multicut::cli
