// Results as CSV: one header line, and columns named as the keys of the JSON.
#include <fmt/core.h>

#include <algorithm>
#include <ostream>
#include <set>

#include "output/tables.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut::output {
namespace {

using Cells = std::vector<std::string>;

// Adds to each line the cells that hold for the whole result.
class CsvWriter {
 public:
  CsvWriter(std::ostream& out, const Result& result) : out_(out) {
    for (const auto& [key, value] : {std::pair("hours", std::optional<Real>(result.hours)),
                                     {"mean", result.mean},
                                     {"rare_event_error", result.rare_event_error},
                                     {"variance", result.variance},
                                     {"expected_cost", result.expected_cost}}) {
      if (value) add_constant(key, value->to_string());
    }
    if (is_altered(result.system)) add_constant("system", text::csv_cell(title_of(result.system)));
    has_steps_ = !result.levels.empty() && result.levels[0].i_last;
  }

  void header(const Cells& names) { line("", names, constant_names_); }
  void row(const Cells& cells) { line("", cells, constants_); }
  /// For lines that begin with their level.
  void level_header(const Cells& names) {
    line(has_steps_ ? "i,i_last" : "i", names, constant_names_);
  }
  void row(const Level& entry, const Cells& cells) {
    line(entry.i.get_str() + (has_steps_ ? ',' + entry.i_last->get_str() : ""), cells, constants_);
  }

 private:
  void add_constant(std::string_view name, std::string_view cell) {
    constant_names_.append(",").append(name);
    constants_.append(",").append(cell);
  }

  void line(std::string text, const Cells& cells, const std::string& end) {
    for (const std::string& cell : cells) text.append(text.empty() ? "" : ",").append(cell);
    out_ << text << end << '\n';
  }

  std::ostream& out_;
  bool has_steps_ = false;
  std::string constant_names_;
  std::string constants_;
};

std::string real_or_blank(const std::optional<Real>& value) {
  return value ? value->to_string() : "";
}

std::string ratio_or_blank(const Ratio& ratio) {
  if (ratio.kind == Ratio::Kind::finite) return ratio.value.to_string();
  return ratio.kind == Ratio::Kind::infinite ? "inf" : "";
}

std::set<std::uint64_t> sizes_in(const Result& result) {
  std::set<std::uint64_t> sizes;
  for (const Level& entry : result.levels) {
    for (const SizeCount& part : entry.by_size.value_or(std::vector<SizeCount>()))
      sizes.insert(part.size);
  }
  return sizes;
}

std::string count_of_size(const Level& entry, std::uint64_t size) {
  if (!entry.by_size) return "";
  const auto part = std::ranges::lower_bound(*entry.by_size, size, {}, &SizeCount::size);
  return part != entry.by_size->end() && part->size == size ? part->count.get_str() : "0";
}

void csv_levels(CsvWriter& csv, const Result& result) {
  const bool counts = result.question != Question::probability;
  const bool probabilities = result.question != Question::count;
  const bool intervals = std::ranges::any_of(
      result.levels, [](const Level& entry) { return entry.at_least_between.has_value(); });
  const auto sizes = sizes_in(result);
  Cells names;
  if (counts) names.emplace_back("multicuts");
  if (probabilities) names.insert(names.end(), {"at_least", "log10_at_least", "exactly"});
  if (intervals) names.insert(names.end(), {"at_least_low", "at_least_high"});
  for (const std::uint64_t size : sizes) names.push_back(fmt::format("size_{}", size));
  csv.level_header(names);

  for (const Level& entry : result.levels) {
    Cells cells;
    if (counts) cells.push_back(entry.multicuts ? entry.multicuts->get_str() : "");
    if (probabilities) {
      const bool positive = entry.at_least && !entry.at_least->is_zero();
      cells.insert(cells.end(), {real_or_blank(entry.at_least),
                                 positive ? Real(entry.at_least->log10()).to_string() : "",
                                 real_or_blank(entry.exactly)});
    }
    if (intervals) {
      const auto& interval = entry.at_least_between;
      cells.push_back(interval ? interval->low.to_string() : "");
      cells.push_back(interval ? interval->high.to_string() : "");
    }
    for (const std::uint64_t size : sizes) cells.push_back(count_of_size(entry, size));
    csv.row(entry, cells);
  }
}

void csv_sweep(CsvWriter& csv, const Result& result) {
  Cells names{std::string(name_of(result.sweep->variable))};
  for (const Level& entry : result.levels) names.push_back("at_least_" + entry.i.get_str());
  csv.header(names);
  for (std::size_t point = 0; point < result.sweep->values.size(); ++point) {
    Cells cells{Real(result.sweep->values[point]).to_string()};
    for (const Level& entry : result.levels)
      cells.push_back((*entry.at_least_sweep)[point].to_string());
    csv.row(cells);
  }
}

void csv_estimates(CsvWriter& csv, const Result& result) {
  csv.level_header({"estimate", "standard_error", "confidence_low", "confidence_high", "confidence",
                    "samples", "hits"});
  for (const Level& entry : result.levels) {
    const Estimate& found = *entry.estimate;
    csv.row(entry,
            {found.value.to_string(), found.standard_error.to_string(), found.low.to_string(),
             found.high.to_string(), Real(found.confidence).to_string(),
             std::to_string(found.samples), std::to_string(found.hits)});
  }
}

// A line for each element of one member of each entry.
template <class Element, class Row>
void csv_elements(CsvWriter& csv, const Result& result,
                  std::optional<std::vector<Element>> Level::* member, const Cells& names,
                  Row row) {
  csv.level_header(names);
  for (const Level& entry : result.levels) {
    std::size_t index = 0;
    for (const Element& element : *(entry.*member)) csv.row(entry, row(element, index++));
  }
}

void csv_importance(CsvWriter& csv, const Result& result) {
  Cells names{"component", "probability", "birnbaum"};
  for (const Measure& measure : ratio_measures) names.emplace_back(measure.key);
  names.emplace_back("label");
  csv_elements(csv, result, &Level::importance, names, [](const Importance& row, std::size_t) {
    Cells cells{text::csv_cell(row.component), row.probability.to_string(),
                row.birnbaum.to_string()};
    for (const Measure& measure : ratio_measures)
      cells.push_back(ratio_or_blank(row.*measure.member));
    cells.push_back(text::csv_cell(row.label));
    return cells;
  });
}

}  // namespace

void write_csv(std::ostream& out, const Result& result) {
  using std::to_string;
  CsvWriter csv(out, result);
  switch (result.question) {
    case Question::sweep:
      return csv_sweep(csv, result);
    case Question::simulate:
      return csv_estimates(csv, result);
    case Question::importance:
      return csv_importance(csv, result);
    case Question::polynomial:
      return csv_elements(csv, result, &Level::coefficients, {"degree", "coefficient"},
                          [](const Integer& value, std::size_t degree) {
                            return Cells{to_string(degree), value.get_str()};
                          });
    case Question::betti:
      return csv_elements(csv, result, &Level::betti, {"a", "degree", "rank", "proven"},
                          [](const GradedRank& rank, std::size_t) {
                            return Cells{to_string(rank.a), to_string(rank.degree),
                                         rank.rank.get_str(), rank.proven.get_str()};
                          });
    case Question::bounds:
      return csv_elements(csv, result, &Level::bounds, {"depth", "kind", "value"},
                          [](const Bound& bound, std::size_t depth) {
                            return Cells{to_string(depth), std::string(name_of(bound.kind)),
                                         bound.value.to_string()};
                          });
    case Question::signature:
      // A spreadsheet would read 3/5 as a date.
      return csv_elements(csv, result, &Level::signature, {"failure", "numerator", "denominator"},
                          [](const Fraction& value, std::size_t index) {
                            return Cells{to_string(index + 1), value.get_num().get_str(),
                                         value.get_den().get_str()};
                          });
    default:
      return csv_levels(csv, result);
  }
}

}  // namespace multicut::output
