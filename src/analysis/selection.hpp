// The minimal multicuts of one level that a request lets through, and the ways to pick from them.
#pragma once

#include "analysis/inquiry.hpp"

namespace multicut::analysis {

/// It stays valid after its inquiry has ended, and several threads may use it at once.
class Shortlist {
 public:
  /// Of the selection, this heeds what filters the list: `max_size`.
  Shortlist(Inquiry& inquiry, const Integer& level, const Selection& selection);

  /// How many the level has, before any filter.
  [[nodiscard]] const Integer& total() const { return total_; }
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
  std::unique_ptr<model::MulticutList> list_;
  std::optional<std::uint64_t> max_size_;
  Integer total_;
  /// The list is by size, so these are its first.
  Integer size_;
};

}  // namespace multicut::analysis
