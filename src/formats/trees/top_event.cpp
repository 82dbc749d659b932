#include "formats/trees/top_event.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "formats/text/reading.hpp"
#include "text/nearest.hpp"

namespace multicut::formats {
namespace {

using model::Logic;
using model::Logics;

struct Candidate {
  std::size_t logic;
  model::Top top;
};

// The names that something answers to, simplest first.
std::vector<std::string> spellings_of(const Logic& logic, const std::string& name,
                                      const std::string& initiator = "") {
  std::vector<std::string> spellings;
  for (const std::string& file : {std::string(), logic.name + ':', logic.file + ':'}) {
    if (logic.file == logic.name && spellings.size() > (initiator.empty() ? 1U : 2U)) break;
    spellings.push_back(file + name);
    if (!initiator.empty()) spellings.push_back(fmt::format("{}{}:{}", file, initiator, name));
  }
  return spellings;
}

// The same test, without making the strings.
bool answers_to(const Logic& logic, std::string_view name, std::string_view wanted) {
  if (name.empty() || !wanted.ends_with(name)) return false;
  wanted.remove_suffix(name.size());
  if (wanted.empty()) return true;
  const std::string_view file = wanted.substr(0, wanted.size() - 1);
  return wanted.back() == ':' && (file == logic.name || file == logic.file);
}

// Calls `visit` on each named gate, and on each top that is none (an event or a constant).
template <class Visit>
void for_each_gate_name(const Logic& logic, Visit visit) {
  for (const model::GateName& gate : logic.gate_names) {
    if (!gate.name.empty()) visit(gate.name);
  }
  for (const model::Top& top : logic.tops) {
    if (logic.gate_names[top.gate].name.empty()) visit(top.name);
  }
}

// Gives each choice the first of its spellings that no other choice has, and no gate but itself.
std::vector<Choice> shortest_names(const Logics& logics, bool of_sequences) {
  std::vector<Choice> choices;
  std::vector<std::vector<std::string>> spellings;
  std::unordered_map<std::string, std::size_t> bearers;
  for (std::size_t j = 0; j < logics.size(); ++j) {
    const Logic& logic = *logics[j];
    for (std::size_t k = 0; k < (of_sequences ? logic.sequences.size() : logic.tops.size()); ++k) {
      choices.push_back({"", j, k});
      spellings.push_back(
          of_sequences ? spellings_of(logic, logic.sequences[k].name, logic.sequences[k].initiator)
                       : spellings_of(logic, logic.tops[k].name));
      // A top is counted below, with the gates. So is a sequence with no initiator, which is a top.
      const bool is_top = !of_sequences || logic.sequences[k].initiator.empty();
      for (const std::string& spelling : spellings.back()) bearers[spelling] += is_top ? 0 : 1;
    }
  }
  if (choices.empty()) return choices;
  std::string spelling;
  for (const auto& logic : logics) {
    const std::vector<std::string> prefixes = spellings_of(*logic, "");
    for_each_gate_name(*logic, [&](const std::string& name) {
      for (const std::string& prefix : prefixes) {
        const auto found = bearers.find(spelling.assign(prefix).append(name));
        if (found != bearers.end()) ++found->second;
      }
    });
  }
  for (std::size_t j = 0; j < choices.size(); ++j) {
    choices[j].name = *std::find_if(spellings[j].begin(), spellings[j].end() - 1,
                                    [&](const std::string& each) { return bearers[each] == 1; });
  }
  return choices;
}

Candidate candidate_of_sequence(const Logics& logics, const Choice& choice) {
  const model::Sequence& sequence = logics[choice.logic]->sequences[choice.index];
  return {choice.logic,
          {choice.name, sequence.end_state == sequence.name ? "" : sequence.end_state,
           sequence.factor ? sequence.gate_with_factor : sequence.gate}};
}

std::vector<Candidate> all_tops(const Logics& logics) {
  std::vector<Candidate> tops;
  for (Choice& choice : top_choices(logics)) {
    tops.push_back({choice.logic, logics[choice.logic]->tops[choice.index]});
    tops.back().top.name = std::move(choice.name);
  }
  return tops;
}

std::vector<Candidate> all_sequences(const Logics& logics) {
  std::vector<Candidate> sequences;
  for (const Choice& choice : shortest_names(logics, true))
    sequences.push_back(candidate_of_sequence(logics, choice));
  return sequences;
}

// Enough for every top of a large file of fault trees. Of a plant's hundreds, a few show the form.
constexpr std::size_t most_tops_shown = 200;
constexpr std::size_t most_shown_of_plant = 20;

std::string listed(const std::vector<Candidate>& candidates, std::size_t shown = most_tops_shown) {
  std::string list;
  for (std::size_t j = 0; j < std::min(candidates.size(), shown); ++j) {
    const model::Top& top = candidates[j].top;
    list += (j > 0 ? ", " : "") + cited(top.name);
    if (!top.label.empty()) list += " (" + cited(top.label) + ")";
  }
  if (candidates.size() > shown) list += fmt::format(" and {} more", candidates.size() - shown);
  return list;
}

std::string listed_choices(const std::vector<Candidate>& tops,
                           const std::vector<Candidate>& sequences) {
  if (sequences.empty()) return listed(tops);
  const std::size_t shown =
      sequences.size() > most_tops_shown ? most_shown_of_plant : most_tops_shown;
  return listed(tops, shown) + (tops.empty() ? "" : "; or ") + "the sequences " +
         listed(sequences, most_shown_of_plant);
}

// `fits(logic, gate)` is asked of named gates only.
template <class Fits>
std::vector<Candidate> gates_where(const Logics& logics, Fits fits) {
  std::vector<Candidate> found;
  for (std::size_t j = 0; j < logics.size(); ++j) {
    const Logic& logic = *logics[j];
    for (std::uint32_t gate = 0; gate < logic.gates.size(); ++gate) {
      if (logic.gate_names[gate].name.empty() || !fits(logic, logic.gate_names[gate])) continue;
      found.push_back({j, model::top_at(logic, gate)});
      if (logics.size() > 1) found.back().top.name.insert(0, logic.name + ':');
    }
  }
  return found;
}

std::vector<Candidate> sequences_called(const Logics& logics, const std::string& wanted) {
  std::vector<Candidate> found;
  for (const Choice& choice : shortest_names(logics, true)) {
    const Logic& logic = *logics[choice.logic];
    const model::Sequence& sequence = logic.sequences[choice.index];
    if (answers_to(logic, sequence.name, wanted) ||
        answers_to(logic, sequence.initiator + ':' + sequence.name, wanted) ||
        answers_to(logic, sequence.event_tree + ':' + sequence.name, wanted)) {
      found.push_back(candidate_of_sequence(logics, choice));
    }
  }
  return found;
}

// By a gate's name; else by a sequence's; else by a longer or shorter path to a gate; else by a
// top's label or tree.
std::vector<Candidate> candidates_called(const Logics& logics, const std::string& wanted) {
  std::vector<Candidate> found = gates_where(logics, [&](const Logic& logic, const auto& gate) {
    return answers_to(logic, gate.name, wanted);
  });
  if (found.empty()) found = sequences_called(logics, wanted);
  if (!found.empty()) return found;

  const std::string ending = '.' + wanted;
  found = gates_where(logics, [&](const Logic& logic, const auto& gate) {
    return gate.name.ends_with(ending) || logic.trees[gate.tree].name + '.' + gate.name == wanted;
  });
  if (!found.empty()) return found;

  for (const Choice& choice : top_choices(logics)) {
    const Logic& logic = *logics[choice.logic];
    const model::Top& top = logic.tops[choice.index];
    if (answers_to(logic, top.name, wanted) || top.label == wanted ||
        logic.trees[logic.gate_names[top.gate].tree].name == wanted) {
      found.push_back({choice.logic, {choice.name, top.label, top.gate}});
    }
  }
  return found;
}

std::string files_of(const Logics& logics) {
  if (logics.size() == 1) return logics[0]->file;
  return fmt::format("{} and {}", logics[0]->file, counted(logics.size() - 1, "other file"));
}

Candidate named_top(const Logics& logics, const std::string& wanted) {
  const std::vector<Candidate> found = candidates_called(logics, wanted);
  if (found.size() == 1) return found[0];
  if (!found.empty()) {
    const bool gates = !logics[found[0].logic]->gate_names[found[0].top.gate].name.empty();
    refuse("{}: several {} are called {}; give {} one of {}", files_of(logics),
           gates ? "gates" : "sequences", cited(wanted), setting::top, listed(found));
  }
  const std::vector<Candidate> sequences = all_sequences(logics);
  std::string faults;
  for (const auto& logic : logics) {
    if (!logic->why_no_sequences.empty()) faults += '\n' + logic->why_no_sequences;
  }
  Nearest nearest(wanted);
  for (const Candidate& sequence : sequences) nearest.consider(sequence.top.name);
  for (const auto& logic : logics) {
    for (const auto& gate : logic->gate_names) nearest.consider(gate.name);
  }
  if (faults.empty() && !nearest.question().empty()) {
    refuse("{}: no gate {}is called {}{}", files_of(logics),
           sequences.empty() ? "" : "or sequence ", cited(wanted), nearest.question());
  }
  refuse("{}: no gate {}is called {}; give {} one of {}{}", files_of(logics),
         sequences.empty() ? "" : "or sequence ", cited(wanted), setting::top,
         listed_choices(all_tops(logics), sequences), faults);
}

std::string counted_choices(std::size_t tops, std::size_t sequences) {
  if (sequences == 0) return counted(tops, "top event");
  if (tops == 0) return counted(sequences, "sequence");
  return counted(tops, "top event") + " and " + counted(sequences, "sequence");
}

model::Model default_model(const Logics& logics, bool any_top, const numeric::Context& context) {
  std::size_t tops = 0;
  std::size_t sequences = 0;
  for (const auto& logic : logics) {
    tops += logic->tops.size();
    sequences += logic->sequences.size();
  }
  if (needs_top(logics) && !any_top) {
    refuse("{}: there are {}; choose one with {}: {}", files_of(logics),
           counted_choices(tops, sequences), setting::top,
           listed_choices(all_tops(logics), all_sequences(logics)));
  }
  const Logic& first = *logics[0];
  const model::Top top =
      first.tops.empty() ? all_sequences(logics)[0].top : first.tops[first.main_top.value_or(0)];
  model::Model model = model::model_of(logics[0], top, context);
  if (tops + sequences > 1) {
    model.notes.insert(
        model.notes.begin() + std::ssize(first.notes),
        fmt::format("of the {}, {} is taken; {} chooses another", counted_choices(tops, sequences),
                    cited(top.name), setting::top));
  }
  return model;
}

}  // namespace

std::vector<Choice> top_choices(const Logics& logics) {
  return shortest_names(logics, false);
}

std::vector<Choice> sequence_choices(const Logics& logics) {
  for (const auto& logic : logics) {
    if (!logic->why_no_sequences.empty()) throw InputError(logic->why_no_sequences);
  }
  return shortest_names(logics, true);
}

bool needs_top(const Logics& logics) {
  if (logics.size() != 1) return !logics.empty();
  return !logics[0]->main_top && logics[0]->tops.size() + logics[0]->sequences.size() > 1;
}

model::Model chosen_model(const Logics& logics, const ReadOptions& options,
                          const numeric::Context& context) {
  if (options.top.empty()) return default_model(logics, options.any_top, context);
  const auto [logic, top] = named_top(logics, options.top);
  model::Model model = model::model_of(logics[logic], top, context);
  const std::vector<model::Sequence>& sequences = logics[logic]->sequences;
  if (!sequences.empty() && !sequences[0].event_tree.empty() &&
      !logics[logic]->gate_names[top.gate].name.empty()) {
    model.notes.push_back(fmt::format(
        "event trees are skipped, as {} names a gate; it may also name a sequence", setting::top));
  }
  return model;
}

}  // namespace multicut::formats
