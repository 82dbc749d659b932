// The one fold over a CountDiagram. A unit of mass enters each module at its root, and each node
// shares what it gets among its children by the law of its source. What reaches the terminals is
// the module's own law. A law sums to one, so an edge that skips a source needs no correction.
// The cost is one product for each edge.
//
// An Arithmetic says what a mass is:
//     Value                                      zero when value-initialised
//     one()
//     share(component, mass, working, failed)    adds the two parts of mass
//     add_product(sum, mass, weight)
//     work(mass)                                 the cost of one such step, for a Pulse
#pragma once

#include <cstdint>
#include <deque>
#include <numeric>
#include <utility>
#include <vector>

#include "diagram/frozen.hpp"
#include "model/chances.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// Keeps the mass of every node: the fastest way for small values.
template <class Value>
class EveryMass {
 public:
  EveryMass(const CountModule& module, const numeric::Context& context) : values_(module.values) {
    const std::size_t references = module.values + module.nodes.size();
    context.admit(static_cast<double>(references) * sizeof(Value));
    masses_.resize(references);
  }

  Value& operator[](std::uint32_t reference) { return masses_[reference]; }
  const Value& operator[](std::uint32_t reference) const { return masses_[reference]; }

  /// Visits each node's reference, parents first.
  template <class Visit>
  void descend(Visit visit) {
    for (auto reference = static_cast<std::uint32_t>(masses_.size()); reference-- > values_;) {
      visit(reference);
    }
  }

 private:
  std::uint32_t values_;
  std::vector<Value> masses_;
};

/// Goes through the sources in order, and keeps only the masses on their way: for large values.
template <class Value>
class LiveMasses {
 public:
  LiveMasses(const CountModule& module, const numeric::Context& context) {
    context.admit(static_cast<double>(module.nodes.size()) * 2 * sizeof(std::uint32_t));
    slots_.resize(module.values + module.nodes.size());
    std::vector<std::uint32_t> starts(module.sources.size() + 1);
    for (const auto& node : module.nodes) ++starts[node.position + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    by_position_.resize(module.nodes.size());
    std::uint32_t reference = module.values;
    for (const auto& node : module.nodes) by_position_[starts[node.position]++] = reference++;
  }

  Value& operator[](std::uint32_t reference) {
    std::uint32_t& slot = slots_[reference];
    if (slot == 0 && free_.empty()) {
      masses_.emplace_back();
      slot = static_cast<std::uint32_t>(masses_.size());
    } else if (slot == 0) {
      slot = free_.back();
      free_.pop_back();
    }
    return masses_[slot - 1];
  }

  template <class Visit>
  void descend(Visit visit) {
    const Value zero{};
    for (const std::uint32_t reference : by_position_) {
      visit(reference);
      (*this)[reference] = zero;
      free_.push_back(slots_[reference]);
    }
  }

 private:
  std::vector<std::uint32_t> by_position_;
  std::vector<std::uint32_t> slots_;  // counted from 1
  std::vector<std::uint32_t> free_;
  std::deque<Value> masses_;  // growth moves none of them
};

/// Sends a unit of mass through one module and returns its law. `laws` are the earlier modules'.
template <class Arithmetic, class Masses, class Value = typename Arithmetic::Value>
std::vector<Value> flow_through(const CountModule& module,
                                const std::vector<std::vector<Value>>& laws, Arithmetic& arithmetic,
                                Masses& masses, numeric::Pulse& pulse) {
  masses[module.root] = arithmetic.one();
  masses.descend([&](std::uint32_t reference) {
    const CountModule::Node node = module.nodes[reference - module.values];
    const Source source = module.sources[node.position];
    const std::uint32_t* child = &module.children[node.first_child];
    const Value& mass = masses[reference];
    if (source.is_module) {
      for (const Value& weight : laws[source.index]) {
        arithmetic.add_product(masses[*child++], mass, weight);
        pulse(arithmetic.work(mass) + arithmetic.work(weight));
      }
    } else {
      arithmetic.share(source.index, mass, masses[child[0]], masses[child[1]]);
      pulse(arithmetic.work(mass));
    }
  });
  std::vector<Value> law;
  law.reserve(module.values);
  for (std::uint32_t value = 0; value < module.values; ++value) law.push_back(masses[value]);
  return law;
}

/// The law of the last module.
template <template <class> class Masses, class Arithmetic, class Value = typename Arithmetic::Value>
std::vector<Value> flow(const CountDiagram& diagram, Arithmetic arithmetic,
                        const numeric::Context& context) {
  numeric::Pulse pulse(context);
  std::vector<std::vector<Value>> laws;
  for (const CountModule& module : diagram.modules) {
    Masses<Value> masses(module, context);
    laws.push_back(flow_through(module, laws, arithmetic, masses, pulse));
    for (const Source source : module.sources) {
      if (source.is_module) laws[source.index] = std::vector<Value>();
    }
  }
  return std::move(laws.back());
}

/// Masses that are probabilities.
struct ChanceArithmetic {
  using Value = Real;
  const model::Chances& chances;

  static Real one() { return 1; }
  void share(model::Component component, const Real& mass, Real& working, Real& failed) const {
    const model::Chance& chance = chances[component];
    working += mass * chance.working;
    failed += mass * chance.failed;
  }
  static void add_product(Real& sum, const Real& mass, const Real& weight) { sum += mass * weight; }
  static std::int64_t work(const Real& /*mass*/) { return 1; }
};

}  // namespace multicut::diagram
