// Adds up the equal rows of a table that is being written, a small group at a time, so that the
// hash table stays in the cache.
#pragma once

#include <algorithm>
#include <bit>
#include <utility>

#include "diagram/interval/elimination/border_table.hpp"
#include "diagram/kernel/pages.hpp"

namespace multicut::diagram {

class RowSums {
 public:
  explicit RowSums(const numeric::Context& context) : context_(&context) {}

  /// Whether the row is new cannot be predicted, so nothing branches on it.
  void add(const BorderTable::Row& row) {
    const std::size_t at = place_of(row);
    Slot& slot = slots_[at];
    taken_[count_] = at;
    count_ += slot.terms++ == 0 ? 1 : 0;
    slot.row = {row.values, row.witnesses, slot.row.weight + row.weight};
    if (count_ == taken_.size()) grow();
  }

  /// Appends the sums to `rows`, in the order of their first terms, and starts a new group.
  void pour_into(PageVector<BorderTable::Row>& rows) {
    make_room(rows, count_, *context_);
    for (std::size_t index = 0; index < count_; ++index) {
      const Slot slot = std::exchange(slots_[taken_[index]], {});
      rows.push_back(slot.row);
      most_terms_ = std::max(most_terms_, slot.terms);
    }
    count_ = 0;
  }

  /// In the longest of the sums.
  [[nodiscard]] std::uint64_t most_terms() const { return most_terms_; }

 private:
  /// Each collision is a mispredicted branch.
  static constexpr std::size_t slots_per_row = 8;

  /// A free one is all zeros.
  struct Slot {
    BorderTable::Row row{};
    std::uint64_t terms = 0;
  };

  [[nodiscard]] std::size_t place_of(const BorderTable::Row& row) const {
    const std::uint64_t hash =
        (row.values * 0x9e3779b97f4a7c15) ^ (row.witnesses * 0xd6e8feb86659fd93);
    for (std::size_t at = hash >> shift_;; at = (at + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[at];
      const std::uint64_t difference =
          (slot.row.values ^ row.values) | (slot.row.witnesses ^ row.witnesses);
      if (std::min(difference, slot.terms) == 0) return at;
    }
  }

  [[gnu::noinline]] void grow() {
    context_->admit(static_cast<double>(2 * slots_.size() * sizeof(Slot)));
    numeric::Pulse pulse(*context_);
    const PageVector<Slot> old = std::exchange(slots_, PageVector<Slot>(2 * slots_.size()));
    --shift_;
    for (std::size_t& at : taken_) {
      pulse();
      const Slot& slot = old[at];
      at = place_of(slot.row);
      slots_[at] = slot;
    }
    taken_.resize(2 * taken_.size());
  }

  const numeric::Context* context_;
  /// The first count_ are the places of the group's rows.
  PageVector<std::size_t> taken_ = PageVector<std::size_t>(8);
  std::size_t count_ = 0;
  PageVector<Slot> slots_ = PageVector<Slot>(slots_per_row * taken_.size());
  int shift_ = std::countl_zero(slots_.size() - 1);
  std::uint64_t most_terms_ = 1;
};

}  // namespace multicut::diagram
