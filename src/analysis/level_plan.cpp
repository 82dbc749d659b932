#include "analysis/level_plan.hpp"

#include <fmt/core.h>

#include "families/kofn.hpp"
#include "text/escape.hpp"

namespace multicut {

Levels Levels::parse(std::string_view text) {
  if (text == "all") return all();
  const auto number = [&](std::string_view digits) {
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
      throw InputError(
          fmt::format("{} is not a level; write a number from 1, a range such as 1..5, or all",
                      text::cited(text)));
    }
    return Integer(std::string(digits), 10);
  };
  const std::size_t dots = text.find("..");
  const Levels levels = dots == std::string_view::npos
                            ? only(number(text))
                            : Levels{number(text.substr(0, dots)), number(text.substr(dots + 2))};
  analysis::require_levels(levels);
  return levels;
}

namespace analysis {
namespace {

// A table of this many levels fits on a screen.
constexpr unsigned short_table = 30;

std::vector<Level> room_for_levels(const Integer& entries, const Context& context) {
  constexpr unsigned most_entries = 1'000'000;
  if (entries > most_entries) {
    text::refuse("that is {} levels, and a table holds at most {}; choose some with {}",
                 numeric::readable(entries), numeric::readable(most_entries), setting::levels);
  }
  context.admit(entries.get_d() * sizeof(Level));
  std::vector<Level> room;
  room.reserve(entries.get_ui());
  return room;
}

std::vector<Level> staircase(const model::KOutOfN& family, const Context& context) {
  std::vector<Level> steps = room_for_levels(family.n - family.k + 1, context);
  for (std::int64_t failures = family.k; failures <= family.n; ++failures) {
    context.check();
    auto [first, last] = families::levels_of_step(family, failures);
    steps.push_back({.i = std::move(first), .i_last = std::move(last), .failures = failures});
  }
  return steps;
}

}  // namespace

void require_levels(const Levels& levels) {
  if (levels.first < 1) {
    throw InputError(
        fmt::format("there is no level {}: levels start at 1", levels.first.get_str()));
  }
  if (levels.last && *levels.last < levels.first) {
    throw InputError(fmt::format("the levels {}..{} run backwards; put the lower one first",
                                 levels.first.get_str(), levels.last->get_str()));
  }
}

Levels first_few_levels(std::vector<std::string>& notes) {
  notes.push_back(fmt::format(
      "showing the first {0} levels; choose others with {1}, such as {1} 1..5 or {1} all",
      default_levels, setting::levels));
  return {1, default_levels};
}

std::vector<Level> level_range(const Integer& first, const Integer& last, const Context& context) {
  std::vector<Level> entries = room_for_levels(last - first + 1, context);
  numeric::Pulse pulse(context);
  for (Integer level = first; level <= last; ++level) {
    pulse(1 + static_cast<std::int64_t>(mpz_size(level.get_mpz_t())));
    entries.push_back({.i = level});
  }
  return entries;
}

std::vector<Integer> levels_of(const std::vector<Level>& entries) {
  std::vector<Integer> levels;
  levels.reserve(entries.size());
  for (const Level& entry : entries) levels.push_back(level_of(entry));
  return levels;
}

bool starts_open(const std::optional<Levels>& asked) {
  return !asked || (!asked->last && asked->first == 1);
}

std::vector<Level> plan_levels(const Problem& problem, Engine& engine,
                               const std::optional<Levels>& asked, std::vector<std::string>& notes,
                               const Context& context) {
  const auto* family = problem.k_out_of_n();
  const bool open = starts_open(asked);
  const Integer first = asked ? asked->first : 1;
  Integer last;
  if (asked && asked->last) {
    last = *asked->last;
  } else {
    const Integer entries =
        family != nullptr && open ? Integer(family->n - family->k + 1) : engine.last_level(context);
    if (!asked && entries > short_table) {
      last = *first_few_levels(notes).last;
    } else if (family != nullptr && open) {
      return staircase(*family, context);
    } else {
      last = std::max(entries, first);
    }
  }
  std::vector<Level> range = level_range(first, last, context);
  if (family == nullptr) return range;
  for (Level& entry : range) {
    context.check();
    const std::int64_t failures = families::step_of(*family, entry.i);
    if (failures <= family->n) entry.failures = failures;
  }
  return range;
}

}  // namespace analysis
}  // namespace multicut
