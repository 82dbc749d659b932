#include "diagram/filtration.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "diagram/engine/samples.hpp"
#include "support/every_state.hpp"
#include "support/random_systems.hpp"

namespace multicut::diagram {
namespace {

using testing::State;

std::uint32_t value_in_state(const CountDiagram& count, State state) {
  std::vector<std::uint32_t> values;
  for (const CountModule& module : count.modules) {
    std::uint32_t at = module.root;
    while (at >= module.values) {
      const CountModule::Node& node = module.nodes[at - module.values];
      const Source& source = module.sources[node.position];
      at = module.children[node.first_child +
                           (source.is_module ? values[source.index] : state >> source.index & 1)];
    }
    values.push_back(at);
  }
  return values.back();
}

std::vector<State> states_held(const SetDiagram& sets) {
  std::vector<std::vector<State>> families{{}, {0}};
  for (const SetDiagram::Node& node : sets.nodes) {
    const SetDiagram::Element& element = sets.elements[node.element];
    std::vector<State> family = families[node.without];
    for (const State a :
         element.is_family ? families[element.index] : std::vector{State{1} << element.index}) {
      for (const State b : families[node.with]) family.push_back(a | b);
    }
    families.push_back(family);
  }
  std::ranges::sort(families[sets.root]);
  return families[sets.root];
}

// Compares Y and the minimal further failures with a look at every state.
void expect_filtration(const Subject& subject, const testing::EveryState& truth,
                       const Settings& settings, unsigned order_variant) {
  State fixed = 0;
  State failed = 0;
  for (const auto& [component, is_failed] : settings.known) {
    fixed |= State{1} << component;
    if (is_failed) failed |= State{1} << component;
  }
  const auto* tree = settings.monotone_hull ? nullptr : std::get_if<model::FaultTree>(&subject);
  const model::Structure top = tree != nullptr ? *tree : model::FaultTree{{{0, {}}}};
  std::vector<std::uint32_t> levels;
  for (State state = 0; state < truth.states(); ++state) {
    const State whole = (state & ~fixed) | failed;
    levels.push_back(testing::is_failed(top, whole) ? truth.y(whole) : 0);
  }
  const auto y = [&](State state) { return levels[state]; };
  const auto minimal_states = [&](std::uint32_t level) {
    std::vector<State> states;
    for (State state = 0; state < truth.states(); ++state) {
      const auto is_inside = [&](State least) { return (least & ~state) == 0; };
      if (y(state) >= level && std::ranges::none_of(states, is_inside)) states.push_back(state);
    }
    return states;
  };
  const numeric::Context context;
  Filtration filtration(Structure(subject, order_variant), settings);
  for (const std::uint32_t cap : {1U, 2U, 3U, 7U, 1'000'000'000U}) {
    const CountDiagram count = filtration.count_diagram(cap, context);
    for (State state = 0; state < truth.states(); ++state) {
      ASSERT_EQ(value_in_state(count, state), std::min(y(state), cap)) << "cap " << cap;
    }
    for (const std::uint32_t level : {1U, (std::min(cap, 9U) + 1) / 2, cap}) {
      ASSERT_EQ(states_held(filtration.multicuts(level, cap, context)), minimal_states(level))
          << "level " << level << " of cap " << cap;
    }
  }
}

Settings random_settings(testing::Random& random, unsigned components) {
  Settings settings;
  if (testing::between(random, 0, 1) == 0) return settings;
  for (unsigned component = 0; component < components; ++component) {
    const unsigned draw = testing::between(random, 0, 7);
    if (draw < 2) settings.known.emplace_back(component, draw == 0);
  }
  return settings;
}

TEST(Filtration, AgreesWithEveryStateOnTrees) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    testing::Random random(seed);
    const unsigned components = testing::between(random, 1, 10);
    Settings settings = random_settings(random, components);
    settings.monotone_hull = seed % 3 == 0;
    const model::FaultTree tree =
        seed % 2 == 0 ? testing::random_tree(random, components, seed % 3 != 1)
                      : samples::layered_tree(random, components, 12, seed % 3 != 1);
    expect_filtration(tree, testing::EveryState(tree, components), settings, seed / 3 % 3);
  }
}

TEST(Filtration, AgreesWithEveryStateOnCutLists) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    testing::Random random(seed);
    const unsigned components = testing::between(random, 1, 9);
    const model::CutList list = testing::random_cuts(random, components, 20);
    expect_filtration(list, testing::EveryState(list, components),
                      random_settings(random, components), seed % 3);
  }
}

TEST(Coherence, FindsAWitnessJustWhenThereIsOne) {
  for (unsigned seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    testing::Random random(seed);
    const unsigned components = testing::between(random, 1, 8);
    const model::FaultTree tree = testing::random_tree(random, components, true);
    const model::Structure structure = tree;
    if (const auto witness = find_incoherence(Structure(tree), numeric::Context())) {
      State state = 0;
      for (const model::Component component : witness->failed) state |= State{1} << component;
      EXPECT_TRUE(testing::is_failed(structure, state));
      EXPECT_FALSE(testing::is_failed(structure, state | State{1} << witness->restoring));
      continue;
    }
    const testing::EveryState truth(structure, components);
    for (State state = 0; state < truth.states(); ++state) {
      ASSERT_EQ(testing::is_failed(structure, state), truth.y(state) > 0);
    }
  }
}

}  // namespace
}  // namespace multicut::diagram
