// What the table of input formats says of each one. A new format is a reader, a recogniser, and a
// row in format_table.cpp.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <variant>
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

/// What several files of a format mean.
enum class SeveralFiles { refused, one_model, separate_models };

/// A reader of fault trees gives the whole file. Any other gives its one system.
using ModelOrLogic = std::variant<model::Model, model::Logic>;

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
  /// There is one file, unless several make one model.
  ModelOrLogic (*read)(std::vector<ModelFile>, const ReadOptions&, Reading&);
  SeveralFiles several = SeveralFiles::refused;
};

/// In the order in which their recognisers are asked: those with the plainest marks first.
std::span<const InputFormat> input_formats();

}  // namespace multicut::formats
