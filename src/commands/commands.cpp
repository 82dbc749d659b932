#include "commands/commands.hpp"

#include <fmt/format.h>

#include <array>

#include "commands/compare.hpp"
#include "commands/report.hpp"
#include "text/choices.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/nearest.hpp"

namespace multicut::commands {
namespace {

bool always(const Request& /*request*/) {
  return true;
}

bool never(const Request& /*request*/) {
  return false;
}

std::string approximate(const Request& /*request*/) {
  return fmt::format("`probability {} 0.01` for proven intervals, or `simulate` for an estimate",
                     setting::tolerance);
}

using Weigh = Result (*)(const System&, const Law&, const Options&);

template <Weigh question>
Call::Ask with_law(const Call& call) {
  return [&call](const System& system, const Options& options) {
    return call.sweep ? sweep(system, *call.sweep, call.law, options)
                      : question(system, call.law, options);
  };
}

template <Weigh question>
Outcome run_with_law(Call& call) {
  return call.answer(with_law<question>(call));
}

Outcome run_sequences(Call& call) {
  const Model& model = call.model();
  return call.print(sequences(model, call.law, call.options, call.scope));
}

bool asks_about_a_plant(Call& call) {
  return call.lacks_top() && !call.paths && !call.model().sequences().empty();
}

// With no top event to take, the answer is the table of sequences, or else of top events.
Outcome run_analyze(Call& call) {
  if (!call.lacks_top()) return run_with_law<analyze>(call);
  const bool is_plain = !call.sweep && !call.options.by_size && call.options.costs.empty();
  if (is_plain && asks_about_a_plant(call)) return run_sequences(call);
  call.options.levels = call.options.levels.value_or(Levels::only(1));
  Outcome outcome = call.answer_for_all_tops(with_law<analyze>(call));
  outcome.notes.push_back(
      fmt::format("the model has several top events; {} chooses one", setting::top));
  return outcome;
}

// For a question that a plant's total can answer too. It takes a system, or a model and a scope.
template <class Ask>
Outcome run_for_system_or_plant(Call& call, Ask ask) {
  const bool names_plant =
      call.is_about_model || (call.scope.end_state && !call.reading.top && !call.paths);
  if (!names_plant && !asks_about_a_plant(call)) return call.answer(ask);
  const Model& model = call.model();
  return call.print(ask(model, call.options, call.scope));
}

Outcome run_importance(Call& call) {
  return run_for_system_or_plant(call, [&](const auto& asked, const auto&... rest) {
    return importance(asked, call.law, rest...);
  });
}

Outcome run_uncertainty(Call& call) {
  return run_for_system_or_plant(call, [&](const auto& asked, const auto&... rest) {
    return uncertainty(asked, call.law, call.sampling, rest...);
  });
}

Outcome run_cut_sets(Call& call) {
  return run_for_system_or_plant(call, [&](const auto& asked, const auto&... rest) {
    return cut_sets(asked, call.law, call.selection, rest...);
  });
}

Outcome run_simulate(Call& call) {
  return call.answer([&](const System& system, const Options& options) {
    return simulate(system, call.law, call.simulation, options);
  });
}

Outcome run_list(Call& call) {
  if (call.has(setting::seed) && !call.selection.sample) {
    text::refuse("{}: it needs {}", setting::seed, setting::sample);
  }
  if (call.asks_all_tops() && !call.paths) {
    return write_multicuts(call.stream(), call.model(), call.format, call.selection, call.law,
                           call.options, call.scope);
  }
  return write_multicuts(call.stream(), call.system(), call.format, call.selection, call.law,
                         call.options);
}

Outcome run_check(Call& call) {
  const Budget& budget = call.options.budget;
  return call.print(call.has_system() ? check(call.system(), call.law, budget)
                                      : check(call.sources, call.reading, call.law, budget));
}

Outcome run_export(Call& call) {
  if (!call.target) {
    text::refuse("`export` needs {} {}", setting::to,
                 text::choices_text(text::names_of_choices<Target>()));
  }
  return export_to(call.stream(), call.system(), *call.target, call.law, call.options);
}

// clang-format off
constexpr std::array command_table{
  Command{"analyze", "Count the minimal i-multicuts and give P(Y >= i)",
          "plant.xml\nconsecutive:2,20 -p 0.01 -i 1..5\nbackbone.gml --terminals all -p 0.05",
          run_analyze,
          always, approximate},
  Command{"count", "Count the minimal i-multicuts",
          "kofn:2,8 -i all\nplant.xml -i 1..2 --by-size\nplant.xml -i 1 --cutoff 1e-12",
          run_with_law<count_under>,
          [](const Request& r) { return r.options.cutoff.has_value(); },
          [](const Request& r) {
            return fmt::format("{} {}, for the likely multicuts alone",
                               r.options.cutoff ? "a higher" : "a", setting::cutoff);
          }},
  Command{"probability", "Give P(Y >= i)",
          "plant.xml -i 1 --time 720\nplant.xml --sweep time=0..8760 --format csv\n"
          "big.xml -i 1..3 --tolerance 0.01\ntested.xml -i 1 --average --time 10years",
          [](Call& c) { return c.average ? run_with_law<average>(c) : run_with_law<probability>(c); },
          always, [](const Request& r) { return r.average ? std::string() : approximate(r); }},
  Command{"sequences", "Give the frequency of each sequence of a plant, with totals",
          "plant.xml\nplant/*.JSInp --cutoff 1e-12\nplant.MARD --end-state CD -i 1..2",
          run_sequences},
  Command{"list", "Stream the minimal i-multicuts, by size and then in component order",
          "plant.xml -i 2 --most-likely 10\nconsecutive:2,50 -i 6 --shard 3/8 -o part3.cuts",
          run_list,
          [](const Request& r) { return r.selection.most_likely || r.options.cutoff; },
          [](const Request&) {
            return fmt::format("a part of the list ({}, {}, {}, {}, {})", setting::limit,
                               setting::max_size, setting::most_likely, setting::shard,
                               setting::cutoff);
          }},
  Command{"cutsets", "Give the cut-set table: the likeliest multicuts, with shares and descriptions",
          "plant.xml --most-likely 20\nplant.xml --cutoff 1e-9 -o cutsets.csv\n"
          "plant.xml -i 2 --contains pump_a",
          run_cut_sets,
          always, [](const Request& r) {
            return fmt::format("{} {}", r.options.cutoff ? "a higher" : "a", setting::cutoff);
          }},
  Command{"importance", "Rank the components that drive P(Y >= i)",
          "plant.xml -i 2\nplant.xml -i 1 --failed pump_a\nplant.MARD --end-state CD",
          run_importance},
  Command{"uncertainty", "Give the spread of P(Y >= i) that uncertain parameters cause",
          "plant.xml -i 1\nplant.cuts --probabilities error_factors.csv --samples 100000 --seed 7",
          run_uncertainty,
          always, [](const Request&) { return fmt::format("fewer {}", setting::samples); }},
  Command{"compare", "Set two designs, or two tables of probabilities, side by side",
          "old.xml new.xml\nplant.xml --probabilities generic.csv --new-probabilities measured.csv",
          run_compare},
  Command{"simulate", "Estimate P(Y >= i), with a confidence interval",
          "big.xml -i 1..3 --samples 1000000 --seed 7",
          run_simulate},
  Command{"signature", "Give the i-fold signature or the survival signature, in exact fractions",
          "consecutive:3,10 -i 1..2\nbridge.cuts -i 1 --types types.csv",
          [](Call& c) { return c.answer(signature); },
          never},
  Command{"polynomial", "Give the unreliability polynomial, or the Hilbert numerator",
          "consecutive:2,9 -i all\nbridge.cuts -i 2 --multigraded\nideal.m2 -i 1..2 --graded",
          [](Call& c) {
            return c.multigraded ? write_numerators(c.stream(), c.system(), c.format, c.options)
                                 : c.answer(polynomial);
          },
          never},
  Command{"betti", "Give the Betti table of the ideal I_i",
          "consecutive:2,20 -i 3\nbridge.cuts --field 2 --multigraded",
          [](Call& c) {
            return c.multigraded
                       ? write_multigraded_betti(c.stream(), c.system(), c.format, c.options)
                       : c.answer(betti);
          },
          never},
  Command{"bounds", "Give truncation bounds on P(Y >= i)",
          "bridge.cuts -p 0.1 -i 1\nconsecutive:3,1000 -p 0.01 -i 1..10 --depth 6",
          run_with_law<bounds>,
          always, [](const Request&) { return fmt::format("a small {}", setting::depth); }},
  Command{"check", "Read a model and describe it",
          "plant.xml\ntree.xml events.xml --top no_cooling",
          run_check},
  Command{"export", "Write the system, or its ideal I_i, for another tool",
          "consecutive:2,9 -i 4 --to macaulay2\nplant.dft --to open-psa -o plant.xml",
          run_export,
          [](const Request& r) { return r.target == Target::open_psa; }},
  Command{"report", "Write one HTML page with the findings and their charts",
          "plant.xml -o report.html",
          run_report},
};
// clang-format on

}  // namespace

std::span<const Command> all_commands() {
  return command_table;
}

const Command& command_called(std::string_view name) {
  if (name == "analyse") name = "analyze";
  std::vector<std::string_view> names;
  for (const Command& command : command_table) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  const std::string nearest = text::did_you_mean(name, names);
  if (!nearest.empty()) text::refuse("{} is not a command{}", text::cited(name), nearest);
  text::refuse("{} is not a command; begin with one of {}, as in `multicut analyze model.xml`",
               text::cited(name), fmt::join(names, ", "));
}

}  // namespace multicut::commands
