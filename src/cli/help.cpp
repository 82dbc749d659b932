#include "cli/help.hpp"

#include <fmt/format.h>

#include "commands/options.hpp"
#include "commands/values.hpp"

namespace multicut::cli {
namespace {

using commands::all_commands;
using commands::all_options;
using commands::Command;
using commands::Option;
using commands::split;

constexpr std::string_view about_text =
    "multicut says in how many ways at once a system fails. Y is the number of minimal cuts\n"
    "that are failed together, and level i is the event Y >= i: level 1 is system failure.\n"
    "A minimal i-multicut is a set of failed components that makes Y >= i, with none to spare.";

constexpr std::string_view system_text =
    "SYSTEM is a model file (Open-PSA, SAPHIRE, Galileo, FTAP, Boolean equations, a table of\n"
    "gates or cuts, a graph file, an edge list, a cut list or a monomial ideal), the files of\n"
    "one model or plant, - for standard input, or a family: kofn:K,N  consecutive:K,N\n"
    "circular:K,N  series:N  parallel:N  within:R,K,N  lattice:R,S,M,N.";

constexpr std::string_view exit_status_text =
    "Exit status: 0 done; 2 bad input or usage; 3 a budget ran out, and what was finished is\n"
    "printed; 130 interrupted, likewise; 1 anything else.";

constexpr std::string_view first_examples =
    "  multicut analyze plant.xml                  how likely is failure, in how many ways at "
    "once?\n"
    "  multicut analyze consecutive:2,20 -p 0.01   the same for a standard system\n"
    "  multicut list plant.xml -i 2 --most-likely 10\n"
    "  multicut importance plant.xml -i 1\n"
    "  multicut betti consecutive:2,20 -i 3\n"
    "  multicut report plant.xml -o report.html\n";

std::string usage_of(const Option& option) {
  return fmt::format("{}{}{}{}{}", option.setting.letter, option.setting.letter.empty() ? "" : ", ",
                     option.setting.flag, option.value.empty() ? "" : " ", option.value);
}

std::string option_help(const Option& option) {
  // Most options fit before the margin, and a line fits a terminal of 100 columns.
  constexpr std::size_t margin = 28;
  constexpr std::size_t width = 92;
  std::string text;
  std::string line = "  " + usage_of(option) + ' ';
  for (const std::string_view word : split(option.help, ' ')) {
    const bool is_first = word.data() == option.help.data();
    if (is_first ? line.size() > margin : line.size() + word.size() >= width) {
      text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
      line.clear();
    }
    line.resize(std::max(margin, line.size()), ' ');
    line.append(" ").append(word);
  }
  return text + line + '\n';
}

std::string roff(std::string_view text) {
  std::string escaped;
  for (const char letter : text) escaped += letter == '-' ? "\\-" : std::string(1, letter);
  return escaped;
}

std::string words_of(const Option& option) {
  std::string words;
  for (const std::string_view choice : split(option.value, '|'))
    words.append(words.empty() ? "" : " ").append(choice);
  return words;
}

bool has_choices(const Option& option) {
  return option.value.find('|') != std::string_view::npos;
}

std::string bash_completion() {
  std::string names;
  std::string cases;
  for (const Command& command : all_commands()) {
    names.append(command.name).append(" ");
    cases += fmt::format("      {}) words=\"--help", command.name);
    for (const Option& option : all_options()) {
      if (option.is_for(command)) cases.append(" ").append(option.setting.flag);
    }
    cases += "\" ;;\n";
  }
  std::string choices;
  for (const Option& option : all_options()) {
    if (has_choices(option))
      choices += fmt::format("      {}) words=\"{}\" ;;\n", option.setting.flag, words_of(option));
  }
  return fmt::format(R"(_multicut() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  if [[ $COMP_CWORD == 1 ]]; then
    words="{}--help --version"
  elif [[ $word == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  else
    case ${{COMP_WORDS[COMP_CWORD-1]}} in
{}    esac
  fi
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _multicut multicut
)",
                     names, cases, choices);
}

std::string fish_completion() {
  std::string script;
  for (const Command& command : all_commands()) {
    script += fmt::format("complete -c multicut -f -n __fish_use_subcommand -a {} -d \"{}\"\n",
                          command.name, command.summary);
    for (const Option& option : all_options()) {
      if (!option.is_for(command)) continue;
      script +=
          fmt::format("complete -c multicut -n \"__fish_seen_subcommand_from {}\" -l {}{}\n",
                      command.name, option.setting.flag.substr(2),
                      has_choices(option) ? fmt::format(" -x -a \"{}\"", words_of(option)) : "");
    }
  }
  return script;
}

}  // namespace

std::string general_help() {
  std::string text =
      fmt::format("Examples:\n{}\n{}\n\nUsage: multicut COMMAND SYSTEM... [options]\n\n",
                  first_examples, about_text);
  for (const Command& command : all_commands()) {
    text += fmt::format("  {:<12} {}\n", command.name, command.summary);
  }
  return text + fmt::format(
                    "\n{}\n\n{}\n\n"
                    "  multicut COMMAND --help               the command's options\n"
                    "  multicut --completion bash|zsh|fish   a script for shell completion\n"
                    "  multicut --version\n",
                    system_text, exit_status_text);
}

std::string command_help(const Command& command) {
  std::string text = "Examples:\n";
  for (const std::string_view example : split(command.examples, '\n')) {
    text += fmt::format("  multicut {} {}\n", command.name, example);
  }
  text += fmt::format("\nUsage: multicut {} SYSTEM... [options]\n{}.\n\n{}\n", command.name,
                      command.summary, system_text);
  std::string_view group;
  for (const Option& option : all_options()) {
    if (!option.is_for(command)) continue;
    if (option.group != group) text += fmt::format("\n{}:\n", group = option.group);
    text += option_help(option);
  }
  return text;
}

std::string man_page() {
  std::string page = fmt::format(
      ".TH MULTICUT 1 \"\" \"multicut {}\"\n.SH NAME\n"
      "multicut \\- count, list and weigh the simultaneous failures of a system\n"
      ".SH SYNOPSIS\n.B multicut\n.I COMMAND SYSTEM...\n[options]\n"
      ".SH DESCRIPTION\n{}\n.PP\n{}\n.SH COMMANDS\n",
      version(), roff(about_text), roff(system_text));
  for (const Command& command : all_commands()) {
    page += fmt::format(".TP\n.B {}\n{}.\n", command.name, roff(command.summary));
    for (const std::string_view example : split(command.examples, '\n')) {
      page += fmt::format(".br\n\\fImulticut {} {}\\fR\n", command.name, roff(example));
    }
  }
  page += ".SH OPTIONS\n";
  std::string_view group;
  for (const Option& option : all_options()) {
    if (option.group != group) page += fmt::format(".SS {}\n", group = option.group);
    page += fmt::format(".TP\n.B {}\n{}.\n", roff(usage_of(option)), roff(option.help));
    if (!option.takers.are_exceptions)
      page += fmt::format("Commands: {}.\n", fmt::join(option.takers.names, " "));
  }
  return page + fmt::format(".SH EXIT STATUS\n{}\n", exit_status_text);
}

std::string completion_script(std::string_view shell) {
  if (shell == "bash") return bash_completion();
  if (shell == "zsh") return "autoload -U +X bashcompinit && bashcompinit\n" + bash_completion();
  if (shell == "fish") return fish_completion();
  throw InputError("--completion needs a shell: bash, zsh or fish");
}

}  // namespace multicut::cli
