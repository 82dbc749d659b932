#include "formats/read.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "formats/detect.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/decode.hpp"
#include "formats/text/file.hpp"
#include "formats/trees/top_event.hpp"
#include "numeric/parallel.hpp"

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
  only_for(FormatKind::network, options.nodes_fail || options.undirected,
           message("{} is for networks",
                   options.nodes_fail ? setting::nodes_fail : setting::undirected));
}

const InputFormat& format_of_file(const Source& source, const std::string& name,
                                  const ReadOptions& options, Reading& reading) {
  return detect_format(source, lower_case(without_gz(name).extension().string()), options, reading);
}

// The files make one model, which is called after `name`.
Contents contents_of(const InputFormat& format, std::vector<ModelFile> files,
                     const std::string& name, const ReadOptions& options, Reading& reading) {
  refuse_idle_options(format, options, *files[0].source, reading);
  ModelOrLogic read = format.read(std::move(files), options, reading);
  const std::string stem = name == "-" ? "stdin" : printable(without_gz(name).stem().string());
  if (auto* logic = std::get_if<model::Logic>(&read)) {
    logic->name = stem;
    logic->format = format.title;
    logic->notes = reading.take_notes();
    return {.logics = {std::make_shared<const model::Logic>(std::move(*logic))}};
  }
  auto& model = std::get<model::Model>(read);
  model.system.name = stem;
  model.inventory.format = format.title;
  model.notes = reading.take_notes();
  return {.system = std::move(model)};
}

Contents contents_of_file(ModelFile file, const std::string& name, const ReadOptions& options,
                          Reading& reading) {
  const InputFormat& format = format_of_file(*file.source, name, options, reading);
  std::vector<ModelFile> files;
  files.push_back(std::move(file));
  return contents_of(format, std::move(files), name, options, reading);
}

// Its frequencies would count twice.
void refuse_repeated_file(const std::vector<std::string>& paths) {
  std::set<std::filesystem::path> seen;
  for (const std::string& path : paths) {
    std::error_code error;
    const std::filesystem::path identity = std::filesystem::canonical(path, error);
    if (!seen.insert(error ? std::filesystem::path(path) : identity).second)
      refuse("{}: this file is given twice; give it once", file_name_of(path));
  }
}

Contents contents_of_several(const std::vector<std::string>& paths, const ReadOptions& options,
                             const numeric::Context& context) {
  refuse_repeated_file(paths);
  // A separate model is read at once, so that few texts are held at a time. A part of one model is
  // kept as text, with its notes.
  std::vector<const InputFormat*> formats(paths.size());
  model::Logics logics(paths.size());
  std::vector<ModelFile> parts(paths.size());
  std::vector<std::vector<std::string>> notes(paths.size());
  numeric::parallel_for(context, paths.size(), [&](std::size_t j) {
    Reading reading(context);
    std::vector<ModelFile> file;
    file.push_back({load(paths[j], reading), paths[j]});
    formats[j] = &format_of_file(*file[0].source, paths[j], options, reading);
    switch (formats[j]->several) {
      case SeveralFiles::separate_models:
        logics[j] = contents_of(*formats[j], std::move(file), paths[j], options, reading).logics[0];
        break;
      case SeveralFiles::one_model:
        reading.throw_faults();
        parts[j] = std::move(file[0]);
        notes[j] = reading.take_notes();
        break;
      case SeveralFiles::refused:
        reading.fail(file[0].source->name(),
                     fmt::format("its format is {}, and only Open-PSA files, or the files of a "
                                 "plant, can be read together; give one file",
                                 formats[j]->title));
    }
  });
  for (std::size_t j = 1; j < paths.size(); ++j) {
    if (formats[j] == formats[0]) continue;
    refuse("{}: its format is {}, but that of the file before it is {}; give files of one format",
           file_name_of(paths[j]), formats[j]->title, formats[0]->title);
  }
  if (formats[0]->several == SeveralFiles::separate_models) return {.logics = std::move(logics)};
  Reading reading(context);
  for (std::vector<std::string>& of_file : notes) {
    for (std::string& note : of_file) reading.note(std::move(note));
  }
  return contents_of(*formats[0], std::move(parts), paths[0], options, reading);
}

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> words;
  words.reserve(input_formats().size());
  for (const InputFormat& format : input_formats()) words.emplace_back(format.word);
  std::ranges::sort(words);
  return words;
}

Contents read_contents(const std::vector<std::string>& paths, const ReadOptions& options,
                       const numeric::Context& context) {
  if (paths.empty()) throw InputError("no model file is given; name one, or - for standard input");
  if (paths.size() > 1) return contents_of_several(paths, options, context);
  Reading reading(context);
  return contents_of_file({load(paths[0], reading), paths[0]}, paths[0], options, reading);
}

Contents read_contents_text(std::string bytes, const std::string& name, const ReadOptions& options,
                            const numeric::Context& context) {
  Reading reading(context);
  return contents_of_file({decode(std::move(bytes), name, reading)}, name, options, reading);
}

}  // namespace multicut::formats
