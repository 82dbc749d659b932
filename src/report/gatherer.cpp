#include "report/gatherer.hpp"

#include <algorithm>

#include "analysis/portrait.hpp"
#include "output/words.hpp"
#include "report/phrases.hpp"
#include "text/message.hpp"

namespace multicut::report {
namespace {

// How much of each part a page can show and stay readable.
constexpr std::size_t extended_levels = 10;
constexpr std::size_t listed_cuts = 10;
constexpr std::size_t listed_multicuts = 5;

// No level is likelier than the first. The margin is more than an exact value's rounding error.
void cap_intervals(std::vector<Level>& entries, const Level& first) {
  const Real cap = first.at_least ? *first.at_least * (1 + 1e-11) : first.at_least_between->high;
  for (Level& entry : entries) {
    if (auto& range = entry.at_least_between) range->high = std::min(range->high, cap);
  }
}

}  // namespace

Findings Gatherer::run(const ReportSettings& settings) && {
  const bool is_family = analysis::model_behind(study_).inventory.format == "family";
  record_inputs(found_, schedule_, law_, is_family ? ReportSettings() : settings,
                [&](const Budget& budget) { return analysis::checksum_of(study_, budget); });
  find_headline();
  find_table();
  find_risk();
  extend_table();
  found_.add_notes(found_.headline.notes);
  found_.add_notes(found_.table.notes);
  find_shortlists();
  find_importance();
  find_failed_cuts();
  find_uncertainty(settings);
  find_curves();
  if (is_not_coherent(found_.headline.system)) {
    found_.omit("The bounds and the Betti tables",
                fmt::format("only a coherent system has an ideal; {} gives those of its hull",
                            setting::monotone_hull));
  } else {
    find_bounds();
    find_betti();
  }
  schedule_.attempt([&] {
    found_.description = check(study_, law_, schedule_.options({}, Allowance::brief).budget);
    return found_.description->stopped;
  });
  found_.stopped = schedule_.final_stop(found_.stopped);
  return std::move(found_);
}

Findings Gatherer::run_for_drawing() && {
  find_headline();
  found_.table = found_.headline;
  find_shortlists();
  find_importance();
  find_failed_cuts();
  if (schedule_.interrupt()) found_.stopped = schedule_.interrupt();
  return std::move(found_);
}

bool Gatherer::is_finished(const Level& entry) const {
  return entry.multicuts && (entry.at_least || !found_.has_probabilities());
}

std::span<const Level> Gatherer::leading(std::size_t most) const {
  const std::span<const Level> entries = found_.table.levels;
  std::size_t count = 0;
  while (count < std::min(most, entries.size()) && is_finished(entries[count]) &&
         *entries[count].multicuts > 0 && entries[count].i == entries[0].i + count) {
    ++count;
  }
  return entries.first(count);
}

std::vector<Level> Gatherer::first_and_leading() const {
  const std::span<const Level> on_show = leading(detailed_levels);
  std::vector<Level> entries(on_show.begin(), on_show.end());
  const Level* first = found_.level(1);
  if ((entries.empty() || entries[0].i != 1) && first != nullptr && is_finished(*first) &&
      *first->multicuts > 0) {
    entries.insert(entries.begin(), *first);
  }
  return entries;
}

std::string Gatherer::obstacle() {
  if (schedule_.interrupt()) return schedule_.explain(*schedule_.interrupt());
  const auto& entries = found_.table.levels;
  return entries.empty() || !is_finished(entries[0])
             ? "it rests on a level that was not finished"
             : "no state of the system reaches the levels shown";
}

bool Gatherer::lacks_probabilities(const std::string& what) {
  if (found_.has_probabilities() || found_.headline.levels.empty()) return false;
  found_.omit(what, fmt::format("no failure probabilities are given; add {} or {}",
                                setting::probability, setting::probabilities));
  return true;
}

bool Gatherer::ask(const std::string& what, Result& result, std::span<const Level> entries,
                   Allowance allowance, const std::function<Result(Options)>& question) {
  const auto work = [&] {
    Result more =
        question(schedule_.options(Levels{entries.front().i, entries.back().i}, allowance));
    more.levels.insert(more.levels.begin(), result.levels.begin(), result.levels.end());
    result = std::move(more);
    return result.stopped;
  };
  const std::optional<std::string> why = entries.empty() ? obstacle() : schedule_.attempt(work);
  if (!why) return true;
  found_.omit_rest(what, result, *why);
  return false;
}

Result Gatherer::analyze_levels(const std::optional<Levels>& levels, Allowance allowance) {
  Options options = schedule_.options(levels, allowance);
  options.by_size = !study_.system().is_multi_state();
  return analyze(study_, law_, options);
}

void Gatherer::find_headline() {
  found_.headline = analyze_levels(Levels::only(1), Allowance::main);
  if (study_.system().is_multi_state()) {
    found_.omit("Counts by size",
                "the multicuts of a multi-state system have damage levels as well as a size");
  }
  found_.stopped = found_.headline.stopped;
  if (found_.stopped) schedule_.explain(*found_.stopped);
}

void Gatherer::find_table() {
  const Result& headline = found_.headline;
  Result& table = found_.table;
  if (!headline.stopped) {
    table = analyze_levels(asked_.levels, Allowance::main);
  } else if (found_.has_probabilities()) {
    schedule_.attempt([&] {
      Options options =
          schedule_.options(asked_.levels.value_or(Levels{1, detailed_levels}), Allowance::main);
      options.tolerance = options.tolerance.value_or(0.01);
      table = probability(study_, law_, options);
      return table.stopped;
    });
  }
  if (headline.stopped) table.stopped = headline.stopped;
  if (table.levels.empty()) {
    table.levels = headline.levels;
  } else if (table.levels[0].i == 1 && !is_finished(table.levels[0])) {
    table.levels[0] = headline.levels.at(0);
  }
  if (found_.has_probabilities()) cap_intervals(table.levels, headline.levels[0]);
  if (!table.stopped) return;
  if (asked_.levels) found_.stopped = table.stopped;
  const auto open =
      std::ranges::find_if(table.levels, [&](auto& entry) { return !is_finished(entry); });
  Integer from = 1;
  if (!table.levels.empty())
    from = open == table.levels.end() ? table.levels.back().i + 1 : open->i;
  found_.omit(fmt::format("Some or all of the exact figures from level {} up", from.get_str()),
              schedule_.explain(*table.stopped));
}

// The default of three levels makes a thin distribution, and more often come cheap.
void Gatherer::extend_table() {
  const auto& entries = found_.table.levels;
  if (asked_.levels || found_.table.stopped || entries.size() >= extended_levels) return;
  if (entries.back().i_last) return;
  schedule_.attempt([&] {
    Result longer = analyze_levels(Levels{1, extended_levels}, Allowance::brief);
    if (longer.stopped) return longer.stopped;
    std::erase_if(longer.levels, [](const Level& entry) { return *entry.multicuts == 0; });
    if (longer.levels.size() == extended_levels) {
      found_.omit(
          fmt::format("Levels above {}", extended_levels),
          fmt::format(
              "they were not asked for; choose levels with {0}, such as {0} 1..20 or {0} all",
              setting::levels));
    }
    if (longer.levels.size() > entries.size()) found_.table = std::move(longer);
    return std::optional<Stop>();
  });
}

void Gatherer::find_shortlists() {
  const std::string what =
      fmt::format("The {} {}s", found_.has_probabilities() ? "most likely" : "smallest",
                  output::terms_of(found_.headline.system).multiset);
  const std::vector<Level> entries = first_and_leading();
  std::optional<std::string> why;
  if (entries.empty()) why = obstacle();
  for (const Level& entry : entries) {
    why = schedule_.attempt([&] {
      // Making the list and searching it each have this budget.
      const Multicuts all(study_, entry.i, schedule_.options({}, Allowance::pass));
      const std::size_t length = entry.i == 1 ? listed_cuts : listed_multicuts;
      Shortlist list{entry};
      if (found_.has_probabilities()) {
        for (auto& [members, probability] : all.most_likely(length, law_))
          list.multicuts.push_back({std::move(members), probability});
      } else {
        for (Monomial& small : all.slice(0, length)) list.multicuts.push_back({std::move(small)});
      }
      found_.shortlists.push_back(std::move(list));
      return std::optional<Stop>();
    });
    if (why) break;
  }
  if (!why) return;
  const auto& lists = found_.shortlists;
  found_.omit(lists.empty() ? what : what + " above level " + lists.back().level.i.get_str(), *why);
}

void Gatherer::find_failed_cuts() {
  // The search spells a family out, which takes a hundred bytes for each component.
  constexpr std::uint64_t most_components = 100'000;
  std::vector<Monomial> multicuts;
  for (const Shortlist& list : found_.shortlists) {
    for (const ListedMulticut& each : list.multicuts) multicuts.push_back(each.members);
  }
  if (multicuts.empty()) return;
  const auto search = [&] {
    auto cuts = analysis::cuts_within(study_, multicuts, most_lit_cuts + 1,
                                      schedule_.options({}, Allowance::brief).budget);
    for (auto next = cuts.begin(); Shortlist& list : found_.shortlists) {
      for (ListedMulticut& each : list.multicuts) each.cuts = std::move(*next++);
    }
    return std::optional<Stop>();
  };
  const std::optional<std::string> why = study_.system().components() > most_components
                                             ? "the system has too many components"
                                             : schedule_.attempt(search);
  const output::Terms& terms = output::terms_of(found_.headline.system);
  if (why) found_.omit(fmt::format("The {}s in each drawn {}", terms.set, terms.multiset), *why);
}

void Gatherer::find_importance() {
  const std::string what = "The importance of the components";
  if (lacks_probabilities(what)) return;
  const auto rank = [&](std::span<const Level> levels) {
    return ask(what, found_.importance, levels, Allowance::pass, [&](Options options) {
      options.method = Method::automatic;  // it has one engine only
      return importance(study_, law_, options);
    });
  };
  const std::vector<Level> entries = first_and_leading();
  const std::span<const Level> all = entries;
  if (all.size() < 2 || all[1].i == all[0].i + 1) {
    rank(all);
  } else if (rank(all.first(1))) {
    rank(all.subspan(1));
  }
}

const Level* Findings::level(const Integer& i) const {
  for (const Result* result : {&headline, &table}) {
    const auto entry = std::ranges::find(result->levels, i, &Level::i);
    if (entry != result->levels.end()) return &*entry;
  }
  return nullptr;
}

bool Findings::has_probabilities() const {
  return !headline.levels.empty() &&
         (headline.levels[0].at_least || headline.levels[0].at_least_between);
}

std::span<const Importance> Findings::ranking() const {
  if (importance.levels.empty() || importance.levels[0].i != 1) return {};
  return *importance.levels[0].importance;
}

Findings gather(const System& system, const Law& law, const Options& options,
                const ReportSettings& settings) {
  return Gatherer(system, law, options).run(settings);
}

Findings gather_for_drawing(const System& system, const Law& law, const Options& options) {
  return Gatherer(system, law, options).run_for_drawing();
}

}  // namespace multicut::report
