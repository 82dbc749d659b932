#include "report/findings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "output/words.hpp"
#include "report/schedule.hpp"
#include "text/message.hpp"

namespace multicut::report {
namespace {

// How much of each part a page can show and stay readable.
constexpr std::size_t detailed_levels = 3;
constexpr std::size_t curve_levels = 5;
constexpr std::size_t extended_levels = 10;
constexpr std::size_t shortlist_length = 8;
constexpr std::uint32_t deepest_bound = 15;

// From a tenth of the mission to twice its length.
Sweep times_around(double hours) {
  Sweep points{Sweep::Variable::time};
  for (int tenths = 1; tenths <= 20; ++tenths) points.values.push_back(hours * (tenths / 10.0));
  return points;
}

// Paths thin out as p nears 1; cuts are of most interest where they are rare.
Sweep values_of_p(bool paths) {
  if (paths)
    return {Sweep::Variable::p, {0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95}};
  Sweep points;
  for (const double decade : {1e4, 1e3, 1e2, 1e1}) {
    for (const double step : {1, 2, 3, 5, 7}) points.values.push_back(step / decade);
  }
  points.values.push_back(1);
  return points;
}

// No level is likelier than the first. The margin is more than an exact value's rounding error.
void cap_intervals(std::vector<Level>& entries, const Level& first) {
  const Real cap = first.at_least ? *first.at_least * (1 + 1e-11) : first.at_least_between->high;
  for (Level& entry : entries) {
    if (auto& range = entry.at_least_between) range->high = std::min(range->high, cap);
  }
}

// The parts come in the order of their worth, and all ask one study, so each diagram is built once.
class Gatherer {
 public:
  Gatherer(const System& system, const Law& law, const Options& options)
      : study_(system),
        law_(law),
        asked_(options.levels),
        limit_(options.budget.seconds),
        schedule_(study_, options) {}

  Findings run() && {
    find_headline();
    find_table();
    extend_table();
    find_shortlists();
    find_importance();
    find_curves();
    find_bounds();
    find_betti();
    schedule_.attempt([&] {
      found_.description = check(study_, law_, schedule_.options({}, Allowance::brief).budget);
      return found_.description->stopped;
    });
    if (schedule_.interrupt()) found_.stopped = schedule_.interrupt();
    if (found_.stopped && found_.stopped->reason == StopReason::time) {
      found_.stopped->message =
          limit_ ? fmt::format("the report's time limit of {:.3g} s was too short", *limit_)
                 : "level 1 needs more work than a report does unasked";
    }
    return std::move(found_);
  }

 private:
  [[nodiscard]] std::string multisets() const {
    return fmt::format("{}s", output::terms_of(found_.headline.system).multiset);
  }

  void omit(std::string what, std::string why) {
    found_.omissions.push_back({std::move(what), std::move(why)});
  }

  [[nodiscard]] bool is_finished(const Level& entry) const {
    return entry.multicuts && (entry.at_least || !found_.has_probabilities());
  }

  // The table's first finished entries, up to a gap in their levels or a level that is never
  // reached.
  [[nodiscard]] std::span<const Level> leading(std::size_t most) const {
    const std::span<const Level> entries = found_.table.levels;
    std::size_t count = 0;
    while (count < std::min(most, entries.size()) && is_finished(entries[count]) &&
           *entries[count].multicuts > 0 && entries[count].i == entries[0].i + count) {
      ++count;
    }
    return entries.first(count);
  }

  // Why a part that rests on the table's first level cannot be had.
  std::optional<std::string> obstacle() {
    if (schedule_.interrupt()) return schedule_.explain(*schedule_.interrupt());
    const auto& entries = found_.table.levels;
    if (entries.empty() || !is_finished(entries[0]))
      return "it rests on a level that was not finished";
    if (*entries[0].multicuts == 0) return "no state of the system reaches the levels shown";
    return {};
  }

  bool lacks_probabilities(const std::string& what) {
    if (found_.has_probabilities() || found_.headline.levels.empty()) return false;
    omit(what, fmt::format("no failure probabilities are given; add {} or {}", setting::probability,
                           setting::probabilities));
    return true;
  }

  // Puts one question to the leading levels, and keeps those that it finishes.
  void ask(const std::string& what, Result& result, std::span<const Level> entries,
           Allowance allowance, const std::function<Result(Options)>& question) {
    auto why = obstacle();
    if (!why) {
      why = schedule_.attempt([&] {
        result =
            question(schedule_.options(Levels{entries.front().i, entries.back().i}, allowance));
        return result.stopped;
      });
    }
    if (!why) return;
    omit(result.levels.empty() ? what : what + " above level " + result.levels.back().i.get_str(),
         *why);
  }

  Result analyze_levels(const std::optional<Levels>& levels, Allowance allowance) {
    Options options = schedule_.options(levels, allowance);
    options.by_size = !study_.system().is_multi_state();
    return analyze(study_, law_, options);
  }

  void find_headline() {
    found_.headline = analyze_levels(Levels::only(1), Allowance::main);
    if (study_.system().is_multi_state()) {
      omit("Counts by size",
           "the multicuts of a multi-state system have damage levels as well as a size");
    }
    found_.stopped = found_.headline.stopped;
    if (found_.stopped) schedule_.explain(*found_.stopped);
  }

  void find_table() {
    const Result& headline = found_.headline;
    Result& table = found_.table;
    if (!headline.stopped) {
      table = analyze_levels(asked_, Allowance::main);
    } else if (found_.has_probabilities()) {
      schedule_.attempt([&] {
        Options options =
            schedule_.options(asked_.value_or(Levels{1, detailed_levels}), Allowance::main);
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
    if (asked_) found_.stopped = table.stopped;
    const auto open =
        std::ranges::find_if(table.levels, [&](auto& entry) { return !is_finished(entry); });
    Integer from = 1;
    if (!table.levels.empty())
      from = open == table.levels.end() ? table.levels.back().i + 1 : open->i;
    omit(fmt::format("Some or all of the exact figures from level {} up", from.get_str()),
         schedule_.explain(*table.stopped));
  }

  // The default of three levels makes a thin distribution, and more often come cheap.
  void extend_table() {
    const auto& entries = found_.table.levels;
    if (asked_ || found_.table.stopped || entries.size() >= extended_levels) return;
    if (entries.back().i_last) return;
    schedule_.attempt([&] {
      Result longer = analyze_levels(Levels{1, extended_levels}, Allowance::brief);
      if (longer.stopped) return longer.stopped;
      std::erase_if(longer.levels, [](const Level& entry) { return *entry.multicuts == 0; });
      if (longer.levels.size() == extended_levels) {
        omit(fmt::format("Levels above {}", extended_levels),
             fmt::format(
                 "they were not asked for; choose levels with {0}, such as {0} 1..20 or {0} all",
                 setting::levels));
      }
      if (longer.levels.size() > entries.size()) found_.table = std::move(longer);
      return std::optional<Stop>();
    });
  }

  void find_shortlists() {
    const std::string what = fmt::format(
        "The {} {}", found_.has_probabilities() ? "most likely" : "smallest", multisets());
    auto why = obstacle();
    for (const Level& entry : leading(detailed_levels)) {
      if (why) break;
      why = schedule_.attempt([&] {
        // Making the list and searching it each have this budget.
        const Multicuts all(study_, entry.i, schedule_.options({}, Allowance::pass));
        Shortlist list{entry};
        if (found_.has_probabilities()) {
          for (auto& likely : all.most_likely(shortlist_length, law_))
            list.multicuts.emplace_back(std::move(likely));
        } else {
          for (Monomial& small : all.slice(0, shortlist_length))
            list.multicuts.emplace_back(std::move(small), std::nullopt);
        }
        found_.shortlists.push_back(std::move(list));
        return std::optional<Stop>();
      });
    }
    if (!why) return;
    const auto& lists = found_.shortlists;
    omit(lists.empty() ? what : what + " above level " + lists.back().level.i.get_str(), *why);
  }

  void find_importance() {
    const std::string what = "The importance of the components";
    if (lacks_probabilities(what)) return;
    ask(what, found_.importance, leading(detailed_levels), Allowance::pass, [&](Options options) {
      options.method = Method::automatic;  // it has one engine only
      return importance(study_, law_, options);
    });
  }

  void find_curves() {
    const bool over_time = found_.headline.hours.value_or(0) > 0;
    if (study_.system().is_multi_state() && !over_time) {
      omit("The curves over p", "one p does not give the probability of each damage level");
      return;
    }
    Law law = over_time ? law_ : Law{};
    law.convert_units = law.convert_units.value_or(!law.hours);
    law.hours.reset();
    const Sweep points = over_time ? times_around(*found_.headline.hours)
                                   : values_of_p(found_.headline.system.paths);
    ask(over_time ? "The curves over the mission time" : "The curves over p", found_.curves,
        leading(curve_levels), Allowance::pass, [&](Options options) {
          if (found_.table.levels[0].i_last) options.levels = Levels::all();
          return sweep(study_, points, law, options);
        });
    if (found_.curves.levels.size() > curve_levels) found_.curves.levels.resize(curve_levels);
  }

  // Deeper and deeper, so that a stop leaves the bounds that were within reach.
  void find_bounds() {
    if (lacks_probabilities("The bounds")) return;
    ask("The bounds", found_.bounds, leading(1), Allowance::brief, [&](Options options) {
      Result best;
      for (std::uint32_t depth = 1; depth <= deepest_bound; depth = 2 * depth + 1) {
        options = schedule_.options(options.levels, Allowance::brief);
        options.depth = depth;
        Result deeper;
        const auto why = schedule_.attempt([&] {
          deeper = bounds(study_, law_, options);
          return deeper.stopped;
        });
        if (why) {
          omit(depth == 1 ? "The bounds" : fmt::format("The bounds beyond depth {}", depth / 2),
               *why);
          break;
        }
        best = std::move(deeper);
        if (best.levels[0].bounds->back().kind == BoundKind::exact) break;
      }
      return best;
    });
  }

  void find_betti() {
    ask("The Betti table", found_.betti, leading(detailed_levels), Allowance::brief,
        [&](const Options& options) { return betti(study_, options); });
  }

  Study study_;
  const Law& law_;
  std::optional<Levels> asked_;
  std::optional<double> limit_;
  Schedule schedule_;
  Findings found_;
};

}  // namespace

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

Findings gather(const System& system, const Law& law, const Options& options) {
  return Gatherer(system, law, options).run();
}

}  // namespace multicut::report
