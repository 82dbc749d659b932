// The cut-set table: the likeliest minimal multicuts of a level, each with its share of the sum
// over all of them. That sum is one pass over their diagram, so the shares do not depend on how
// many rows are shown.
#include "analysis/plant/frequencies.hpp"
#include "analysis/question/by_diagram.hpp"
#include "analysis/question/plant_total.hpp"
#include "analysis/route/cutoff.hpp"
#include "analysis/selection.hpp"

namespace multicut {
namespace analysis {
namespace {

Options checked_for_a_table(const Options& options, const Selection& selection) {
  if (selection.sample || selection.shard || selection.limit) {
    text::refuse("a cut-set table has the likeliest rows; choose how many with {}",
                 setting::most_likely);
  }
  return by_diagram(options, "the cut-set table");
}

std::size_t most_rows(const Selection& selection, const Options& options) {
  return selection.most_likely.value_or(options.cutoff ? SIZE_MAX : default_cut_sets);
}

CutSet row_of(const model::WeighedSet& set, const Problem& problem, const model::Chances& chances) {
  const model::System& system = problem.model().system;
  Monomial members;
  problem.meanings().to_monomial(set.members, members);
  CutSet row{.probability = set.probability};
  auto variable = set.members.begin();
  for (const auto& [component, level] : members) {
    // A damage level is as likely as all the steps up to it together.
    Real probability = 1;
    const model::Component end = problem.meanings().first_of(component + 1);
    while (variable != set.members.end() && *variable < end)
      probability *= chances[*variable++].failed;
    row.events.push_back({model::name_of(system, component),
                          system.labels.empty() ? "" : system.labels[component], probability,
                          level});
  }
  return row;
}

struct Tabled {
  /// Without the shares.
  Level entry;
  /// How many rows a table with no limit would have.
  Integer available;
};

Tabled tabulate(Inquiry& inquiry, Level entry, const Selection& selection, const BoundLaw& law) {
  // A row and its events, with their names, take about this much.
  constexpr double bytes_of_a_row = 1000;
  const Context& context = inquiry.context();
  const model::Chances& chances = independent(law, "the cut-set table");
  Shortlist list(inquiry, level_of(entry), {},
                 inquiry.options().cutoff ? std::optional(chances) : std::nullopt);
  list.keep_up_to(selection.max_size, inquiry);
  list.describe(entry);
  entry.cut_sum = list.sum(chances, context);
  const Integer rows = std::min<Integer>(list.size(), most_rows(selection, inquiry.options()));
  context.admit(rows.get_d() * bytes_of_a_row);
  entry.cut_sets.emplace();
  for (const model::WeighedSet& set : list.most_likely(rows.get_ui(), law, context)) {
    context.check();
    entry.cut_sets->push_back(row_of(set, inquiry.problem(), chances));
  }
  return {std::move(entry), list.size()};
}

Level with_shares(Tabled tabled, std::vector<std::string>& notes) {
  Level& entry = tabled.entry;
  Real so_far;
  for (CutSet& row : *entry.cut_sets) {
    if (entry.cut_sum->is_zero()) break;
    const Real own = row.frequency.value_or(row.probability);
    so_far += own;
    row.percent = std::min<Real>(own / *entry.cut_sum, 1) * 100;
    row.cumulative_percent = std::min<Real>(so_far / *entry.cut_sum, 1) * 100;
  }
  if (tabled.available > entry.cut_sets->size()) {
    notes.push_back(fmt::format("level {}: these are the likeliest {} of {}; {} sets how many",
                                numeric::readable(entry.i), entry.cut_sets->size(),
                                numeric::readable(tabled.available), setting::most_likely));
  }
  return std::move(entry);
}

void find_cut_sets(Inquiry& inquiry, const Selection& selection) {
  const Context& context = inquiry.context();
  const std::optional<model::Chances> for_cutoff = chances_for_cutoff(inquiry);
  const BoundLaw law =
      for_cutoff ? model::Mixture{{1, *for_cutoff}} : inquiry.binder().bind(context);
  independent(law, "the cut-set table");
  const auto fill = [&](Level& entry) {
    Tabled tabled = tabulate(inquiry, entry, selection, law);
    if (!for_cutoff) {
      tabled.entry.at_least =
          tabled.entry.multicuts == 0
              ? 0
              : inquiry.engine().tails({&level_of(entry), 1}, law, context).front().at_least;
    }
    entry = with_shares(std::move(tabled), inquiry.result().notes);
  };
  if (for_cutoff) return answer_above_cutoff(inquiry, fill);
  inquiry.answer_each([&](Level& entry, const Integer&) { fill(entry); }, fill);
}

// It leaves out `contains` if the sequence lacks one of those events.
Options for_sequence(Options options, const PlantSequence& sequence, const System& system) {
  const std::vector<std::string>& names = SystemData::of(system).model->system.names;
  const auto is_lacking = [&](const std::string& name) {
    return std::ranges::count(names, name) == 0;
  };
  if (std::ranges::any_of(options.contains, is_lacking)) options.contains.clear();
  if (options.cutoff) options.cutoff = sequence.cutoff_for(*options.cutoff);
  return options;
}

void add_sequence(Tabled& total, Tabled part, const PlantSequence& sequence) {
  const Real weight = sequence.weight();
  for (const auto count : {&Level::multicuts, &Level::above_cutoff, &Level::containing}) {
    std::optional<Integer>& sum = total.entry.*count;
    sum = sum && part.entry.*count ? std::optional<Integer>(*sum + *(part.entry.*count))
                                   : std::nullopt;
  }
  if (const auto& left_out = part.entry.left_out_at_most)
    total.entry.left_out_at_most =
        total.entry.left_out_at_most.value_or(0) + *left_out * weight * (1 + sum_margin);
  *total.entry.cut_sum += *part.entry.cut_sum * weight;
  total.available += part.available;
  for (CutSet& row : *part.entry.cut_sets) {
    row.sequence = sequence.top;
    row.frequency = row.probability * weight;
    total.entry.cut_sets->push_back(std::move(row));
  }
}

}  // namespace
}  // namespace analysis

Result cut_sets(const System& system, const Law& law, const Selection& selection,
                const Options& options) {
  Options asked = analysis::checked_for_a_table(options, selection);
  asked.levels = options.levels.value_or(Levels::only(1));
  return analysis::inquire(system, Question::cut_sets, law, asked,
                           [&](auto& inquiry) { analysis::find_cut_sets(inquiry, selection); });
}

Result cut_sets(const Model& model, const Law& law, const Selection& selection,
                const Options& options, const Scope& scope) {
  using namespace analysis;
  const Options asked = checked_for_a_table(options, selection);
  require_frequency_cutoff(options);
  const Context context(options.budget);
  Plant plant(model, law, scope, context);
  const std::vector<PlantSequence>& sequences = plant.sequences();
  const NameIndex events(plant.events());
  for (const std::string& name : options.contains) {
    if (!events.find(name)) text::refuse("{}: {}", setting::contains, events.complaint(name));
  }
  const auto fill = [&](Level& entry, std::vector<std::string>& notes) {
    std::vector<Tabled> parts(sequences.size());
    inquire_of_sequences(
        plant, Question::cut_sets, entry.i, asked.order,
        [&](std::size_t index, const System& system) {
          return for_sequence(asked, sequences[index], system);
        },
        [&](std::size_t index, Inquiry& own) {
          const bool has_no_rows = own.options().contains != options.contains;
          parts[index] = tabulate(own, entry, has_no_rows ? Selection{.most_likely = 0} : selection,
                                  own.binder().bind(context));
          if (has_no_rows) parts[index].entry.containing = parts[index].available = 0;
        },
        context);
    Tabled total{{.i = entry.i, .multicuts = 0, .above_cutoff = 0, .containing = 0, .cut_sum = 0}};
    std::vector<CutSet>& rows = total.entry.cut_sets.emplace();
    for (std::size_t index = 0; index < parts.size(); ++index)
      add_sequence(total, std::move(parts[index]), sequences[index]);
    std::ranges::stable_sort(rows, std::greater(),
                             [](const CutSet& row) { return *row.frequency; });
    rows.resize(std::min(rows.size(), most_rows(selection, options)));
    entry = with_shares(std::move(total), notes);
  };
  return answer_for_total(plant, Question::cut_sets, asked, scope, fill, context);
}

}  // namespace multicut
