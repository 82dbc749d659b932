// The memory limits that Linux's control groups put on this process, in a container or a batch job.
#pragma once

#include <cstdint>
#include <string>

namespace multicut::numeric {

/// The tightest limit on the process's group or any group above it, in either version of the
/// interface; UINT64_MAX if there is none. `root` is put before every path that is read.
std::uint64_t control_group_limit(const std::string& root = "");

}  // namespace multicut::numeric
