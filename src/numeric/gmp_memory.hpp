// GMP and MPFR abort the process when an allocation fails, unless they are given an allocator.
#pragma once

namespace multicut::numeric {

/// Makes a failed allocation in either throw std::bad_alloc. It affects the whole process, so the
/// program and the Python module call it and the library does not. It leaves in place an allocator
/// that someone else has set.
void make_gmp_throw_bad_alloc();

}  // namespace multicut::numeric
