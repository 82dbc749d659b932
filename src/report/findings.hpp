// Everything that a report shows, as far as its budget allowed.
#pragma once

#include "multicut/output.hpp"

namespace multicut::report {

struct Omission {
  std::string what;
  std::string why;
};

struct InputFile {
  std::string path;
  /// Empty for a pipe.
  std::string checksum;
  bool operator==(const InputFile&) const = default;
};

/// What every page says of itself.
struct Account {
  std::vector<InputFile> model_files, tables;
  /// Of the model as it was read. Empty if it was left out.
  std::string checksum;
  std::vector<std::string> notes;
  std::vector<Omission> omissions;
  /// Set after an interrupt, or if level 1 or anything that was asked for by name is unfinished.
  std::optional<Stop> stopped;

  void omit(std::string what, std::string why) {
    omissions.push_back({std::move(what), std::move(why)});
  }
  /// Of a part that has only the levels of `done`, which may be none.
  void omit_rest(const std::string& what, const Result& done, std::string why);
  /// Each is kept once.
  void add_notes(const std::vector<std::string>& more);
  /// Whether some probability is the mean of a distribution.
  [[nodiscard]] bool uses_means() const;
};

struct ListedMulticut {
  Monomial members;
  std::optional<Real> probability;
  /// The minimal cuts that it fails, up to one more than most_lit_cuts. None if they were left out.
  std::vector<Monomial> cuts;
};

/// A drawing tells this many cuts apart.
constexpr std::uint32_t most_lit_cuts = 12;

/// The head of one level's list.
struct Shortlist {
  Level level;
  /// The most likely first. Without probabilities, the smallest first.
  std::vector<ListedMulticut> multicuts;
};

struct Findings : Account {
  /// Level 1 alone, which has the first claim on the time.
  Result headline;
  /// The counts and probabilities of the levels on show.
  Result table;
  std::optional<Description> description;
  /// These two begin with level 1, whichever levels are on show.
  std::vector<Shortlist> shortlists;
  /// These have no levels if they were left out.
  Result importance, risk, uncertainty, curves, betti, bounds;

  /// The entry of the table or the headline for this level, if there is one.
  [[nodiscard]] const Level* level(const Integer& i) const;
  [[nodiscard]] bool has_probabilities() const;
  /// The components in the order of level 1, or none.
  [[nodiscard]] std::span<const Importance> ranking() const;
};

/// Throws InputError if `analyze` would.
Findings gather(const System& system, const Law& law, const Options& options,
                const ReportSettings& settings = {});
/// Only the headline, the shortlists and the importance, which are what a drawing shows.
Findings gather_for_drawing(const System& system, const Law& law, const Options& options);

/// One end state of a plant, or all its sequences together.
struct EndStateFindings {
  /// Empty for all together.
  std::optional<std::string> name;
  /// These have no levels if they were left out.
  Result cut_sets, importance, uncertainty;
};

struct DrawnSequence {
  /// Its place in PlantResult::sequences.
  std::size_t index;
  System system;
  Findings found;
};

struct PlantFindings : Account {
  PlantResult plant;
  std::vector<EndStateFindings> end_states;
  std::vector<DrawnSequence> drawn;
};

/// Throws InputError if `sequences` would.
PlantFindings gather(const Model& model, const Law& law, const Options& options, const Scope& scope,
                     const ReportSettings& settings);

}  // namespace multicut::report
