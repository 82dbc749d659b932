#include "diagram/fold/lanes.hpp"

#include <algorithm>
#include <array>
#include <cfenv>

#include "numeric/vectorised.hpp"

namespace multicut::diagram {
namespace {

// Even 2^100 underflows leave a result of this size right to its last place.
constexpr double least_despite_underflow = 0x1p-900;

struct alignas(64) Lanes {
  LaneFlow::Row lane;
};

MULTICUT_VECTORISED void take_steps(std::span<const std::uint32_t> steps,
                                    std::span<const Lanes> weights, Lanes* cells) {
  for (const std::uint32_t* step = steps.data(); step != steps.data() + steps.size();) {
    const double* const mass = cells[*step++].lane.data();
    for (const Lanes& weight : weights) {
      const double* const so_far = cells[*step++].lane.data();
      double* const child = cells[*step++].lane.data();
      MULTICUT_INDEPENDENT_TURNS
#pragma GCC unroll 8
      for (std::size_t law = 0; law < LaneFlow::width; ++law)
        child[law] = so_far[law] + mass[law] * weight.lane[law];
    }
  }
}

void take_steps(std::span<const std::uint32_t> steps, std::span<const Real> weights, Real* cells) {
  for (auto step = steps.begin(); step != steps.end();) {
    const Real mass = cells[*step++];
    for (const Real& weight : weights) {
      cells[step[1]] = cells[step[0]] + mass * weight;
      step += 2;
    }
  }
}

double in_a_lane(const Real& chance) {
  const double narrow = chance.to_double();
  if (narrow < least_despite_underflow && !chance.is_zero()) std::feraiseexcept(FE_UNDERFLOW);
  return narrow;
}

}  // namespace

LaneFlow::LaneFlow(const CountDiagram& diagram, const numeric::Context& context) {
  constexpr std::uint32_t no_cell = 0;
  context.admit(3.0 * static_cast<double>(bytes_of(diagram)));
  numeric::Pulse pulse(context);
  std::vector<std::uint32_t> empty_cells;
  std::vector<std::vector<std::uint32_t>> laws;
  for (const CountModule& module : diagram.modules) {
    std::vector<std::uint32_t> cells(module.values + module.nodes.size(), no_cell);
    const auto cell_of = [&](std::uint32_t reference) {
      if (cells[reference] != no_cell) return cells[reference];
      if (empty_cells.empty()) empty_cells.push_back(cells_++);
      cells[reference] = empty_cells.back();
      empty_cells.pop_back();
      return cells[reference];
    };
    std::vector<std::vector<std::uint32_t>> by_position(module.sources.size());
    for (std::uint32_t reference = module.values; const CountModule::Node& node : module.nodes)
      by_position[node.position].push_back(reference++);

    layers_.push_back({.root = cell_of(module.root)});
    for (std::size_t position = 0; position < by_position.size(); ++position) {
      if (by_position[position].empty()) continue;
      Layer& layer = layers_.emplace_back(Layer{.source = module.sources[position]});
      if (layer.source.is_module) layer.weights = laws[layer.source.index];
      const std::size_t branches = layer.source.is_module ? layer.weights.size() : 2;
      for (const std::uint32_t reference : by_position[position]) {
        pulse(static_cast<std::int64_t>(branches));
        const std::uint32_t first_child = module.nodes[reference - module.values].first_child;
        layer.steps.push_back(cells[reference]);
        const auto children = std::span(module.children).subspan(first_child, branches);
        for (const std::uint32_t& child : children) {
          // The last child may take over the node's own cell, which is in the cache.
          if (&child == &children.back() && cells[reference] != no_cell)
            empty_cells.push_back(cells[reference]);
          layer.steps.push_back(cells[child]);
          layer.steps.push_back(cell_of(child));
        }
      }
    }
    laws.emplace_back(cells.begin(), cells.begin() + module.values);
  }
  law_ = std::move(laws.back());
}

template <class Cell, class Weigh>
std::vector<Cell> LaneFlow::flow(const Cell& one, Weigh weigh,
                                 const numeric::Context& context) const {
  context.admit(static_cast<double>(cells_ + law_.size()) * sizeof(Cell));
  numeric::Pulse pulse(context);
  std::vector<Cell> cells(cells_);
  std::vector<Cell> weights;
  for (const Layer& layer : layers_) {
    if (layer.root) {
      cells[*layer.root] = one;
      continue;
    }
    weights.resize(layer.source.is_module ? 0 : 2);
    for (const std::uint32_t cell : layer.weights) weights.push_back(cells[cell]);
    if (!layer.source.is_module) weigh(layer.source.index, weights[0], weights[1]);
    take_steps(layer.steps, weights, cells.data());
    pulse(std::ssize(layer.steps) + 8);
  }
  std::vector<Cell> law;
  law.reserve(law_.size());
  for (const std::uint32_t cell : law_) law.push_back(cells[cell]);
  return law;
}

std::vector<model::Distribution> LaneFlow::run(std::size_t laws, const Load& load,
                                               const numeric::Context& context,
                                               const QuickLoad& quick_load) const {
  std::vector<model::Chance> chances(laws);
  const auto weigh_all = [&](model::Component component, Lanes& working, Lanes& failed) {
    if (quick_load && quick_load(component, working.lane, failed.lane)) return;
    load(component, chances);
    working = failed = {};
    for (std::size_t law = 0; law < laws; ++law) {
      working.lane[law] = in_a_lane(chances[law].working);
      failed.lane[law] = in_a_lane(chances[law].failed);
    }
  };
  Lanes ones{};
  ones.lane.fill(1);
  std::feclearexcept(FE_UNDERFLOW);
  const std::vector<Lanes> masses = flow(ones, weigh_all, context);
  const double least = std::fetestexcept(FE_UNDERFLOW) != 0 ? least_despite_underflow : 0;

  std::vector<model::Distribution> results(laws);
  for (std::size_t law = 0; law < laws; ++law) {
    const auto weigh_one = [&](model::Component component, Real& working, Real& failed) {
      load(component, chances);
      working = chances[law].working;
      failed = chances[law].failed;
    };
    if (std::ranges::any_of(masses, [&](const Lanes& mass) { return mass.lane[law] < least; })) {
      results[law] = flow(Real(1), weigh_one, context);
    } else {
      for (const Lanes& mass : masses) results[law].emplace_back(mass.lane[law]);
    }
  }
  return results;
}

}  // namespace multicut::diagram
