// The program: finds the command, and turns exceptions into messages and exit statuses.
#include <algorithm>
#include <system_error>

#include "cli/arguments.hpp"
#include "cli/destination.hpp"
#include "cli/help.hpp"
#include "cli/run.hpp"
#include "cli/signals.hpp"
#include "numeric/gmp_memory.hpp"
#include "numeric/memory.hpp"
#include "text/message.hpp"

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
    return show(second.empty() ? general_help() : command_help(commands::command_called(second)));
  }
  if (words[0] == "--version") return show("multicut " + version() + '\n');
  if (words[0] == "--completion") return show(completion_script(second));
  if (words[0] == "--man-page") return show(man_page());
  const commands::Command& command = commands::command_called(words[0]);
  if (std::ranges::any_of(words, asks_for_help)) return show(command_help(command));
  commands::Request request = read_arguments(command, {words.begin() + 1, words.end()});
  request.invocation = as_typed(words);
  return run(command, std::move(request), console);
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
                fmt::format("{}; try lower levels ({}), or a {}", numeric::out_of_memory().message,
                            setting::levels, setting::memory_limit));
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
  multicut::numeric::make_gmp_throw_bad_alloc();
  multicut::cli::install_signal_handlers();
  return multicut::cli::dispatch_safely({words + 1, words + count});
}
