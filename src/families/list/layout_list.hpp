// A list whose sets of each size are those of a few layouts, one after another.
#pragma once

#include <functional>

#include "families/list/layout.hpp"
#include "model/multicut_list.hpp"

namespace multicut::families {

class LayoutList : public model::MulticutList {
 public:
  [[nodiscard]] Integer count(const numeric::Context& context) const final;
  [[nodiscard]] std::vector<SizeCount> count_by_size(const numeric::Context& context) const final;
  void walk(const Integer& first, const Integer& last, model::SetSink& sink,
            const numeric::Context& context) const final;
  void pick(std::span<const Integer> ranks, model::SetSink& sink,
            const numeric::Context& context) const final;
  [[nodiscard]] std::vector<model::WeighedSet> most_likely(
      std::size_t how_many, std::uint64_t max_size, const model::Chances& chances,
      const numeric::Context& context) const final;

 protected:
  /// Visitors are called in the order of the list, until they return false.
  using SizeVisitor = std::function<bool(std::int64_t size, const Integer& count)>;
  using LayoutVisitor = std::function<bool(const Layout& layout, const Integer& count)>;

 private:
  virtual void for_each_size(const SizeVisitor& visit, const numeric::Context& context) const = 0;
  virtual void for_each_layout(std::int64_t size, const Integer& count,
                               const LayoutVisitor& visit) const = 0;
  /// The most likely sets in any order, given that there are `how_many` >= 1 within `max_size`.
  [[nodiscard]] virtual std::vector<model::ComponentSet> search(
      std::size_t how_many, std::uint64_t max_size, const model::Chances& chances,
      const numeric::Context& context) const = 0;
  /// As a model::FirstAbove, for `least` > 0.
  [[nodiscard]] virtual std::vector<model::ComponentSet> first_above(
      const Real& least, std::size_t how_many, std::size_t max_size, const model::Chances& chances,
      const numeric::Context& context) const = 0;

  /// Calls `send` with the layout that holds the rank `next`, until that reaches `last`.
  /// `send` raises `next`. `start` is the rank of the layout's first set.
  void seek(
      const Integer& next, const Integer& last,
      const std::function<void(const Layout&, const Integer& count, const Integer& start)>& send,
      const numeric::Context& context) const;
};

/// The product of the members' failure probabilities.
Real probability_of(const model::ComponentSet& members, const model::Chances& chances);

/// The more probable first, and otherwise in the order of the list.
bool more_likely(const model::WeighedSet& a, const model::WeighedSet& b);

}  // namespace multicut::families
