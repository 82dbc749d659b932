#include "diagram/fold/distribution.hpp"

#include <algorithm>

#include "diagram/fold/flow.hpp"
#include "diagram/fold/lanes.hpp"
#include "numeric/parallel.hpp"

namespace multicut::diagram {
namespace {

// Fewer take about as long as starting the threads does.
constexpr std::size_t sweep_nodes_worth_threads = 20'000;

}  // namespace

model::Distribution distribution(const CountDiagram& diagram, const model::Chances& chances,
                                 const numeric::Context& context) {
  return flow<EveryMass>(diagram, ChanceArithmetic{chances}, context);
}

std::vector<model::Distribution> distributions(const CountDiagram& diagram,
                                               std::span<const model::Chances> laws,
                                               const numeric::Context& context) {
  context.admit(static_cast<double>(laws.size()) * diagram.modules.back().values * sizeof(Real));
  std::vector<model::Distribution> results(laws.size());
  const std::size_t passes = (laws.size() + LaneFlow::width - 1) / LaneFlow::width;
  const LaneFlow lanes(diagram, context);
  const auto run = [&](std::size_t pass) {
    const std::size_t first = pass * LaneFlow::width;
    const std::size_t size = std::min(LaneFlow::width, laws.size() - first);
    const auto load = [&](model::Component component, std::span<model::Chance> by_law) {
      for (std::size_t law = 0; law < size; ++law) by_law[law] = laws[first + law][component];
    };
    std::ranges::move(lanes.run(size, load, context), &results[first]);
  };
  std::size_t nodes = 0;
  for (const CountModule& module : diagram.modules) nodes += module.nodes.size();
  if (nodes * passes >= sweep_nodes_worth_threads) {
    numeric::parallel_for(context, passes, run);
  } else {
    for (std::size_t pass = 0; pass < passes; ++pass) run(pass);
  }
  return results;
}

}  // namespace multicut::diagram
