// Failure laws: how likely each state of the components is.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "multicut/numbers.hpp"

namespace multicut {

/// Probabilities for independent components. Each member overrides the model's own values and the
/// members before it.
struct Probabilities {
  /// One failure probability for every component.
  std::optional<Chance> all;
  /// The path of a table of components with their probabilities, rates or damage levels.
  std::optional<std::string> table;
  /// Failure probabilities by component name.
  std::map<std::string, Chance> components;
  /// By component name, the probability of being at exactly each damage level. Level 0 is the
  /// rest; give it only where it is too small to survive a subtraction from 1.
  std::map<std::string, std::map<std::uint64_t, Real>> damage;
  /// The contents of the table. `table` is then only what messages call it, and no file is read.
  std::optional<std::string> table_text;
};

/// With probability `weight`, these override the law's own; `all` yields to any named value.
struct Environment {
  Real weight;
  Probabilities probabilities;
};

/// For a consecutive system: each component's state depends on that of the one before.
struct MarkovChain {
  /// transitions[a][b] is the probability that state b follows state a; 0 works and 1 is failed.
  std::array<std::array<Real, 2>, 2> transitions;
  /// The first component's failure probability. The default is the chain's stationary one.
  std::optional<Real> first;
  /// One minus `first`, where that is too small to survive the subtraction.
  std::optional<Real> first_working;
};

/// The probability that all of these components are at least this damaged. Results inherit its
/// rounding errors, amplified by the cancellation in the Hilbert numerator.
using JointLaw = std::function<Real(std::span<const Damage>)>;

/// The default is the model's own probabilities, at a mission time of 8760 hours.
/// At most one of `environments`, `markov` and `joint` may be set.
struct Law {
  Probabilities probabilities;
  /// The mission time, for components that have a rate.
  std::optional<double> hours;
  /// A mixture of independent environments, whose weights sum to 1.
  std::vector<Environment> environments;
  std::optional<MarkovChain> markov;
  /// Called by one thread at a time.
  JointLaw joint;
  /// Whether the model's parameters in years or FIT are converted to hours. By default they are,
  /// unless `hours` is given or swept: that number is then used with the parameters as written.
  std::optional<bool> convert_units;

  /// Reads "1000" or "18months". With a unit (s, min, h, days, weeks, months or years), it also
  /// sets `convert_units`. Throws InputError unless it is a time from 0.
  Law& set_time(std::string_view text);
};

/// Reads "0.01", "1E-3" or "5%". Throws InputError unless it lies in [0, 1].
Chance parse_chance(std::string_view text);

}  // namespace multicut
