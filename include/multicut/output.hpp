// Results as text. The streaming writers report a spent budget in their Outcome, after ending the
// output in a way that says it is incomplete.
#pragma once

#include <iosfwd>

#include "multicut/analysis.hpp"
#include "multicut/plant.hpp"

namespace multicut {

enum class Format { table, json, csv };

void write(std::ostream& out, const Result& result, Format format);
void write(std::ostream& out, const Description& description, Format format);
void write(std::ostream& out, const PlantResult& plant, Format format);
void write(std::ostream& out, const TopResults& results, Format format);

struct Outcome {
  std::vector<std::string> notes;
  std::optional<Stop> stopped;
};

/// As write above, but within a budget: the text of a large result can cost more than finding it.
/// Levels that do not fit are left out whole, and the Outcome says so.
Outcome write(std::ostream& out, const Result& result, Format format, const Budget& budget);

/// Streams minimal multicuts; as a table, they form a cut list. The default is level 1.
Outcome write_multicuts(std::ostream& out, const System& system, Format format,
                        const Selection& selection = {}, const Law& law = {},
                        const Options& options = {});
/// The same for each top event in turn.
Outcome write_multicuts(std::ostream& out, const Model& model, Format format,
                        const Selection& selection = {}, const Law& law = {},
                        const Options& options = {}, const Scope& scope = {});
/// Streams the multigraded Hilbert numerator of each level.
Outcome write_numerators(std::ostream& out, const System& system, Format format,
                         const Options& options = {});
/// Streams the multigraded ranks of each level.
Outcome write_multigraded_betti(std::ostream& out, const System& system, Format format,
                                const Options& options = {});

enum class Target { cuts, macaulay2, singular, cocoa, frobby, open_psa, dot };

/// Writes the system for another tool, or its ideal I_i if options.levels names one level.
/// Only Open-PSA carries probabilities. DOT is a drawing of the tree or network, for Graphviz.
Outcome export_to(std::ostream& out, const System& system, Target target, const Law& law = {},
                  const Options& options = {});

struct ReportSettings {
  /// The files that the model was read from. The page gives the checksum of each.
  std::vector<std::string> files;
  /// For uncertain parameters. Without `samples`, the report draws as many as it can afford.
  std::optional<std::uint64_t> samples;
  std::uint64_t seed = 1;
};

/// One HTML page that works offline. `invocation` is recorded in it as the way it was made.
Outcome write_report(std::ostream& out, const System& system, const Law& law = {},
                     const Options& options = {}, const std::string& invocation = "",
                     const ReportSettings& settings = {});
/// The page of a plant's sequences. A model with no event trees gets that of its one system.
Outcome write_report(std::ostream& out, const Model& model, const Law& law = {},
                     const Options& options = {}, const Scope& scope = {},
                     const std::string& invocation = "", const ReportSettings& settings = {});

/// Such as "0.1.0".
std::string version();

}  // namespace multicut
