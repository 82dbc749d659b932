#include "diagram/kernel/pages.hpp"

#include <sys/mman.h>

#include <new>

namespace multicut::diagram {
namespace {

constexpr std::size_t huge_page_bytes = std::size_t{2} << 20;
// A mapping is rounded up to whole huge pages, which would waste too much on a smaller table.
constexpr std::size_t smallest_mapping = huge_page_bytes / 4;

// The system aligns a mapping for huge pages when its length is a multiple of theirs.
std::size_t mapped_bytes(std::size_t bytes) {
  return (bytes + huge_page_bytes - 1) / huge_page_bytes * huge_page_bytes;
}

}  // namespace

void* allocate_pages(std::size_t bytes) {
  if (bytes < smallest_mapping) return ::operator new(bytes);
  void* start = mmap(nullptr, mapped_bytes(bytes), PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  madvise(start, mapped_bytes(bytes), MADV_HUGEPAGE);
#endif
  return start;
}

void release_pages(void* start, std::size_t bytes) noexcept {
  if (bytes < smallest_mapping) {
    ::operator delete(start);
  } else {
    munmap(start, mapped_bytes(bytes));
  }
}

}  // namespace multicut::diagram
