// The minimal multicuts of one level that a request lets through, and the ways to pick from them.
#pragma once

#include "analysis/inquiry.hpp"

namespace multicut::analysis {

/// It stays valid after its inquiry has ended, and several threads may use it at once.
class Shortlist {
 public:
  /// This heeds what filters the list: the selection's `max_size`, the inquiry's `contains`, and
  /// with `chances` its cut-off. If the most likely are selected, under `law`, it may hold little
  /// else.
  Shortlist(Inquiry& inquiry, const Integer& level, const Selection& selection,
            const std::optional<model::Chances>& chances = {},
            const std::optional<BoundLaw>& law = {});

  /// Lets through only those of at most this many components, if that is given.
  void keep_up_to(std::optional<std::uint64_t> max_size, const Inquiry& inquiry);

  /// How many the level has, before any filter. A search for only some may leave that unknown.
  [[nodiscard]] const std::optional<Integer>& total() const { return total_; }
  [[nodiscard]] const std::optional<Real>& left_out_at_most() const { return left_out_at_most_; }
  /// Puts in the total, what a cut-off has kept and left out, and how many hold the components.
  void describe(Level& entry) const;
  [[nodiscard]] std::vector<SizeCount> count_by_size(const Context& context) const;
  [[nodiscard]] const Integer& size() const { return size_; }
  /// Of the probabilities of all that reach the cut-off, whatever else filters them. Not for a
  /// selection that a search may have served.
  [[nodiscard]] Real sum(const model::Chances& chances, const Context& context) const;

  /// Those of rank first <= rank < last <= size().
  void walk(const Integer& first, const Integer& last, model::SetSink& sink,
            const Context& context) const;
  /// Up to `how_many` distinct ones, each such choice equally likely, in list order.
  void sample(std::size_t how_many, std::uint64_t seed, model::SetSink& sink,
              const Context& context) const;
  /// Throws InputError unless the components are independent.
  [[nodiscard]] std::vector<model::WeighedSet> most_likely(std::size_t how_many,
                                                           const BoundLaw& law,
                                                           const Context& context) const;

 private:
  [[nodiscard]] Integer count(const Context& context) const;

  void keep_containing(const std::optional<model::ComponentSet>& members, const Context& context);

  /// The second has those of the first that hold the components.
  std::shared_ptr<const model::MulticutList> whole_, list_;
  std::optional<std::uint64_t> max_size_;
  std::optional<Integer> total_, above_cutoff_, containing_;
  std::optional<Real> left_out_at_most_;
  /// The list is by size, so these are its first.
  Integer size_;
};

/// The options of a count or a list. Diagrams find the multicuts that hold some components without
/// walking the others, so they are then the default.
Options suited_to_lists(Options options);

}  // namespace multicut::analysis
