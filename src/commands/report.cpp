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
  return write_report(call.document(), call.system(), call.law, call.options, call.invocation);
}

}  // namespace multicut::commands
