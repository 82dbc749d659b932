// The answers of analyze, count and probability: a row for each level.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "output/csv.hpp"
#include "output/grid.hpp"
#include "output/json.hpp"
#include "output/presentation.hpp"
#include "output/words.hpp"

namespace multicut::output {
namespace {

std::string real_cell(const std::optional<Real>& value) {
  return value ? shown(*value) : "";
}

template <class Member>
bool any_has(std::span<const Level> levels, Member Level::* member) {
  return std::ranges::any_of(levels,
                             [&](const Level& entry) { return (entry.*member).has_value(); });
}

std::set<std::uint64_t> sizes_in(const Result& result) {
  std::set<std::uint64_t> sizes;
  for (const Level& entry : result.levels) {
    if (!entry.by_size) continue;
    for (const SizeCount& part : *entry.by_size) sizes.insert(part.size);
  }
  return sizes;
}

std::optional<Integer> count_of_size(const Level& entry, std::uint64_t size) {
  if (!entry.by_size) return {};
  const auto part = std::ranges::lower_bound(*entry.by_size, size, {}, &SizeCount::size);
  if (part == entry.by_size->end() || part->size != size) return {};
  return part->count;
}

void explain_y(Page& page) {
  const Result& result = page.result;
  const Terms& terms = terms_of(result.system);
  page << paragraph(
      fmt::format("A minimal {0} is a set of {1} components that {2}, with none to spare. Y is "
                  "the number of minimal {0}s that are {1} at once, so P(Y~>=~1) is the "
                  "system's {3}. A minimal i-{4} is a set of {1} components that makes Y~>=~i, "
                  "with none to spare.",
                  terms.set, terms.state, terms.effect, terms.fate, terms.multiset));
  page << "\n";
}

void write_expectations(Page& page) {
  const Result& result = page.result;
  if (!result.mean) return;
  std::string text = fmt::format("E[Y] = {}.", shown(*result.mean));
  if (result.variance) text += fmt::format(" The variance of Y is {}.", shown(*result.variance));
  if (result.expected_cost)
    text += fmt::format(" The expected cost is {}.", shown(*result.expected_cost));
  if (const auto& error = result.rare_event_error; error && !result.system.paths) {
    text +=
        " The rare-event approximation, which sums the cuts' probabilities, takes E[Y] for "
        "P(Y~>=~1)";
    // A top that is not coherent may have failed cuts and yet never be true.
    const Real& exact = *result.levels[0].at_least;
    const std::string share =
        exact.is_zero() ? "" : fmt::format(" ({}%)", (*error / exact * 100).to_string(3));
    text += error->is_zero()
                ? "; here that is exact."
                : fmt::format("; that is too high by {}{}.", error->to_string(4), share);
  }
  page << "\n";
  page << paragraph(text);
}

void write_levels_table(Page& page) {
  constexpr auto left = Grid::Align::left;
  const Result& result = page.result;
  const Terms& terms = terms_of(result.system);
  if (result.question == Question::analyze) explain_y(page);
  Grid grid(page, {{"i"},
                   {fmt::format("components {}", terms.state)},
                   {fmt::format("minimal i-{}s", terms.multiset)},
                   {"above the cut-off"},
                   {"left out, at most", left},
                   {"holding those named"},
                   {"P(Y >= i)", left},
                   {any_has(result.levels, &Level::i_last) ? "P(Y in step)" : "P(Y = i)", left}});
  const auto sizes = sizes_in(result);
  Grid by_size(page);
  by_size.add("size", sizes, [](std::uint64_t size) { return std::to_string(size); });
  page.each_level([&](const Level& entry) {
    if (entry.by_size) {
      by_size.add("i = " + levels_text(entry), sizes,
                  [&](std::uint64_t size) { return count_cell(count_of_size(entry, size)); });
    }
    grid.add_row({levels_text(entry), entry.failures ? fmt::format(">= {}", *entry.failures) : "",
                  count_cell(entry.multicuts), count_cell(entry.above_cutoff),
                  entry.left_out_at_most ? shown_up(*entry.left_out_at_most) : "",
                  count_cell(entry.containing), probability_cell(entry), real_cell(entry.exactly)});
  });
  grid.write();
  if (any_has(page.levels(), &Level::at_least_between)) {
    page << interval_legend;
  }
  const bool has_cutoff = any_has(page.levels(), &Level::above_cutoff);
  if (has_cutoff) {
    page << "\n"
         << paragraph(fmt::format("\"Left out\" is the probability of reaching the level through "
                                  "none of the {}s above the cut-off. Its limit is proven.",
                                  terms.multiset));
  }
  if ((has_cutoff || any_has(page.levels(), &Level::multicuts)) &&
      !(result.system.failed.empty() && result.system.working.empty())) {
    page << "\n"
         << paragraph(fmt::format("Y counts the {}s of the original system. The {}s hold only "
                                  "components whose state is not given.",
                                  terms.set, terms.multiset));
  }
  if (!sizes.empty() && !page.levels().empty()) {
    page << "\n";
    by_size.write();
  }
  write_expectations(page);
}

std::string real_or_blank(const std::optional<Real>& value) {
  return value ? value->to_string() : "";
}

void write_levels_csv(Page& page) {
  const Result& result = page.result;
  const bool counts = result.question != Question::probability;
  const bool probabilities = result.question != Question::count;
  const bool intervals = any_has(result.levels, &Level::at_least_between);
  const bool cutoff = any_has(result.levels, &Level::above_cutoff);
  const bool containing = any_has(result.levels, &Level::containing);
  const auto sizes = sizes_in(result);
  Cells names;
  if (counts) names.emplace_back("multicuts");
  if (cutoff) names.insert(names.end(), {"above_cutoff", "left_out_at_most"});
  if (containing) names.emplace_back("containing");
  if (probabilities) names.insert(names.end(), {"at_least", "log10_at_least", "exactly"});
  if (intervals) names.insert(names.end(), {"at_least_low", "at_least_high"});
  for (const std::uint64_t size : sizes) names.push_back(fmt::format("size_{}", size));
  Csv csv(page);
  csv.level_header(names);

  page.each_level([&](const Level& entry) {
    Cells cells;
    if (counts) cells.push_back(entry.multicuts ? entry.multicuts->get_str() : "");
    if (cutoff) {
      cells.push_back(entry.above_cutoff ? entry.above_cutoff->get_str() : "");
      cells.push_back(real_or_blank(entry.left_out_at_most));
    }
    if (containing) cells.push_back(entry.containing ? entry.containing->get_str() : "");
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
    for (const std::uint64_t size : sizes) {
      cells.push_back(entry.by_size ? count_of_size(entry, size).value_or(0).get_str() : "");
    }
    csv.row(entry, cells);
  });
}

void write_levels_json(Page& page, const Level& entry) {
  write_json_array(page, "by_size", entry.by_size, [](const SizeCount& part) {
    return JsonObject().whole("size", part.size).raw("count", json_count(part.count)).str();
  });
  JsonObject object;
  if (entry.at_least) {
    object.number("at_least", *entry.at_least);
    object.raw("log10_at_least",
               entry.at_least->is_zero() ? "null" : json_real(entry.at_least->log10()));
  }
  object.number_if("exactly", entry.exactly);
  if (const auto& interval = entry.at_least_between) {
    object.raw("at_least_between", json_pair(interval->low, interval->high));
  }
  write_json_members(page, object);
}

}  // namespace

const Presentation levels_presentation{write_levels_table, write_levels_csv, write_levels_json};

}  // namespace multicut::output
