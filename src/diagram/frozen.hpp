// Finished diagrams: compact, immutable, and free of the node store that built them.
// Builders produce these values, and every question is a fold over one of them.
#pragma once

#include <cstdint>
#include <vector>

#include "model/structure.hpp"
#include "numeric/shelf.hpp"

namespace multicut::diagram {

/// An ordered BDD of a structure function, from a builder that needs no node store.
/// References 0 and 1 are "works" and "failed"; reference r >= 2 is nodes[r - 2].
struct StructureDiagram {
  struct Node {
    /// An index into `order`; it grows along every edge.
    std::uint32_t position;
    std::uint32_t if_working, if_failed;
  };
  std::vector<model::Component> order;
  /// Children come before their parents.
  std::vector<Node> nodes;
  std::uint32_t root = 0;
};

/// A structure function in independent monotone modules, of which the last is the system. In the
/// `order` of each, first_module + j stands for the earlier modules[j].
struct ModularDiagram {
  model::Component first_module = 0;
  std::vector<StructureDiagram> modules;
};

/// What a node of a CountModule branches on: a component (values 0 for working, 1 for failed) or
/// an earlier module (values 0 ... its `values` - 1).
struct Source {
  std::uint32_t index;
  bool is_module = false;
};

/// An ordered multiway diagram of one independent module's Y, saturated at `values` - 1.
/// References below `values` are terminals; reference r >= values is nodes[r - values].
/// The terminals of the last module are the values of Y. Those of any other number the values that
/// its Y takes, in ascending order.
struct CountModule {
  struct Node {
    /// An index into `sources`; it grows along every edge. An edge may skip sources.
    std::uint32_t position;
    /// children[first_child + v] is the reference to follow when the source has the value v.
    std::uint32_t first_child;
  };
  std::uint32_t values = 2;
  std::vector<Source> sources;
  /// Children come before their parents.
  std::vector<Node> nodes;
  std::vector<std::uint32_t> children;
  std::uint32_t root = 0;
};

/// min(Y, cap) as a function of the state. Modules come after the modules they read, and the last
/// is the system. Each component and each module is a source of at most one module. The last
/// module may have fewer than cap + 1 values where Y cannot reach the cap.
struct CountDiagram {
  std::vector<CountModule> modules;
};

/// A family of sets of components, as a ZDD whose elements may themselves be families.
/// References 0 and 1 are the empty family and the family of the empty set; reference r >= 2 is
/// nodes[r - 2], which stands for the disjoint union
///     without + { a + b : a in element, b in with }.
/// The element's sets are not empty, and use no component that `with` uses.
struct SetDiagram {
  struct Element {
    /// A component, or else the reference of a nested family.
    std::uint32_t index;
    bool is_family = false;
  };
  struct Node {
    /// An index into `elements`; it grows along every `without` and `with` edge. In the diagram of
    /// the minimal cuts, the different elements of one family share no component.
    std::uint32_t element;
    std::uint32_t without, with;
  };
  std::vector<Element> elements;
  /// Children and nested families come before the nodes that use them.
  std::vector<Node> nodes;
  std::uint32_t root = 0;
};

inline std::uint64_t bytes_of(const CountDiagram& diagram) {
  std::uint64_t total = numeric::bytes_in(diagram.modules);
  for (const CountModule& module : diagram.modules) {
    total += numeric::bytes_in(module.sources) + numeric::bytes_in(module.nodes) +
             numeric::bytes_in(module.children);
  }
  return total;
}

inline std::uint64_t bytes_of(const SetDiagram& sets) {
  return numeric::bytes_in(sets.elements) + numeric::bytes_in(sets.nodes);
}

}  // namespace multicut::diagram
