// k-out-of-n by formula: each level is level 1 of the j-out-of-n system of its step.
#include "analysis/engine/engines.hpp"
#include "analysis/engine/family_engine.hpp"
#include "families/algebra/betti.hpp"
#include "families/algebra/bounds.hpp"
#include "families/algebra/multigraded.hpp"
#include "families/algebra/polynomial.hpp"

namespace multicut::analysis {
namespace {

class KOutOfNEngine final : public FamilyEngine<model::KOutOfN> {
 public:
  using FamilyEngine::FamilyEngine;

  bool has_level(const Integer& level, const Context& /*context*/) override {
    return step(level).k <= family().n;
  }

  std::vector<numeric::Polynomial> polynomials(LevelSpan levels, const Context& context) override {
    return for_each_step(levels, context, [&](const model::KOutOfN& system) {
      return families::unreliability_polynomial(system, context);
    });
  }

  void numerator(const Integer& level, const model::TermSink& sink,
                 const Context& context) override {
    families::hilbert_numerator(step(level), sink, context);
  }

  std::vector<model::GradedRanks> graded_ranks(LevelSpan levels,
                                               const algebra::Resolution& resolution,
                                               const Context& context) override {
    if (!is_closed(resolution)) return Engine::graded_ranks(levels, resolution, context);
    return for_each_step(levels, context, [&](const model::KOutOfN& system) {
      return families::graded_betti(system, context);
    });
  }

  void multigraded_ranks(const Integer& level, const algebra::Resolution& resolution,
                         const model::RankSink& sink, const Context& context) override {
    if (is_closed(resolution)) {
      families::multigraded_betti(step(level), sink, context);
    } else {
      Engine::multigraded_ranks(level, resolution, sink, context);
    }
  }

  std::vector<std::vector<Bound>> bounds(LevelSpan levels, const algebra::Resolution& resolution,
                                         const algebra::Law& law,
                                         std::optional<std::uint32_t> depth,
                                         const Context& context) override {
    if (!is_closed(resolution, law)) return Engine::bounds(levels, resolution, law, depth, context);
    const std::int64_t first = step(levels.front()).k;
    const auto by_step = families::step_bounds(family(), first, step(levels.back()).k,
                                               std::get<model::Mixture>(law), depth, context);
    return for_each_step(levels, context,
                         [&](const model::KOutOfN& system) { return by_step[system.k - first]; });
  }

 private:
  [[nodiscard]] model::KOutOfN step(const Integer& level) const {
    return {families::step_of(family(), level), family().n};
  }

  template <class Answer, class Value = std::invoke_result_t<Answer, model::KOutOfN>>
  std::vector<Value> for_each_step(LevelSpan levels, const Context& context, Answer answer) const {
    std::vector<Value> answers;
    std::int64_t previous = 0;
    for (const Integer& level : levels) {
      context.check();
      const model::KOutOfN system = step(level);
      answers.push_back(system.k == previous ? answers.back() : answer(system));
      previous = system.k;
    }
    return answers;
  }

  // Y = 0 when at least n - k + 1 components work.
  [[nodiscard]] Real none_failed(const model::Chances& chances, const Context& context) const {
    std::vector<Chance> flipped(chances.uniform() ? 1 : family().n);
    for (std::size_t j = 0; j < flipped.size(); ++j) flipped[j] = chances[j].flipped();
    const auto working = chances.uniform() ? model::Chances(flipped[0]) : model::Chances(flipped);
    const std::int64_t needed = family().n - family().k + 1;
    return families::step_chances(family(), needed, needed, working, context)[0].at_least;
  }

  std::vector<Tails> independent_tails(LevelSpan levels, std::span<const model::Chances> laws,
                                       const Context& context) override {
    const bool from_zero = levels.front() == 0;
    const LevelSpan positive = levels.subspan(from_zero ? 1 : 0);
    // Each level's step, and the one value that Y takes there.
    const auto steps = for_each_step(positive, context, [&](const model::KOutOfN& system) {
      return std::pair(system.k, families::levels_of_step(family(), system.k).last);
    });
    std::vector<Tails> tails;
    for (const model::Chances& chances : laws) {
      context.check(levels.size());
      Tails& own = tails.emplace_back();
      if (from_zero) own.push_back({1, none_failed(chances, context)});
      if (steps.empty()) continue;
      const std::int64_t first = steps.front().first;
      const auto odds =
          families::step_chances(family(), first, steps.back().first, chances, context);
      for (std::size_t index = 0; index < steps.size(); ++index) {
        const auto& [at_least, exactly] = odds[steps[index].first - first];
        own.push_back(
            {std::min<Real>(at_least, 1), positive[index] == steps[index].second ? exactly : 0});
      }
    }
    return tails;
  }
};

}  // namespace

std::unique_ptr<Engine> formula_engine(const Problem& problem, const model::KOutOfN& family) {
  return std::make_unique<KOutOfNEngine>(problem, family);
}

}  // namespace multicut::analysis
