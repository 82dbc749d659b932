// The minimal multicuts of one level that a request lets through, and the ways to pick from them.
#pragma once

#include "analysis/inquiry.hpp"

namespace multicut::analysis {

/// It stays valid after its inquiry has ended, and several threads may use it at once.
class Shortlist {
 public:
  /// Of the selection, this heeds what filters the list: `max_size`. With `chances`, it also heeds
  /// the inquiry's cut-off. If the most likely are selected, under `law`, it may hold little else.
  Shortlist(Inquiry& inquiry, const Integer& level, const Selection& selection,
            const std::optional<model::Chances>& chances = {},
            const std::optional<BoundLaw>& law = {});

  /// How many the level has, before any filter. A search for only some may leave that unknown.
  [[nodiscard]] const std::optional<Integer>& total() const { return total_; }
  [[nodiscard]] const std::optional<Real>& left_out_at_most() const { return left_out_at_most_; }
  /// Puts in the total, and what a cut-off has kept and left out.
  void describe(Level& entry) const;
  [[nodiscard]] std::vector<SizeCount> count_by_size(const Context& context) const;
  [[nodiscard]] const Integer& size() const { return size_; }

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

  std::unique_ptr<model::MulticutList> list_;
  std::optional<std::uint64_t> max_size_;
  std::optional<Integer> total_, above_cutoff_;
  std::optional<Real> left_out_at_most_;
  /// The list is by size, so these are its first.
  Integer size_;
};

}  // namespace multicut::analysis
