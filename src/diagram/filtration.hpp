// The general engine: the levels of any binary system, by decision diagrams.
//
// The structure function's BDD gives the ZDD F of the minimal cuts, and at a node F = F0 + v F1,
// Y_F = Y_F0 + x_v Y_F1. The minimal states with Y >= i are the minimal i-multicuts. For a top T
// that is not coherent, the cuts are its least failed states, and level i is "T and Y >= i".
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "diagram/engine/structure.hpp"
#include "diagram/frozen.hpp"

namespace multicut::diagram {

struct Settings {
  /// Components whose state is known, each once, with true for failed. Y still counts the cuts of
  /// the whole system. The diagrams are over the other components, and the multicuts are the
  /// minimal further failures.
  std::vector<std::pair<model::Component, bool>> known;
  /// Analyses the coherent system that has the same minimal cuts.
  bool monotone_hull = false;
};

/// Each diagram is built on demand and left on the structure's shelf. It depends only on the
/// structure and the settings: not on what was asked before, nor on the number of threads. Time and
/// memory follow the sizes of the diagrams, which are exponential at worst and grow steeply with
/// the cap. One thread at a time may use an object, also after Stopped; many may share a shelf.
class Filtration {
 public:
  explicit Filtration(Structure structure, Settings settings = {});

  /// min(Y, cap) where the system is failed, and else 0, for cap >= 1. Cap 1 builds no cuts.
  /// It is valid until the next call.
  const CountDiagram& count_diagram(std::uint32_t cap, const numeric::Context& context);

  /// The minimal multicuts of a level, 1 <= level <= cap, taken from the diagram of that cap.
  /// Level 1 gives the minimal cuts.
  SetDiagram multicuts(std::uint32_t level, std::uint32_t cap, const numeric::Context& context);

  /// Whether every count diagram is monotone.
  bool is_monotone(const numeric::Context& context);

  struct Counted;
  struct Sorted;

 private:
  std::shared_ptr<const Counted> counted(std::uint32_t cap, const numeric::Context& context);
  Counted count_first_level(const numeric::Context& context);
  Counted count_up_to(std::uint32_t cap, const numeric::Context& context);
  std::shared_ptr<const Module> hull_of_top(const numeric::Context& context);

  Structure structure_;
  Settings settings_;
  numeric::Shelf shelf_;
  /// What the latest calls used. Holding it keeps it on the shelf for the next level.
  std::shared_ptr<const Counted> counted_;
  std::shared_ptr<const Sorted> sorted_;
};

/// Proof that a function is not monotone.
struct Witness {
  /// With just these components failed, the system is failed.
  model::ComponentSet failed;
  /// When this one fails as well, the system works.
  model::Component restoring;
};

/// Nothing if the function is monotone. It needs the BDDs only where a negation is in effect.
std::optional<Witness> find_incoherence(const Structure& structure,
                                        const numeric::Context& context);

/// The gates of the tree as written, the top included, that share nothing below them with the
/// rest of the tree. Linear time.
std::size_t count_modules(const model::FaultTree& tree, std::uint64_t components);

}  // namespace multicut::diagram
