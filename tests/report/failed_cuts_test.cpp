// The cuts that a drawing lights come from a search of the structure. Here they are compared with
// the list that the diagrams give.
#include <gtest/gtest.h>

#include "analysis/portrait.hpp"
#include "analysis/system_data.hpp"
#include "support/random_systems.hpp"

namespace multicut::report {
namespace {

constexpr unsigned parts = 7;
constexpr std::uint32_t every_cut = 1000;

System system_with(model::Structure structure) {
  return analysis::SystemData::wrap(model::Model{
      .system = {.name = "s", .components = parts, .structure = std::move(structure)}});
}

bool divides(const Monomial& cut, const Monomial& state) {
  return std::ranges::all_of(cut, [&](const Damage& needed) {
    const auto reached = std::ranges::find(state, needed.component, &Damage::component);
    return reached != state.end() && reached->level >= needed.level;
  });
}

// `known` are the components of `system` that are known to be in the counted state.
std::size_t expect_listed_cuts(const System& whole, const System& system, const Monomial& known) {
  const std::vector<Monomial> cuts = Multicuts(whole, 1).slice(0, every_cut);
  const std::vector<Monomial> multicuts = Multicuts(system, 2).slice(0, 6);
  const auto found = analysis::cuts_within(system, multicuts, every_cut, {});
  for (std::size_t j = 0; j < multicuts.size(); ++j) {
    Monomial state = multicuts[j];
    state.insert(state.end(), known.begin(), known.end());
    std::vector<Monomial> expected = cuts;
    std::erase_if(expected, [&](const Monomial& cut) { return !divides(cut, state); });
    EXPECT_GE(expected.size(), 2);
    EXPECT_TRUE(std::ranges::is_permutation(found.at(j), expected));
  }
  return multicuts.size();
}

TEST(FailedCuts, AreTheListedCutsInsideTheMulticut) {
  testing::Random random(15);
  std::size_t compared = 0;
  for (int round = 0; round < 15; ++round) {
    const System negated = system_with(testing::random_tree(random, parts, true));
    compared += expect_listed_cuts(negated, negated, {});
    for (const System& system : {system_with(testing::random_tree(random, parts)),
                                 system_with(testing::random_cuts(random, parts, 6)),
                                 system_with(testing::random_general_network(random, parts))}) {
      compared += expect_listed_cuts(system, system, {});
      compared += expect_listed_cuts(system, system.given({"1"}, {"2"}), {{0}});
      compared += expect_listed_cuts(system.paths(), system.paths().given({"1"}, {"2"}), {{1}});
    }
  }
  EXPECT_GT(compared, 100);
}

TEST(FailedCuts, HeedDamageLevels) {
  const System system = System::parse("a^3\na^2 b\na b^2\nb^3 c\n");
  EXPECT_GT(expect_listed_cuts(system, system, {}), 2);
}

}  // namespace
}  // namespace multicut::report
