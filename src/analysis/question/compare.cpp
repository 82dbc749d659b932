// Two designs side by side, from the public questions put to a study of each. The multicuts gained
// and lost are the differences of two sorted lists, with the components numbered by name.
#include "multicut/compare.hpp"

#include <unordered_map>

#include "analysis/inquiry.hpp"
#include "model/rounding.hpp"

namespace multicut {
namespace analysis {
namespace {

// Two lists of this length take a few seconds and some hundreds of megabytes.
constexpr unsigned most_compared_sets = 1'000'000;
// Criticalities that differ by less are the same but for rounding.
constexpr double same_criticality = 1e-10;

bool is_same_system(const System& first, const System& second) {
  const SystemData& a = SystemData::of(first);
  const SystemData& b = SystemData::of(second);
  return a.model == b.model && a.monotone_hull == b.monotone_hull && a.paths == b.paths &&
         a.known == b.known;
}

// One table may serve both designs, so each lets it name the other's components.
System aware_of(const Design& design, const System& other, const Context& context) {
  const auto names_any = [](const Probabilities& given) {
    return given.table || !given.components.empty() || !given.damage.empty();
  };
  if (!names_any(design.law.probabilities) &&
      std::ranges::none_of(design.law.environments, names_any, &Environment::probabilities)) {
    return design.system;
  }
  SystemData data = SystemData::of(design.system);
  model::Model model = *data.model;
  std::vector<std::string>& names = model.inventory.other_events;
  context.admit(static_cast<double>(other.components()) * 2 * sizeof(std::string));
  for (std::uint64_t j = 0; j < other.components(); ++j) names.push_back(other.component_name(j));
  std::ranges::copy(SystemData::of(other).model->inventory.other_events, std::back_inserter(names));
  data.model = std::make_shared<const model::Model>(std::move(model));
  return SystemData::wrap(std::move(data));
}

// One design, and what it has at the level in hand.
struct Contender {
  System system;
  Law law;
  Result heading;
  Level level;
  /// By name. Empty unless it has probabilities, and binary, independent components.
  std::unordered_map<std::string, Importance> importance;
  /// By the number that both designs share: its own number for a component.
  std::unordered_map<std::uint32_t, std::uint32_t> places;
};

class Comparer {
 public:
  Comparer(const Design& before, const Design& after, const Options& options,
           std::size_t most_shown, const Context& context)
      : options_(options),
        context_(context),
        most_shown_(most_shown),
        is_same_(is_same_system(before.system, after.system)),
        before_{Study(is_same_ ? before.system : aware_of(before, after.system, context)),
                rereadable(before.law, context), blank_result(before.system, Question::analyze)},
        after_{is_same_ ? before_.system : Study(aware_of(after, before.system, context)).system(),
               rereadable(sharing_tables(after.law), context),
               blank_result(after.system, Question::analyze)} {}

  LevelComparison compare_level(const Integer& level) {
    for (Contender* side : {&before_, &after_}) weigh(*side, level);
    LevelComparison found{level,
                          {*before_.level.multicuts, before_.level.at_least},
                          {*after_.level.multicuts, after_.level.at_least}};
    if (found.after.at_least && !found.before.at_least.value_or(0).is_zero())
      found.ratio = *found.after.at_least / *found.before.at_least;
    if (!is_same_) find_changes(found);
    if (!before_.importance.empty() && !after_.importance.empty()) found.importance = moves();
    return found;
  }

  /// The number of minimal cuts of the design that has more.
  [[nodiscard]] Integer last_level() const {
    Integer last = 1;
    for (const Contender* side : {&before_, &after_}) {
      SystemData whole = SystemData::of(side->system);
      whole.known.clear();
      last = std::max(last,
                      *finished(count(SystemData::wrap(whole), left_for(1))).levels[0].multicuts);
    }
    return last;
  }

  void describe(Comparison& comparison) const {
    comparison.before = before_.heading.system;
    comparison.after = after_.heading.system;
    comparison.hours_before = before_.heading.hours;
    comparison.hours_after = after_.heading.hours;
    const auto add = [&](const Contender& side, const Contender& other, std::string_view which) {
      for (const std::string& note : side.heading.notes) {
        if (std::ranges::count(other.heading.notes, note) == 0) {
          comparison.notes.push_back(fmt::format("{}: {}", which, note));
        } else if (&side == &before_) {
          comparison.notes.push_back(note);
        }
      }
    };
    add(before_, after_, "before");
    add(after_, before_, "after");
  }

 private:
  // A pipe that both laws name can be read only once.
  [[nodiscard]] Law sharing_tables(Law law) const {
    const auto share = [](Probabilities& own, const Probabilities& held) {
      if (own.table == held.table && !own.table_text) own.table_text = held.table_text;
    };
    share(law.probabilities, before_.law.probabilities);
    const std::vector<Environment>& held = before_.law.environments;
    for (std::size_t j = 0; j < std::min(law.environments.size(), held.size()); ++j)
      share(law.environments[j].probabilities, held[j].probabilities);
    return law;
  }

  [[nodiscard]] Options left_for(const Integer& level) const {
    context_.check();
    Options left{.levels = Levels::only(level), .order = options_.order, .budget = options_.budget};
    left.budget.seconds = context_.seconds_left();
    return left;
  }

  static Result finished(Result result) {
    if (result.stopped) throw Stopped(result.stopped->reason, result.stopped->message);
    return result;
  }

  void weigh(Contender& side, const Integer& level) const {
    Options options = left_for(level);
    options.by_size = !side.system.is_multi_state();
    side.heading = finished(analyze(side.system, side.law, options));
    side.level = side.heading.levels.at(0);
    side.importance.clear();
    if (!side.level.at_least) return;
    if (side.system.is_multi_state() || side.law.markov || side.law.joint ||
        side.law.environments.size() > 1) {
      side.heading.notes.emplace_back(
          "importance is not compared, as it needs binary, independent components");
      return;
    }
    Result ranked = finished(importance(side.system, side.law, left_for(level)));
    for (Importance& row : *ranked.levels.at(0).importance) side.importance[row.component] = row;
  }

  // The largest size up to which neither list is too long; nothing if that is the whole of both.
  [[nodiscard]] std::optional<std::uint64_t> size_within_reach() const {
    std::optional<std::uint64_t> size;
    for (const Contender* side : {&before_, &after_}) {
      if (*side->level.multicuts <= most_compared_sets) continue;
      if (!before_.level.by_size || !after_.level.by_size) return 0;
      Integer so_far;
      const auto too_many = std::ranges::find_if(*side->level.by_size, [&](const SizeCount& part) {
        return (so_far += part.count) > most_compared_sets;
      });
      size = std::min(size.value_or(UINT64_MAX), too_many->size - 1);
    }
    return size;
  }

  std::vector<Monomial> sorted_sets(Contender& side, const LevelComparison& found) {
    if (found.compared_up_to_size == 0) return {};
    const Multicuts list(side.system, found.i, left_for(found.i), found.compared_up_to_size);
    std::vector<Monomial> sets = list.slice(0, most_compared_sets);
    std::unordered_map<std::uint32_t, std::uint32_t> renumbered;
    numeric::Pulse pulse(context_);
    for (Monomial& set : sets) {
      pulse(std::ssize(set));
      for (Damage& member : set) {
        const auto [entry, is_new] = renumbered.try_emplace(member.component);
        if (is_new) {
          entry->second = number_of(side.system.component_name(member.component));
          side.places[entry->second] = member.component;
        }
        member.component = entry->second;
      }
      std::ranges::sort(set);
    }
    std::ranges::sort(sets, [&](const Monomial& a, const Monomial& b) {
      pulse();
      return a < b;
    });
    return sets;
  }

  std::uint32_t number_of(const std::string& name) {
    const auto [entry, is_new] = numbers_.try_emplace(name, names_.size());
    if (is_new) names_.push_back(name);
    return entry->second;
  }

  void find_changes(LevelComparison& found) {
    found.compared_up_to_size = size_within_reach();
    const std::vector<Monomial> before = sorted_sets(before_, found);
    const std::vector<Monomial> after = sorted_sets(after_, found);
    found.gained = changes(after, before, after_);
    found.lost = changes(before, after, before_);
    // The totals say something of the larger sets too.
    const Integer growth =
        (found.after.multicuts - after.size()) - (found.before.multicuts - before.size());
    (growth > 0 ? found.gained : found.lost).count += abs(growth);
  }

  [[nodiscard]] CutChanges changes(const std::vector<Monomial>& own,
                                   const std::vector<Monomial>& other,
                                   const Contender& side) const {
    std::vector<std::pair<Real, const Monomial*>> changed;
    numeric::Pulse pulse(context_);
    for (auto next = other.begin(); const Monomial& set : own) {
      pulse(std::ssize(set));
      while (next != other.end() && *next < set) ++next;
      if (next != other.end() && *next == set) continue;
      Real& probability = changed.emplace_back(1, &set).first;
      if (side.importance.empty()) continue;
      for (const Damage& member : set)
        probability *= side.importance.at(names_[member.component]).probability;
    }
    const auto shown = std::span(changed).first(std::min(changed.size(), most_shown_));
    std::ranges::partial_sort(changed, changed.begin() + std::ssize(shown),
                              [](const auto& a, const auto& b) {
                                return std::tuple(-a.first, a.second->size(), a.second) <
                                       std::tuple(-b.first, b.second->size(), b.second);
                              });
    CutChanges found{changed.size()};
    for (const auto& [probability, set] : shown) {
      CutChanges::Cut& cut = found.first.emplace_back();
      Monomial members = *set;
      std::ranges::sort(members, {},
                        [&](const Damage& member) { return side.places.at(member.component); });
      for (const auto& [component, level] : members)
        cut.members.emplace_back(names_[component], level);
      if (!side.importance.empty()) cut.probability = probability;
    }
    return found;
  }

  [[nodiscard]] std::vector<ImportanceMove> moves() const {
    std::map<std::string_view, ImportanceMove> by_name;
    for (const auto& [side, member] :
         {std::pair(&before_, &ImportanceMove::before), {&after_, &ImportanceMove::after}}) {
      for (const auto& [name, row] : side->importance) {
        ImportanceMove& move = by_name[name];
        move.component = name;
        if (!row.label.empty()) move.label = row.label;
        if (row.criticality.kind == Ratio::Kind::finite) move.*member = row.criticality.value;
      }
    }
    std::vector<ImportanceMove> moved;
    for (auto& [name, move] : by_name) {
      if (!model::coincide(move.before.value_or(0), move.after.value_or(0), same_criticality))
        moved.push_back(std::move(move));
    }
    // Distances that differ only by rounding keep the order of the names.
    std::ranges::stable_sort(moved, std::greater(), [](const ImportanceMove& move) {
      const Real change = move.after.value_or(0) - move.before.value_or(0);
      return model::ranking_key(model::magnitude_of(change));
    });
    moved.resize(std::min(moved.size(), most_shown_));
    return moved;
  }

  const Options& options_;
  const Context& context_;
  std::size_t most_shown_;
  bool is_same_;
  Contender before_, after_;
  /// The components of both designs, as far as their multicuts have been met.
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::uint32_t> numbers_;
};

}  // namespace
}  // namespace analysis

Comparison compare(const Design& before, const Design& after, const Options& options,
                   std::size_t most_shown) {
  using namespace analysis;
  if (options.levels) require_levels(*options.levels);
  if (SystemData::of(before.system).paths != SystemData::of(after.system).paths)
    throw InputError("the paths of one design cannot be compared with the cuts of another");
  const Context context(options.budget);
  Comparer comparer(before, after, options, most_shown, context);
  Comparison comparison;
  comparison.stopped = until_stopped([&] {
    const Levels asked = options.levels.value_or(Levels());
    Integer last = asked.last ? *asked.last : std::max(asked.first, comparer.last_level());
    if (!options.levels && last > default_levels) last = *first_few_levels(comparison.notes).last;
    for (const Level& entry : level_range(asked.first, last, context)) {
      context.report("level " + numeric::readable(entry.i));
      comparison.levels.push_back(comparer.compare_level(entry.i));
    }
  });
  comparer.describe(comparison);
  return comparison;
}

}  // namespace multicut
