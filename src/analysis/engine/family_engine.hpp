// What the closed forms of all the families answer in the same way.
#pragma once

#include "analysis/engine/engine.hpp"
#include "diagram/filtration.hpp"
#include "families/circular.hpp"
#include "families/consecutive.hpp"
#include "families/kofn.hpp"
#include "model/gates_of.hpp"

namespace multicut::analysis {

template <class Family>
class FamilyEngine : public Engine {
 public:
  FamilyEngine(const Problem& problem, const Family& family) : Engine(problem), family_(family) {}

  [[nodiscard]] Traits traits() const final {
    return {.method = Method::formula, .polynomials = Pace::side_by_side};
  }
  [[nodiscard]] bool resolves_in_closed_form(const algebra::Resolution& resolution) const final {
    return is_closed(resolution) && !std::is_same_v<Family, model::Circular>;
  }
  bool has_cheap_levels(unsigned /*levels*/, const Context& /*context*/) final { return true; }
  Integer last_level(const Context& /*context*/) final {
    if (!last_level_) last_level_ = families::last_level(family_);
    return *last_level_;
  }
  std::unique_ptr<model::MulticutList> multicuts(const Integer& level,
                                                 const Context& context) final {
    return families::multicuts(family_, level, context);
  }
  /// Unequal chances have no closed form here, so the level's sets are made a diagram.
  AboveCutoff above_cutoff(const Integer& level, const model::Chances& chances, const Real& cutoff,
                           const Context& context) final {
    if (chances.uniform()) return Engine::above_cutoff(level, chances, cutoff, context);
    Family same_level = family_;
    std::uint32_t its_level = 1;
    if constexpr (std::is_same_v<Family, model::KOutOfN>) {
      same_level.k = families::step_of(family_, level);
    } else {
      its_level = level.get_ui();
    }
    diagram::Filtration filtration(diagram::Structure(model::gates_of(same_level, context)));
    return filter_by_cutoff(filtration.multicuts(its_level, its_level, context), chances, cutoff,
                            context);
  }

 protected:
  [[nodiscard]] const Family& family() const { return family_; }

  template <class FailureLaw>
  model::Moments moments_under(const FailureLaw& law, bool with_variance, const Context& context) {
    if (with_variance) return families::moments(family_, law, context);
    return {families::mean(family_, law, context), 0};
  }

  /// The closed forms give the minimal resolution, and its bounds under a mixture.
  static bool is_closed(const algebra::Resolution& resolution) {
    return resolution.kind == algebra::ResolutionKind::minimal;
  }
  static bool is_closed(const algebra::Resolution& resolution, const algebra::Law& law) {
    return is_closed(resolution) && std::holds_alternative<model::Mixture>(law);
  }

 private:
  model::Moments independent_moments(const model::Chances& chances, bool with_variance,
                                     const Context& context) final {
    return moments_under(chances, with_variance, context);
  }

  Family family_;
  /// Kept, as it can be a binomial of millions of digits.
  std::optional<Integer> last_level_;
};

}  // namespace multicut::analysis
