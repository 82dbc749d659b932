// The tables for reliability engineers.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <ostream>

#include "numeric/integer.hpp"
#include "output/grid.hpp"
#include "output/tables.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut::output {
namespace {

std::string count_cell(const std::optional<Integer>& count) {
  if (!count) return "";
  const std::string grouped = numeric::readable(*count);
  return grouped.starts_with("about") ? count->get_str() : grouped;
}

std::string real_cell(const std::optional<Real>& value) {
  return value ? shown(*value) : "";
}

std::string ratio_cell(const Ratio& ratio) {
  if (ratio.kind == Ratio::Kind::finite) return ratio.value.to_string(4);
  return ratio.kind == Ratio::Kind::infinite ? "infinite" : "undefined";
}

template <class Member>
bool any_has(const Result& result, Member Level::* member) {
  return std::ranges::any_of(result.levels,
                             [&](const Level& entry) { return (entry.*member).has_value(); });
}

void explain_y(std::ostream& out, const Result& result) {
  const Terms& terms = terms_of(result.system);
  write_paragraph(
      out,
      fmt::format("A minimal {0} is a set of {1} components that {2}, with none to spare. Y is "
                  "the number of minimal {0}s that are {1} at once, so P(Y~>=~1) is the "
                  "system's {3}. A minimal i-{4} is a set of {1} components that makes Y~>=~i, "
                  "with none to spare.",
                  terms.set, terms.state, terms.effect, terms.fate, terms.multiset));
  out << '\n';
}

void write_sizes(std::ostream& out, const Result& result) {
  std::map<std::uint64_t, std::map<const Level*, Integer>> by_size;
  for (const Level& entry : result.levels) {
    if (!entry.by_size) continue;
    for (const SizeCount& part : *entry.by_size) by_size[part.size][&entry] = part.count;
  }
  if (by_size.empty()) return;
  Grid grid;
  grid.add("size", by_size, [](const auto& row) { return std::to_string(row.first); });
  for (const Level& entry : result.levels) {
    grid.add("i = " + levels_text(entry), by_size, [&](const auto& row) {
      return row.second.contains(&entry) ? count_cell(row.second.at(&entry)) : "";
    });
  }
  out << '\n';
  grid.write(out);
}

void write_expectations(std::ostream& out, const Result& result) {
  if (!result.mean) return;
  std::string text = fmt::format("E[Y] = {}.", shown(*result.mean));
  if (result.variance) text += fmt::format(" The variance of Y is {}.", shown(*result.variance));
  if (result.expected_cost)
    text += fmt::format(" The expected cost is {}.", shown(*result.expected_cost));
  if (const auto& error = result.rare_event_error; error && !result.system.paths) {
    text +=
        " The rare-event approximation, which sums the cuts' probabilities, takes E[Y] for "
        "P(Y~>=~1)";
    text += error->is_zero()
                ? "; here that is exact."
                : fmt::format("; that is too high by {} ({}%).", error->to_string(4),
                              (*error / *result.levels[0].at_least * 100).to_string(3));
  }
  out << '\n';
  write_paragraph(out, text);
}

}  // namespace

void write_heading(std::ostream& out, const SystemSummary& system, std::optional<double> hours) {
  out << title_of(system) << ": " << counted(system.components, "component");
  if (system.top) out << ", top event " << text::printable(*system.top);
  if (system.top_label) out << " (" << text::printable(*system.top_label) << ')';
  if (hours) out << ", mission time " << shown(*hours) << " h";
  out << '\n';
  if (system.monotone_hull) {
    write_paragraph(
        out,
        "These figures are those of the smallest coherent system that fails whenever the "
        "model does. Its P(Y~>=~1) is an upper bound on the model's unreliability.");
  }
  out << '\n';
}

void write_levels_table(std::ostream& out, const Result& result) {
  const Terms& terms = terms_of(result.system);
  if (result.question == Question::analyze) explain_y(out, result);
  const bool steps = any_has(result, &Level::i_last);
  Grid grid;
  grid.add("i", result.levels, levels_text);
  grid.add(fmt::format("components {}", terms.state), result.levels, [](const Level& entry) {
    return entry.failures ? fmt::format(">= {}", *entry.failures) : "";
  });
  grid.add(fmt::format("minimal i-{}s", terms.multiset), result.levels,
           [](const Level& entry) { return count_cell(entry.multicuts); });
  grid.add(
      "P(Y >= i)", result.levels,
      [](const Level& entry) {
        return entry.at_least_between ? "in " + shown(*entry.at_least_between)
                                      : real_cell(entry.at_least);
      },
      Grid::Align::left);
  grid.add(
      steps ? "P(Y in step)" : "P(Y = i)", result.levels,
      [](const Level& entry) { return real_cell(entry.exactly); }, Grid::Align::left);
  grid.write(out);
  if (any_has(result, &Level::at_least_between)) {
    out << "\n\"in [low, high]\" is a proven interval, not an exact value.\n";
  }
  if (any_has(result, &Level::multicuts) &&
      !(result.system.failed.empty() && result.system.working.empty())) {
    out << '\n';
    write_paragraph(out, fmt::format("Y counts the {}s of the original system. The {}s hold only "
                                     "components whose state is not given.",
                                     terms.set, terms.multiset));
  }
  write_sizes(out, result);
  write_expectations(out, result);
}

void write_sweep_table(std::ostream& out, const Result& result) {
  Grid grid;
  grid.add(
      result.sweep->variable == Sweep::Variable::p ? "p" : "time (h)", result.sweep->values,
      [](double value) { return shown(value); }, Grid::Align::left);
  for (const Level& entry : result.levels) {
    grid.add(
        fmt::format("P(Y >= {})", entry.i.get_str()), *entry.at_least_sweep,
        [](const Real& value) { return shown(value); }, Grid::Align::left);
  }
  grid.write(out);
}

void write_estimates_table(std::ostream& out, const Result& result) {
  const Estimate& any = *result.levels.front().estimate;
  out << "Estimates from " << counted(any.samples, "simulated state") << ", not exact values.\n\n";
  Grid grid;
  grid.add("i", result.levels, levels_text);
  grid.add(
      "estimate of P(Y >= i)", result.levels,
      [](const Level& entry) { return entry.estimate->value.to_string(4); }, Grid::Align::left);
  grid.add(
      fmt::format("{}% confidence interval", shown(any.confidence * 100)), result.levels,
      [](const Level& entry) {
        return fmt::format("[{}, {}]", shown_down(entry.estimate->low, 4),
                           shown_up(entry.estimate->high, 4));
      },
      Grid::Align::left);
  grid.add("hits", result.levels,
           [](const Level& entry) { return count_cell(entry.estimate->hits); });
  grid.write(out);
}

void write_importance_table(std::ostream& out, const Result& result) {
  constexpr auto left = Grid::Align::left;
  for (const Level& entry : result.levels) {
    out << fmt::format("Level {}: P = P(Y >= {}) = {}\n", levels_text(entry), entry.i.get_str(),
                       shown(*entry.at_least));
    const auto& rows = *entry.importance;
    Grid grid;
    grid.add(
        "component", rows, [](const auto& row) { return text::printable(row.component); }, left);
    grid.add("p", rows, [](const auto& row) { return row.probability.to_string(4); }, left);
    grid.add("Birnbaum", rows, [](const auto& row) { return row.birnbaum.to_string(4); }, left);
    for (const Measure& measure : ratio_measures) {
      grid.add(
          std::string(measure.heading), rows,
          [&](const auto& row) { return ratio_cell(row.*measure.member); }, left);
    }
    grid.add("label", rows, [](const auto& row) { return text::printable(row.label); }, left);
    grid.write(out);
    out << '\n';
  }
  write_paragraph(
      out,
      fmt::format("With p the chance that the component is {}, and P1 and P0 the values of P when "
                  "it is and is not: Birnbaum~=~P1~-~P0, criticality~=~p~(P1~-~P0)/P, "
                  "Fussell-Vesely~=~(P~-~P0)/P, diagnosis~=~p~P1/P, risk achievement worth "
                  "RAW~=~P1/P, and risk reduction worth RRW~=~P/P0.",
                  terms_of(result.system).state));
}

void write_signature_table(std::ostream& out, const Result& result) {
  write_paragraph(out,
                  fmt::format("The components {} in random order. Row j is the probability that "
                              "the j-th is the one that makes Y~>=~i.",
                              result.system.paths ? "start working" : "fail"));
  out << '\n';
  Grid grid;
  std::uint64_t failure = 0;
  grid.add("j", *result.levels[0].signature,
           [&](const Fraction&) { return std::to_string(++failure); });
  for (const Level& entry : result.levels) {
    grid.add("i = " + levels_text(entry), *entry.signature,
             [](const Fraction& fraction) { return fraction.get_str(); });
  }
  grid.write(out);
}

}  // namespace multicut::output
