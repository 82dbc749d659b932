// A Law bound to a Problem: a law for its variables, with the known states taken as given.
#pragma once

#include <variant>

#include "algebra/algebra.hpp"
#include "analysis/overrides.hpp"
#include "analysis/problem.hpp"
#include "model/chances.hpp"
#include "model/units.hpp"

namespace multicut::analysis {

using BoundLaw = std::variant<model::Mixture, model::MarkovChain, algebra::JointLaw>;

constexpr double default_hours = model::hours_in_a_year;
constexpr std::string_view idle_time_note = "no probability depends on the mission time given";
constexpr std::string_view means_note =
    "some parameters are uncertain, and this uses their means; `uncertainty` gives the spread that "
    "they cause";

/// Reads the tables once, and gives the law at any point of a sweep.
class LawBinder {
 public:
  /// With `sweeping_p`, the components that no table names are left to at_p().
  /// The problem must outlive the binder and its laws.
  LawBinder(const Problem& problem, const Law& law, std::vector<std::string>& notes,
            const numeric::Context& context, bool sweeping_p = false);

  /// False if neither the model nor the law gives any probability at all.
  [[nodiscard]] bool gives_any() const;
  /// False if tables or environments fix every probability, so that at_p() ignores its p.
  [[nodiscard]] bool leaves_any_to_p() const;
  /// The mission time, if a probability depends on it.
  [[nodiscard]] std::optional<double> hours() const;
  /// Whether a probability depends on a distribution.
  [[nodiscard]] bool is_uncertain() const;
  /// The expressions in force in each environment. None for a Markov chain or a joint law.
  [[nodiscard]] std::vector<const model::StatedLaw*> stated() const;

  /// Of independent components: each one's chance, where it has one.
  [[nodiscard]] std::vector<std::optional<Chance>> given(const numeric::Context& context) const;
  /// The components that lack a probability in some environment. Throws InputError if a value that
  /// the model states is out of range.
  [[nodiscard]] model::ComponentSet missing(const numeric::Context& context) const;

  /// Throws InputError, naming the components that have no probability.
  [[nodiscard]] BoundLaw bind(const numeric::Context& context) const;
  [[nodiscard]] model::Mixture at_time(double hours, const numeric::Context& context) const;
  [[nodiscard]] model::Mixture at_p(const Chance& p, const numeric::Context& context) const;

 private:
  struct Source {
    Real weight;
    Overrides overrides;
    /// The expressions in force: those of tables, and the model's own that nothing overrides.
    model::StatedLaw stated;
  };

  void add_sources(const Law& law, std::vector<std::string>& notes, const numeric::Context& context,
                   bool sweeping_p);
  void add_source(const Real& weight, Overrides overrides, bool sweeping_p);
  void settle_units(bool convert, std::vector<std::string>& notes);
  [[nodiscard]] std::vector<std::optional<Chance>> given_by(const Source& source, double hours,
                                                            const numeric::Context& context) const;
  [[nodiscard]] model::Mixture mixture(const std::optional<Chance>& p, double hours,
                                       const numeric::Context& context) const;
  [[nodiscard]] model::Environment environment(const Source& source, const std::optional<Chance>& p,
                                               double hours, const numeric::Context& context) const;

  const Problem* problem_;
  double hours_;
  std::vector<Source> sources_;
  std::optional<BoundLaw> dependent_;
};

/// The chances of independent components. Otherwise throws InputError: `what` needs them.
const model::Chances& independent(const BoundLaw& law, std::string_view what);
/// Throws InputError, saying that `what` needs a mixture or independent components.
const model::Mixture& mixture_of(const BoundLaw& law, std::string_view what);

}  // namespace multicut::analysis
