// The binary variables that engines work with, and what each stands for.
#pragma once

#include <optional>

#include "model/polarisation.hpp"
#include "model/system.hpp"

namespace multicut::model {

struct Variables {
  /// It must outlive this.
  const System* system;
  /// Empty for a binary system, whose variables are its components.
  std::optional<Polarisation> polarisation;

  [[nodiscard]] std::uint64_t size() const {
    return polarisation ? polarisation->steps().size() : system->components;
  }

  /// The variable of a component's lowest level, which every set that holds the component has.
  [[nodiscard]] Component first_of(Component component) const {
    return polarisation ? polarisation->first_variable(component) : component;
  }

  void to_monomial(std::span<const Component> variables, std::vector<Damage>& monomial) const {
    if (polarisation) return polarisation->depolarise(variables, monomial);
    monomial.resize(variables.size());
    for (std::size_t place = 0; place < variables.size(); ++place) {
      monomial[place] = {variables[place]};
    }
  }
};

}  // namespace multicut::model
