#include "diagram/list/list.hpp"

#include <algorithm>
#include <mutex>
#include <optional>

#include "diagram/cutoff/filter.hpp"
#include "diagram/cutoff/sums.hpp"
#include "diagram/fold/containing.hpp"
#include "diagram/fold/count.hpp"
#include "diagram/list/most_likely.hpp"
#include "diagram/list/walk.hpp"
#include "model/ties.hpp"

namespace multicut::diagram {
namespace {

class DiagramList final : public model::MulticutList {
 public:
  explicit DiagramList(SetDiagram sets) : sets_(std::move(sets)) {}

  [[nodiscard]] Integer count(const numeric::Context& context) const override {
    return diagram::count(sets_, context);
  }

  [[nodiscard]] std::vector<model::SizeCount> count_by_size(
      const numeric::Context& context) const override {
    const std::scoped_lock lock(counting_);
    if (!sizes_) sizes_ = diagram::count_by_size(sets_, context);
    return *sizes_;
  }

  void walk(const Integer& first, const Integer& last, model::SetSink& sink,
            const numeric::Context& context) const override {
    for (ListPart& part : parts_by_size(context)) {
      const Integer from = std::max(first, part.first);
      const Integer to = std::min(last, part.last);
      if (from < to) walk_part(with_circuit(std::move(part), context), from, to, sink, context);
    }
  }

  void pick(std::span<const Integer> ranks, model::SetSink& sink,
            const numeric::Context& context) const override {
    for (ListPart& part : parts_by_size(context)) {
      const std::span<const Integer> here(ranks.begin(),
                                          std::ranges::lower_bound(ranks, part.last));
      if (!here.empty())
        pick_from_part(with_circuit(std::move(part), context), here, sink, context);
      ranks = ranks.subspan(here.size());
    }
  }

  [[nodiscard]] std::vector<model::WeighedSet> most_likely(
      std::size_t how_many, std::uint64_t max_size, const model::Chances& chances,
      const numeric::Context& context) const override {
    const auto first_above = [&](const Real& least, std::size_t wanted, std::size_t size) {
      const DiagramList tied(
          above_cutoff(sets_of(slice(sets_, 0, size, context), context), chances, least, context)
              .sets);
      model::SetCollector first;
      tied.walk(0, std::min<Integer>(wanted, tied.count(context)), first, context);
      return std::move(first.sets);
    };
    auto likeliest =
        most_likely_sets(slice(sets_, 0, max_size, context), how_many, chances, context);
    return model::settle_ties(std::move(likeliest), how_many, chances, first_above);
  }

  [[nodiscard]] std::unique_ptr<model::MulticutList> containing(
      const model::ComponentSet& members, const numeric::Context& context) const override {
    return list_of(sets_containing(sets_, members, context));
  }

  [[nodiscard]] std::optional<Real> sum(const model::Chances& chances,
                                        const numeric::Context& context) const override {
    return sum_of(sets_, chances, context);
  }

 private:
  /// Without their circuits.
  [[nodiscard]] std::vector<ListPart> parts_by_size(const numeric::Context& context) const {
    std::vector<ListPart> parts;
    Integer first;
    for (const model::SizeCount& size : count_by_size(context)) {
      parts.push_back({{}, first, first + size.count, size.size, {}});
      first += size.count;
    }
    return parts;
  }

  [[nodiscard]] ListPart with_circuit(ListPart part, const numeric::Context& context) const {
    part.circuit = slice(sets_, part.size, part.size, context);
    return part;
  }

  SetDiagram sets_;
  mutable std::mutex counting_;
  mutable std::optional<std::vector<model::SizeCount>> sizes_;
};

}  // namespace

std::unique_ptr<model::MulticutList> list_of(SetDiagram sets) {
  return std::make_unique<DiagramList>(std::move(sets));
}

}  // namespace multicut::diagram
