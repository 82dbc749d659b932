// Many laws go through the diagram side by side, as plain doubles. Weights are at most 1, so an
// underflow adds less than 2^-1074 to the error of a result. A law with a result so small that
// this could matter is done again with Reals.
#include "diagram/fold/distribution.hpp"

#include <algorithm>
#include <array>
#include <cfenv>

#include "diagram/fold/flow.hpp"
#include "numeric/parallel.hpp"
#include "numeric/vectorised.hpp"

namespace multicut::diagram {
namespace {

// Four cache lines of doubles, which share the cost of finding a node and fill whole vectors.
constexpr std::size_t laws_per_pass = 32;
// Even 2^100 underflows leave a result of this size right to its last place.
constexpr double smallest_despite_underflow = 0x1p-900;
// Fewer take about as long as starting the threads does.
constexpr std::size_t sweep_nodes_worth_threads = 20'000;

struct alignas(64) LawLanes {
  std::array<double, laws_per_pass> lane;
};

MULTICUT_VECTORISED void add_lane_products(LawLanes& __restrict sum, const LawLanes& a,
                                           const LawLanes& b) {
  for (std::size_t law = 0; law < laws_per_pass; ++law) sum.lane[law] += a.lane[law] * b.lane[law];
}

class LaneArithmetic {
 public:
  using Value = LawLanes;

  explicit LaneArithmetic(std::span<const model::Chances> laws) : laws_(laws) {}

  static LawLanes one() {
    LawLanes ones{};
    ones.lane.fill(1);
    return ones;
  }
  void share(model::Component component, const LawLanes& mass, LawLanes& working,
             LawLanes& failed) {
    if (component != loaded_) load(component);
    add_lane_products(working, mass, working_);
    add_lane_products(failed, mass, failed_);
  }
  static void add_product(LawLanes& sum, const LawLanes& mass, const LawLanes& weight) {
    add_lane_products(sum, mass, weight);
  }
  static std::int64_t work(const LawLanes& /*mass*/) { return 4; }

 private:
  static double narrowed(const Real& chance) {
    if (!chance.fits_double()) std::feraiseexcept(FE_UNDERFLOW);
    return chance.to_double();
  }
  void load(model::Component component) {
    loaded_ = component;
    for (std::size_t law = 0; law < laws_.size(); ++law) {
      working_.lane[law] = narrowed(laws_[law][component].working);
      failed_.lane[law] = narrowed(laws_[law][component].failed);
    }
  }

  LawLanes working_{}, failed_{};
  std::span<const model::Chances> laws_;
  std::uint64_t loaded_ = model::max_components;
};

void sweep_side_by_side(const CountDiagram& diagram, std::span<const model::Chances> laws,
                        std::span<model::Distribution> results, const numeric::Context& context) {
  std::feclearexcept(FE_UNDERFLOW);
  const std::vector<LawLanes> lanes = flow<LiveMasses>(diagram, LaneArithmetic(laws), context);
  const double smallest = std::fetestexcept(FE_UNDERFLOW) != 0 ? smallest_despite_underflow : 0;
  for (std::size_t law = 0; law < laws.size(); ++law) {
    if (std::ranges::any_of(lanes, [&](const auto& mass) { return mass.lane[law] < smallest; })) {
      results[law] = distribution(diagram, laws[law], context);
    } else {
      for (const LawLanes& mass : lanes) results[law].emplace_back(mass.lane[law]);
    }
  }
}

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
  const std::size_t passes = (laws.size() + laws_per_pass - 1) / laws_per_pass;
  const auto run = [&](std::size_t pass) {
    const std::size_t first = pass * laws_per_pass;
    const std::size_t size = std::min(laws_per_pass, laws.size() - first);
    sweep_side_by_side(diagram, laws.subspan(first, size), std::span(results).subspan(first, size),
                       context);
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
