// The minimal multicuts of one level, as every engine offers them. There is one order: by size,
// then lexicographically by component number. It does not depend on the engine.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/chances.hpp"
#include "numeric/context.hpp"

namespace multicut::model {

class SetSink {
 public:
  /// What a set and its text may take for each member. Whoever makes a huge set admits this much.
  static constexpr double bytes_per_member = 48;

  virtual ~SetSink() = default;
  /// `members` ascend. At least the first `kept` of them are those of the previous set, which
  /// lets a writer reuse text; 0 is always right.
  virtual void take(std::span<const Component> members, std::size_t kept) = 0;
};

using multicut::SizeCount;

struct WeighedSet {
  ComponentSet members;
  /// The product of the members' failure probabilities.
  Real probability;
};

/// Immutable: several threads may walk one list at once.
class MulticutList {
 public:
  virtual ~MulticutList() = default;

  [[nodiscard]] virtual Integer count(const numeric::Context& context) const = 0;
  /// The sizes that occur, ascending.
  [[nodiscard]] virtual std::vector<SizeCount> count_by_size(
      const numeric::Context& context) const = 0;

  /// Sends the sets of rank first <= rank < last <= count(), counted from 0, without walking
  /// those before.
  virtual void walk(const Integer& first, const Integer& last, SetSink& sink,
                    const numeric::Context& context) const = 0;
  /// Sends the sets of these ranks, which ascend.
  virtual void pick(std::span<const Integer> ranks, SetSink& sink,
                    const numeric::Context& context) const = 0;

  /// The `how_many` most probable sets of at most `max_size` members, most probable first, found
  /// without walking the rest. Every engine breaks ties alike (ties.hpp).
  [[nodiscard]] virtual std::vector<WeighedSet> most_likely(
      std::size_t how_many, std::uint64_t max_size, const Chances& chances,
      const numeric::Context& context) const = 0;

  /// For a list that can find these without a walk. Otherwise they give nothing.
  /// The sets that hold all of `members`.
  [[nodiscard]] virtual std::unique_ptr<MulticutList> containing(
      const ComponentSet& /*members*/, const numeric::Context& /*context*/) const {
    return nullptr;
  }
  /// The sum of the sets' probabilities.
  [[nodiscard]] virtual std::optional<Real> sum(const Chances& /*chances*/,
                                                const numeric::Context& /*context*/) const {
    return {};
  }
};

/// Keeps what it is sent.
class SetCollector final : public SetSink {
 public:
  void take(std::span<const Component> members, std::size_t /*kept*/) override {
    sets.emplace_back(members.begin(), members.end());
  }
  std::vector<ComponentSet> sets;
};

/// The order of every list.
inline bool listed_before(const ComponentSet& a, const ComponentSet& b) {
  return a.size() != b.size() ? a.size() < b.size() : a < b;
}

}  // namespace multicut::model
