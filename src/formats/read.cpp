#include "formats/read.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "formats/cuts/cut_list.hpp"
#include "formats/cuts/ideal.hpp"
#include "formats/detect.hpp"
#include "formats/networks/readers.hpp"
#include "formats/open_psa/reader.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/decode.hpp"
#include "formats/trees/ftap.hpp"
#include "formats/trees/galileo.hpp"

namespace multicut::formats {
namespace {

std::filesystem::path without_gz(const std::string& name) {
  const std::filesystem::path path = name;
  return lower_case(path.extension().string()) == ".gz" ? path.stem() : path.filename();
}

std::string title_of(Format format) {
  return std::string(known_formats[static_cast<std::size_t>(format)].title);
}

void refuse_idle_options(Format format, const ReadOptions& options, const Source& source,
                         Reading& reading) {
  const bool tree =
      format == Format::open_psa || format == Format::galileo || format == Format::ftap;
  const bool network =
      format == Format::gml || format == Format::graphml || format == Format::edges;
  const auto refuse = [&](std::string_view what) {
    reading.fail(source.name(), fmt::format("{}, but the format of this file is {}; leave it out",
                                            what, title_of(format)));
  };
  if (!tree && !options.top.empty()) refuse("--top is for fault trees");
  if (!network && !options.terminals.empty()) refuse("--terminals is for networks");
  if (!network && !options.link_probability.empty()) refuse("a link probability is for networks");
}

model::Model read_as(Format format, std::vector<ModelFile> files, const ReadOptions& options,
                     Reading& reading) {
  std::unique_ptr<Source>& source = files[0].source;
  // clang-format off
  switch (format) {
    case Format::galileo: return read_galileo(*source, options, reading);
    case Format::ftap: return read_ftap(*source, options, reading);
    case Format::cuts: return read_cut_list(*source, reading);
    case Format::ideal: return read_ideal(*source, reading);
    case Format::gml: return read_gml(*source, options, reading);
    case Format::graphml: return read_graphml(std::move(source), options, reading);
    case Format::edges: return read_edge_list(*source, options, reading);
    case Format::open_psa: break;
  }
  // clang-format on
  return read_open_psa(std::move(files), options, reading);
}

// `names` are those of the files, for their extensions.
model::Model read_files(std::vector<ModelFile> files, const std::vector<std::string>& names,
                        const ReadOptions& options, Reading& reading) {
  Format format = Format::open_psa;
  for (std::size_t j = 0; j < files.size(); ++j) {
    const Source& source = *files[j].source;
    format = detect_format(source, lower_case(without_gz(names[j]).extension().string()), options,
                           reading);
    if (files.size() > 1 && format != Format::open_psa) {
      reading.fail(source.name(),
                   fmt::format("its format is {}, and only Open-PSA files can be read "
                               "together; give one file",
                               title_of(format)));
    }
  }
  refuse_idle_options(format, options, *files[0].source, reading);

  model::Model model = read_as(format, std::move(files), options, reading);
  model.system.name = names[0] == "-" ? "stdin" : printable(without_gz(names[0]).stem().string());
  model.inventory.format = title_of(format);
  model.notes = reading.take_notes();
  return model;
}

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> words;
  words.reserve(known_formats.size());
  for (const FormatNames& names : known_formats) words.emplace_back(names.word);
  return words;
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
