#include "analysis/engine/engine.hpp"

#include <fmt/core.h>

#include "analysis/coherence.hpp"
#include "analysis/ring.hpp"

namespace multicut::analysis {
namespace {

[[noreturn]] void no_markov_formula() {
  throw std::logic_error("only the engine of a consecutive system follows a Markov chain");
}

}  // namespace

std::vector<model::ComponentSet> all_sets(const model::MulticutList& list, const Context& context) {
  constexpr unsigned long most_sets = 1'000'000'000;
  const Integer count = list.count(context);
  if (count > most_sets) {
    throw InputError(fmt::format(
        "this needs all the minimal multicuts of a level in memory, and there are {}; try a lower "
        "level, or `probability`, which lists none",
        numeric::readable(count)));
  }
  context.admit(count.get_d() * 2 * sizeof(model::ComponentSet));
  model::SetCollector collector;
  collector.sets.reserve(count.get_ui());
  list.walk(0, count, collector, context);
  return std::move(collector.sets);
}

Tails tails_of(const model::Distribution& law, std::uint64_t from, bool is_whole,
               LevelSpan levels) {
  std::vector<Real> at_least(law.size() + 1);
  for (std::size_t index = law.size(); index-- > 0;)
    at_least[index] = at_least[index + 1] + law[index];
  Tails tails;
  for (const Integer& level : levels) {
    const std::size_t index = level.get_ui() - from;
    if (index >= law.size()) {
      tails.push_back({0, 0});
      continue;
    }
    // Rounding can carry a sum just past 1.
    tails.push_back({std::min<Real>(at_least[index], 1)});
    if (is_whole || index + 1 < law.size()) tails.back().exactly = std::min<Real>(law[index], 1);
  }
  return tails;
}

bool Engine::has_level(const Integer& level, const Context& context) {
  return level <= last_level(context);
}

std::size_t Engine::batch(LevelSpan levels, const Context& /*context*/) {
  return levels.size();
}

std::unique_ptr<model::MulticutList> Engine::cuts(const Context& context) {
  return multicuts(1, context);
}

algebra::Ideal Engine::polarised_ideal(const Integer& level, const Context& context) {
  require_coherent(problem(), "the algebra", context);
  return {all_sets(*multicuts(level, context), context), polar_variables()};
}

std::vector<algebra::PolarVariable> Engine::polar_variables() const {
  std::vector<algebra::PolarVariable> variables;
  if (!problem().polarisation()) return variables;
  for (const Damage& step : problem().polarisation()->steps())
    variables.push_back({step.component});
  return variables;
}

algebra::Ideal weighted(algebra::Ideal ideal, std::span<const std::uint64_t> weights) {
  for (std::uint32_t variable = 0; variable < weights.size(); ++variable) {
    if (variable == ideal.polarisation.size()) ideal.polarisation.push_back({variable});
    ideal.polarisation[variable].weight = weights[variable];
  }
  return ideal;
}

Tails Engine::tails(LevelSpan levels, const BoundLaw& law, const Context& context) {
  if (const auto* mixture = std::get_if<model::Mixture>(&law)) {
    return mixed_tails(levels, {mixture, 1}, context).front();
  }
  if (const auto* chain = std::get_if<model::MarkovChain>(&law)) {
    return markov_tails(levels, *chain, context);
  }
  Tails tails;
  for (const Integer& level : levels) {
    tails.push_back({algebra::probability(polarised_ideal(level, context),
                                          std::get<algebra::JointLaw>(law), context)});
  }
  return tails;
}

std::vector<Tails> Engine::mixed_tails(LevelSpan levels, std::span<const model::Mixture> laws,
                                       const Context& context) {
  if (laws.size() == 1 && laws[0].size() == 1) {
    return independent_tails(levels, {&laws[0][0].chances, 1}, context);
  }
  std::vector<model::Chances> environments;
  for (const model::Mixture& law : laws) {
    for (const model::Environment& part : law) environments.push_back(part.chances);
  }
  const std::vector<Tails> apart = independent_tails(levels, environments, context);
  auto next = apart.begin();
  std::vector<Tails> mixed(laws.size(), Tails(levels.size()));
  for (std::size_t law = 0; law < laws.size(); ++law) {
    for (const model::Environment& part : laws[law]) {
      auto sum = mixed[law].begin();
      for (const Tail& tail : *next++) {
        sum->at_least = std::min<Real>(sum->at_least + part.weight * tail.at_least, 1);
        if (tail.exactly) sum->exactly = sum->exactly.value_or(0) + part.weight * *tail.exactly;
        ++sum;
      }
    }
  }
  return mixed;
}

std::vector<Tails> Engine::independent_tails(LevelSpan levels, std::span<const model::Chances> laws,
                                             const Context& context) {
  std::vector<Tails> tails(laws.size());
  for (const Integer& level : levels) {
    const algebra::Ideal generators = polarised_ideal(level, context);
    for (std::size_t law = 0; law < laws.size(); ++law) {
      tails[law].push_back(
          {algebra::probability(generators, model::Mixture{{1, laws[law]}}, context)});
    }
  }
  return tails;
}

model::Moments Engine::moments(const BoundLaw& law, bool with_variance, const Context& context) {
  if (const auto* chain = std::get_if<model::MarkovChain>(&law)) {
    return markov_moments(*chain, with_variance, context);
  }
  // The law of total variance, with the spread of the means taken over pairs of environments.
  const auto& mixture = std::get<model::Mixture>(law);
  model::Moments total;
  std::vector<Real> means;
  for (const model::Environment& part : mixture) {
    const model::Moments own = independent_moments(part.chances, with_variance, context);
    total.mean += part.weight * own.mean;
    total.variance += part.weight * own.variance;
    for (std::size_t other = 0; with_variance && other < means.size(); ++other) {
      const Real gap = own.mean - means[other];
      total.variance += part.weight * mixture[other].weight * gap * gap;
    }
    means.push_back(own.mean);
  }
  return total;
}

Tails Engine::markov_tails(LevelSpan /*levels*/, const model::MarkovChain& /*chain*/,
                           const Context& /*context*/) {
  no_markov_formula();
}

model::Moments Engine::markov_moments(const model::MarkovChain& /*chain*/, bool /*with_variance*/,
                                      const Context& /*context*/) {
  no_markov_formula();
}

const diagram::CountDiagram& Engine::count_diagram(const Integer& /*level*/,
                                                   const Context& /*context*/) {
  throw std::logic_error("this engine has no diagram of Y");
}

diagram::Influences Engine::influences(const Integer& /*level*/, const model::Chances& /*chances*/,
                                       const Context& /*context*/) {
  throw std::logic_error("importance was given an engine without a diagram of Y");
}

std::vector<numeric::Polynomial> Engine::polynomials(LevelSpan levels, const Context& context) {
  std::vector<numeric::Polynomial> polynomials;
  for (auto& sparse : Engine::graded_numerators(levels, {}, context)) {
    polynomials.push_back(numeric::dense_form(std::move(sparse), context));
  }
  return polynomials;
}

std::vector<numeric::SparsePolynomial> Engine::graded_numerators(
    LevelSpan levels, std::span<const std::uint64_t> weights, const Context& context) {
  std::vector<numeric::SparsePolynomial> numerators;
  for (const Integer& level : levels) {
    numerators.push_back(
        algebra::graded_numerator(weighted(ideal(level, context), weights), context));
  }
  return numerators;
}

void Engine::numerator(const Integer& level, const model::TermSink& sink, const Context& context) {
  algebra::hilbert_numerator(ideal(level, context), sink, context);
}

std::vector<model::GradedRanks> Engine::graded_ranks(LevelSpan levels,
                                                     const algebra::Resolution& resolution,
                                                     const Context& context) {
  const std::vector<std::uint64_t> weights = degrees_of_variables(problem());
  std::vector<model::GradedRanks> tables;
  for (const Integer& level : levels) {
    tables.push_back(
        algebra::graded_ranks(weighted(ideal(level, context), weights), resolution, context));
  }
  return tables;
}

void Engine::multigraded_ranks(const Integer& level, const algebra::Resolution& resolution,
                               const model::RankSink& sink, const Context& context) {
  algebra::multigraded_ranks(ideal(level, context), resolution, sink, context);
}

std::vector<std::vector<Bound>> Engine::bounds(LevelSpan levels,
                                               const algebra::Resolution& resolution,
                                               const algebra::Law& law,
                                               std::optional<std::uint32_t> depth,
                                               const Context& context) {
  std::vector<std::vector<Bound>> bounds;
  for (const Integer& level : levels) {
    bounds.push_back(
        algebra::bounds(polarised_ideal(level, context), resolution, law, depth, context));
  }
  return bounds;
}

}  // namespace multicut::analysis
