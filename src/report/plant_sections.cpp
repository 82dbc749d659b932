// The page of a plant: its frequencies, the logic of its leading sequences, and for each end state
// the cuts and events that drive it.
#include <algorithm>

#include "analysis/portrait.hpp"
#include "numeric/integer.hpp"
#include "output/words.hpp"
#include "report/chart.hpp"
#include "report/drawing.hpp"
#include "report/phrases.hpp"
#include "report/premises.hpp"
#include "report/sections.hpp"

namespace multicut::report {
namespace {

// Few models state their probabilities to more digits.
constexpr int plant_digits = 4;

std::string figure_text(const Figure& figure) {
  if (figure.exact) return figure.exact->to_string(plant_digits);
  return fmt::format("{} to {}", output::shown_down(figure.limits.low, plant_digits),
                     output::shown_up(figure.limits.high, plant_digits));
}

Html figure_html(const Figure& figure) {
  return figure.exact ? figure_text(figure)
                      : Html::of("<mark>interval</mark> {}", figure_text(figure));
}

// Nothing where an interval is so wide that the share would be a guess.
std::string share_text(const Figure& part, const Figure& whole) {
  constexpr double widest = 1.02;
  if (whole.limits.low.is_zero() || whole.limits.high > whole.limits.low * widest ||
      part.limits.high > part.limits.low * widest) {
    return "";
  }
  const std::string share = percent(std::min<Real>(part.limits.low / whole.limits.low, 1));
  return (part.exact && whole.exact) || !std::isdigit(share[0]) ? share : "about " + share;
}

Html state_html(const std::string& name) {
  return name.empty() ? Html("no named end state") : name_html(name);
}

Html plant_finding(const PlantResult& plant) {
  constexpr std::size_t most_end_states = 5;
  const auto value = [](const Figure& figure) {
    return Html::of("<b>{}</b>{}", figure_text(figure), figure.exact ? "" : " (a proven interval)");
  };
  if (plant.end_states.size() < 2) {
    const std::string state = plant.end_states.empty() ? "" : plant.end_states[0].name;
    return Html::of(
        "The frequency of {}{} is {}.", output::counted(plant.sequences.size(), "sequence"),
        state.empty() ? Html() : " leading to " + name_html(state), value(plant.frequency));
  }
  std::vector<Html> items;
  for (const Subtotal& state : plant.end_states) {
    if (items.size() < most_end_states)
      items.push_back(value(state.frequency) + " for " + state_html(state.name));
  }
  const std::size_t rest = plant.end_states.size() - items.size();
  return Html::of(
      "The frequency is {}.{}", list_html(items, items.size()),
      rest == 0 ? "" : " The tables have " + output::counted(rest, "more end state") + ".");
}

Html plant_points(const PlantFindings& found) {
  const PlantResult& plant = found.plant;
  Html points;
  if (plant.end_states.size() > 1) {
    points += Html::of("<li>All the sequences together have the frequency {}.</li>\n",
                       figure_html(plant.frequency));
  }
  for (const EndStateFindings& state : found.end_states) {
    const auto leader = std::ranges::find_if(plant.sequences, [&](const SequenceResult& sequence) {
      return !state.name || sequence.end_state == *state.name;
    });
    Html text;
    if (!plant.stopped) {
      text += Html::of("The leading sequence is {}, at {}. ", name_html(leader->top),
                       figure_html(leader->frequency));
    }
    if (const auto& levels = state.importance.levels;
        !levels.empty() && !levels[0].importance->empty()) {
      const Importance& top = levels[0].importance->front();
      if (top.criticality.value > 0) {
        text += Html::of("If “{}” never occurred, the frequency would fall by {}. ",
                         name_html(top.component), percent(top.criticality.value));
      }
    }
    if (const auto& levels = state.uncertainty.levels; !levels.empty())
      text += spread_html(*levels[0].uncertainty, "frequency");
    if (text.empty()) continue;
    const Html name = state.name ? Html::of("<b>{}:</b> ", state_html(*state.name)) : Html();
    points += Html::of("<li>{}{}</li>\n", name, text);
  }
  return points + omissions_point(found);
}

Html plant_opening(const PlantFindings& found, const Model& model, const Law& law) {
  const PlantResult& plant = found.plant;
  const bool states_any =
      std::ranges::any_of(analysis::logics_behind(model),
                          [](const auto& logic) { return !logic->law.components.empty(); });
  const Html premises =
      definition("Failure",
                 "A sequence occurs when its initiator does, and the systems on its path then fail "
                 "and work as the path says. Frequencies have the unit of the initiators’, which "
                 "is usually per year; an initiator with no frequency counts as 1.") +
      definition("Probabilities", probabilities_html(found, law, states_any, plant.hours)) +
      definition("Levels",
                 Html::of("A <dfn>minimal cut</dfn> of a sequence is a set of failures that leads "
                          "to it when all else works, with none to spare. <dfn>Level i</dfn> means "
                          "that the sequence occurs with i or more of them failed at once."));
  const Html about = Html::of("{} · {} · {}", output::counted(plant.sequences.size(), "sequence"),
                              output::counted(plant.initiators.size(), "initiator"),
                              output::counted(plant.system.components, "event"));
  return opening(plant.system, about, plant_finding(plant), plant_points(found), premises);
}

template <class Rows>
void add_frequency_columns(Table& table, const Rows& rows, const PlantResult& plant) {
  table.add("Frequency", rows, [](const Frequencies& row) { return figure_html(row.frequency); });
  table.add("Share", rows,
            [&](const Frequencies& row) { return share_text(row.frequency, plant.frequency); });
  table.add("Minimal cuts", rows,
            [](const Frequencies& row) { return row.cuts ? numeric::readable(*row.cuts) : ""; });
}

Html subtotals_html(const char* heading, const std::vector<Subtotal>& rows,
                    const PlantResult& plant) {
  if (rows.size() < 2) return {};
  Table table;
  table.add(
      heading, rows,
      [](const Subtotal& row) { return row.name.empty() ? "(none)" : name_html(row.name); },
      Table::Kind::text);
  table.add("Sequences", rows, [](const Subtotal& row) { return row.sequences; });
  add_frequency_columns(table, rows, plant);
  return Html::of("<h3>{}s</h3>\n{}", heading, table.html());
}

Html sequences_section(const PlantResult& plant) {
  constexpr std::size_t most_bars = 12;
  constexpr std::size_t most_sequences = 50;
  const auto rows =
      std::span(plant.sequences).first(std::min(plant.sequences.size(), most_sequences));
  Chart chart{"The leading sequences",
              {"", Axis::Scale::category},
              {"frequency (log scale)", Axis::Scale::log}};
  chart.sideways = true;
  Series exact{"frequency", Series::Style::bars}, ranges{"proven interval", Series::Style::ranges};
  for (const SequenceResult& row : rows.first(std::min(rows.size(), most_bars))) {
    Point point{static_cast<double>(chart.x.labels.size()), row.frequency.limits.high,
                figure_text(row.frequency)};
    if (!row.frequency.exact) point.low = row.frequency.limits.low;
    (row.frequency.exact ? exact : ranges).points.push_back(point);
    chart.x.labels.push_back(row.top);
  }
  chart.series = {exact, ranges};

  Table table;
  const auto add_name = [&](const char* heading, std::string SequenceResult::* member) {
    table.add(
        heading, rows, [&](const SequenceResult& row) { return name_html(row.*member); },
        Table::Kind::text);
  };
  add_name("Sequence", &SequenceResult::top);
  add_frequency_columns(table, rows, plant);
  add_name("Initiator", &SequenceResult::initiator);
  add_name("End state", &SequenceResult::end_state);
  Html body = chart.html() + table.html();
  if (rows.size() < plant.sequences.size()) {
    body += Html::of(
        "<p>The table has the {} most frequent; <code>multicut sequences</code> gives them "
        "all.</p>\n",
        rows.size());
  }
  return section("sequences", "The sequences",
                 body + subtotals_html("End state", plant.end_states, plant) +
                     subtotals_html("Initiator", plant.initiators, plant));
}

Html logic_section(const PlantFindings& found) {
  Html body;
  for (const auto& [index, system, own] : found.drawn) {
    const SequenceResult& sequence = found.plant.sequences[index];
    body += Html::of("<details{}><summary>Sequence {}, at {}</summary>\n{}</details>\n",
                     body.empty() ? " open" : "", name_html(sequence.top),
                     figure_html(sequence.frequency),
                     drawing_html(own, system, fmt::format("drawing{}", index)));
  }
  if (body.empty()) return {};
  return section("system", "The logic of the leading sequences",
                 Html::of("<p>Each tree is true when its sequence is followed. Its probabilities "
                          "and colours are those of that sequence, given its initiator.</p>\n{}",
                          body));
}

Html plant_cuts_html(const Result& result) {
  if (result.levels.empty() || !result.levels[0].cut_sets) return {};
  const std::vector<CutSet>& rows = *result.levels[0].cut_sets;
  const auto events = [](const CutSet& row) {
    std::vector<Html> items;
    for (const auto& event : std::span(row.events).first(std::min(row.events.size(), longest_list)))
      items.push_back(described_html(event.name, event.label));
    const auto is_described = [](const CutSet::Event& event) { return !event.label.empty(); };
    return set_html(items, row.events.size(), std::ranges::any_of(row.events, is_described));
  };
  Table table;
  table.add("Events", rows, events, Table::Kind::text);
  table.add(
      "Sequence", rows, [](const CutSet& row) { return name_html(row.sequence); },
      Table::Kind::text);
  table.add("Frequency", rows, [](const CutSet& row) {
    return row.frequency ? row.frequency->to_string(plant_digits) : "";
  });
  table.add("Share of all cuts", rows,
            [](const CutSet& row) { return percent(row.percent / 100); });
  return table.html();
}

// For a plant too large to rank all its cuts.
Html drawn_cuts_section(const PlantFindings& found, const Html& terms) {
  Html body;
  for (const DrawnSequence& drawn : found.drawn) {
    if (drawn.found.shortlists.empty()) continue;
    const SequenceResult& sequence = found.plant.sequences[drawn.index];
    const std::vector<ListedMulticut>& rows = drawn.found.shortlists[0].multicuts;
    Table table;
    table.add(
        "Events", rows,
        [&](const auto& row) { return members_html(row.members, drawn.system, true); },
        Table::Kind::text);
    table.add("Frequency", rows, [&](const auto& row) {
      return row.probability
                 ? (*row.probability * sequence.initiator_frequency).to_string(plant_digits)
                 : "";
    });
    body += Html::of("<h3>Sequence {}</h3>\n{}", name_html(sequence.top), table.html());
  }
  if (body.empty()) return {};
  return section("multicuts", "The most frequent combinations of those sequences", terms + body);
}

// One part for each end state that has this member, under its name.
Html end_states_section(const PlantFindings& found, std::string_view id, const Html& heading,
                        Result EndStateFindings::* member, Html (*show)(const Result&),
                        Html (*explain)(const Result&)) {
  Html body;
  for (const EndStateFindings& state : found.end_states) {
    const Html part = show(state.*member);
    if (part.empty()) continue;
    if (body.empty()) body = explain(state.*member);
    if (state.name) body += Html::of("<h3>{}</h3>\n", state_html(*state.name));
    body += part;
  }
  return body.empty() ? body : section(id, heading, body);
}

Html plant_levels_section(const PlantResult& plant) {
  if (plant.levels.empty()) return {};
  std::vector<Subtotal> rows;
  if (plant.end_states.size() > 1) rows = plant.end_states;
  rows.push_back({plant, "All sequences"});
  Table table;
  table.add("", rows, [](const Subtotal& row) { return state_html(row.name); }, Table::Kind::text);
  for (std::size_t index = 0; index < plant.level_numbers.size(); ++index) {
    table.add("Level " + plant.level_numbers[index].get_str(), rows,
              [&](const Subtotal& row) { return figure_html(row.levels[index]); });
  }
  return section("distribution", "How many cuts are failed at once",
                 Html::of("<p>The frequency of each level.</p>\n{}", table.html()));
}

}  // namespace

Html plant_sections(const PlantFindings& found, const Model& model, const Law& law) {
  const auto cuts_terms = [](const Result& /*cuts*/) {
    return Html::of(
        "<p>A cut’s frequency is that of its initiator, times the probability that all its events "
        "occur. Cuts overlap and take successes as certain, so together they can exceed the exact "
        "frequency.</p>\n");
  };
  const auto no_terms = [](const Result& /*sampled*/) { return Html(); };
  Html cuts = end_states_section(found, "multicuts", "The most frequent combinations",
                                 &EndStateFindings::cut_sets, plant_cuts_html, cuts_terms);
  if (cuts.empty()) cuts = drawn_cuts_section(found, cuts_terms({}));
  return plant_opening(found, model, law) + sequences_section(found.plant) + logic_section(found) +
         cuts +
         end_states_section(found, "importance", "Which events matter most",
                            &EndStateFindings::importance, importance_html, importance_terms) +
         end_states_section(found, "uncertainty", "How sure the figures are",
                            &EndStateFindings::uncertainty, uncertainty_html, no_terms) +
         plant_levels_section(found.plant);
}

}  // namespace multicut::report
