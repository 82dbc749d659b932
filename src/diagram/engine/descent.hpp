// Builds the diagram of min(Y, cap) from the root down, one source at a time.
//
// Each source has a layer of names for what is left of Y before it (tallies.hpp). The next layer
// holds the names that those give for each value of the source, each once. A pass from the leaves
// up then joins the names that stand for the same function (reduction.hpp).
//
// A wide layer is split into parts by the hash of its names, so that threads can share both the
// summing and the searching. Its size alone decides that, so the threads do not change the result.
// Only two layers of names are kept at a time, and four bytes for each edge of the others.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "diagram/engine/reduction.hpp"
#include "diagram/engine/tallies.hpp"

namespace multicut::diagram {

class CountDescent {
 public:
  /// Each name has a bit for each witness, and its cost grows with their number.
  static constexpr std::size_t usual_most_witnesses = 4096;

  /// For the remainders of the cuts over these sources, whose values are at most the cap. The
  /// ranges and the context must outlive the descent.
  CountDescent(std::vector<Remainders> remainders, const Ranges& ranges, std::uint32_t cap,
               const numeric::Context& context, std::size_t most_witnesses = usual_most_witnesses);

  /// Goes on until all the layers are made, which returns true, or until work() reaches the limit.
  bool advance(std::uint64_t work_limit);
  /// In the units of Store::work.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  /// Runs whatever is left.
  Diagram finish() &&;

 private:
  /// The names of a layer whose open sets have like hashes.
  struct Part {
    /// Many names have the same one.
    RecordSet open_sets;
    /// Each is the number of its open set, and then its entries.
    RecordSet names;
    /// For each open set, what WitnessColumns::find_dry gives.
    PageVector<Word> dry;
  };

  /// The names before one source. Their places run through the parts in turn.
  struct Layer {
    std::vector<Part> parts;
    /// The place of the first name of each part that is in use, and one past the last.
    std::vector<std::uint32_t> starts;

    std::span<Part> used_parts() { return std::span(parts).first(starts.size() - 1); }
  };

  /// The names that a stretch of a layer gives, on their way into the next layer.
  struct Batch {
    struct Name {
      std::uint32_t open_hash, hash, first_word, end_word, edge;
      /// In its part, once it is filed.
      std::uint32_t number;
    };
    std::vector<Word> words;
    /// For each part of the next layer.
    std::vector<std::vector<Name>> names;
  };

  void find_witnesses();
  void start_layer();
  void extend_layer();
  void sum_names(std::size_t first, std::size_t end, Batch& batch) const;
  void file_names(std::span<Batch::Name> names, Word* words, Part& part) const;
  void close_layer();

  const numeric::Context* context_;
  const Ranges* ranges_;
  std::uint32_t cap_;
  std::size_t most_witnesses_;
  std::vector<Remainders> remainders_;
  /// From the last source backwards. Each is dropped when its layer is done with.
  std::vector<Witnesses> witnesses_;

  /// The layer before the source edges_.size() - 1, and the one after it, which is being made.
  Layer layer_, next_;
  std::optional<WitnessColumns> next_columns_;
  /// How many names of the layer have given theirs.
  std::size_t done_ = 0;
  std::vector<Batch> batches_;
  /// Between the places of the names.
  LayeredEdges edges_;
  std::uint64_t work_ = 0;
};

}  // namespace multicut::diagram
