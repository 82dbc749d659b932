#include "formats/plants/mard_refusals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace multicut::formats {
namespace {

struct UnsupportedFile {
  std::string_view extension, content;
};

constexpr auto unsupported_files = std::to_array<UnsupportedFile>({
    {".fty", "recovery rules"},
    {".sqy", "recovery rules"},
    {".ety", "recovery rules"},
    {".fay", "recovery rules"},
    {".sqp", "partition rules"},
    {".etp", "partition rules"},
    {".fap", "partition rules"},
    {".etr", "linkage rules"},
    {".csi", "flag sets and change sets"},
});

// How far from the end of a row of attributes its flag set stands. The uncertainty values before it
// take a varying number of fields.
constexpr std::size_t tree_flags_from_end = 9;
constexpr std::size_t sequence_flags_from_end = 7;
// A row of attributes that is cut shorter than this has no column for flag sets.
constexpr std::size_t fields_before_flags = 11;

void refuse_rules(const MardRecords& records, Reading& reading) {
  for (const auto& [extension, content] : unsupported_files) {
    for (const MardRecord& record : records(extension)) {
      // In a rule, | begins a comment.
      const auto rule = std::ranges::find_if(
          record.lines, [](const MardLine& line) { return !line.text.starts_with('|'); });
      if (rule == record.lines.end()) continue;
      reading.fault(rule->place,
                    fmt::format("{} could change the answer, and are not supported; to do "
                                "without them, take this file out of the .MARD file's list",
                                content));
      break;
    }
  }
}

// The default flag set, and the one that was last used.
void refuse_flag_sets(const MardLine& line, std::size_t from_end, Reading& reading) {
  reading.pulse();
  const std::vector<std::string_view> fields = line.fields();
  if (fields.size() < fields_before_flags + from_end) return;
  const std::size_t first = fields.size() - from_end;
  const std::string_view set = fields[first].empty() ? fields[first + 1] : fields[first];
  if (set.empty()) return;
  reading.fault(line.place,
                fmt::format("{} has the flag set {}, and flag sets are not supported; give "
                            "SAPHSOLVE's input (.JSInp), in which they are applied",
                            cited(fields[0]), cited(set)));
}

}  // namespace

void refuse_rules_and_flag_sets(const MardRecords& records, Reading& reading) {
  refuse_rules(records, reading);
  for (const auto& [extension, from_end] :
       {std::pair(".fta", tree_flags_from_end), std::pair(".sqa", sequence_flags_from_end)}) {
    for (const MardRecord& record : records(extension)) {
      for (const MardLine& line : record.lines) refuse_flag_sets(line, from_end, reading);
    }
  }
}

}  // namespace multicut::formats
