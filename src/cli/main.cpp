// The program: finds the command, and turns exceptions into messages and exit statuses.
#include <fmt/core.h>

#include <algorithm>
#include <system_error>

#include "cli/destination.hpp"
#include "cli/help.hpp"
#include "cli/run.hpp"
#include "cli/signals.hpp"
#include "multicut/output.hpp"
#include "text/escape.hpp"

namespace multicut::cli {
namespace {

ExitStatus show(const std::string& text) {
  Destination out(std::nullopt);
  out.stream() << text;
  out.commit();
  return done;
}

bool asks_for_help(std::string_view word) {
  return word == "--help" || word == "-h";
}

const Command& command_called(std::string_view name) {
  if (name == "analyse") name = "analyze";
  const auto found = std::ranges::find(commands(), name, &Command::name);
  if (found != commands().end()) return *found;
  std::string names;
  for (const Command& command : commands())
    names.append(names.empty() ? "" : ", ").append(command.name);
  throw InputError(
      fmt::format("{} is not a command; begin with one of {}, as in `multicut analyze model.xml`",
                  text::cited(name), names));
}

std::string as_typed(const std::vector<std::string>& words) {
  std::string line = "multicut";
  for (const std::string& word : words) {
    const bool plain =
        !word.empty() && word.find_first_of(" \t\"'\\$`&|;<>()*?#") == std::string::npos;
    line += plain ? " " : " '";
    for (const char letter : word) line += letter == '\'' ? "'\\''" : std::string(1, letter);
    if (!plain) line += '\'';
  }
  return line;
}

ExitStatus dispatch(const std::vector<std::string>& words, Console& console) {
  if (words.empty()) {
    std::fputs(general_help().c_str(), stderr);
    return bad_input;
  }
  const std::string_view second = words.size() > 1 ? std::string_view(words[1]) : "";
  if (asks_for_help(words[0]) || words[0] == "help") {
    return show(second.empty() ? general_help() : command_help(command_called(second)));
  }
  if (words[0] == "--version") return show("multicut " + version() + '\n');
  if (words[0] == "--completion") return show(completion_script(second));
  if (words[0] == "--man-page") return show(man_page());
  const Command& command = command_called(words[0]);
  if (std::ranges::any_of(words, asks_for_help)) return show(command_help(command));
  return run(parse_arguments(command, {words.begin() + 1, words.end()}), as_typed(words), console);
}

ExitStatus dispatch_safely(const std::vector<std::string>& words) {
  Console console;
  try {
    return dispatch(words, console);
  } catch (const InputError& error) {
    console.say("error", error.what());
    return bad_input;
  } catch (const std::bad_alloc&) {
    console.say("stopped",
                "the machine ran out of memory; try lower levels (-i), or a --memory-limit");
    return out_of_budget;
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::broken_pipe) return done;
    console.say("error", error.what());
  } catch (const std::exception& error) {
    console.say("internal error", error.what());
  }
  return failure;
}

}  // namespace
}  // namespace multicut::cli

int main(int count, char** words) {
  multicut::cli::install_signal_handlers();
  return multicut::cli::dispatch_safely({words + 1, words + count});
}
