// Evaluates a law in one pass, as each expression comes after its arguments.
#include "model/expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "model/arithmetic.hpp"
#include "model/rounding.hpp"

namespace multicut::model {
namespace {

// A message lists no more than fit on a screen.
constexpr std::size_t most_bad_chances = 20;

std::vector<bool> expressions_in_use(const StatedLaw& law) {
  return reached_from(law.expressions, roots_of(law));
}

bool any_rests_on(const StatedLaw& law, bool (*is_source)(Operation)) {
  const std::vector<bool> rests = resting_on(law.expressions, is_source);
  return std::ranges::any_of(roots_of(law), [&](std::uint32_t root) { return rests[root]; });
}

const Evaluated& chosen_branch(const Expression& choice, const std::vector<Evaluated>& outcomes) {
  for (std::size_t j = 0; j + 1 < choice.arguments.size(); j += 2) {
    const Evaluated& condition = outcomes[choice.arguments[j]];
    if (!condition.fault.empty()) return condition;
    if (!condition.value.failed.is_zero()) return outcomes[choice.arguments[j + 1]];
  }
  return outcomes[choice.arguments.back()];
}

Evaluated outcome_of(const Expression& expression, const std::vector<Evaluated>& outcomes,
                     double hours) {
  if (expression.operation == Operation::constant) return {expression.value};
  if (expression.operation == Operation::mission_time) return {Chance::of(hours)};
  if (expression.operation == Operation::choose) return chosen_branch(expression, outcomes);
  std::vector<Chance> arguments;
  arguments.reserve(expression.arguments.size());
  for (const std::uint32_t argument : expression.arguments) {
    if (!outcomes[argument].fault.empty()) return outcomes[argument];
    arguments.push_back(outcomes[argument].value);
  }
  try {
    return {apply_operation(expression.operation, arguments)};
  } catch (const std::domain_error& error) {
    return {{}, error.what()};
  } catch (const InputError& error) {
    return {{}, error.what()};
  }
}

// Arithmetic that should give 1, such as 0.1 + 0.2 + 0.7, may round to just above it.
std::optional<Chance> as_probability(const Evaluated& outcome, bool computed) {
  const auto& [failed, working] = outcome.value;
  if (!outcome.fault.empty() || failed < 0 || working < (computed ? -rounding_tolerance : 0))
    return {};
  return Chance{std::min(failed, Real(1)), std::clamp(working, Real(0), Real(1))};
}

std::string bad_chance_message(const StatedChance& stated, const Evaluated& outcome) {
  const std::string cause =
      outcome.fault.empty()
          ? fmt::format("the probability {}, outside [0, 1]", outcome.value.failed.to_string())
          : "an undefined probability, as " + outcome.fault;
  return fmt::format("{} has {}; correct it, or give another in a table", stated.place, cause);
}

}  // namespace

std::vector<Evaluated> values_at(std::span<const Expression> expressions,
                                 const std::vector<bool>& used, double hours,
                                 const numeric::Context& context) {
  numeric::Pulse pulse(context);
  std::vector<Evaluated> outcomes(used.size());
  for (std::size_t index = 0; index < used.size(); ++index) {
    pulse(16);
    if (used[index]) outcomes[index] = outcome_of(expressions[index], outcomes, hours);
  }
  return outcomes;
}

std::vector<std::optional<Chance>> chances_at(const StatedLaw& law, const System& system,
                                              double hours, const numeric::Context& context) {
  if (!(hours >= 0 && std::isfinite(hours))) {
    throw InputError(fmt::format("the mission time is {}; give a number of hours from 0", hours));
  }
  context.admit(static_cast<double>(law.expressions.size() * sizeof(Evaluated)) +
                static_cast<double>(system.components) * sizeof(std::optional<Chance>));
  const std::vector<Evaluated> outcomes =
      values_at(law.expressions, expressions_in_use(law), hours, context);

  std::vector<std::optional<Chance>> chances(system.components);
  std::string faults;
  std::size_t count = 0;
  for (std::size_t component = 0; component < law.components.size(); ++component) {
    const auto& stated = law.components[component];
    if (!stated) continue;
    const bool computed = law.expressions[stated->root].operation != Operation::constant;
    chances[component] = as_probability(outcomes[stated->root], computed);
    if (chances[component] || ++count > most_bad_chances) continue;
    faults += (count > 1 ? "\n" : "") + bad_chance_message(*stated, outcomes[stated->root]);
  }
  if (count > most_bad_chances) faults += fmt::format("\nand {} more", count - most_bad_chances);
  if (count > 0) throw InputError(faults);
  return chances;
}

std::vector<Real> amounts_at(const StatedLaw& law, const std::vector<StatedChance>& amounts,
                             double hours, const numeric::Context& context) {
  const std::vector<Evaluated> outcomes =
      values_at(law.expressions, std::vector(law.expressions.size(), true), hours, context);
  std::vector<Real> values;
  values.reserve(amounts.size());
  for (const auto& [root, place] : amounts) {
    const auto& [value, fault] = outcomes[root];
    if (!fault.empty())
      throw InputError(fmt::format("{} is undefined, as {}; correct it", place, fault));
    if (value.failed < 0) {
      throw InputError(
          fmt::format("{} is {}, below 0; correct it", place, value.failed.to_string()));
    }
    values.push_back(value.failed);
  }
  return values;
}

std::vector<bool> resting_on(std::span<const Expression> expressions,
                             bool (*is_source)(Operation)) {
  std::vector<bool> rests;
  rests.reserve(expressions.size());
  for (const Expression& expression : expressions) {
    rests.push_back(is_source(expression.operation) ||
                    std::ranges::any_of(expression.arguments, [&](std::uint32_t argument) -> bool {
                      return rests[argument];
                    }));
  }
  return rests;
}

bool depends_on_time(const StatedLaw& law) {
  return any_rests_on(law, is_mission_time);
}

bool is_uncertain(const StatedLaw& law) {
  return any_rests_on(law, is_deviate);
}

std::vector<std::optional<Chance>> steady_values(std::span<const Expression> expressions) {
  std::vector<Evaluated> outcomes;
  std::vector<std::optional<Chance>> values;
  for (const Expression& expression : expressions) {
    outcomes.push_back(expression.operation == Operation::mission_time
                           ? Evaluated{{}, "it varies"}
                           : outcome_of(expression, outcomes, 0));
    const auto& [value, fault] = outcomes.back();
    values.push_back(fault.empty() ? std::optional(value) : std::nullopt);
  }
  return values;
}

std::vector<std::uint32_t> roots_of(const StatedLaw& law) {
  std::vector<std::uint32_t> roots;
  for (const auto& stated : law.components) {
    if (stated) roots.push_back(stated->root);
  }
  return roots;
}

std::vector<bool> reached_from(std::span<const Expression> expressions,
                               std::span<const std::uint32_t> roots) {
  std::vector<bool> reached(expressions.size());
  for (const std::uint32_t root : roots) reached[root] = true;
  for (std::size_t index = reached.size(); index-- > 0;) {
    if (!reached[index]) continue;
    for (const std::uint32_t argument : expressions[index].arguments) reached[argument] = true;
  }
  return reached;
}

std::uint32_t append_expressions(StatedLaw& law, std::span<const Expression> expressions) {
  const auto offset = static_cast<std::uint32_t>(law.expressions.size());
  for (const Expression& expression : expressions) {
    for (std::uint32_t& argument : law.expressions.emplace_back(expression).arguments) {
      argument += offset;
    }
  }
  return offset;
}

}  // namespace multicut::model
