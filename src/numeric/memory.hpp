// What the operating system says about memory.
#pragma once

#include <cstdint>
#include <string>

#include "multicut/results.hpp"

namespace multicut::numeric {

/// The resident size of this process.
std::uint64_t resident_bytes();

/// How large this process can grow before the machine, its control groups or its limits on
/// address space and data (ulimit -v and -d) run out, less a margin.
std::uint64_t affordable_bytes();

/// Without this, the allocator keeps the small blocks that were freed, and they still count against
/// the budget.
void return_free_memory();

/// What a std::bad_alloc is reported as.
Stop out_of_memory();

/// "512 MB", "7.8 GB".
std::string readable_bytes(std::uint64_t bytes);

}  // namespace multicut::numeric
