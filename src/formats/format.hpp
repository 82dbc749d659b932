// What the table of input formats says of each one. A new format is a reader, a recogniser, and a
// row in format_table.cpp.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/read.hpp"
#include "formats/text/reading.hpp"

namespace multicut::formats {

struct ModelFile {
  std::unique_ptr<Source> source;
  /// Other files that it names are relative to it. Empty for text in memory, which may name none.
  std::string path;
};

/// Decides which of the ReadOptions apply.
enum class FormatKind { tree, network, cuts };

struct InputFormat {
  /// As an option takes it.
  std::string_view word;
  /// As a person would say it.
  std::string_view title;
  /// Separated by spaces. Where formats share one, the content chooses among them, and the last of
  /// them reads what none recognises.
  std::string_view extensions;
  FormatKind kind;
  /// Whether the content gives evidence of this format. It looks at a bounded part of the text, or
  /// makes one quick pass, and adds no note or fault.
  bool (*recognise)(const Source&, const ReadOptions&, Reading&);
  /// There is one file, unless the format joins files.
  model::Model (*read)(std::vector<ModelFile>, const ReadOptions&, Reading&);
  /// Whether several files make one model.
  bool joins_files = false;
};

/// In the order in which their recognisers are asked: those with the plainest marks first.
std::span<const InputFormat> input_formats();

}  // namespace multicut::formats
