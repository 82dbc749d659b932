// Reads a SAPHIRE project from its MAR-D export: fault trees (.FTL), events (.BEI), sequences
// (.SQL), initiators (.ETA), end states (.SQA) and descriptions. Names ignore letter case.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/plants/mard_files.hpp"

namespace multicut::formats {

/// Whether it is a list of files with a .FTL among them.
bool looks_like_mard(std::string_view text);

/// The one file is the .MARD, which lists the others.
model::Logic read_mard(std::vector<ModelFile> files, Reading& reading);

/// The same from any source of records, such as MardFiles::records. `file` is for messages.
using MardRecords = std::function<std::vector<MardRecord>(std::string_view extension)>;
model::Logic read_mard_records(const MardRecords& records, const std::string& file,
                               Reading& reading);

}  // namespace multicut::formats
