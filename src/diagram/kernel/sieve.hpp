// A list for loops that keep some of their items, where a branch could not be predicted.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <utility>

#include "diagram/kernel/pages.hpp"
#include "numeric/context.hpp"

namespace multicut::diagram {

/// Each item is written past the end, and the list grows only if it is wanted.
template <class Item>
class Sieve {
 public:
  void make_room(std::size_t more, const numeric::Context& context) {
    if (size_ + more <= items_.size()) return;
    if (size_ + more > std::numeric_limits<std::uint32_t>::max() / 4) {
      throw Stopped(StopReason::memory, "an operation outgrew the limit of 1e9 pairs of nodes");
    }
    diagram::make_room(items_, size_ + more - items_.size(), context);
    items_.resize(size_ + more);
  }
  void add_if(bool is_wanted, const Item& item) {
    items_[size_] = item;
    size_ += is_wanted ? 1 : 0;
  }
  Item& operator[](std::size_t at) { return items_[at]; }
  [[nodiscard]] std::size_t size() const { return size_; }
  std::span<Item> all() { return std::span(items_).first(size_); }
  /// The items stay where they are until they are written over.
  std::span<Item> take_all() { return std::span(items_).first(std::exchange(size_, 0)); }

 private:
  PageVector<Item> items_;
  std::size_t size_ = 0;
};

}  // namespace multicut::diagram
