// The probabilities that a caller gives, checked and matched to a model's components.
#pragma once

#include <map>

#include "analysis/names.hpp"
#include "model/model.hpp"
#include "multicut/law.hpp"

namespace multicut::analysis {

struct Overrides {
  std::optional<Chance> all;
  /// Empty, or an entry for each component. For a multi-state one, the chance of any damage.
  std::vector<std::optional<Chance>> named;
  /// The probability of being at exactly each damage level above 0.
  std::map<model::Component, std::map<std::uint64_t, Real>> damage;
  /// What tables state by a rate or a distribution. Such a component has nothing in `named`.
  model::StatedLaw stated;

  [[nodiscard]] bool states(model::Component component) const {
    return !stated.components.empty() && stated.components[component];
  }

  [[nodiscard]] std::optional<Chance> find(model::Component component) const {
    return !named.empty() && named[component] ? named[component] : all;
  }
};

/// Lays `given` over `base`; a value for a named component always comes before one for all.
/// Throws InputError with every name or value that is wrong.
Overrides resolve(const Probabilities& given, Overrides base, const model::Model& model,
                  std::vector<std::string>& notes, const numeric::Context& context);

/// The same law, with any table that comes through a pipe held in memory, to be read many times.
Law rereadable(Law law, const numeric::Context& context);

/// Throws InputError, naming `what`, unless `value` lies in [0, 1].
void require_probability(const Real& value, std::string_view what);

/// The same for both sides of a chance, which must sum to 1.
void require_chance(const Chance& chance, std::string_view what);

/// How far a sum of probabilities may miss 1 through rounding.
constexpr double rounding_slack = 1e-9;

}  // namespace multicut::analysis
