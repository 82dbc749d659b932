#include "diagram/direct/network.hpp"

#include <numeric>

#include "diagram/direct/block_sweep.hpp"
#include "diagram/direct/frontier.hpp"
#include "network/link_order.hpp"
#include "network/reduction.hpp"

namespace multicut::diagram {
namespace {

// The search for an order is then a matter of milliseconds.
constexpr double states_for_a_guess = 1e6;

// Fails when any of its members does, or when all do.
StructureDiagram chain_of(std::vector<model::Component> members, bool in_series) {
  StructureDiagram chain = {.order = std::move(members), .root = in_series ? 0U : 1U};
  for (auto position = static_cast<std::uint32_t>(chain.order.size()); position-- > 0;) {
    chain.nodes.push_back({position, in_series ? chain.root : 0, in_series ? 1 : chain.root});
    chain.root = static_cast<std::uint32_t>(chain.nodes.size() + 1);
  }
  return chain;
}

}  // namespace

std::unique_ptr<network::Machine> machine_for(const network::Block& block,
                                              const network::MakeMachine& make, double most_states,
                                              const numeric::Context& context) {
  auto machine = make(block, network::choose_order(block, make, most_states, context));
  if (machine) return machine;
  throw Stopped(StopReason::memory,
                "the network is too tightly meshed for a sweep: the best order found keeps too "
                "many nodes open at once");
}

std::vector<model::Component> parts_in_order(const network::Machine& machine) {
  std::vector<model::Component> parts;
  for (const network::Step& step : machine.steps()) parts.push_back(step.part);
  return parts;
}

ModularDiagram structure_of(const model::Network& network, const numeric::Context& context) {
  network::GroupedNetwork reduced = network::reduce(network, context);
  ModularDiagram diagram = {reduced.first_group};
  if (reduced.is_cut_off) {
    diagram.modules.push_back({.root = 1});
    return diagram;
  }
  // A group that was taken over gets no module, so the numbers differ.
  std::vector<model::Component> sources(reduced.first_group);
  std::iota(sources.begin(), sources.end(), 0);
  const auto sources_of = [&](std::vector<network::Part> parts) {
    for (network::Part& part : parts) part = sources[part];
    return parts;
  };
  const auto next_source = [&] {
    return static_cast<model::Component>(diagram.first_module + diagram.modules.size());
  };
  for (network::Group& group : reduced.groups) {
    sources.push_back(next_source());
    if (group.members.empty()) continue;
    diagram.modules.push_back(chain_of(sources_of(std::move(group.members)), group.in_series));
  }
  std::vector<model::Component> top = sources_of(reduced.vital);
  for (const network::Block& block : reduced.blocks) {
    const auto machine = machine_for(block, network::structure_machine, most_sweep_nodes, context);
    top.push_back(next_source());
    diagram.modules.push_back(
        build_by_sweep(*machine, sources_of(parts_in_order(*machine)), context));
  }
  const bool last_is_top =
      top.size() == 1 && !diagram.modules.empty() && top[0] + 1 == next_source();
  if (!last_is_top) diagram.modules.push_back(chain_of(std::move(top), true));
  return diagram;
}

double expected_nodes(const model::Network& network, const numeric::Context& context) {
  // With no machine, no order is put on trial.
  const auto no_machine = [](const network::Block&, const network::LinkOrder&) { return nullptr; };
  double nodes = 0;
  for (const network::Block& block : network::reduce(network, context).blocks) {
    const auto order = network::choose_order(block, no_machine, states_for_a_guess, context);
    nodes += network::expected_states(block, order).total;
  }
  return nodes;
}

}  // namespace multicut::diagram
