#include "diagram/direct/direct.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>

#include "support/every_state.hpp"

namespace multicut::diagram {
namespace {

bool diagram_is_failed(const StructureDiagram& diagram, testing::State state) {
  std::uint32_t reference = diagram.root;
  while (reference >= 2) {
    const StructureDiagram::Node node = diagram.nodes[reference - 2];
    reference = (state >> diagram.order[node.position] & 1) != 0 ? node.if_failed : node.if_working;
  }
  return reference == 1;
}

template <class Structure>
void expect_direct_diagram_right(const Structure& structure, std::size_t components) {
  const StructureDiagram diagram = structure_of(structure, numeric::Context());
  std::vector<model::Component> all(components);
  std::iota(all.begin(), all.end(), 0);
  ASSERT_TRUE(std::ranges::is_permutation(diagram.order, all));
  std::set<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>> distinct;
  for (const auto [position, working, failed] : diagram.nodes) {
    ASSERT_TRUE(working != failed && distinct.emplace(position, working, failed).second);
  }
  const StructureDiagram paths = dual(diagram);
  const model::Structure definition = structure;
  for (testing::State state = 0; state < 1U << components; ++state) {
    const bool failed = testing::is_failed(definition, state);
    ASSERT_EQ(diagram_is_failed(diagram, state), failed);
    ASSERT_EQ(diagram_is_failed(paths, ~state), !failed);
  }
}

TEST(Direct, WindowsAgreeWithEveryState) {
  for (std::int64_t n = 1; n <= 9; ++n) {
    for (std::int64_t k = 1; k <= n; ++k) {
      for (std::int64_t r = 1; r <= k; ++r)
        expect_direct_diagram_right(model::WithinConsecutive{r, k, n}, n);
    }
  }
  for (std::int64_t m = 1; m <= 6; ++m) {
    for (std::int64_t n = 1; n <= 6 && m * n <= 12; ++n) {
      for (std::int64_t block = 0; block < m * n; ++block) {
        expect_direct_diagram_right(model::Lattice{block / n + 1, block % n + 1, m, n}, m * n);
      }
    }
  }
}

TEST(Direct, WideWindowsStaySmallWhereTheyCan) {
  const numeric::Context context;
  EXPECT_EQ(structure_of(model::WithinConsecutive{50, 100, 100}, context).nodes.size(), 50 * 51);
  EXPECT_EQ(structure_of(model::WithinConsecutive{60, 60, 200}, context).nodes.size(), 60 * 141);
  EXPECT_EQ(structure_of(model::Lattice{2, 3, 4, 200}, context).nodes.size(),
            structure_of(model::Lattice{3, 2, 200, 4}, context).nodes.size());
}

TEST(Direct, RefusesHopelessWindows) {
  const numeric::Context context;
  EXPECT_THROW(structure_of(model::WithinConsecutive{30, 60, 200}, context), InputError);
  EXPECT_THROW(structure_of(model::Lattice{2, 2, 200, 200}, context), InputError);
}

}  // namespace
}  // namespace multicut::diagram
