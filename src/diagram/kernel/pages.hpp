// Vectors for the big tables. Large ones come straight from the operating system, on huge pages
// where it has them, and go straight back to it.
#pragma once

#include <cstddef>
#include <vector>

#include "numeric/context.hpp"

namespace multicut::diagram {

void* allocate_pages(std::size_t bytes);
void release_pages(void* start, std::size_t bytes) noexcept;

template <class T>
struct PageAllocator {
  using value_type = T;

  PageAllocator() = default;
  template <class Other>
  explicit PageAllocator(const PageAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_pages(count * sizeof(T))); }
  void deallocate(T* start, std::size_t count) noexcept { release_pages(start, count * sizeof(T)); }
  bool operator==(const PageAllocator&) const = default;
};

template <class T>
using PageVector = std::vector<T, PageAllocator<T>>;

/// Only the copy counts at once: the rest becomes resident as it is filled.
template <class Item>
void make_room(PageVector<Item>& items, std::size_t more, const numeric::Context& context) {
  if (items.size() + more <= items.capacity()) return;
  context.admit(static_cast<double>((items.size() + more) * sizeof(Item)));
  items.reserve(2 * items.size() + more);
}

}  // namespace multicut::diagram
