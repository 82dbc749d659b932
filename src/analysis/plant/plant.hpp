// The sequences that a question is about, each with its frequency, its system and its law.
#pragma once

#include <functional>

#include "analysis/plant/many_tops.hpp"

namespace multicut::analysis {

struct PlantSequence {
  const model::Logic* logic;
  const model::Sequence* sequence;
  /// As Model::system takes it.
  std::string top;
  Real initiator_frequency;
  /// The product of the branches on its path that are given as numbers.
  Real factor;

  /// What turns a probability of its top into a frequency.
  [[nodiscard]] Real weight() const { return initiator_frequency * factor; }
  /// The least probability of a cut that has this frequency. Above 1 if none can.
  [[nodiscard]] Real cutoff_for(const Real& frequency) const {
    if (frequency.is_zero()) return 0;
    return weight().is_zero() ? 2 : frequency / weight();
  }
};

class Plant {
 public:
  /// Reads the law's tables. Throws InputError if the scope holds no sequence. The model and the
  /// scope must outlive the plant.
  Plant(const Model& model, const Law& law, const Scope& scope, const numeric::Context& context);

  /// In the order of the files.
  [[nodiscard]] const std::vector<PlantSequence>& sequences() const { return sequences_; }
  /// The events of all the files, by name.
  [[nodiscard]] const model::System& events() const { return events_; }

  /// Returns the result of a question about the sequence, for its notes and its mission time.
  using Work = std::function<Result(std::size_t sequence, const System&, const Law&)>;
  /// Runs `work` on every sequence, on all threads. Unless `alone`, a file's sequences share a
  /// store.
  void for_each(const Work& work, bool alone, const numeric::Context& context);

  /// What the model and the finished work have to say, each note once.
  [[nodiscard]] SystemSummary summary() const;
  [[nodiscard]] std::vector<std::string> notes() const;
  [[nodiscard]] std::optional<double> hours() const;

 private:
  void choose_sequences(const numeric::Context& context);
  void weigh_initiators(std::span<PlantSequence> of_one_file, const numeric::Context& context);
  Probabilities by_name(const Probabilities& given, const numeric::Context& context);
  [[nodiscard]] Law law_for(const System& system) const;

  const ModelData* model_;
  const Scope* scope_;
  /// Its tables have been read, so it names no file.
  Law law_;
  model::System events_;
  std::vector<PlantSequence> sequences_;
  std::vector<std::string> notes_;
  std::optional<double> hours_;
  /// By sequence: what its work returned, without the levels.
  std::vector<Result> headings_;
};

/// A plant's cut-off is a frequency, so it may be above 1. Throws InputError if it is negative.
void require_frequency_cutoff(const Options& options);

}  // namespace multicut::analysis
