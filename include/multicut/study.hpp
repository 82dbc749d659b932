// Build once, ask many times.
#pragma once

#include <cstdint>

#include "multicut/system.hpp"

namespace multicut {

/// A system that keeps the diagrams which questions build for it. Pass it wherever a System is
/// taken. An exact answer has the same digits whatever was asked before.
///
/// Copies share what is kept, and so do the views of system(), such as given() and paths(). Any
/// number of threads may ask at once. All the studies of a process keep at most half of a call's
/// memory budget between them, and give memory back before a call would run out of it.
class Study {
 public:
  /// Builds nothing yet. A system that is already in a study stays in it.
  explicit Study(const System& system);

  [[nodiscard]] const System& system() const { return system_; }
  operator const System&() const { return system_; }

  /// About how much memory is kept.
  [[nodiscard]] std::uint64_t bytes() const;
  /// Lets go of all that is kept. Later questions build it again.
  void release() const;

 private:
  System system_;
};

}  // namespace multicut
