#include "cli/commands.hpp"

#include <algorithm>
#include <array>

#include "formats/read.hpp"

namespace multicut::cli {
namespace {

// clang-format off
constexpr std::array command_table{
  Command{"analyze", "Count the minimal i-multicuts and give P(Y >= i)",
          "plant.xml\nconsecutive:2,20 -p 0.01 -i 1..5\nbackbone.gml --terminals all -p 0.05"},
  Command{"count", "Count the minimal i-multicuts",
          "kofn:2,8 -i all\nplant.xml -i 1..2 --by-size"},
  Command{"probability", "Give P(Y >= i)",
          "plant.xml -i 1 --time 720\nplant.xml --sweep time=0..8760 --format csv\n"
          "big.xml -i 1..3 --tolerance 0.01"},
  Command{"list", "Stream the minimal i-multicuts, by size and then in component order",
          "plant.xml -i 2 --most-likely 10\nconsecutive:2,50 -i 6 --shard 3/8 -o part3.cuts"},
  Command{"importance", "Rank the components that drive P(Y >= i)",
          "plant.xml -i 2\nplant.xml -i 1 --failed pump_a"},
  Command{"simulate", "Estimate P(Y >= i), with a confidence interval",
          "big.xml -i 1..3 --samples 1000000 --seed 7"},
  Command{"signature", "Give the i-fold signature, in exact fractions",
          "consecutive:3,10 -i 1..2"},
  Command{"polynomial", "Give the unreliability polynomial, or the Hilbert numerator",
          "consecutive:2,9 -i all\nbridge.cuts -i 2 --multigraded"},
  Command{"betti", "Give the Betti table of the ideal I_i",
          "consecutive:2,20 -i 3\nbridge.cuts --field 2 --multigraded"},
  Command{"bounds", "Give truncation bounds on P(Y >= i)",
          "bridge.cuts -p 0.1 -i 1\nconsecutive:3,1000 -p 0.01 -i 1..10 --depth 6"},
  Command{"check", "Read a model and describe it",
          "plant.xml\ntree.xml events.xml --top no_cooling"},
  Command{"export", "Write the system, or its ideal I_i, for another tool",
          "consecutive:2,9 -i 4 --to macaulay2\nplant.dft --to open-psa -o plant.xml"},
  Command{"report", "Write one HTML page with the findings and their charts",
          "plant.xml -o report.html"},
};

constexpr std::string_view all = "not";
constexpr std::string_view analysing = "not check";
constexpr std::string_view exact = "not check simulate";
constexpr std::string_view weighing = "analyze probability";

const std::array option_table{
  Option{"--levels", "-i", "LEVELS", "Question", analysing,
         "3, 1..5 or all. The default is all if they are few, else the first three; for list, 1"},
  Option{"--by-size", "", "", "Question", "analyze count", "Split each count by size"},
  Option{"--tolerance", "", "WIDTH", "Question", weighing,
         "Accept a proven interval of this relative width, such as 0.01"},
  Option{"--risk", "", "COSTS", "Question", weighing,
         "The costs of Y = 0, 1, ..., as in 0,10,500; the last holds for any larger Y. Gives the "
         "expected cost, and the mean and variance of Y"},
  Option{"--sweep", "", "RANGE", "Question", weighing,
         "p=FROM..TO or time=FROM..TO, then if wanted ,POINTS (default 100) and ,log"},
  Option{"--multigraded", "", "", "Question", "polynomial betti", "Stream the multigraded answer"},
  Option{"--resolution", "", "minimal|mvt|taylor", "Question", "betti bounds",
         "The free resolution; the default is minimal"},
  Option{"--field", "", "PRIME", "Question", "betti bounds", "The characteristic; the default is 32003"},
  Option{"--depth", "", "D", "Question", "bounds", "Stop at this truncation"},
  Option{"--limit", "", "N", "Question", "list", "At most N of each level"},
  Option{"--max-size", "", "S", "Question", "list", "Only those of at most S components"},
  Option{"--most-likely", "", "N", "Question", "list", "The N most probable, with their probabilities"},
  Option{"--sample", "", "N", "Question", "list", "N distinct ones, drawn uniformly"},
  Option{"--shard", "", "J/N", "Question", "list", "Part J of N, counted from 1"},
  Option{"--samples", "", "N", "Question", "simulate", "The states to draw; the default is 100000"},
  Option{"--confidence", "", "LEVEL", "Question", "simulate", "The default is 0.95"},
  Option{"--seed", "", "N", "Question", "list simulate", "For the random draws; the default is 1"},
  Option{"--to", "", "cuts|macaulay2|singular|cocoa|frobby|open-psa", "Question", "export",
         "The format to write"},

  Option{"--top", "", "NAME", "System", all, "The top event, where a model has several"},
  Option{"--terminals", "", "NODES", "System", all,
         "For a network: all, or the nodes A,B,... that must stay connected, by id or label"},
  Option{"--input-format", "", formats::format_choices(), "System", all,
         "The default is to tell from the extension or the content"},
  Option{"--monotone-hull", "", "", "System", analysing,
         "Analyse the smallest coherent system that fails whenever this one does"},
  Option{"--paths", "", "", "System", analysing, "Count working minimal paths, not failed minimal cuts"},
  Option{"--failed", "", "NAMES", "System", analysing, "Components A,B,... known to be failed", true},
  Option{"--working", "", "NAMES", "System", analysing, "Components known to work", true},

  Option{"--probability", "-p", "P", "Probabilities", all,
         "One failure probability for every component; it overrides the model's"},
  Option{"--probabilities", "", "FILE", "Probabilities", all,
         "A table of component and probability; it overrides the model's and -p where it has a row"},
  Option{"--time", "", "HOURS", "Probabilities", all, "The mission time; the default is 8760"},
  Option{"--link-probability", "", "NAME", "Probabilities", all,
         "For a network: the attribute or column with each link's failure probability"},
  Option{"--environment", "", "WEIGHT:LAW", "Probabilities", all,
         "One environment of a mixture, where LAW is a probability or a table. Repeat it", true},
  Option{"--markov", "", "MATRIX", "Probabilities", all,
         "For consecutive:K,N, the transitions WW,WF,FW,FF between working and failed neighbours"},
  Option{"--markov-first", "", "P", "Probabilities", all,
         "The first component's failure probability; the default is the stationary one"},

  Option{"--format", "", "table|json|csv", "Running", "not export report", "The default is table"},
  Option{"--output", "-o", "FILE", "Running", all, "Write to a file, which appears whole or not at all"},
  Option{"--method", "", "auto|formula|diagram|lcm", "Running", exact, "Force an engine"},
  Option{"--order", "", "N", "Running", exact,
         "Use another variable order (1, 2, ...) in the diagrams, to confirm a result"},
  Option{"--threads", "", "N", "Running", all, "The default is one for each core"},
  Option{"--time-limit", "", "SECONDS", "Running", all, "Stop after this long, and print what is finished"},
  Option{"--memory-limit", "", "SIZE", "Running", all,
         "Such as 500M or 4G. The default is three quarters of what is free"},
};
// clang-format on

}  // namespace

const std::string_view about_text =
    "multicut says in how many ways at once a system fails. Y is the number of minimal cuts\n"
    "that are failed together, and level i is the event Y >= i: level 1 is system failure.\n"
    "A minimal i-multicut is a set of failed components that makes Y >= i, with none to spare.";

const std::string_view system_text =
    "SYSTEM is a model file (Open-PSA, Galileo, FTAP, GML, GraphML, an edge list, a cut list or\n"
    "a monomial ideal), several Open-PSA files, - for standard input, or a family: kofn:K,N\n"
    "consecutive:K,N  circular:K,N  series:N  parallel:N  within:R,K,N  lattice:R,S,M,N.";

const std::string_view exit_status_text =
    "Exit status: 0 done; 2 bad input or usage; 3 a budget ran out, and what was finished is\n"
    "printed; 130 interrupted, likewise; 1 anything else.";

std::span<const Command> commands() {
  return command_table;
}

std::span<const Option> options() {
  return option_table;
}

bool takes(const Command& command, const Option& option) {
  const auto names = split(option.commands, ' ');
  return (std::ranges::find(names, command.name) != names.end()) != (names.front() == "not");
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = 0; !text.empty() && start <= text.size();) {
    pieces.push_back(text.substr(start, text.find(separator, start) - start));
    start += pieces.back().size() + 1;
  }
  return pieces;
}

}  // namespace multicut::cli
