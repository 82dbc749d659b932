#include "analysis/specimen.hpp"

#include <algorithm>

#include "analysis/system_data.hpp"

namespace multicut::testing {
namespace {

System system_of(const model::Structure& structure, unsigned components) {
  return analysis::SystemData::wrap(model::Model{
      .system = {.name = "specimen", .components = components, .structure = structure}});
}

std::vector<DamageState> all_states(unsigned components, unsigned highest) {
  std::vector<DamageState> states(1);
  for (unsigned component = 0; component < components; ++component) {
    std::vector<DamageState> longer;
    for (const DamageState& state : states) {
      for (unsigned level = 0; level <= highest; ++level)
        longer.emplace_back(state).push_back(level);
    }
    states = std::move(longer);
  }
  return states;
}

model::Structure random_structure(Random& random, unsigned n) {
  const unsigned k = between(random, 1, n);
  switch (between(random, 0, 8)) {
    case 0:
      return model::KOutOfN{k, n};
    case 1:
      return model::Consecutive{k, n};
    case 2:
      return model::Circular{k, n};
    case 3:
      return model::WithinConsecutive{between(random, 1, k), k, n};
    case 4: {
      const unsigned rows = n % 2 == 0 ? 2 : 1;
      return model::Lattice{between(random, 1, rows), between(random, 1, n / rows), rows, n / rows};
    }
    case 5:
      return random_cuts(random, n, 8);
    case 6:
      return random_general_network(random, n);
    default:
      return random_tree(random, n);
  }
}

constexpr std::size_t most_cuts = 12;

}  // namespace

unsigned Specimen::y(const DamageState& state) const {
  return std::ranges::count_if(cuts, [&](const Monomial& cut) {
    return std::ranges::all_of(cut,
                               [&](Damage part) { return state[part.component] >= part.level; });
  });
}

std::vector<Monomial> Specimen::multicuts(unsigned level) const {
  const DamageState& least = states.front();
  std::vector<Monomial> found;
  for (DamageState state : states) {
    bool minimal = y(state) >= level;
    Monomial further;
    for (std::uint32_t component = 0; minimal && component < state.size(); ++component) {
      if (state[component] == least[component]) continue;
      further.push_back({component, state[component]--});
      minimal = y(state) < level;
      ++state[component];
    }
    if (minimal) found.push_back(further);
  }
  std::ranges::sort(found);
  return found;
}

Real Specimen::expect(const Weight& weight, const std::function<Real(unsigned)>& value) const {
  Real sum;
  Real total;
  for (const DamageState& state : states) {
    const Real mass = weight(state);
    sum += mass * value(y(state));
    total += mass;
  }
  return sum / total;
}

Real Specimen::at_least(unsigned level, const Weight& weight) const {
  return expect(weight, [&](unsigned count) { return count >= level ? 1 : 0; });
}

Options Specimen::every_level(Method method) const {
  return {.levels = Levels{1, cuts.size() + 1}, .method = method, .budget = {.threads = 1}};
}

Specimen Specimen::given(const std::map<unsigned, bool>& failed) const {
  Specimen conditioned = *this;
  const bool paths = analysis::SystemData::of(system).paths;
  std::array<std::vector<std::string>, 2> names;
  for (const auto& known : failed) {
    names[known.second ? 1 : 0].push_back(system.component_name(known.first));
    std::erase_if(conditioned.states, [&](const DamageState& state) {
      return (state[known.first] > 0) != (known.second != paths);
    });
  }
  conditioned.system = system.given(names[1], names[0]);
  return conditioned;
}

Specimen binary_specimen(const model::Structure& structure, unsigned components) {
  Specimen specimen{system_of(structure, components), {}, all_states(components, 1)};
  for (const auto& cut : EveryState(structure, components).multicuts(1)) {
    Monomial& monomial = specimen.cuts.emplace_back();
    for (const model::Component component : cut) monomial.push_back({component});
  }
  return specimen;
}

Specimen random_binary(Random& random) {
  while (true) {
    const unsigned components = between(random, 2, 8);
    Specimen specimen = binary_specimen(random_structure(random, components), components);
    if (specimen.cuts.size() <= most_cuts) return specimen;
  }
}

Specimen random_working_side(Random& random) {
  while (true) {
    const Specimen failing = random_binary(random);
    Specimen working{failing.system.paths(), {}, failing.states};
    // Every set of working components that keeps the system up is a path.
    Specimen all_paths = working;
    for (const DamageState& state : failing.states) {
      if (failing.y(state) > 0) continue;
      Monomial& path = all_paths.cuts.emplace_back();
      for (std::uint32_t component = 0; component < state.size(); ++component) {
        if (state[component] == 0) path.push_back({component});
      }
    }
    working.cuts = all_paths.multicuts(1);
    if (working.cuts.size() <= most_cuts) return working;
  }
}

Specimen random_multi_state(Random& random) {
  constexpr unsigned components = 4;
  Specimen loose{system_of(model::CutList{}, components), {{{0, 2}}}, all_states(components, 3)};
  loose.cuts[0].push_back({1, between(random, 1, 3)});
  for (unsigned count = between(random, 1, 6); count > 0; --count) {
    Monomial cut{{between(random, 2, 3), between(random, 1, 3)}};
    if (between(random, 0, 3) > 0)
      cut.insert(cut.begin(), {between(random, 0, 1), between(random, 1, 3)});
    loose.cuts.push_back(cut);
  }
  const auto minimal = loose.multicuts(1);
  return {system_of(model::CutList{minimal}, components), minimal, loose.states};
}

Independent random_law(Random& random, const Specimen& specimen) {
  const unsigned highest = std::max(1U, std::ranges::max(specimen.states.back()));
  const bool paths = analysis::SystemData::of(specimen.system).paths;
  Probabilities probabilities;
  std::vector<std::vector<Real>> exactly(specimen.system.components(), {1});
  for (std::uint32_t component = 0; component < exactly.size(); ++component) {
    const std::string name = specimen.system.component_name(component);
    std::vector<Real>& own = exactly[component];
    for (unsigned level = 1; level <= highest; ++level) {
      own.emplace_back(between(random, 1, 300) / 1024.0);
      own[0] -= own[level];
      if (highest > 1) probabilities.damage[name][level] = own[level];
    }
    if (highest == 1) probabilities.components[name] = Chance::of(own[1]);
    if (paths) std::swap(own[0], own[1]);
  }
  return {probabilities, [exactly](const DamageState& state) {
            Real product = 1;
            for (std::size_t component = 0; component < state.size(); ++component) {
              product *= exactly[component][state[component]];
            }
            return product;
          }};
}

}  // namespace multicut::testing
