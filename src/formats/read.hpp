// Reads a model in any supported format. docs/formats.md describes the formats and their limits.
// Time and memory are linear in the input, but for dropping the non-minimal lines of a cut list.
// Faults are thrown as one InputError: all that were found, up to a cap, one to a line, each as
// "file:line: cause; remedy".
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/logic.hpp"
#include "numeric/context.hpp"

namespace multicut::formats {

/// An option that does not apply to the format that is read is an error.
struct ReadOptions {
  /// Of a fault tree: the name of any gate or sequence, or a top event's unique label.
  /// May be empty where the file has one top event.
  std::string top;
  /// Of a network: node ids or unique labels, or the one word "all". Empty is all, with a note.
  std::vector<std::string> terminals;
  /// Of a network: the link attribute or column that holds the failure probability.
  /// If empty, one called "probability" or "failure_probability" is used, with a note.
  std::string link_probability;
  /// One of format_names(). If empty, the extension or else the content decides.
  std::string format;
  /// For describing a file: with several top events and none chosen, take the first, with a note.
  bool any_top = false;
  /// Of a network: the nodes are components too. A probability on any node implies it.
  bool nodes_fail = false;
  /// Of a network: every link works both ways, and two opposite arcs are one link.
  bool undirected = false;
};

/// The word for each input format, such as "open-psa", in alphabetical order.
std::vector<std::string> format_names();

/// What some files hold, before any top event is chosen.
struct Contents {
  /// Of fault trees and plants: one for each separate model, in the order of the files.
  model::Logics logics;
  /// Of any other format: its one system.
  std::optional<model::Model> system;
};

/// "-" is standard input, and any file may be gzipped. Several Open-PSA files make one model.
/// Several files of a plant's other formats are separate models, and are read in parallel.
Contents read_contents(const std::vector<std::string>& paths, const ReadOptions& options,
                       const numeric::Context& context);

/// The same from the bytes of one file. `name` stands for its path in messages, and its extension
/// counts. No other file is opened: includes are refused.
Contents read_contents_text(std::string bytes, const std::string& name, const ReadOptions& options,
                            const numeric::Context& context);

/// kofn:K,N  consecutive:K,N  circular:K,N  series:N  parallel:N  within:R,K,N  lattice:R,S,M,N.
/// Nothing unless the text begins with one of these words and a colon; InputError if what follows
/// is wrong.
std::optional<model::Model> parse_family(std::string_view text);

}  // namespace multicut::formats
