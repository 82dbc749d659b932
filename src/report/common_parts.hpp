// The parts that the reports of a system and of a plant gather in the same way.
#pragma once

#include "report/findings.hpp"
#include "report/schedule.hpp"

namespace multicut::report {

/// The checksums of the model, of its files and of the law's tables.
void record_inputs(Account& account, Schedule& schedule, const Law& law,
                   const ReportSettings& settings,
                   const std::function<std::string(const Budget&)>& checksum_of_model);

/// The answer of `question` for these levels, from as many samples as can be afforded. It has no
/// levels if no parameter is uncertain, or if it is left out, as `what`.
Result sample_parameters(Account& account, Schedule& schedule, const std::string& what,
                         const Levels& levels, const ReportSettings& settings,
                         const std::function<Result(const Sampling&, const Options&)>& question);

/// The view of the system that a scope asks for.
System within_scope(System system, const Scope& scope);

}  // namespace multicut::report
