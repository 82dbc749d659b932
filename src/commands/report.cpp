#include "commands/report.hpp"

#include <filesystem>

#include "text/message.hpp"

namespace multicut::commands {

Outcome run_report(Call& call) {
  if (call.to_terminal) {
    text::refuse("a report is a page for a browser; name a file with {} report.html",
                 setting::output);
  }
  for (const std::string& table : call.tables()) {
    std::error_code absent;
    if (table != "-" && !std::filesystem::is_other(table, absent)) continue;
    text::refuse(
        "a report reads its tables several times, which a pipe does not allow; save them to files");
  }
  ReportSettings settings{.files = call.sources, .seed = call.sampling.seed};
  if (call.has(setting::samples)) settings.samples = call.sampling.samples;
  if (call.has_system() || call.reading.top || call.paths) {
    const System& system = call.system();
    return write_report(call.document(), system, call.law, call.options, call.invocation, settings);
  }
  const Model& model = call.model();
  return write_report(call.document(), model, call.law, call.options, call.scope, call.invocation,
                      settings);
}

}  // namespace multicut::commands
