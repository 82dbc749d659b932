#include "families/list/layout_list.hpp"

#include <algorithm>

#include "families/algebra/run_sets.hpp"
#include "model/ties.hpp"
#include "numeric/real.hpp"

namespace multicut::families {

Integer LayoutList::count(const numeric::Context& context) const {
  Integer total;
  for_each_size(
      [&](std::int64_t, const Integer& count) {
        total += count;
        return true;
      },
      context);
  return total;
}

std::vector<SizeCount> LayoutList::count_by_size(const numeric::Context& context) const {
  std::vector<SizeCount> counts;
  for_each_size(
      [&](std::int64_t size, const Integer& count) {
        counts.push_back({static_cast<std::uint64_t>(size), count});
        return true;
      },
      context);
  return counts;
}

void LayoutList::seek(
    const Integer& next, const Integer& last,
    const std::function<void(const Layout&, const Integer& count, const Integer& start)>& send,
    const numeric::Context& context) const {
  if (next >= last) return;
  Integer start;
  numeric::Pulse pulse(context);
  const LayoutVisitor visit_layout = [&](const Layout& layout, const Integer& count) {
    Integer end = start + count;
    pulse(work_of(end));
    for (; next < last && next < end; pulse(layout.size())) send(layout, count, start);
    start = std::move(end);
    return next < last;
  };
  for_each_size(
      [&](std::int64_t size, const Integer& count) {
        if (next < start + count) {
          for_each_layout(size, count, visit_layout);
        } else {
          start += count;
        }
        return next < last;
      },
      context);
}

void LayoutList::walk(const Integer& first, const Integer& last, model::SetSink& sink,
                      const numeric::Context& context) const {
  Integer next = first;
  seek(
      next, last,
      [&](const Layout& layout, const Integer& count, const Integer& start) {
        const Integer wanted = std::min<Integer>(last, start + count) - next;
        const std::uint64_t how_many = wanted.fits_ulong_p() ? wanted.get_ui() : UINT64_MAX;
        walk_layout(layout, count, next - start, how_many, sink, context);
        next += how_many;
      },
      context);
}

void LayoutList::pick(std::span<const Integer> ranks, model::SetSink& sink,
                      const numeric::Context& context) const {
  if (ranks.empty()) return;
  const Integer last = ranks.back() + 1;
  Integer next = ranks.front();
  seek(
      next, last,
      [&](const Layout& layout, const Integer& count, const Integer& start) {
        walk_layout(layout, count, next - start, 1, sink, context);
        ranks = ranks.subspan(1);
        next = ranks.empty() ? last : ranks.front();
      },
      context);
}

std::vector<model::WeighedSet> LayoutList::most_likely(std::size_t how_many, std::uint64_t max_size,
                                                       const model::Chances& chances,
                                                       const numeric::Context& context) const {
  // Beside its members: its record, and its part of the search's queue.
  constexpr double bytes_of_a_set = 256;
  // One more shows a tie for last place.
  const Integer sought = Integer(how_many) + (chances.uniform() ? 0 : 1);
  Integer found;
  double bytes = 0;
  for_each_size(
      [&](std::int64_t size, const Integer& count) {
        if (static_cast<std::uint64_t>(size) > max_size) return false;
        found = std::min<Integer>(found + count, sought);
        bytes =
            found.get_d() * (bytes_of_a_set + static_cast<double>(size * sizeof(model::Component)));
        return found < sought;
      },
      context);
  if (found == 0) return {};
  context.admit(bytes);

  // With one chance for all, no set is more likely than a smaller one.
  model::SetCollector chosen;
  if (chances.uniform()) {
    walk(0, found, chosen, context);
  } else {
    chosen.sets = search(found.get_ui(), max_size, chances, context);
  }
  std::vector<model::WeighedSet> weighed;
  numeric::Pulse pulse(context);
  for (model::ComponentSet& members : chosen.sets) {
    pulse(std::ssize(members));
    const Real probability = probability_of(members, chances);
    weighed.push_back({std::move(members), probability});
  }
  if (chances.uniform()) return weighed;
  const auto first_tied = [&](const Real& least, std::size_t wanted, std::size_t size) {
    if (!least.is_zero()) return first_above(least, wanted, size, chances, context);
    model::SetCollector first;
    walk(0, wanted, first, context);
    return std::move(first.sets);
  };
  return model::settle_ties(std::move(weighed), how_many, chances, first_tied);
}

Real probability_of(const model::ComponentSet& members, const model::Chances& chances) {
  if (chances.uniform()) return numeric::power_of(chances[0].failed, members.size());
  return model::weighed(members, chances).probability;
}

bool more_likely(const model::WeighedSet& a, const model::WeighedSet& b) {
  if (a.probability != b.probability) return a.probability > b.probability;
  return model::listed_before(a.members, b.members);
}

}  // namespace multicut::families
