#include "formats/read.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "formats/detect.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/decode.hpp"

namespace multicut::formats {
namespace {

std::filesystem::path without_gz(const std::string& name) {
  const std::filesystem::path path = name;
  return lower_case(path.extension().string()) == ".gz" ? path.stem() : path.filename();
}

void refuse_idle_options(const InputFormat& format, const ReadOptions& options,
                         const Source& source, Reading& reading) {
  const auto only_for = [&](FormatKind kind, bool given, const Message& rule) {
    if (!given || format.kind == kind) return;
    reading.fail(source.name(), message("{}, but the format of this file is {}; leave it out", rule,
                                        format.title));
  };
  only_for(FormatKind::tree, !options.top.empty(), message("{} is for fault trees", setting::top));
  only_for(FormatKind::network, !options.terminals.empty(),
           message("{} is for networks", setting::terminals));
  only_for(FormatKind::network, !options.link_probability.empty(),
           "a link probability is for networks");
}

// `names` are those of the files, for their extensions.
model::Model read_files(std::vector<ModelFile> files, const std::vector<std::string>& names,
                        const ReadOptions& options, Reading& reading) {
  const InputFormat* format = nullptr;
  for (std::size_t j = 0; j < files.size(); ++j) {
    const Source& source = *files[j].source;
    const InputFormat& found = detect_format(
        source, lower_case(without_gz(names[j]).extension().string()), options, reading);
    if (files.size() > 1 && !found.joins_files) {
      reading.fail(source.name(),
                   fmt::format("its format is {}, and only Open-PSA files can be read "
                               "together; give one file",
                               found.title));
    }
    if (format != nullptr && format != &found) {
      reading.fail(source.name(),
                   fmt::format("its format is {}, but that of the file before it is {}; give "
                               "files of one format",
                               found.title, format->title));
    }
    format = &found;
  }
  refuse_idle_options(*format, options, *files[0].source, reading);

  model::Model model = format->read(std::move(files), options, reading);
  model.system.name = names[0] == "-" ? "stdin" : printable(without_gz(names[0]).stem().string());
  model.inventory.format = format->title;
  model.notes = reading.take_notes();
  return model;
}

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> words;
  words.reserve(input_formats().size());
  for (const InputFormat& format : input_formats()) words.emplace_back(format.word);
  std::ranges::sort(words);
  return words;
}

std::string_view format_choices() {
  static const std::string choices = fmt::to_string(fmt::join(format_names(), "|"));
  return choices;
}

model::Model read_model(const std::vector<std::string>& paths, const ReadOptions& options,
                        const numeric::Context& context) {
  if (paths.empty()) throw InputError("no model file is given; name one, or - for standard input");
  Reading reading(context);
  std::vector<ModelFile> files;
  files.reserve(paths.size());
  for (const std::string& path : paths) files.push_back({load(path, reading), path});
  return read_files(std::move(files), paths, options, reading);
}

model::Model read_model_text(std::string bytes, const std::string& name, const ReadOptions& options,
                             const numeric::Context& context) {
  Reading reading(context);
  std::vector<ModelFile> files;
  files.push_back({decode(std::move(bytes), name, reading)});
  return read_files(std::move(files), {name}, options, reading);
}

}  // namespace multicut::formats
