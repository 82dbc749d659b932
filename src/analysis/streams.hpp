// Answers that are too long to hold, sent row by row to whoever writes them. This is all that the
// output layer sees of the analysis, besides the public results. Each function returns the result
// without its rows: the heading, the notes, and any stop.
#pragma once

#include <iosfwd>

#include "model/multicut_list.hpp"
#include "model/resolution.hpp"
#include "model/variables.hpp"
#include "multicut/analysis.hpp"
#include "text/variable_names.hpp"

namespace multicut::analysis {

/// The part of a level's list that is about to be sent.
struct Extent {
  /// How many the selection picks from the whole level.
  Integer selected;
  /// The ranks among those of the ones that are sent, which differ from all of them for a shard.
  Integer first, last;
};

class LevelConsumer {
 public:
  virtual ~LevelConsumer() = default;
  /// The variables that rows are made of. They are valid until the last level has ended.
  virtual void begin(const model::Variables& variables) = 0;
  /// Once the level's rows are known to be coming. The consumer may add notes to the result.
  /// For a list, the entry has the number of the level's multicuts.
  virtual void begin_level(const Level& entry, const Extent& extent, Result& result) = 0;
  virtual void end_level() = 0;
};

class MulticutConsumer : public LevelConsumer, public model::SetSink {
 public:
  /// Takes the place of `take` for the most likely multicuts.
  virtual void take_weighed(const model::WeighedSet& set) = 0;
};

/// What a result about this system would say of it.
SystemSummary heading_of(const System& system);

/// The default is level 1.
Result stream_multicuts(const System& system, const Selection& selection, const Law& law,
                        const Options& options, MulticutConsumer& consumer);
Result stream_numerators(const System& system, const Options& options, LevelConsumer& consumer,
                         const model::TermSink& terms);
Result stream_ranks(const System& system, const Options& options, LevelConsumer& consumer,
                    const model::RankSink& ranks);

// These export one level, which is level 1 by default.

/// The generators of the level's ideal. Unlike a list, they need a coherent system.
Result export_generators(const System& system, const Options& options, MulticutConsumer& consumer);
Result export_ideal(std::ostream& out, const System& system, text::AlgebraSystem target,
                    const std::string& title, const Options& options);
/// The model's own gates where they spell the level, and else an OR of its minimal multicuts,
/// called `title`.
Result export_open_psa(std::ostream& out, const System& system, const std::string& title,
                       const Law& law, const Options& options);
/// The same as a drawing, in which a network stays a network.
Result export_dot(std::ostream& out, const System& system, const std::string& title,
                  const Options& options);

}  // namespace multicut::analysis
