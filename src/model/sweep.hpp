// A structure function as a machine that reads the components one by one, and remembers of those
// behind it only what can still matter. Equal states have equal futures, so whatever follows the
// machine through all its runs, a diagram's builder or a sum of probabilities, merges them.
#pragma once

#include <cstdint>
#include <span>

namespace multicut::model {

/// The first two are also the references of a diagram's leaves.
enum class Verdict : std::uint32_t {
  works,
  failed,
  open,
  /// The machine gives up on this state.
  unknown,
  /// From a machine that counts the failed cuts: two of them, and each later value one more.
  two_cuts,
};

/// The verdict for this many failed cuts.
constexpr Verdict verdict_of(std::uint32_t cuts) {
  return static_cast<Verdict>(cuts < 2 ? cuts
                                       : cuts - 2 + static_cast<std::uint32_t>(Verdict::two_cuts));
}

/// Immutable: several threads may use one at once.
class Sweep {
 public:
  virtual ~Sweep() = default;

  /// The length of a state. The first state is all zeros.
  [[nodiscard]] virtual std::size_t state_words() const = 0;
  /// Changes `state` by the component at this position. A state still open at the end works.
  virtual Verdict read(std::uint32_t position, bool failed,
                       std::span<std::uint32_t> state) const = 0;
};

}  // namespace multicut::model
