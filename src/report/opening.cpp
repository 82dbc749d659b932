// The top of the page, for a reader who may read nothing else.
#include <algorithm>

#include "analysis/portrait.hpp"
#include "numeric/integer.hpp"
#include "output/words.hpp"
#include "report/phrases.hpp"
#include "report/premises.hpp"
#include "report/sections.hpp"

namespace multicut::report {
namespace {

using output::terms_of;

// " (about 1 in 850)", where that is easier to picture than the probability.
Html odds_html(const Real& probability) {
  if (probability > 0.2 || probability < 1e-9) return {};
  const Real odds = *Real::parse((1 / probability).to_string(2));
  if (odds < 10) return Html::of(" (about 1 in {})", odds.to_string(2));
  return Html::of(" (about 1 in {})", numeric::readable(Integer(odds.to_double())));
}

// The hull fails whenever the model does, so for the model its figure is a one-sided bound.
Html chance_html(const Level& first, const SystemSummary& system) {
  const Interval range =
      first.at_least ? Interval{*first.at_least, *first.at_least} : *first.at_least_between;
  const auto low = output::shown_down(range.low, telling_digits(range.low));
  const auto high = output::shown_up(range.high, telling_digits(range.high));
  if (system.monotone_hull) {
    return system.paths ? Html::of("<b>at least {}</b>", low) : Html::of("<b>at most {}</b>", high);
  }
  if (!first.at_least) {
    return Html::of("<b>between {} and {}</b> (a proven interval, not an exact value)", low, high);
  }
  if (*first.at_least > 1 - 1e-10) return Html::of("<b>1</b> (to 9 decimal places)");
  return Html::of("<b>{}</b>{}", rounded(*first.at_least), odds_html(*first.at_least));
}

// Components may be named 1, 2, ..., which alone would read as a count.
Html components_html(const Html& names, std::size_t how_many) {
  return Html::of("component{} {}", how_many == 1 ? "" : "s", names);
}

Html subject_html(const SystemSummary& system) {
  Html known;
  if (!system.failed.empty())
    known = components_html(names_html(system.failed), system.failed.size()) + " failed";
  if (!system.working.empty()) {
    known += Html(known.empty() ? "" : ", and ") +
             components_html(names_html(system.working), system.working.size()) + " working";
  }
  return known.empty() ? "The system" : Html::of("With {}, the system", known);
}

Html probability_finding(const Findings& found) {
  const SystemSummary& system = found.headline.system;
  const Level& first = found.headline.levels[0];
  Html text = Html::of("{} {} with probability {}", subject_html(system),
                       system.paths ? "works" : "is failed", chance_html(first, system));
  if (found.headline.hours)
    text += Html::of(" at a mission time of {} hours", output::shown(*found.headline.hours));
  text += ".";
  const Level* second = found.level(2);
  if (system.monotone_hull || second == nullptr || !second->at_least ||
      first.at_least.value_or(0).is_zero()) {
    return text;
  }
  return text + Html::of(" In <b>{}</b> of those cases it {} in two or more ways at once.",
                         percent(*second->at_least / *first.at_least),
                         system.paths ? "works" : "is failed");
}

Html finding_html(const Findings& found) {
  const SystemSummary& system = found.headline.system;
  if (found.has_probabilities()) return probability_finding(found);
  if (found.headline.levels.empty()) return "The analysis was stopped before it had any result.";
  return Html::of(
      "{} can {} in <b>{}</b>. No failure probabilities were given, so this report counts them but "
      "cannot say how likely they are.",
      system.monotone_hull ? subject_html(system) + "’s monotone hull" : subject_html(system),
      system.paths ? "work" : "fail",
      output::counted(*found.headline.levels[0].multicuts, "distinct way"));
}

Html points_html(const Findings& found, const System& system) {
  const SystemSummary& summary = found.headline.system;
  const output::Terms& terms = terms_of(summary);
  Html points;
  if (const Level* first = found.level(1); first != nullptr && first->multicuts) {
    const bool knows_states = !summary.failed.empty() || !summary.working.empty();
    const char* owner = summary.monotone_hull ? "The hull has" : "It has";
    Html text = Html::of("{} {}", knows_states ? "That leaves" : owner,
                         output::counted(*first->multicuts, set_noun(summary, 1)));
    if (first->by_size && !first->by_size->empty() && first->by_size->front().size > 0) {
      const SizeCount& smallest = first->by_size->front();
      const std::string size = output::counted(smallest.size, "component");
      text += first->by_size->size() == 1
                  ? Html::of("{} of {}", smallest.count == 1 ? "," : ", each", size)
                  : Html::of(", including {} of only {}", numeric::readable(smallest.count), size);
    }
    if (first->by_size && !first->by_size->empty() && first->by_size->front().size == 0)
      text += ", the empty set: it takes no further component";
    points += Html::of("<li>{}.</li>\n", text);
  }
  if (!found.shortlists.empty() && found.shortlists[0].level.i == 1 &&
      !found.shortlists[0].multicuts.empty()) {
    const auto& [members, probability, cuts] = found.shortlists[0].multicuts[0];
    if (!members.empty() && probability.value_or(0) > 0) {
      points += Html::of("<li>No {} is likelier than that of {}, which has probability {}.</li>\n",
                         terms.set, components_html(members_html(members, system), members.size()),
                         rounded(*probability));
    }
  }
  if (!summary.paths && !found.ranking().empty()) {
    const Importance& top = found.ranking().front();
    if (top.criticality.value > 0) {
      points += Html::of(
          "<li>No component {} than “{}”: if it never failed, the probability of failure "
          "would fall by {}.</li>\n",
          is_not_coherent(summary) ? "does more harm" : "matters more", name_html(top.component),
          percent(top.criticality.value));
    }
  }
  if (const auto& cost = found.risk.expected_cost)
    points += Html::of("<li>The expected cost is {}.</li>\n", cost->to_string(3));
  if (const auto& sampled = found.uncertainty.levels; !sampled.empty() && sampled[0].i == 1)
    points += Html::of("<li>{}</li>\n", spread_html(*sampled[0].uncertainty, "probability"));
  return points + omissions_point(found);
}

// Such as " The values run from 1e-05 to 0.04."
Html range_html(const Findings& found) {
  if (found.ranking().empty() || found.headline.system.paths) return {};
  const auto [least, most] = std::ranges::minmax_element(
      found.ranking(), [](const auto& a, const auto& b) { return a.probability < b.probability; });
  if (rounded(least->probability) == rounded(most->probability)) return {};
  return Html::of(" The values run from {} to {}.", rounded(least->probability),
                  rounded(most->probability));
}

Html premises_html(const Findings& found, const System& system, const Law& law) {
  Html entries = definition("Failure", failure_html(system));
  if (found.has_probabilities()) {
    const bool states_any = !analysis::model_behind(system).law.components.empty();
    Html text =
        probabilities_html(found, law, states_any, found.headline.hours) + range_html(found);
    if (found.headline.hours) {
      text += Html::of(
          " The figures are for that moment. Where components are tested, the mean over the "
          "mission can be far higher; <code>multicut probability --average</code> gives it.");
    }
    entries += definition("Probabilities", text);
  }
  return entries;
}

Html terms_html(const SystemSummary& summary) {
  const output::Terms& terms = terms_of(summary);
  const bool is_coherent = !is_not_coherent(summary);
  return Html::of(
      "One way to {0} is a <dfn>minimal {1}</dfn>: a set of {2} components that {3}{4}, with none "
      "to spare. <dfn>Y</dfn> is the number of minimal {1}s that are {2} at once, and <dfn>level "
      "i</dfn> means {5}Y&nbsp;≥&nbsp;i. So level 1 is the system’s {6}, and the higher levels "
      "measure {7}.",
      summary.paths ? "work" : "fail", terms.set, terms.state, terms.effect,
      is_coherent ? "" : " when all else works",
      is_coherent ? "" : "that the top event is true and ", summary.paths ? "working" : "failure",
      summary.paths ? "its redundancy" : "how deep a failure goes");
}

}  // namespace

Html opening_section(const Findings& found, const System& system, const Law& law) {
  const SystemSummary& summary = found.headline.system;
  Html about = output::counted(summary.components, "component");
  if (summary.top) about += Html::of(" · top event {}", name_html(*summary.top));
  if (summary.top_label) about += Html::of(": {}", name_html(*summary.top_label));
  return opening(summary, about, finding_html(found), points_html(found, system),
                 premises_html(found, system, law) + definition("Levels", terms_html(summary)));
}

Html opening(const SystemSummary& system, const Html& about, const Html& finding,
             const Html& points, const Html& premises) {
  return Html::of(
      "<header>\n<h1>{}</h1>\n<p class=\"about\">{}</p>\n<p id=\"finding\">{}</p>\n{}{}<dl "
      "id=\"premises\">\n{}</dl>\n</header>\n",
      name_html(output::title_of(system)), about, finding, conditions_html(system),
      points.empty() ? points : Html::of("<ul>\n{}</ul>\n", points), premises);
}

Html omissions_point(const Account& account) {
  if (account.omissions.empty()) return {};
  return Html::of("<li>Some parts are <a href=\"#omissions\">left out of this report</a>.</li>\n");
}

}  // namespace multicut::report
