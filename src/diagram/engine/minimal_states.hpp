// The minimal states with Y >= i, from the diagram of Y.
//
// Give a state of a module the type (d, y): y is the module's value, and d the largest that it has
// after one repair. In a minimal state of the system each module is untouched or has d < y, and
// for a monotone f that branches on the module,
//     min(f) = min(f_0) + sum over types of (states of type (d, y)) x (min(f_y) - min(f_d)).
// A component has the one type (0, 1). With M_j the module's own minimal states of value j or
// more, its states of type (d, y) are those in each of M_{d+1} ... M_y, but not in M_d or M_{y+1}.
// Where f is not monotone, the sets of min(f_1) that hold a set of min(f_0) go too (Rauzy, 1993).
//
// The cost is one difference of ZDDs for each node of the diagram of Y and each type of its source.
#pragma once

#include <cstdint>
#include <vector>

#include "diagram/frozen.hpp"
#include "diagram/kernel/store.hpp"

namespace multicut::diagram {

class MinimalStates {
 public:
  /// Sorts the states of every module but the top into types. `count` must outlive this.
  /// Unless it is monotone, all its modules must have just two values.
  MinimalStates(const CountDiagram& count, bool is_monotone, const numeric::Context& context);

  /// For level >= 1.
  [[nodiscard]] SetDiagram at_level(std::uint32_t level, const numeric::Context& context) const;

 private:
  struct Type {
    std::uint32_t after_repair, value;
    SetDiagram::Element element;
  };
  /// The types of a module's sources, which are the variables of its families.
  struct Alphabet {
    std::vector<Type> types;
    /// For each source, and one past the last.
    std::vector<Variable> starts;
  };

  [[nodiscard]] Alphabet alphabet_of(const CountModule& module) const;
  [[nodiscard]] Ref minimal(const CountModule& module, const Alphabet& alphabet,
                            std::uint32_t level, Store& store,
                            const numeric::Context& context) const;
  std::vector<Type> sort_into_types(const CountModule& module, const numeric::Context& context);
  static void append(Store store, const Alphabet& alphabet, std::span<Ref> roots, SetDiagram& sets,
                     const numeric::Context& context);

  const CountDiagram* count_;
  bool is_monotone_;
  std::vector<std::vector<Type>> module_types_;
  /// Holds the family of each type.
  SetDiagram families_;
};

}  // namespace multicut::diagram
