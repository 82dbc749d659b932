#include "output/plant_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "numeric/integer.hpp"
#include "output/grid.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut::output {
namespace {

// Few models state their probabilities to more digits, and the table is wide.
constexpr int frequency_digits = 4;
constexpr auto to_the_left = Grid::Align::left;

std::string figure_cell(const Figure& figure, int digits = frequency_digits) {
  if (figure.exact) return figure.exact->to_string(digits);
  return fmt::format("in [{}, {}]", shown_down(figure.limits.low, frequency_digits),
                     shown_up(figure.limits.high, frequency_digits));
}

std::string percent_of(const Real& part, const Real& whole) {
  if (whole.is_zero()) return "";
  const Real percent = part / whole * 100;
  return percent < 1e6 ? fmt::format("{:.1f}%", percent.to_double()) : percent.to_string(2) + "%";
}

Real middle(const Figure& figure) {
  return (figure.limits.low + figure.limits.high) / 2;
}

template <class Rows>
void add_frequencies(Grid& grid, const Rows& rows, const PlantResult& plant) {
  const auto real = [&](std::optional<Real> Frequencies::* member) {
    return [member](const Frequencies& row) {
      return row.*member ? (row.*member)->to_string(frequency_digits) : "";
    };
  };
  grid.add(
      "frequency", rows, [](const Frequencies& row) { return figure_cell(row.frequency); },
      to_the_left);
  grid.add("share", rows, [&](const Frequencies& row) {
    return plant.stopped ? "" : percent_of(middle(row.frequency), middle(plant.frequency));
  });
  for (std::size_t index = 0; index < plant.level_numbers.size(); ++index) {
    if (plant.level_numbers[index] == 1) continue;
    grid.add(
        "Y >= " + plant.level_numbers[index].get_str(), rows,
        [&](const Frequencies& row) { return figure_cell(row.levels[index]); }, to_the_left);
  }
  grid.add(plant.cutoff ? "cuts above cut-off" : "cuts", rows, [&](const Frequencies& row) {
    const auto& count = plant.cutoff ? row.cuts_above_cutoff : row.cuts;
    return count ? numeric::readable(*count) : "";
  });
  grid.add("their sum", rows, real(&Frequencies::cut_sum_frequency), to_the_left);
  grid.add("MCUB", rows, real(&Frequencies::mcub_frequency), to_the_left);
}

void write_subtotals(Page& out, const std::string& heading, const std::vector<Subtotal>& rows,
                     const PlantResult& plant) {
  if (rows.size() < 2) return;
  Grid grid(out);
  grid.add(
      heading, rows,
      [](const Subtotal& row) { return row.name.empty() ? "(none)" : text::printable(row.name); },
      to_the_left);
  grid.add("sequences", rows, [](const Subtotal& row) { return std::to_string(row.sequences); });
  add_frequencies(grid, rows, plant);
  grid.write();
  out << "\n";
}

void write_comparison(Page& out, const PlantResult& plant) {
  if (!plant.cuts_above_cutoff) return;
  std::string words = fmt::format(
      "The {} above the cut-off of {} sum to {}, and their min-cut upper bound (MCUB) is {}.",
      counted(*plant.cuts_above_cutoff, "minimal cut set"), shown(*plant.cutoff),
      shown(*plant.cut_sum_frequency), shown(*plant.mcub_frequency));
  if (!plant.difference) {
    words += fmt::format(" Failure through none of them has a frequency of at most {}.",
                         shown_up(*plant.frequency_left_out_at_most, frequency_digits));
  }
  out << paragraph(words +
                   (plant.difference ? " The sum differs from the exact frequency by:" : ""));
  if (const auto& parts = plant.difference) {
    const std::vector<std::pair<std::string, Real>> rows{
        {"cuts that overlap", parts->overlap},
        {"success branches taken as certain", parts->success_branches},
        {"cuts below the cut-off", Real() - parts->truncation}};
    Grid grid(out);
    grid.add("cause", rows, [](const auto& row) { return row.first; }, to_the_left);
    grid.add(
        "frequency", rows,
        [](const auto& row) {
          return (row.second > 0 ? "+" : "") + row.second.to_string(frequency_digits);
        },
        to_the_left);
    grid.add("of the exact", rows,
             [&](const auto& row) { return percent_of(row.second, middle(plant.frequency)); });
    out << "\n";
    grid.write();
  }
  out << "\n";
}

}  // namespace

void write_plant_table(Page& out, const PlantResult& plant) {
  out << heading_of(plant.system, plant.hours);
  out << "The frequency of " << counted(plant.sequences.size(), "sequence");
  if (plant.end_state) out << " leading to " << text::printable(*plant.end_state);
  out << " is " << figure_cell(plant.frequency, shown_digits) << ".\n";
  for (std::size_t index = 0; index < plant.levels.size(); ++index) {
    if (plant.level_numbers[index] == 1) continue;
    out << "With " << plant.level_numbers[index].get_str()
        << " or more minimal cuts failed at once, it is "
        << figure_cell(plant.levels[index], shown_digits) << ".\n";
  }
  out << "\n";
  write_comparison(out, plant);
  write_subtotals(out, "end state", plant.end_states, plant);
  write_subtotals(out, "initiator", plant.initiators, plant);

  Grid grid(out);
  const auto name = [](std::string SequenceResult::* member) {
    return [member](const SequenceResult& row) { return text::printable(row.*member); };
  };
  grid.add("sequence", plant.sequences, name(&SequenceResult::top), to_the_left);
  grid.add("initiator", plant.sequences, name(&SequenceResult::initiator), to_the_left);
  grid.add("end state", plant.sequences, name(&SequenceResult::end_state), to_the_left);
  grid.add(
      "probability", plant.sequences,
      [](const SequenceResult& row) { return figure_cell(row.probability); }, to_the_left);
  add_frequencies(grid, plant.sequences, plant);
  grid.write();
  if (!plant.frequency.exact ||
      std::ranges::any_of(plant.levels, [](const Figure& level) { return !level.exact; })) {
    out << interval_legend;
  }
  if (plant.stopped) out << "\nIncomplete: " << plant.stopped->message << ".\n";
}

}  // namespace multicut::output
