#include "analysis/bound_law.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analysis/dependent_law.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"

namespace multicut::analysis {
namespace {

[[noreturn]] void refuse_missing(const model::System& system, const model::ComponentSet& missing) {
  if (missing.empty() || missing.size() == system.components) {
    text::refuse("{} has no failure probabilities; give one for all with {}, or a table with {}",
                 text::printable(system.name), setting::probability, setting::probabilities);
  }
  text::refuse(
      "{}: no failure probability for {}; give the missing ones in a table with {}, or use {}",
      text::printable(system.name), text::cited_list(names_of(system, missing)),
      setting::probabilities, setting::probability);
}

// P(x >= level | x >= previous), where `previous` is 0 for a component's first variable.
Chance step_chance(const Chance& any_damage, const std::map<std::uint64_t, Real>& exactly,
                   std::uint64_t previous, std::uint64_t level) {
  Real below = previous == 0 ? any_damage.working : Real();
  Real above;
  for (auto entry = exactly.lower_bound(previous); entry != exactly.end(); ++entry) {
    (entry->first < level ? below : above) += entry->second;
  }
  if (above.is_zero()) return {};
  if (previous == 0) return {above, below};
  return {above / (above + below), below / (above + below)};
}

std::vector<Chance> polarise_chances(const Problem& problem, const std::vector<Chance>& chances,
                                     const Overrides& overrides) {
  std::vector<Chance> conditional;
  Damage previous{0, 0};
  for (const Damage& step : problem.polarisation()->steps()) {
    if (step.component != previous.component) previous.level = 0;
    const Chance& any_damage = chances[step.component];
    const auto damage = overrides.damage.find(step.component);
    if (step.level == 1 || problem.data().known.contains(step.component)) {
      conditional.push_back(any_damage);
    } else if (damage != overrides.damage.end()) {
      conditional.push_back(step_chance(any_damage, damage->second, previous.level, step.level));
    } else {
      throw InputError(fmt::format(
          "a cut needs {} at damage level {}, but it has only one probability; give a table with "
          "the header component,1,2,... and the probability of each level",
          text::cited(model::name_of(problem.model().system, step.component)), step.level));
    }
    previous = step;
  }
  return conditional;
}

void require_weights(const std::vector<Environment>& environments) {
  Real sum;
  for (const Environment& environment : environments) {
    require_probability(environment.weight, "the weight of an environment");
    sum += environment.weight;
  }
  if (std::fabs((sum - 1).to_double()) > rounding_slack) {
    throw InputError(
        fmt::format("the weights of the environments sum to {}, not 1", sum.to_string(10)));
  }
}

}  // namespace

LawBinder::LawBinder(const Problem& problem, const Law& law, std::vector<std::string>& notes,
                     const numeric::Context& context, bool sweeping_p)
    : problem_(&problem),
      hours_(law.hours.value_or(default_hours)),
      dependent_(bind_dependent(problem, law)) {
  if (!(hours_ >= 0) || std::isinf(hours_)) {
    throw InputError(fmt::format("the mission time is {}; it must be 0 hours or more", hours_));
  }
  if (!dependent_) add_sources(law, notes, context, sweeping_p);
  settle_units(law.convert_units.value_or(!law.hours), notes);
  if (law.hours && !hours()) notes.emplace_back(idle_time_note);
  if (is_uncertain()) notes.emplace_back(means_note);
}

void LawBinder::add_sources(const Law& law, std::vector<std::string>& notes,
                            const numeric::Context& context, bool sweeping_p) {
  const Problem& problem = *problem_;
  Overrides base = resolve(law.probabilities, {}, problem.model(), notes, context);
  if (law.environments.empty()) {
    add_source(1, std::move(base), sweeping_p);
    return;
  }
  require_weights(law.environments);
  const auto has_own_p = [](const Environment& part) { return part.probabilities.all.has_value(); };
  if (base.all && std::ranges::all_of(law.environments, has_own_p)) {
    notes.push_back(
        fmt::format("every environment has a probability of its own, so {} has no effect",
                    setting::probability));
  }
  for (const Environment& environment : law.environments) {
    add_source(environment.weight,
               resolve(environment.probabilities, base, problem.model(), notes, context),
               sweeping_p);
  }
}

void LawBinder::add_source(const Real& weight, Overrides overrides, bool sweeping_p) {
  model::StatedLaw stated;
  if (!overrides.all && !sweeping_p) stated = problem_->model().law;
  for (model::Component component = 0; component < stated.components.size(); ++component) {
    if (overrides.find(component)) stated.components[component].reset();
  }
  const auto& tabled = overrides.stated.components;
  const std::uint32_t offset = model::append_expressions(stated, overrides.stated.expressions);
  if (!tabled.empty()) stated.components.resize(tabled.size());
  for (model::Component component = 0; component < tabled.size(); ++component) {
    if (!tabled[component]) continue;
    stated.components[component] = {tabled[component]->root + offset, tabled[component]->place};
  }
  overrides.stated.expressions = {};
  sources_.push_back({weight, std::move(overrides), std::move(stated)});
}

void LawBinder::settle_units(bool convert, std::vector<std::string>& notes) {
  const auto note = [&](std::string text) {
    if (std::ranges::find(notes, text) == notes.end()) notes.push_back(std::move(text));
  };
  for (Source& source : sources_) {
    const auto [converted, as_written] =
        convert ? model::convert_to_hours(source.stated) : model::unconverted_units(source.stated);
    if (!converted.empty()) {
      note("these parameters in years or FIT are converted to hours: " +
           text::cited_list(converted));
    }
    if (as_written.empty()) continue;
    note(convert ? "these parameters in years or FIT are used unconverted where they meet no other "
                   "unit, or the model converts them itself: " +
                       text::cited_list(as_written)
                 : fmt::format("the mission time is in hours, and these parameters in years or FIT "
                               "are used unconverted: {}; to convert them, give the time a unit, "
                               "as in 8760h",
                               text::cited_list(as_written)));
  }
}

bool LawBinder::gives_any() const {
  return dependent_ || problem_->variables() == 0 ||
         std::ranges::any_of(sources_, [](const Source& source) {
           return source.overrides.all || !source.overrides.named.empty() ||
                  std::ranges::any_of(source.stated.components,
                                      [](const auto& stated) { return stated.has_value(); });
         });
}

bool LawBinder::leaves_any_to_p() const {
  return std::ranges::any_of(sources_, [](const Source& source) {
    const Overrides& given = source.overrides;
    if (given.all || given.named.empty()) return !given.all;
    for (model::Component component = 0; component < given.named.size(); ++component) {
      if (!given.named[component] && !given.states(component)) return true;
    }
    return false;
  });
}

std::optional<double> LawBinder::hours() const {
  const bool used = std::ranges::any_of(
      sources_, [](const Source& source) { return model::depends_on_time(source.stated); });
  return used ? std::optional(hours_) : std::nullopt;
}

bool LawBinder::is_uncertain() const {
  return std::ranges::any_of(sources_, model::is_uncertain, &Source::stated);
}

std::vector<const model::StatedLaw*> LawBinder::stated() const {
  std::vector<const model::StatedLaw*> laws;
  laws.reserve(sources_.size());
  for (const Source& source : sources_) laws.push_back(&source.stated);
  return laws;
}

std::vector<std::optional<Chance>> LawBinder::given_by(const Source& source, double hours,
                                                       const numeric::Context& context) const {
  const model::System& system = problem_->model().system;
  context.admit(static_cast<double>(system.components) * 2 * sizeof(std::optional<Chance>));
  auto chances = chances_at(source.stated, system, hours, context);
  for (model::Component component = 0; component < system.components; ++component) {
    if (!chances[component]) chances[component] = source.overrides.find(component);
  }
  return chances;
}

std::vector<std::optional<Chance>> LawBinder::given(const numeric::Context& context) const {
  if (sources_.size() != 1)
    throw InputError("a file of basic events holds independent components only");
  return given_by(sources_[0], hours_, context);
}

model::ComponentSet LawBinder::missing(const numeric::Context& context) const {
  std::set<model::Component> missing;
  for (const Source& source : sources_) {
    if (source.overrides.all) continue;
    const auto chances = given_by(source, hours_, context);
    for (model::Component component = 0; component < chances.size(); ++component) {
      if (!chances[component]) missing.insert(component);
    }
  }
  return {missing.begin(), missing.end()};
}

BoundLaw LawBinder::bind(const numeric::Context& context) const {
  if (dependent_) return *dependent_;
  return mixture({}, hours_, context);
}

model::Mixture LawBinder::at_time(double hours, const numeric::Context& context) const {
  return mixture({}, hours, context);
}

model::Mixture LawBinder::at_p(const Chance& p, const numeric::Context& context) const {
  return mixture(p, hours_, context);
}

model::Mixture LawBinder::mixture(const std::optional<Chance>& p, double hours,
                                  const numeric::Context& context) const {
  model::Mixture law;
  Real total;
  for (const Source& source : sources_) {
    law.push_back(environment(source, p, hours, context));
    total += law.back().weight;
  }
  if (total.is_zero()) {
    throw InputError(
        "the known states are impossible in every environment, so none can be weighed");
  }
  for (model::Environment& part : law) part.weight /= total;
  return law;
}

model::Environment LawBinder::environment(const Source& source, const std::optional<Chance>& p,
                                          double hours, const numeric::Context& context) const {
  const SystemData& data = problem_->data();
  const model::System& system = data.model->system;
  const std::optional<Chance> rest = source.overrides.all ? source.overrides.all : p;
  const auto counted = [&](const Chance& chance) { return data.paths ? chance.flipped() : chance; };
  if (source.overrides.named.empty()) {
    if (rest && data.known.empty() && !problem_->polarisation()) {
      return {source.weight, model::Chances(counted(*rest))};
    }
    if (!rest && source.stated.components.empty() && system.components > data.known.size()) {
      refuse_missing(system, {});
    }
  }

  const auto own = given_by(source, hours, context);
  // Bayes: a known state is evidence for the environments that make it likely.
  const bool weigh_known = sources_.size() > 1;
  Real weight = source.weight;
  std::vector<Chance> chances(system.components);
  model::ComponentSet missing;
  for (model::Component component = 0; component < system.components; ++component) {
    std::optional<Chance> chance = own[component] ? own[component] : rest;
    if (const auto known = data.known.find(component); known != data.known.end()) {
      if (weigh_known && chance) weight *= known->second ? chance->failed : chance->working;
      if (!weigh_known || chance) chance = Chance::of(known->second ? 1 : 0);
    }
    if (chance) {
      chances[component] = counted(*chance);
    } else {
      missing.push_back(component);
    }
  }
  if (!missing.empty()) refuse_missing(system, missing);
  if (problem_->polarisation()) chances = polarise_chances(*problem_, chances, source.overrides);
  return {weight, model::Chances(std::move(chances))};
}

const model::Mixture& mixture_of(const BoundLaw& law, std::string_view what) {
  if (const auto* mixture = std::get_if<model::Mixture>(&law)) return *mixture;
  throw InputError(fmt::format(
      "{} needs independent components or a mixture of environments, not {}", what,
      std::holds_alternative<model::MarkovChain>(law) ? "a Markov chain" : "a joint law"));
}

const model::Chances& independent(const BoundLaw& law, std::string_view what) {
  const auto* mixture = std::get_if<model::Mixture>(&law);
  if (mixture != nullptr && mixture->size() == 1) return mixture->front().chances;
  throw InputError(fmt::format(
      "{} is defined for independent components only: with dependent ones, one component's state "
      "changes the odds of the others",
      what));
}

}  // namespace multicut::analysis
