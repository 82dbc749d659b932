// Two designs side by side.
#include <fmt/format.h>

#include <ostream>

#include "multicut/compare.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut {
namespace output {
namespace {

using ChangedCut = CutChanges::Cut;

std::string members_text(const ChangedCut& cut) {
  std::vector<std::string> words;
  words.reserve(cut.members.size());
  for (const auto& [name, level] : cut.members)
    words.push_back(text::cut_list_name(name) + (level > 1 ? fmt::format("^{}", level) : ""));
  return words.empty() ? "{}" : fmt::format("{}", fmt::join(words, " "));
}

std::string digits_or_blank(const std::optional<Real>& value, int digits) {
  return value ? value->to_string(digits) : "";
}

std::array<std::pair<std::string, const CutChanges*>, 2> changes_of(const LevelComparison& level) {
  return {{{"gained", &level.gained}, {"lost", &level.lost}}};
}

// A lower limit never stands under the key of a count.
std::string count_key(const std::string& change, const LevelComparison& level) {
  return level.compared_up_to_size ? change + "_at_least" : change;
}

void write_changes_table(Page& page, const LevelComparison& level, const Terms& terms) {
  constexpr auto left = Grid::Align::left;
  Grid cuts(page, {{"", left}, {std::string(terms.multiset), left}, {"probability", left}});
  for (const auto& [change, found] : changes_of(level)) {
    for (const ChangedCut& cut : found->first)
      cuts.add_row({change, members_text(cut), digits_or_blank(cut.probability, 4)});
  }
  Grid moves(page,
             {{"component", left}, {"criticality before", left}, {"after", left}, {"label", left}});
  for (const auto& [component, label, before, after] : level.importance) {
    moves.add_row({text::printable(component), before ? before->to_string(4) : "-",
                   after ? after->to_string(4) : "-", text::printable(label)});
  }
  const bool has_cuts = !level.gained.first.empty() || !level.lost.first.empty();
  if (!has_cuts && level.importance.empty() && !level.compared_up_to_size) return;
  page << "\nLevel " << level.i.get_str() << "\n";
  if (level.compared_up_to_size) {
    page << fmt::format("  The {}s are too many; only those of up to {} were compared.\n",
                        terms.multiset, counted(*level.compared_up_to_size, "component"));
  }
  cuts.write();
  if (has_cuts && !level.importance.empty()) page << "\n";
  moves.write();
}

void write_comparison_table(Page& page, const Comparison& comparison) {
  constexpr auto left = Grid::Align::left;
  std::string before = heading_of(comparison.before, comparison.hours_before);
  before.pop_back();
  page << "Before: " << before
       << "After:  " << heading_of(comparison.after, comparison.hours_after);
  const Terms& terms = terms_of(comparison.before);
  Grid grid(page, {{"i"},
                   {fmt::format("{}s before", terms.multiset)},
                   {"after"},
                   {"gained"},
                   {"lost"},
                   {"P(Y >= i) before", left},
                   {"P(Y >= i) after", left},
                   {"ratio", left}});
  for (const LevelComparison& level : comparison.levels) {
    const std::string limit = level.compared_up_to_size ? ">= " : "";
    grid.add_row(
        {level.i.get_str(), count_cell(level.before.multicuts), count_cell(level.after.multicuts),
         limit + count_cell(level.gained.count), limit + count_cell(level.lost.count),
         digits_or_blank(level.before.at_least, shown_digits),
         digits_or_blank(level.after.at_least, shown_digits), digits_or_blank(level.ratio, 4)});
  }
  grid.write();
  for (const LevelComparison& level : comparison.levels) write_changes_table(page, level, terms);
  if (comparison.stopped) page << "\nIncomplete: " << comparison.stopped->message << ".\n";
}

void write_comparison_csv(std::ostream& out, const Comparison& comparison) {
  out << "i,quantity,name,before,after\n";
  for (const LevelComparison& level : comparison.levels) {
    const auto row = [&](std::string_view quantity, std::string_view name,
                         const std::string& before, const std::string& after) {
      out << fmt::format("{},{},{},{},{}\n", level.i.get_str(), quantity, text::csv_cell(name),
                         before, after);
    };
    const auto exact = [](const std::optional<Real>& value) { return digits_or_blank(value, 0); };
    row("multicuts", "", level.before.multicuts.get_str(), level.after.multicuts.get_str());
    if (level.before.at_least || level.after.at_least)
      row("at_least", "", exact(level.before.at_least), exact(level.after.at_least));
    row(count_key("gained", level), "", "", level.gained.count.get_str());
    row(count_key("lost", level), "", level.lost.count.get_str(), "");
    for (const ChangedCut& cut : level.gained.first)
      row("gained_cut", members_text(cut), "", exact(cut.probability));
    for (const ChangedCut& cut : level.lost.first)
      row("lost_cut", members_text(cut), exact(cut.probability), "");
    for (const ImportanceMove& move : level.importance)
      row("criticality", move.component, exact(move.before), exact(move.after));
  }
}

std::string json_changed_cut(const ChangedCut& cut) {
  const bool has_damage =
      std::ranges::any_of(cut.members, [](const auto& member) { return member.second > 1; });
  std::string members = json_array(cut.members, [&](const auto& member) {
    return json_string(member.first) + (has_damage ? fmt::format(": {}", member.second) : "");
  });
  if (has_damage) members = '{' + members.substr(1, members.size() - 2) + '}';
  return JsonObject().raw("multicut", members).number_if("probability", cut.probability).str();
}

std::string json_importance_move(const ImportanceMove& move) {
  JsonObject object;
  object.text("component", move.component);
  if (!move.label.empty()) object.text("label", move.label);
  return object.raw("before", move.before ? json_real(*move.before) : "null")
      .raw("after", move.after ? json_real(*move.after) : "null")
      .str();
}

std::string json_level_comparison(const LevelComparison& level) {
  const auto json_side = [](const Side& side) {
    return JsonObject()
        .raw("multicuts", json_count(side.multicuts))
        .number_if("at_least", side.at_least)
        .str();
  };
  JsonObject object(",\n   ");
  object.raw("i", level.i.get_str())
      .raw("before", json_side(level.before))
      .raw("after", json_side(level.after))
      .number_if("ratio", level.ratio);
  if (level.compared_up_to_size) object.whole("compared_up_to_size", *level.compared_up_to_size);
  for (const auto& [change, found] : changes_of(level)) {
    object.raw(count_key(change, level), json_count(found->count))
        .raw(change + "_cuts", json_array(found->first, json_changed_cut));
  }
  return object.raw("importance", json_array(level.importance, json_importance_move)).str();
}

std::string json_design(const SystemSummary& system, std::optional<double> hours) {
  std::string json = json_system(system);
  if (hours) json.insert(json.size() - 1, ", \"hours\": " + json_real(*hours));
  return json;
}

}  // namespace
}  // namespace output

void write(std::ostream& out, const Comparison& comparison, Format format) {
  using namespace output;
  if (format == Format::table) return write_comparison_table(*PlainPage(out), comparison);
  if (format == Format::csv) return write_comparison_csv(out, comparison);
  JsonObject object(",\n ");
  object.raw("before", json_design(comparison.before, comparison.hours_before))
      .raw("after", json_design(comparison.after, comparison.hours_after))
      .raw("levels", json_array(comparison.levels, json_level_comparison, ",\n  "));
  add_remarks(object, comparison.notes, comparison.stopped);
  out << object.str() << '\n';
}

}  // namespace multicut
