#include "commands/options.hpp"

#include <fmt/core.h>

#include "commands/values.hpp"
#include "multicut/compare.hpp"
#include "text/choices.hpp"
#include "text/message.hpp"

namespace multicut::commands {
namespace {

using Text = std::string_view;
using Rows = std::vector<Option>;
using text::choice_called;

constexpr bool repeatable = true;
constexpr std::string_view probabilities_group = "Probabilities";
// Far above any machine's cores: a larger number is a slip.
constexpr std::uint64_t most_threads = 4096;

Takers only(std::vector<std::string_view> names) {
  return {std::move(names)};
}

Takers all_but(std::vector<std::string_view> names) {
  return {std::move(names), true};
}

Takers every_command() {
  return all_but({});
}

template <class Enum>
std::string choices() {
  return text::choices_text(text::names_of_choices<Enum>());
}

void append_names(std::vector<std::string>& names, Text typed) {
  std::ranges::move(read_names(typed), std::back_inserter(names));
}

// clang-format off
Rows question_options() {
  return {
    {setting::levels, "LEVELS", all_but({"check"}),
     "3, 1..5 or all. The default is all if they are few, else the first three; for list and cutsets, 1",
     [](Request& r, Text t) { r.options.levels = Levels::parse(t); }},
    {setting::by_size, "", only({"analyze", "count"}), "Split each count by size",
     [](Request& r, Text) { r.options.by_size = true; }},
    {setting::tolerance, "WIDTH", only({"analyze", "probability", "sequences"}),
     "Accept a proven interval of this relative width, such as 0.01",
     [](Request& r, Text t) { r.options.tolerance = read_positive(t); }},
    {setting::cutoff, "P", only({"count", "list", "cutsets", "sequences"}),
     "Only the multicuts of at least this probability, with a proven limit on what is left out. For "
     "sequences, a frequency: adds those cuts' sum and min-cut upper bound",
     [](Request& r, Text t) { r.options.cutoff = read_amount(t); }},
    {setting::contains, "NAMES", only({"count", "list", "cutsets"}),
     "Only the multicuts that hold all of the components A,B,...",
     [](Request& r, Text t) { append_names(r.options.contains, t); }, repeatable},
    {setting::risk, "COSTS", only({"analyze", "probability", "report"}),
     "The costs of Y = 0, 1, ..., as in 0,10,500; the last holds for any larger Y. Gives the "
     "expected cost, and the mean and variance of Y",
     [](Request& r, Text t) { r.options.costs = read_costs(t); }},
    {setting::sweep, "RANGE", only({"analyze", "probability"}),
     "p=FROM..TO or time=FROM..TO, then if wanted ,POINTS (default 100) and ,log",
     [](Request& r, Text t) {
       r.sweep = read_sweep(t);
       if (!r.has(setting::risk) && !r.has(setting::tolerance) && !r.has(setting::by_size)) return;
       text::refuse("a sweep gives exact P(Y >= i) alone; leave out {}, {} and {}", setting::risk,
                    setting::tolerance, setting::by_size);
     }},
    {setting::average, "", only({"probability"}),
     "The mean over the mission, and how often each level is reached",
     [](Request& r, Text) {
       if (r.sweep) text::refuse("give either it or {}", setting::sweep);
       r.average = true;
     }},
    {setting::multigraded, "", only({"polynomial", "betti"}), "Stream the multigraded answer",
     [](Request& r, Text) { r.multigraded = true; }},
    {setting::graded, "", only({"polynomial"}),
     "The graded Hilbert numerator, for any exponents and weights, with the dimension and degree",
     [](Request& r, Text) {
       if (r.multigraded) text::refuse("give either it or {}", setting::multigraded);
       r.options.graded = true;
     }},
    {setting::types, "FILE", only({"signature"}),
     "A table of component and type; gives the survival signature",
     [](Request& r, Text t) { r.options.types = Types{std::string(t)}; }},
    {setting::resolution, choices<Resolution>(), only({"betti", "bounds"}),
     "The free resolution; the default is minimal",
     [](Request& r, Text t) { r.options.resolution = choice_called<Resolution>(t); }},
    {setting::field, "P", only({"betti", "bounds"}),
     fmt::format("The characteristic, 0 or a prime; the default is that of an ideal's ring, else {}", default_field),
     [](Request& r, Text t) { r.options.field = read_whole(t); r.options.overrides_ring = true; }},
    {setting::depth, "D", only({"bounds"}), "Stop at this truncation",
     [](Request& r, Text t) { r.options.depth = read_whole(t, 0, INT32_MAX); }},
    {setting::limit, "N", only({"list", "compare"}),
     fmt::format("At most N of each level; for compare, the default is {}", default_changes),
     [](Request& r, Text t) { r.selection.limit = read_whole(t); }},
    {setting::max_size, "S", only({"list", "cutsets"}), "Only those of at most S components",
     [](Request& r, Text t) { r.selection.max_size = read_whole(t); }},
    {setting::most_likely, "N", only({"list", "cutsets"}),
     fmt::format("The N most probable, with their probabilities. For cutsets the default is {}, or "
                 "all above a cut-off", default_cut_sets),
     [](Request& r, Text t) { r.selection.most_likely = read_whole(t); }},
    {setting::sample, "N", only({"list"}), "N distinct ones, drawn uniformly",
     [](Request& r, Text t) { r.selection.sample = read_whole(t); }},
    {setting::shard, "J/N", only({"list"}), "Part J of N, counted from 1",
     [](Request& r, Text t) { r.selection.shard = read_shard(t); }},
    {setting::samples, "N", only({"simulate", "uncertainty", "report"}),
     fmt::format("How many to draw; the default is {} states for simulate, and else {} sets of "
                 "parameters", Simulation().samples, Sampling().samples),
     [](Request& r, Text t) { r.simulation.samples = r.sampling.samples = read_whole(t, 2); }},
    {setting::confidence, "LEVEL", only({"simulate"}),
     fmt::format("The default is {}", Simulation().confidence),
     [](Request& r, Text t) { r.simulation.confidence = read_positive(t); }},
    {setting::seed, "N", only({"list", "simulate", "uncertainty", "report"}),
     fmt::format("For the random draws; the default is {}", Simulation().seed),
     [](Request& r, Text t) { r.selection.seed = r.simulation.seed = r.sampling.seed = read_whole(t); }},
    {setting::to, choices<Target>(), only({"export"}), "The format to write",
     [](Request& r, Text t) { r.target = choice_called<Target>(t); }},
  };
}

Rows system_options() {
  return {
    {setting::top, "NAME", all_but({"sequences"}),
     "The top event, gate or sequence, where a model has several; or all, for each top event",
     [](Request& r, Text t) { r.reading.top = t; }},
    {setting::new_top, "NAME", only({"compare"}), "The top event of the new design, if it is another",
     [](Request& r, Text t) { r.new_top = t; }},
    {setting::end_state, "NAME", only({"sequences", "importance", "uncertainty", "cutsets", "report"}),
     "Only the sequences that lead here",
     [](Request& r, Text t) { r.scope.end_state = t; }},
    {setting::terminals, "NODES", every_command(),
     "For a network: all, or the nodes A,B,... that must stay connected, by id or label",
     [](Request& r, Text t) { r.reading.terminals = read_names(t); }},
    {setting::nodes_fail, "", every_command(),
     "For a network: its nodes are components too, terminals included",
     [](Request& r, Text) { r.reading.nodes_fail = true; }},
    {setting::undirected, "", every_command(),
     "For a network: links work both ways, and two opposite arcs are one link",
     [](Request& r, Text) { r.reading.undirected = true; }},
    {setting::input_format, text::choices_text(input_format_names()), every_command(),
     "The default is to tell from the extension or the content",
     [](Request& r, Text t) { r.reading.format = t; }},
    {setting::monotone_hull, "", all_but({"check"}),
     "Analyse the smallest coherent system that fails whenever this one does",
     [](Request& r, Text) { r.scope.monotone_hull = true; }},
    {setting::paths, "", all_but({"check", "sequences"}), "Count working minimal paths, not failed minimal cuts",
     [](Request& r, Text) { r.paths = true; }},
    {setting::failed, "NAMES", all_but({"check"}), "Components A,B,... known to be failed",
     [](Request& r, Text t) { append_names(r.scope.failed, t); }, repeatable},
    {setting::working, "NAMES", all_but({"check"}), "Components known to work",
     [](Request& r, Text t) { append_names(r.scope.working, t); }, repeatable},
  };
}

Rows probability_options() {
  return {
    {setting::probability, "P", every_command(),
     "One failure probability for every component; it overrides the model's",
     [](Request& r, Text t) { r.law.probabilities.all = parse_chance(t); }},
    {setting::probabilities, "FILE", every_command(),
     "A table of probabilities or rates; it overrides the model's and -p where it has a row",
     [](Request& r, Text t) { r.law.probabilities.table = t; }},
    {setting::new_probabilities, "FILE", only({"compare"}),
     "The new design's table, in place of that of --probabilities",
     [](Request& r, Text t) { r.new_table = t; }},
    {setting::time, "TIME", every_command(),
     "The mission time, in hours or with a unit as in 18months; the default is 8760 hours",
     [](Request& r, Text t) { r.law.set_time(t); }},
    {setting::link_probability, "NAME", every_command(),
     "For a network: the attribute or column with each link's failure probability, availability or failure rate",
     [](Request& r, Text t) { r.reading.link_probability = t; }},
    {setting::environment, "WEIGHT:LAW", every_command(),
     "One environment of a mixture, where LAW is a probability or a table. Repeat it",
     [](Request& r, Text t) { r.law.environments.push_back(read_environment(t)); }, repeatable},
    {setting::markov, "MATRIX", every_command(),
     "For consecutive:K,N, the transitions WW,WF,FW,FF between working and failed neighbours",
     [](Request& r, Text t) { r.law.markov = read_markov(t); }},
    {setting::markov_first, "P", every_command(),
     "The first component's failure probability; the default is the stationary one",
     [](Request& r, Text t) {
       if (!r.law.markov) text::refuse("it needs {}", setting::markov);
       const Chance first = parse_chance(t);
       r.law.markov->first = first.failed;
       r.law.markov->first_working = first.working;
     }},
  };
}

Rows running_options() {
  return {
    {setting::format, choices<Format>(), all_but({"export", "report"}), 
     "The default is table, or what an output file's .csv or .json says",
     [](Request& r, Text t) { r.format = choice_called<Format>(t); }},
    {setting::output, "FILE", every_command(), "Write to a file, which appears whole or not at all",
     [](Request& r, Text t) { r.output = t; r.selection.marks_partial = true; }},
    {setting::method, choices<Method>(), all_but({"check", "simulate", "compare"}), "Force an engine",
     [](Request& r, Text t) { r.options.method = choice_called<Method>(t); }},
    {setting::order, "N", all_but({"check", "simulate"}),
     "Use another variable order (1, 2, ...) in the diagrams, to confirm a result",
     [](Request& r, Text t) { r.options.order = read_whole(t, 0, INT32_MAX); }},
    {setting::threads, "N", every_command(), "The default is one for each core",
     [](Request& r, Text t) { r.options.budget.threads = read_whole(t, 1, most_threads); }},
    {setting::time_limit, "SECONDS", every_command(),
     "Stop after this long, and print what is finished",
     [](Request& r, Text t) { r.options.budget.seconds = read_positive(t); }},
    {setting::memory_limit, "SIZE", every_command(),
     "Such as 500M or 4G. The default is three quarters of what is free",
     [](Request& r, Text t) { r.options.budget.bytes = read_bytes(t); }},
  };
}
// clang-format on

Rows option_table() {
  Rows table;
  const auto add = [&](std::string_view group, Rows rows) {
    for (Option& row : rows) table.emplace_back(std::move(row)).group = group;
  };
  add("Question", question_options());
  add("System", system_options());
  add(probabilities_group, probability_options());
  add("Running", running_options());
  return table;
}

}  // namespace

bool Option::is_for(const Command& command) const {
  const bool is_named = std::ranges::find(takers.names, command.name) != takers.names.end();
  return is_named != takers.are_exceptions;
}

std::span<const Option> all_options() {
  static const Rows table = option_table();
  return table;
}

const Option* option_called(std::string_view flag) {
  for (const Option& option : all_options()) {
    if (option.setting.flag == flag || option.setting.shown() == flag) return &option;
  }
  return nullptr;
}

bool gives_probabilities(const Request& request) {
  return std::ranges::any_of(all_options(), [&](const Option& option) {
    return option.group == probabilities_group && request.has(option.setting);
  });
}

}  // namespace multicut::commands
