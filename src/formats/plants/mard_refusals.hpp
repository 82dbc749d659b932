// The parts of a MAR-D export that could change the answer, and are not applied.
#pragma once

#include "formats/plants/mard.hpp"

namespace multicut::formats {

/// Records a fault for each file of rules that holds any, and for each use of a flag set.
void refuse_rules_and_flag_sets(const MardRecords& records, Reading& reading);

}  // namespace multicut::formats
