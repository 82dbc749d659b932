#include "cli/extension.hpp"

#include <filesystem>

#include "commands/options.hpp"
#include "text/choices.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/strings.hpp"

namespace multicut::cli {
namespace {

// Programs open a file of these by its extension. Any other, such as .txt or .cuts, promises
// nothing.
constexpr std::string_view telling_extensions =
    " .csv .json .html .htm .xml .tsv .yaml .yml .xlsx .xlsm .xls .ods .numbers .pdf .doc .docx "
    ".odt "
    ".rtf .pptx .png .jpg .jpeg .gif .svg .zip .gz .bz2 .xz .zst .parquet .feather .h5 .mat .npy "
    ".pkl .db .sqlite ";

}  // namespace

void heed_extension(const commands::Command& command, commands::Request& request,
                    Console& console) {
  if (!request.output) return;
  const std::string extension =
      text::lower_case(std::filesystem::path(*request.output).extension().string());
  if (extension.empty() || telling_extensions.find(' ' + extension + ' ') == std::string::npos)
    return;

  std::string held;
  if (commands::option_called(setting::format.flag)->is_for(command)) {
    const bool names_format = extension == ".csv" || extension == ".json";
    if (names_format && !request.has(setting::format))
      request.format = text::choice_called<Format>(extension.substr(1));
    if (names_format) return;
    held = request.format == Format::table ? "plain text; use .csv or .json for other programs"
           : request.format == Format::csv ? "CSV"
                                           : "JSON";
  } else if (command.name == "report") {
    if (extension.starts_with(".htm")) return;
    held = "an HTML page, which a browser can print";
  } else {
    if (!request.target || (request.target == Target::open_psa && extension == ".xml")) return;
    held = fmt::format("the text for {}", text::name_of(*request.target));
  }
  console.say("warning", fmt::format("`{}` cannot write {} files; {} will hold {}", command.name,
                                     extension, text::cited(*request.output), held));
}

}  // namespace multicut::cli
