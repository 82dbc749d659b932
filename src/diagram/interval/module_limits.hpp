// Limits on the law of each module's Y, refined in rounds of growing effort. Y grows with the Y of
// each source, and the sources are independent, so limits on their laws carry over to the module.
// Only the top may have negations. Its limits come from those on each value of each source.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "diagram/frozen.hpp"
#include "diagram/interval/tails.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

struct Round {
  /// Y is saturated here. It never falls from one round to the next.
  std::uint32_t cap;
  /// About how much each method may do for each module. The unit is a few dozen instructions, and
  /// is counted, not timed, so that every run takes the same steps.
  std::uint64_t effort;
  const numeric::Context& context;
  /// If known: the limits are this many times too wide, which is above 1. A method that can
  /// foretell its width may then stop short of the effort, or go somewhat beyond it to be done.
  std::optional<double> excess = std::nullopt;
};

/// What level i of a module is.
enum class Reading {
  /// Y >= i, which implies that the module is failed.
  coherent,
  /// The module is failed, and Y >= i.
  guarded,
  /// Y >= i, whether or not the module is failed.
  hull,
};

class ModuleLimits {
 public:
  explicit ModuleLimits(std::vector<Source> sources) : sources_(std::move(sources)) {}
  virtual ~ModuleLimits() = default;

  [[nodiscard]] const std::vector<Source>& sources() const { return sources_; }
  /// `laws` has the limits for each source.
  virtual CountLaw refine(std::span<const CountLaw> laws, const Round& round) = 0;
  /// Whether the last refining left nothing out.
  [[nodiscard]] virtual bool is_final() const = 0;
  /// Whether it left nothing out of level 1.
  [[nodiscard]] virtual bool is_first_whole() const = 0;

 private:
  std::vector<Source> sources_;
};

/// Modules come after those they read, and the last is the top.
using Hierarchy = std::vector<std::unique_ptr<ModuleLimits>>;

/// Refines each module once, and gives the limits for the top.
CountLaw refine_all(const Hierarchy& modules,
                    const std::function<CountLaw(std::uint32_t)>& of_component, const Round& round);

bool all_final(const Hierarchy& modules);

}  // namespace multicut::diagram
