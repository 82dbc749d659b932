// GMP makes no promise about an exception from its allocator. It leaks its scratch space, and some
// of its functions free a number's limbs just before they allocate more, so that the number would
// free them again as it is destroyed. So after a failure, the block that the thread freed last is
// spared its next release. If no number held it, that costs one leaked block.
#include "numeric/gmp_memory.hpp"

#include <gmp.h>

#include <array>
#include <atomic>
#include <cstdlib>
#include <new>
#include <utility>

namespace multicut::numeric {
namespace {

// Null once the thread has allocated again.
thread_local void* just_freed = nullptr;

// A number may be destroyed by another thread than the one that failed. Each thread fails once in
// a call, and the places are used in turn.
std::array<std::atomic<void*>, 64> spared_blocks;
std::atomic<std::size_t> failed_allocations = 0;

void* allocated_or_throw(void* block) {
  void* const freed = std::exchange(just_freed, nullptr);
  if (block != nullptr) return block;
  if (freed != nullptr) spared_blocks[failed_allocations++ % spared_blocks.size()] = freed;
  throw std::bad_alloc();
}

bool is_spared(void* block) {
  if (failed_allocations.load(std::memory_order_relaxed) == 0) return false;
  for (std::atomic<void*>& place : spared_blocks) {
    void* expected = block;
    if (place == block && place.compare_exchange_strong(expected, nullptr)) return true;
  }
  return false;
}

void* allocate_limbs(std::size_t bytes) {
  return allocated_or_throw(std::malloc(bytes));
}

void* reallocate_limbs(void* block, std::size_t /*old_bytes*/, std::size_t bytes) {
  return allocated_or_throw(std::realloc(block, bytes));
}

void free_limbs(void* block, std::size_t /*bytes*/) {
  if (is_spared(block)) return;
  just_freed = block;
  std::free(block);
}

}  // namespace

void make_gmp_throw_bad_alloc() {
  // The only way to know GMP's own functions is to restore them.
  void* (*allocate)(std::size_t) = nullptr;
  void* (*reallocate)(void*, std::size_t, std::size_t) = nullptr;
  void (*release)(void*, std::size_t) = nullptr;
  mp_get_memory_functions(&allocate, &reallocate, &release);
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  void* (*own_allocate)(std::size_t) = nullptr;
  mp_get_memory_functions(&own_allocate, nullptr, nullptr);
  if (allocate == own_allocate) {
    mp_set_memory_functions(allocate_limbs, reallocate_limbs, free_limbs);
  } else {
    mp_set_memory_functions(allocate, reallocate, release);
  }
}

}  // namespace multicut::numeric
