// /proc/self/cgroup names the process's group in each hierarchy, and /proc/self/mountinfo says
// where that hierarchy, or in a container only a branch of it, can be seen.
#include "numeric/control_groups.hpp"

#include <algorithm>
#include <fstream>
#include <optional>
#include <sstream>

namespace multicut::numeric {
namespace {

bool lists_memory(const std::string& controllers) {
  return (',' + controllers + ',').find(",memory,") != std::string::npos;
}

// A line is NUMBER:CONTROLLERS:GROUP, with no controllers in version 2.
std::optional<std::string> own_group(const std::string& root, bool version_2) {
  std::ifstream lines(root + "/proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(lines, number, ':') &&
                                               std::getline(lines, controllers, ':') &&
                                               std::getline(lines, group);) {
    if (version_2 ? controllers.empty() : lists_memory(controllers)) return group;
  }
  return {};
}

// `group` is empty or begins with a slash. A file that is absent or says "max" sets no limit.
std::uint64_t least_limit_above(const std::string& folder, std::string group, const char* file) {
  std::uint64_t least = UINT64_MAX;
  for (group += '/'; !group.empty();) {
    group.erase(group.rfind('/'));
    std::uint64_t bytes = 0;
    if (std::ifstream(std::string(folder).append(group).append(file)) >> bytes) {
      least = std::min(least, bytes);
    }
  }
  return least;
}

}  // namespace

std::uint64_t control_group_limit(const std::string& root) {
  std::uint64_t least = UINT64_MAX;
  std::ifstream mounts(root + "/proc/self/mountinfo");
  // A line is ID PARENT DEVICE BRANCH FOLDER ... - TYPE SOURCE OPTIONS.
  for (std::string line; std::getline(mounts, line);) {
    const std::size_t dash = line.find(" - cgroup");
    if (dash == std::string::npos) continue;
    std::string skipped, branch, folder, type, options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> branch >> folder;
    std::istringstream(line.substr(dash)) >> skipped >> type >> skipped >> options;
    const bool version_2 = type == "cgroup2";
    if (!version_2 && !lists_memory(options)) continue;
    const std::string group = own_group(root, version_2).value_or("");
    if (branch == "/") branch.clear();
    const bool is_seen = (group + '/').starts_with(branch + '/');
    least =
        std::min(least, least_limit_above(root + folder, is_seen ? group.substr(branch.size()) : "",
                                          version_2 ? "/memory.max" : "/memory.limit_in_bytes"));
  }
  return least;
}

}  // namespace multicut::numeric
