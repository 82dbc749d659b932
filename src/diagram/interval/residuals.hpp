// How the residual systems of a sweep wait for their turn. Each is written once, as one record, and
// is never changed. Equal ones are found only when their turn comes, a cacheful at a time.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <span>
#include <vector>

#include "diagram/kernel/diagram.hpp"
#include "numeric/context.hpp"
#include "numeric/prefetch.hpp"

namespace multicut::diagram {

/// A family of remainders of cuts, and how many times each of its sets counts.
struct Term {
  std::uint32_t family;
  std::uint32_t times;
  bool operator==(const Term&) const = default;
};

/// The head of a record. The terms follow it in memory, sorted by family, and then the masses.
struct alignas(8) Residual {
  /// The node of a BDD that must also be true.
  Ref guard;
  std::uint32_t term_count;
  /// Mass j is the probability of reaching it with `least_failed` + j cuts failed already.
  std::uint32_t least_failed, mass_count;

  [[nodiscard]] bool is_same_system(const Residual& other) const {
    return guard == other.guard && std::ranges::equal(terms(), other.terms());
  }
  [[nodiscard]] std::span<const Term> terms() const {
    return {reinterpret_cast<const Term*>(this + 1), term_count};
  }
  template <class Mass>
  [[nodiscard]] std::span<const Mass> masses() const {
    return {reinterpret_cast<const Mass*>(terms().data() + term_count), mass_count};
  }
};

struct FiledResidual {
  const Residual* record;
  /// Of its guard and terms.
  std::uint32_t hash;
  std::uint32_t bytes;

  /// Asks for the first and last cache lines.
  void prefetch() const {
    constexpr std::uint32_t line = 64;
    const auto* start = reinterpret_cast<const std::byte*>(record);
    numeric::fetch_ahead(start);
    numeric::fetch_ahead(start + std::min(line, bytes - 1));
    numeric::fetch_ahead(start + std::min(2 * line, bytes - 1));
    numeric::fetch_ahead(start + bytes - 1);
  }
};

/// Records in the order of their arrival. They never move. A block is small or holds one record,
/// so the writer's polling keeps the memory limit.
class ResidualBatch {
 public:
  template <class Mass>
  void add(Ref guard, std::span<const Term> terms, std::uint32_t least_failed,
           std::span<const Mass> masses) {
    const std::size_t bytes = sizeof(Residual) + terms.size_bytes() + masses.size_bytes();
    if (bytes > free_.size()) add_block(bytes);
    auto* record =
        new (free_.data()) Residual{guard, static_cast<std::uint32_t>(terms.size()), least_failed,
                                    static_cast<std::uint32_t>(masses.size())};
    free_ = free_.subspan(bytes);
    auto* place = reinterpret_cast<Term*>(record + 1);
    std::uint64_t mixed = guard;
    for (const Term& term : terms) {
      std::construct_at(place++, term);
      mixed = (std::rotl(mixed, 23) ^ std::bit_cast<std::uint64_t>(term)) * 0x9e3779b97f4a7c15;
    }
    std::uninitialized_copy(masses.begin(), masses.end(), reinterpret_cast<Mass*>(place));
    filed_.push_back({record, static_cast<std::uint32_t>(hash_of(mixed >> 32, mixed, 0) >> 32),
                      static_cast<std::uint32_t>(bytes)});
  }

  [[nodiscard]] std::span<const FiledResidual> filed() const { return filed_; }

 private:
  void add_block(std::size_t least_bytes);

  std::vector<std::unique_ptr<std::byte[]>> blocks_;
  std::span<std::byte> free_;
  std::vector<FiledResidual> filed_;
};

/// The records of some batches, split by their hashes so that equal ones are in the same shard.
class ResidualShards {
 public:
  void split(std::span<const std::unique_ptr<ResidualBatch>> batches, std::size_t count,
             const numeric::Context& context);

  /// In the order of the batches.
  [[nodiscard]] std::span<const FiledResidual> operator[](std::size_t shard) const {
    return std::span(filed_).subspan(starts_[shard], starts_[shard + 1] - starts_[shard]);
  }

 private:
  PageVector<FiledResidual> filed_;
  std::vector<std::size_t> starts_;
};

/// Brings together the records of a shard that have the same hash, without reading them.
class TwinFinder {
 public:
  /// Valid until the next call. Each hash stands where it first came, so records that were written
  /// one after the other are mostly read so too.
  std::span<const FiledResidual> side_by_side(std::span<const FiledResidual> shard);

 private:
  /// Places in the shard: of the first record of each hash, by hash and in order; and for each
  /// record, of the next with its hash.
  std::vector<std::uint32_t> slots_, firsts_, next_;
  std::vector<FiledResidual> arranged_;
};

}  // namespace multicut::diagram
