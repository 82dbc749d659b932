// Systems for the tests of folds and lists, as diagrams.
#pragma once

#include <cstdint>

#include "diagram/filtration.hpp"
#include "support/every_state.hpp"
#include "support/random_systems.hpp"

namespace multicut::diagram {

/// A random fault tree, with modules more often than not, and its slow reference.
struct RandomSubject {
  RandomSubject(testing::Random& random, unsigned most_components)
      : components(testing::between(random, 2, most_components)),
        tree(testing::random_tree(random, components)),
        reference(tree, components),
        filtration(Structure(tree)),
        chances(testing::random_chances(random, components)) {}

  unsigned components;
  model::FaultTree tree;
  testing::EveryState reference;
  Filtration filtration;
  model::Chances chances;
};

/// All sets of k of the components 0 ... n - 1, with the variables in the opposite order.
inline SetDiagram all_subsets(std::uint32_t k, std::uint32_t n) {
  SetDiagram sets;
  for (std::uint32_t element = 0; element < n; ++element)
    sets.elements.push_back({n - 1 - element});
  std::vector<std::uint32_t> by_size(k + 1);
  by_size[0] = 1;
  for (std::uint32_t element = n; element-- > 0;) {
    for (std::uint32_t size = std::min(k, n - element); size > 0 && size + element >= k; --size) {
      sets.nodes.push_back({element, by_size[size], by_size[size - 1]});
      by_size[size] = static_cast<std::uint32_t>(sets.nodes.size() + 1);
    }
  }
  sets.root = by_size[k];
  return sets;
}

/// Failed when any of n components is.
inline CountDiagram series_diagram(std::uint32_t n) {
  CountModule module;
  for (std::uint32_t position = n; position-- > 0;) {
    module.sources.push_back({n - 1 - position});
    module.nodes.push_back({position, static_cast<std::uint32_t>(module.children.size())});
    module.children.insert(module.children.end(), {module.root, 1});
    module.root = static_cast<std::uint32_t>(module.nodes.size() + 1);
  }
  return {{module}};
}

}  // namespace multicut::diagram
