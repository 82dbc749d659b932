// Asks for memory before it is needed.
#pragma once

namespace multicut::numeric {

/// GCC takes a function that only prefetches for one without effects, and drops the calls to it.
/// The empty instruction is an effect.
inline void fetch_ahead(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");
}

}  // namespace multicut::numeric
